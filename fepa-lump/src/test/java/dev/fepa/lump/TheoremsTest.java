package dev.fepa.lump;

import static dev.fepa.lump.Coverage.cover;
import static dev.fepa.lump.LumpingKind.EFL;
import static dev.fepa.lump.LumpingKind.OFL;
import static dev.fepa.lump.NumericJudge.sigma;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.WellPosedness;
import dev.fepa.internal.model.Walks;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The paper's theorems on lumpability. Theorems 7 and 8 are in {@link TheoremBoundTest}. */
@ThoroughTimes(3)
class TheoremsTest {
  @Property(tries = 50, seed = "11")
  void theorem1LabelEquivalenceIsACongruence(@ForAll long seed) {
    Random random = new Random(seed);
    Proposal proposal = Proposal.random(random);
    List<String> first = proposal.tuples().get(0);
    List<String> second = proposal.tuples().get(1);
    Model partner = Proposal.atoms(random, "N", 1).get(0);
    List<String> shared = RandomModels.actions(random);
    Model model = proposal.model();
    Proposal larger =
        proposal.in(random.nextBoolean() ? model.par(partner, shared) : partner.par(model, shared));
    Verdict verdict = proposal.labels().between(first, second);
    cover("label equivalent", verdict.holds(), 30);
    cover("and the partner synchronises", verdict.holds() && meet(model, partner, shared), 10);
    if (verdict instanceof Verdict.Yes yes) {
      assertTrue(larger.judge().labelEquivalent(sigma(yes.partition())));
      larger.labels().between(first, second).assertHolds();
    }
  }

  @Property(tries = 34, seed = "12")
  void theorem1ProjectedLabelEquivalenceIsAnEquivalence(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    LabelEquivalence labels = proposal.labels();
    List<List<String>> classes = labels.quotient();
    cover("a class of three", classes.stream().anyMatch(atoms -> atoms.size() > 2), 10);
    for (Atom p : proposal.model().atoms()) {
      for (Atom q : proposal.model().atoms()) {
        assertEquals(
            classes.stream().anyMatch(atoms -> atoms.containsAll(List.of(p.name(), q.name()))),
            labels.projected(p.name(), q.name()).holds());
      }
    }
  }

  @Property(tries = 34, seed = "13")
  void theorem1TheQuotientIsExactlyFluidLumpable(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    List<List<String>> classes = proposal.labels().quotient();
    cover("atoms are merged", classes.size() < proposal.model().atoms().size(), 40);
    // The theorem assumes matching populations, and a constant function matches any bijection.
    double[] constant = Doubles.toArray(Collections.nCopies(proposal.model().states().size(), 2));
    Model model = proposal.model().withInitialPopulations(constant);
    Verdict.Yes yes = Lumpability.of(model, proposal.rho()).exact(classes).assertHolds();
    assertTrue(proposal.judge().exactlyLumpable(sigma(yes.partition())));
    Solutions.assertRecovered(yes.lumpedSystem());
  }

