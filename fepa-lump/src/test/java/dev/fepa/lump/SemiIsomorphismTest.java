package dev.fepa.lump;

import static dev.fepa.lump.PlantedModels.disguised;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Collections2;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.internal.atoms.isomorphism.AtomPair;
import dev.fepa.testing.PaperModels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SemiIsomorphismTest {
  private final Random random = new Random(1);

  /** The definition: the largest difference between total rates, under a bijection. */
  private static double distance(Atom from, Atom to, Map<String, String> sigma) {
    assertEquals(Set.copyOf(to.states()), Set.copyOf(sigma.values()));
    Map<List<String>, Double> difference = new HashMap<>();
    for (var t : from.transitions()) {
      List<String> image = List.of(sigma.get(t.source()), t.action(), sigma.get(t.target()));
      difference.merge(image, t.rate(), Double::sum);
    }
    for (var t : to.transitions()) {
      difference.merge(List.of(t.source(), t.action(), t.target()), -t.rate(), Double::sum);
    }
    return difference.values().stream().mapToDouble(Math::abs).max().orElse(0);
  }

  private static double leastOfAllBijections(Atom from, Atom to) {
    double least = Double.POSITIVE_INFINITY;
    for (List<String> images : Collections2.permutations(to.states())) {
      Map<String, String> sigma = new HashMap<>();
      for (int s = 0; s < images.size(); s++) {
        sigma.put(from.states().get(s), images.get(s));
      }
      least = Math.min(least, distance(from, to, sigma));
    }
    return least;
  }

  private static void assertFound(Atom from, Atom to) {
    SemiIsomorphism sigma = SemiIsomorphism.find(from, to).orElseThrow();
    assertEquals(0, distance(from, to, sigma.bijection()), 1e-12);
    assertEquals(0, sigma.epsilon());
  }

  @Test
  void agreesWithTryingEveryBijection() {
    int exact = 0;
    for (int trial = 0; trial < 600; trial++) {
      int size = 1 + random.nextInt(5);
      Atom p = smallAtom("P", size, trial);
      Atom q = random.nextInt(3) == 0 ? disguised(random, p) : smallAtom("Q", size, trial);
      q = random.nextBoolean() ? q : (Atom) PlantedModels.withNoisyRates(random, q, 0.4);
      double least = leastOfAllBijections(p, q);

      SemiIsomorphism closest = SemiIsomorphism.closest(p, q).orElseThrow();
      assertEquals(least, closest.epsilon(), 1e-12);
      assertEquals(least, distance(p, q, closest.bijection()), 1e-12);
      SemiIsomorphism near = SemiIsomorphism.within(p, q, least + 1e-9).orElseThrow();
      assertEquals(least, distance(p, q, near.bijection()), 2e-9);
      assertEquals(least < 1e-12, SemiIsomorphism.find(p, q).isPresent());
      assertEquals(least < 1e-12, SemiIsomorphism.within(p, q, 0.999 * least).isPresent());
      exact += least < 1e-12 ? 1 : 0;
    }
    assertTrue(exact > 100 && exact < 500, "exact pairs: " + exact);
  }

  private Atom smallAtom(String name, int size, int trial) {
    return trial % 2 == 0
        ? GraphAtoms.regular(random, name, size, 1 + trial % 3)
        : GraphAtoms.random(random, name, size, 1 + trial % 3, 3);
  }

  @Test
  void addsUpSplitTransitions() {
    Atom split = Fepa.atom("P", a -> a.on("a", 0.1, "P").on("a", 0.2, "P"));
    assertFound(split, Fepa.atom("Q", a -> a.on("a", 0.3, "Q")));
  }

  @Test
  void needNotMatchFirstStates() {
    Atom p = PaperModels.cycle("P", "a", 1, "b", 2);
    Atom q = PaperModels.cycle("Q", "b", 2.25, "a", 1);
    assertEquals(
        "{P=Q', P'=Q} within 0.25", SemiIsomorphism.closest(p, q).orElseThrow().toString());
    assertEquals(SemiIsomorphism.closest(p, q), SemiIsomorphism.within(p, q, 0.25));
  }

  @Test
  void aMissingTransitionHasRateZero() {
    Atom p = Fepa.atom("P", a -> a.on("a", 1e9, "P").on("b", 1e-9, "P"));
    Atom q = Fepa.atom("Q", a -> a.on("a", 1e9, "Q"));
    assertEquals(Optional.empty(), SemiIsomorphism.find(p, q));
    assertEquals(1e-9, SemiIsomorphism.closest(p, q).orElseThrow().epsilon());
    assertEquals(null, new AtomPair(AtomGraph.of(p), AtomGraph.of(q)).closest(true));
  }

  @Test
  void canBeHeldToTheSameEdges() {
    Atom p = Fepa.atom("P", a -> a.on("a", 5, "P").on("b", 0.1, "P2").state("P2").on("a", 1, "P2"));
    Atom q = Fepa.atom("Q", a -> a.on("a", 1, "Q").on("b", 0.1, "Q2").state("Q2").on("a", 5, "Q2"));
    AtomPair pair = new AtomPair(AtomGraph.of(p), AtomGraph.of(q));
    assertEquals(0.1, pair.distance(pair.closest(false)));
    assertEquals(4, pair.distance(pair.closest(true)));
  }

  @Test
  void atomsOfDifferentSizesHaveNoBijection() {
    Atom p = GraphAtoms.ring("P", 1, 1);
    Atom q = GraphAtoms.ring("Q", 1, 1, 1);
    assertEquals(Optional.empty(), SemiIsomorphism.find(p, q));
    assertEquals(Optional.empty(), SemiIsomorphism.within(p, q, 100));
    assertEquals(Optional.empty(), SemiIsomorphism.closest(p, q));
  }

  @Test
  void tellsApartWhatRefinementCannot() {
    Atom rook = GraphAtoms.rook("P");
    Atom shrikhande = GraphAtoms.shrikhande("Q");
    assertFalse(SemiIsomorphism.find(rook, shrikhande).isPresent());
    assertEquals(1, SemiIsomorphism.closest(rook, shrikhande).orElseThrow().epsilon());
    assertFound(rook, disguised(random, rook));
    assertFound(shrikhande, disguised(random, shrikhande));
  }

  /** Without pruning, each of the 15! · 6^15 matchings of the triangles would fail in turn. */
  @Test
  void doesNotRepeatAFailureUnderEverySymmetry() {
    int[] triangles = new int[17];
    Arrays.fill(triangles, 3);
    int[] withHexagon = Arrays.copyOf(triangles, 16);
    withHexagon[15] = 6;
    Atom p = GraphAtoms.wheels("P", withHexagon);
    Atom q = GraphAtoms.wheels("Q", triangles);
    assertFalse(SemiIsomorphism.find(p, q).isPresent());
    assertFalse(SemiIsomorphism.find(q, p).isPresent());
    assertEquals(1, SemiIsomorphism.closest(p, q).orElseThrow().epsilon(), 1e-12);
  }

  @Test
  void backtracksToTheBijectionOfRegularGraphs() {
    for (int trial = 0; trial < 30; trial++) {
      Atom wheels = GraphAtoms.wheels("P", 3, 6, 3, 4, 12, 4, 6, 8);
      assertFound(disguised(random, wheels), disguised(random, wheels));
      Atom regular = GraphAtoms.regular(random, "P", 40, 3);
      assertFound(regular, disguised(random, regular));
    }
  }

  @Test
  void findsTheLeastEpsilonOfLargeAtomsThatAreAlike() {
    for (Atom p :
        List.of(
            GraphAtoms.random(random, "P", 60, 3, 2),
            GraphAtoms.random(random, "P", 40, 30, 2),
            GraphAtoms.regular(random, "P", 48, 3),
            GraphAtoms.wheels("P", 3, 3, 3, 3, 6, 6, 12),
            GraphAtoms.graph("P", 36, (i, j) -> true))) {
      Atom left = (Atom) PlantedModels.withNoisyRates(random, p, 0.3);
      Atom right = disguised(random, (Atom) PlantedModels.withNoisyRates(random, left, 0.01));
      Map<String, String> planted = new HashMap<>();
      p.states().forEach(state -> planted.put(state, state));
      SemiIsomorphism closest = SemiIsomorphism.closest(left, right).orElseThrow();
      assertEquals(distance(left, right, closest.bijection()), closest.epsilon(), 1e-12);
      assertTrue(closest.epsilon() <= distance(left, right, planted) + 1e-12);
    }
  }

  @Test
  void findsTheLeastEpsilonOfLargeSparseAtomsThatAreUnrelated() {
    for (int trial = 0; trial < 5; trial++) {
      Atom p = GraphAtoms.ring("P", random.doubles(48, 1, 5).toArray());
      Atom q = GraphAtoms.ring("Q", random.doubles(48, 1, 5).toArray());
      SemiIsomorphism closest = SemiIsomorphism.closest(p, q).orElseThrow();
      assertEquals(distance(p, q, closest.bijection()), closest.epsilon(), 1e-12);
      SemiIsomorphism back = SemiIsomorphism.closest(disguised(random, q), p).orElseThrow();
      assertEquals(closest.epsilon(), back.epsilon(), 1e-12);
    }
  }

  @Test
  void hugeAtomsAreMatchedByRefinementOrRefused() {
    double[] rates = new double[5000];
    Arrays.fill(rates, 1);
    Atom p = GraphAtoms.ring("P", rates);
    assertFound(p, disguised(random, p));
    rates[7] = 1.25;
    Atom q = GraphAtoms.ring("Q", rates);
    assertTrue(SemiIsomorphism.within(p, q, 0.25).isPresent());
    assertFalse(SemiIsomorphism.within(p, q, 0.2).isPresent());
    assertThrows(IllegalArgumentException.class, () -> SemiIsomorphism.closest(p, q));
  }

  @Test
  void refusesABadEpsilonAndStopsWhenInterrupted() {
    Atom p = GraphAtoms.ring("P", 1, 2);
    assertThrows(IllegalArgumentException.class, () -> SemiIsomorphism.within(p, p, Double.NaN));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> SemiIsomorphism.find(p, p));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
