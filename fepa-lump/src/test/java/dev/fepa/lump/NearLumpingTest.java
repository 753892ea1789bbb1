package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.testing.PaperModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How ε and δ group atoms, and where their numbers move to. */
class NearLumpingTest {
  private static Atom client(int number, double rate) {
    return cycle("P" + number, "a", rate, "b", 0.5);
  }

  private static Model sideBySide(int count, IntFunction<Model> part) {
    return Fepa.par(IntStream.range(0, count).mapToObj(part).toList());
  }

  private static int blocks(Lumping lumping, Model model) {
    return lumping.lump(model, MIN).partition().atomBlocks().size();
  }

  @Test
  void ratesMayBeTwiceEpsilonApart() {
    Model model = client(0, 0.9).par(client(1, 1.1));
    assertEquals(1, blocks(Lumping.ordinary().epsilon(0.1), model));
    assertEquals(2, blocks(Lumping.ordinary().epsilon(0.0999), model));
  }

  @Test
  void aChainIsNotOneBlock() {
    Model chain = sideBySide(90, d -> client(d, 1 + 0.1 * d));
    for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.exact())) {
      assertEquals(30, blocks(lumping.epsilon(0.1), chain));
      assertEquals(0.1, lumping.epsilon(0.1).lump(chain, MIN).epsilon(Norm.INFINITY), 1e-13);
    }
  }

  @Test
  void theCentreIsWeightedByPopulationUnlessAskedOtherwise() {
    Model model = client(0, 1).population(3).par(client(1, 2).population(1));
    Lumping lumping = Lumping.ordinary().epsilon(0.75);
    assertEquals(client(0, 1.25).population(4), lumping.lump(model, MIN).lumpedModel());
    assertEquals(
        client(0, 1.5).population(4), lumping.centre(Centre.PLAIN).lump(model, MIN).lumpedModel());
    assertEquals(2, blocks(lumping.epsilon(0.6), model));
    assertEquals(1, blocks(lumping.epsilon(0.6).centre(Centre.PLAIN), model));
  }

  @Test
  void emptyAtomsGetThePlainMean() {
    Model model = client(0, 1).population(0).par(client(1, 2).population(0));
    assertEquals(
        client(0, 1.5).population(0), Lumping.ordinary().epsilon(1).lump(model, MIN).lumpedModel());
  }

  @Test
  void aRelativeEpsilonIsAShareOfEachRate() {
    Model model = sideBySide(4, d -> client(d, new double[] {1, 1.2, 100, 104}[d]));
    assertEquals(
        "[[P0], [P1], [P2, P3]]",
        Lumping.ordinary().relativeEpsilon(0.05).lump(model, MIN).partition().toString());
  }

  @Test
  void splitTransitionsKeepTheirProportions() {
    Atom split = Fepa.atom("P", a -> a.on("a", 1, "P").on("a", 3, "P"));
    Model model = split.par(Fepa.atom("Q", a -> a.on("a", 6, "Q")));
    assertArrayEquals(
        new double[] {1.25, 3.75, 5},
        Lumping.ordinary().epsilon(1).lump(model, MIN).perturbedModel().rates());
  }

  @Test
  void populationsMoveToTheirPlainMeanWithinDelta() {
    Model model = PaperModels.section5(12, 0.01);
    Lumping lumping = Lumping.exact().epsilon(0.06);
    assertArrayEquals(
        new double[] {205.5, 0, 400, 0}, lumping.delta(5.5).lump(model, MIN).initialState(), 1e-12);
    assertEquals(3, blocks(lumping.delta(5.4), model));
    assertEquals(13, blocks(lumping, model));
  }

  @Test
  void aReplicaThatIsTooFarTakesItsPartnerWithIt() {
    Model model =
        sideBySide(
            3, d -> client(d, 1 + 0.01 * d).par(cycle("R" + d, "a", d == 1 ? 9 : 3, "c", 1), "a"));
    assertEquals(
        "[[P0, P2], [R0, R2], [P1], [R1]]",
        Lumping.exact().epsilon(0.1).lump(model, MIN).partition().toString());
  }

  @Test
  void aSymmetricShapeGetsTheBijectionThatPairsCloseRates() {
    Model apart = GraphAtoms.ring("A", 1, 1.01, 5).par(GraphAtoms.ring("B", 1, 5.01, 1.02));
    Model chained = GraphAtoms.ring("A", 1, 1.15, 1.3).par(GraphAtoms.ring("B", 1.38, 1.08, 1.23));
    assertEquals(1, blocks(Lumping.ordinary().epsilon(0.02), apart));
    assertEquals(1, blocks(Lumping.ordinary().epsilon(0.05), chained));
  }

  /** On each axis alone the clusters overlap, so that there is no gap to cut at. */
  @Test
  void findsClustersThatOverlapOnEveryAxis() {
    Random random = new Random(5);
    List<Model> atoms = new ArrayList<>();
    for (int cluster = 0; cluster < 40; cluster++) {
      double[] centre = random.doubles(5, 1, 3).toArray();
      for (int i = 0; i < 10; i++) {
        atoms.add(PlantedModels.withNoisyRates(random, stages(cluster + "." + i, centre), 0.01));
      }
    }
    Collections.shuffle(atoms, random);
    assertEquals(40, blocks(Lumping.ordinary().epsilon(0.06), Fepa.par(atoms)));
  }

  private static Atom stages(String name, double[] rates) {
    return Fepa.atom(
        name, a -> IntStream.range(0, rates.length).forEach(i -> a.on("a" + i, rates[i], name)));
  }

  @Test
  void twoAtomsLumpJustWhenSomeBijectionBringsThemCloseEnough() {
    Random random = new Random(6);
    int lumped = 0;
    for (int trial = 0; trial < 500; trial++) {
      Atom shape = GraphAtoms.ring("A", random.doubles(2 + trial % 5, 1, 1.5).toArray());
      Atom noisy = (Atom) PlantedModels.withNoisyRates(random, shape, 0.15);
      Atom other = PlantedModels.disguised(random, noisy).renamed(state -> state + "'");
      boolean close = SemiIsomorphism.within(shape, other, 0.14).isPresent();
      assertEquals(close ? 1 : 2, blocks(Lumping.ordinary().epsilon(0.07), shape.par(other)));
      lumped += close ? 1 : 0;
    }
    assertTrue(lumped > 100 && lumped < 400, "pairs that lumped: " + lumped);
  }
}