  @Property(tries = 50, seed = "2")
  void theorem2LabelEquivalentAtomsAreSemiIsomorphic(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed)).wellPosed();
    NumericJudge judge = proposal.judge();
    List<List<String>> pairs = Proposal.byPosition(proposal.tuples().subList(0, 2));
    assertSemiIsomorphic(proposal.model(), pairs, judge.search(pairs, judge::labelEquivalent));
  }

  /** Two groups of two replicas: one tuple partition swaps replicas, and the other groups. */
  @Property(tries = 20, seed = "3")
  void theorem3MergedPartitionsAreExactlyFluidLumpable(@ForAll long seed) {
    Random random = new Random(seed);
    Synchronisation rho = Proposal.anyRho(random);
    List<Atom> atoms = Proposal.atoms(random, "P", 3);
    Model group =
        Fepa.par(List.of(atoms.get(0), atoms.get(0).renamed(s -> "R" + s)))
            .par(atoms.get(1), RandomModels.actions(random));
    Model model =
        WellPosedness.rewrite(group.replicas(2).par(atoms.get(2), RandomModels.actions(random)));
    LumpedSystem inner = induced(model, rho, List.of(List.of("P0"), List.of("RP0")));
    LumpedSystem outer =
        induced(model, rho, List.of(List.of("P0", "RP0", "P1"), List.of("P0#2", "RP0#2", "P1#2")));
    LumpedSystem merged = Lumpability.merge(inner, outer);

    List<List<String>> blocks = merged.partition().atomBlocks();
    List<String> four = List.of("P0", "RP0", "P0#2", "RP0#2");
    assertTrue(blocks.get(0).containsAll(four));
    cover("smaller than both", merged.getDimension() < outer.getDimension(), 80);
    cover("tuples of one atom do not give it", !isInducedBySingletons(model, rho, four), 20);
    assertTrue(new NumericJudge(model, rho).exactlyLumpable(sigma(merged.partition())));
    Lumpability.of(model, rho).exact(blocks).assertHolds();
    Solutions.assertRecovered(merged);
  }

  @Property(tries = 100, seed = "4")
  void theorem4TheLumpedOdesGiveTheSumsOfTheSolution(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    Verdict verdict = proposal.verdict(OFL);
    cover("ordinarily lumpable", verdict.holds(), 25);
    cover("and synchronised", verdict.holds() && synchronises(proposal.model()), 8);
    if (verdict instanceof Verdict.Yes yes) {
      Solutions.assertRecovered(yes.lumpedSystem());
    }
  }

  @Property(tries = 27, seed = "5")
  void theorem5OrdinaryFluidLumpabilityIsACongruence(@ForAll long seed) {
    Random random = new Random(seed);
    Synchronisation rho = Proposal.anyRho(random);
    LumpedSystem left = exactLumping(Proposal.lumpable(random, OFL, rho, "L"));
    LumpedSystem right = exactLumping(Proposal.lumpable(random, OFL, rho, "R"));
    LumpedSystem both = assertComposes(left, right, random);
    assertTrue(both.isExact());
  }

  @Property(tries = 50, seed = "6")
  void theorem6OrdinarilyLumpableAtomsAreSemiIsomorphic(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed)).wellPosed();
    NumericJudge judge = proposal.judge();
    List<List<String>> blocks = proposal.blocks();
    assertSemiIsomorphic(proposal.model(), blocks, judge.search(blocks, judge::ordinarilyLumpable));
  }

  @Property(tries = 34, seed = "9")
  void theorem9EpsilonLumpabilityIsACongruence(
      @ForAll long seed, @ForAll boolean ordinary, @ForAll Centre centre, @ForAll Norm norm) {
    Random random = new Random(seed);
    Synchronisation rho = Proposal.anyRho(random);
    LumpingKind kind = ordinary ? OFL : EFL;
    LumpedSystem left =
        Proposal.lumpable(random, kind, rho, "L").noisy(random).nearest(kind, centre, norm);
    LumpedSystem right =
        Proposal.lumpable(random, kind, rho, "R").noisy(random).nearest(kind, centre, norm);
    LumpedSystem both = assertComposes(left, right, random);

    double[] parts = {left.epsilon(norm), right.epsilon(norm)};
    double joint = norm.distance(parts, new double[2]);
    boolean blocksMore = liveRates(both) < liveRates(left) + liveRates(right);
    cover("both are perturbed", parts[0] > 0 && parts[1] > 0, 70);
    cover("the cooperation blocks nothing", !blocksMore, 20);
    assertTrue(both.epsilon(norm) <= joint + 1e-12);
    assertTrue(blocksMore || both.epsilon(norm) >= joint - 1e-12);
  }

  /** C is twice the most transitions that one edge has, in any of the three norms. */
  @Property(tries = 50, seed = "10")
  void theorem10AtomsOfABlockAreEpsilonSemiIsomorphic(
      @ForAll long seed, @ForAll boolean ordinary, @ForAll Centre centre, @ForAll Norm norm) {
    Random random = new Random(seed);
    LumpingKind kind = ordinary ? OFL : EFL;
    Proposal proposal =
        Proposal.lumpable(random, kind, Proposal.anyRho(random), "P").wellPosed().noisy(random);
    if (random.nextBoolean()) {
      proposal = proposal.in(Walks.mapAtoms(proposal.model(), TheoremsTest::withSingleTransitions));
    }
    Model model = proposal.model();
    double epsilon = proposal.nearest(kind, centre, norm).epsilon(norm);
    long multiplicity =
        model.transitions().stream()
            .collect(Collectors.groupingBy(TheoremsTest::edge, Collectors.counting()))
            .values()
            .stream()
            .reduce(1L, Math::max);
    cover("part 1", epsilon > 0 && multiplicity > 1, 30);
    cover("part 2", epsilon > 0 && multiplicity == 1 && norm == Norm.INFINITY, 8);
    for (List<String> block : proposal.blocks()) {
      for (String p : block) {
        for (String q : block) {
          double least =
              SemiIsomorphism.closest(model.atomOf(p), model.atomOf(q)).orElseThrow().epsilon();
          assertTrue(least <= 2 * multiplicity * epsilon + 1e-12);
        }
      }
    }
  }

  /** The composition has the blocks and bijections of both, and is lumpable by them. */
  private static LumpedSystem assertComposes(LumpedSystem left, LumpedSystem right, Random random) {
    List<String> shared = RandomModels.ACTIONS.stream().filter(a -> random.nextBoolean()).toList();
    LumpedSystem both = Lumpability.compose(left, right, shared.toArray(String[]::new));
    cover("the two synchronise", meet(left.originalModel(), right.originalModel(), shared), 40);
    assertEquals(left.originalModel().par(right.originalModel(), shared), both.originalModel());
    List<List<String>> blocks = new ArrayList<>(left.partition().stateBlocks());
    blocks.addAll(right.partition().stateBlocks());
    assertEquals(blocks, both.partition().stateBlocks());

    NumericJudge judge = new NumericJudge(both.perturbedModel(), both.synchronisation());
    Map<String, String> sigma = sigma(both.partition());
    assertTrue(both.kind() == OFL ? judge.ordinarilyLumpable(sigma) : judge.exactlyLumpable(sigma));
    LumpedEquations.assertExact(both, random);
    return both;
  }

  /** The premise is the judge's, and the bijections that it found are held to the definition. */
  private static void assertSemiIsomorphic(
      Model model, List<List<String>> blocks, Optional<Map<String, String>> premise) {
    cover("the premise holds", premise.isPresent(), 25);
    cover("and something synchronises", premise.isPresent() && synchronises(model), 8);
    if (premise.isEmpty()) {
      return;
    }
    for (List<String> block : blocks) {
      Atom head = model.atomOf(block.get(0));
      for (String name : Iterables.skip(block, 1)) {
        Map<Transition, Double> expected = totals(head, Map.of());
        Map<Transition, Double> actual = totals(model.atomOf(name), premise.get());
        assertEquals(expected.keySet(), actual.keySet());
        expected.forEach((edge, rate) -> assertEquals(rate, actual.get(edge), 1e-12));
        assertTrue(SemiIsomorphism.find(head, model.atomOf(name)).isPresent());
      }
    }
  }

  private static Map<Transition, Double> totals(Atom atom, Map<String, String> sigma) {
    Map<Transition, Double> totals = new LinkedHashMap<>();
    for (Transition t : atom.renamed(s -> sigma.getOrDefault(s, s)).transitions()) {
      totals.merge(edge(t), t.rate(), Double::sum);
    }
    return totals;
  }

  private static Transition edge(Transition t) {
    return new Transition(t.source(), t.action(), 0, t.target());
  }

  private static Model withSingleTransitions(Atom atom) {
    List<Transition> single = new ArrayList<>();
    totals(atom, Map.of())
        .forEach((e, rate) -> single.add(new Transition(e.source(), e.action(), rate, e.target())));
    return PlantedModels.atom(atom.states(), single)
        .withInitialPopulations(atom.initialPopulations());
  }

  private static LumpedSystem exactLumping(Proposal proposal) {
    return proposal.verdict(OFL).assertHolds().lumpedSystem();
  }

  private static LumpedSystem induced(Model model, Synchronisation rho, List<List<String>> tuples) {
    return LabelEquivalence.of(model, rho, tuples)
        .between(tuples.get(0), tuples.get(1))
        .assertHolds()
        .lumpedSystem();
  }

  private static boolean isInducedBySingletons(
      Model model, Synchronisation rho, List<String> atoms) {
    return LabelEquivalence.of(model, rho, List.of()).quotient().get(0).containsAll(atoms);
  }

  private static boolean meet(Model left, Model right, List<String> shared) {
    Set<String> live = WellPosedness.rewrite(left.par(right, shared)).actions();
    return shared.stream().anyMatch(live::contains);
  }

  private static boolean synchronises(Model model) {
    return Walks.postOrder(WellPosedness.rewrite(model)).stream()
        .anyMatch(node -> node instanceof Cooperation m && !m.sharedActions().isEmpty());
  }

  private static int liveRates(LumpedSystem system) {
    return WellPosedness.rewrite(system.originalModel()).rates().length;
  }
}
