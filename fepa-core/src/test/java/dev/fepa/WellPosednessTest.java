package dev.fepa;

import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.WellPosedness.Violation;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class WellPosednessTest {
  private static final Atom P = cycle("P", "alpha", 1, "beta", 2);
  private static final Atom Q = cycle("Q", "alpha", 3, "delta", 4);

  @Test
  void thePapersExampleIsWellPosedAndIsNotRewritten() {
    Model model = PaperModels.example1(3);
    assertTrue(WellPosedness.holds(model));
    assertSame(model, WellPosedness.rewrite(model));
  }

  @Test
  void namesTheCooperationAndTheAction() {
    Model model = cycle("X", "x", 1, "y", 1).par(P).par(Q, "beta", "alpha", "delta", "omega");
    assertEquals(
        List.of(
            "The cooperation between P and Q shares beta, but its right side never performs it, so it is blocked",
            "The cooperation between P and Q shares delta, but its left side never performs it, so it is blocked",
            "The cooperation between P and Q shares omega, but neither side performs it"),
        WellPosedness.violations(model).stream().map(Violation::toString).toList());
  }

  @Test
  void blockingFromAboveEmptiesAnInnerCooperationSet() {
    Atom z = cycle("Z", "x", 1, "y", 1);
    Atom p = Fepa.atom("P", a -> a.state("P'").on("beta", 2, "P"));
    Atom q = Fepa.atom("Q", a -> a.state("Q'").on("delta", 4, "Q"));
    assertEquals(p.par(q).par(z), WellPosedness.rewrite(P.par(Q, "alpha").par(z, "alpha")));
  }

  @Test
  void rewritesAChainOfAHundredThousandAtoms() {
    List<Atom> atoms =
        IntStream.range(0, 100_000).mapToObj(i -> cycle("P" + i, "a", 1, "b", 1)).toList();
    Model model = Fepa.par(atoms, "c");
    assertEquals(99_999, WellPosedness.violations(model).size());
    assertTrue(Fepa.par(atoms).equals(WellPosedness.rewrite(model)));
  }

  @Property(tries = 300, seed = "1")
  void violationsAreThoseOfTheDefinition(@ForAll long seed) {
    Model model = RandomModels.model(new Random(seed));
    List<Violation> expected = literalViolations(model);
    Statistics.label("well-posed")
        .collect(expected.isEmpty())
        .coverage(
            seen -> {
              seen.check(true).count(n -> n >= 30);
              seen.check(false).count(n -> n >= 100);
            });
    assertEquals(expected, WellPosedness.violations(model));
  }

  @Property(tries = 200, seed = "2")
  void theRewriteIsWellPosedAndHasTheSameOdes(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = RandomModels.model(random);
    Model rewritten = WellPosedness.rewrite(model);
    Statistics.label("something was blocked")
        .collect(rewritten.rates().length < model.rates().length)
        .coverage(seen -> seen.check(true).count(n -> n >= 50));

    assertEquals(List.of(), literalViolations(rewritten));
    assertEquals(model.states(), rewritten.states());
    assertArrayEquals(model.initialPopulations(), rewritten.initialPopulations());
    double[] at = RandomModels.populations(random, model.states().size());
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      Definitions definitions = new Definitions(rho);
      assertArrayEquals(definitions.field(model, at), definitions.field(rewritten, at), 1e-10);
    }
  }

  private static List<Violation> literalViolations(Model model) {
    List<Violation> found = new ArrayList<>();
    if (model instanceof Cooperation m) {
      found.addAll(literalViolations(m.left()));
      found.addAll(literalViolations(m.right()));
      for (String action : m.sharedActions()) {
        boolean left = performs(m.left(), action);
        boolean right = performs(m.right(), action);
        if (!left || !right) {
          found.add(new Violation(m, action, left, right));
        }
      }
    }
    return found;
  }

  /** Under min an apparent rate that is positive anywhere is so where every state is populated. */
  private static boolean performs(Model model, String action) {
    double[] ones = new double[model.states().size()];
    Arrays.fill(ones, 1);
    return new Definitions(Synchronisation.MIN)
            .apparentRate(model, action, Definitions.named(model, ones))
        > 0;
  }
}
