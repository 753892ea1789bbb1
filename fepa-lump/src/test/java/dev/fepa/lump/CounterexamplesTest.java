package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.WellPosedness;
import dev.fepa.lump.Verdict.Condition;
import dev.fepa.ode.FluidOde;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The cases that show where the paper, as printed, is wrong. */
class CounterexamplesTest {
  private static final List<List<String>> P_AND_Q = List.of(List.of("P", "Q"));

  @Test
  void theorem2FailsIfOnlyTheFirstStatesAreCompared() {
    Atom p = cycle("P", "b", 1, "a", 2);
    Atom q = cycle("Q", "b", 1, "a", 3);
    Model model = p.par(q, "a");
    Definitions printed = new Definitions(MASS_ACTION);
    Map<String, String> swap = Map.of("P", "Q", "P'", "Q'", "Q", "P", "Q'", "P'");
    Random random = new Random(1);
    for (int sample = 0; sample < 20; sample++) {
      double[] x = RandomModels.populations(random, 4);
      Map<String, Double> v = Definitions.named(model, x);
      Map<String, Double> swapped = Definitions.named(model, new double[] {x[2], x[3], x[0], x[1]});
      for (String action : model.actions()) {
        assertEquals(p.apparentRate(action, "P"), q.apparentRate(action, "Q"));
        assertEquals(
            printed.apparentRate(model, action, v),
            printed.apparentRate(model, action, swapped),
            1e-12);
        // Each state has one transition, so equal component rates give condition (b) too.
        swap.forEach(
            (state, image) ->
                assertEquals(
                    printed.componentRate(model, action, v, state),
                    printed.componentRate(model, action, swapped, image),
                    1e-12));
      }
    }
    assertTrue(WellPosedness.holds(model));
    assertEquals(Optional.empty(), SemiIsomorphism.find(p, q));

    Verdict.No no =
        (Verdict.No) LabelEquivalence.of(model, MASS_ACTION, List.of()).projected("P", "Q");
    assertEquals(Condition.APPARENT_RATE, no.condition());
    assertEquals(Optional.of("a"), no.action());
  }

  @Test
  void thePrintedConditionRefusesOneCycleStartedInTwoPlaces() {
    Atom p = cycle("P", "a", 1, "b", 2);
    Atom q = cycle("Q", "b", 2, "a", 1);
    assertNotEquals(p.apparentRate("a", "P"), q.apparentRate("a", "Q"));

    Verdict.Yes yes = Lumpability.of(p.par(q), MIN).ordinary(P_AND_Q).assertHolds();
    assertEquals(Map.of("P", "Q'", "P'", "Q"), yes.partition().bijection("Q"));
    Solutions.assertRecovered(yes.lumpedSystem());
    LabelEquivalence.of(p.par(q), MIN, List.of()).projected("P", "Q").assertHolds();
  }

  @Test
  void theIllPosedExampleAsPrintedHasSemiIsomorphicAtoms() {
    assertTrue(SemiIsomorphism.find(looping(2, ""), looping(3, "")).isPresent());
  }

  @Test
  void theIllPosedExampleAsMeantLumpsAtomsThatAreNotSemiIsomorphic() {
    assertEquals(Optional.empty(), SemiIsomorphism.find(looping(2, "'"), looping(3, "'")));
    Atom server = cycle("Q", "alpha", 1, "delta", 4);

    Model classes = looping(2, "'").par(looping(3, "'")).par(server, "alpha", "gamma");
    assertFalse(WellPosedness.holds(classes));
    Verdict ordinary = Lumpability.of(classes, MIN).ordinary(List.of(List.of("P2", "P3")));
    Solutions.assertRecovered(ordinary.assertHolds().lumpedSystem());

    List<Model> pairs =
        IntStream.of(2, 3)
            .mapToObj(d -> looping(d, "'").par(cycle("R" + d, "alpha", 2, "eta", 1), "alpha"))
            .toList();
    Model replicas = Fepa.par(pairs).par(server, "alpha", "gamma");
    List<List<String>> tuples = List.of(List.of("P2", "R2"), List.of("P3", "R3"));
    Verdict labels = LabelEquivalence.of(replicas, MIN, tuples).projected("P2", "P3");
    Solutions.assertRecovered(labels.assertHolds().lumpedSystem());
  }

  @Test
  void theorem10NeedsAConstantOfTwo() {
    Atom p = cycle("P", "a", 0.9, "b", 1);
    Atom q = cycle("Q", "a", 1.1, "b", 1);
    LumpedSystem nearest =
        Lumpability.of(p.par(q), MIN)
            .nearest(LumpingKind.OFL, P_AND_Q, Centre.PLAIN, Norm.INFINITY);
    assertEquals(0.1, nearest.epsilon(Norm.INFINITY), 1e-15);
    assertEquals(0.2, SemiIsomorphism.closest(p, q).orElseThrow().epsilon(), 1e-15);
  }

  @Test
  void averagedPopulationsAreNotIntegers() {
    List<String> classes = IntStream.rangeClosed(1, 12).mapToObj(d -> "P" + d).toList();
    LumpedSystem nearest =
        Lumpability.of(PaperModels.section5(12, 0.01), MIN)
            .nearest(LumpingKind.EFL, List.of(classes), Centre.PLAIN, Norm.TWO);
    assertEquals(205.5, nearest.perturbedModel().initialPopulation("P7"), 1e-12);
  }

  @Test
  void massActionIsNotGloballyLipschitz() {
    Model model = cycle("P", "a", 1, "b", 1).par(cycle("Q", "a", 1, "c", 1), "a");
    FluidOde ode = FluidOde.of(model, MASS_ACTION);
    for (double agents : new double[] {1, 1e3, 1e6}) {
      double before = ode.computeDerivatives(0, new double[] {1, 0, agents, 0})[0];
      double after = ode.computeDerivatives(0, new double[] {2, 0, agents, 0})[0];
      assertEquals(agents, before - after);
    }
  }

  /** The atom after Theorem 6. Its second γ transition leads to its name plus the suffix. */
  private static Atom looping(int d, String suffix) {
    String name = "P" + d;
    return Fepa.atom(
        name,
        a ->
            a.on("alpha", 6, name + "'")
                .on("gamma", 6.0 / d, name)
                .on("gamma", 6 - 6.0 / d, name + suffix)
                .state(name + "'")
                .on("beta", 1, name));
  }
}
