package dev.fepa.lump;

import static dev.fepa.lump.Coverage.cover;
import static dev.fepa.lump.NumericJudge.sigma;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.Verdict.Condition;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Verdicts, yes and no, against the definitions evaluated numerically. */
@ThoroughTimes(4)
class VerdictPropertiesTest {
  @Property(tries = 100, seed = "1")
  void ordinaryVerdictsAgreeWithTheDefinition(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    NumericJudge judge = proposal.judge();
    Verdict verdict = proposal.verdict(LumpingKind.OFL);
    assertAgrees(proposal, verdict, proposal.blocks(), judge::ordinarilyLumpable);
  }

  @Property(tries = 100, seed = "2")
  void labelVerdictsAgreeWithTheDefinition(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    NumericJudge judge = proposal.judge();
    List<List<String>> pair = proposal.tuples().subList(0, 2);
    Verdict verdict = proposal.labels().between(pair.get(0), pair.get(1));
    assertAgrees(proposal, verdict, Proposal.byPosition(pair), judge::labelEquivalent);
    assertEquals(
        verdict.holds(),
        proposal.labels().projected(pair.get(0).get(0), pair.get(1).get(0)).holds());
  }

  /**
   * A no to EFL proves nothing, but it is not idle either: under a ρ with no laws but its declared
   * ones, some action on its own would part the trajectories, whatever the bijections.
   */
  @Property(tries = 100, seed = "3")
  void exactVerdictsAgreeWithTheDefinition(@ForAll long seed) {
    Proposal proposal = Proposal.random(new Random(seed));
    Verdict verdict = proposal.verdict(LumpingKind.EFL);
    coverOutcomes(verdict);
    cover("populations differ", fails(verdict, Condition.INITIAL_POPULATION), 3);
    cover("EFL but not OFL", verdict.holds() && !proposal.verdict(LumpingKind.OFL).holds(), 5);
    if (verdict instanceof Verdict.Yes yes) {
      assertTrue(proposal.judge().exactlyLumpable(sigma(yes.partition())));
      assertTrue(proposal.judge().exactlyLumpableByAction(sigma(yes.partition())));
    } else if (proposal.rho().isCommutative()) {
      NumericJudge judge = new NumericJudge(proposal.model(), (a, b) -> a * b / (1 + a + b));
      assertEquals(
          Optional.empty(), judge.search(proposal.blocks(), judge::exactlyLumpableByAction));
    }
  }

  @Property(tries = 75, seed = "4")
  void whateverDiscoveryReturnsPassesTheCheckOfItsKind(
      @ForAll long seed, @ForAll boolean ordinary, @ForAll boolean near) {
    Random random = new Random(seed);
    Synchronisation rho = Proposal.anyRho(random);
    Model model =
        switch (random.nextInt(3)) {
          case 0 -> PlantedModels.ordinary(random, rho);
          case 1 -> PlantedModels.exact(random, rho);
          default -> Proposal.random(random).model();
        };
    Lumping search = ordinary ? Lumping.ordinary() : Lumping.exact();
    if (near) {
      model = PlantedModels.withNoisyRates(random, model, 0.05);
      model = PlantedModels.withNoisyPopulations(random, model, 0.05);
      search = ordinary ? search.epsilon(0.1) : search.epsilon(0.1).delta(0.3);
    }
    LumpedSystem found = search.lump(model, rho);
    cover("merged exactly", found.isExact() && found.getDimension() < model.states().size(), 25);
    cover("merged within a slack", !found.isExact(), 25);

    List<List<String>> blocks = found.partition().atomBlocks();
    Lumpability checks = Lumpability.of(found.perturbedModel(), rho);
    Verdict.Yes yes = (ordinary ? checks.ordinary(blocks) : checks.exact(blocks)).assertHolds();
    assertEquals(blocks, yes.partition().atomBlocks());
    assertEquals(found.getDimension(), yes.lumpedSystem().getDimension());
  }

  @Test
  void theJudgeRefusesAWrongBijection() {
    NumericJudge judge = new NumericJudge(PaperModels.example1(2), Synchronisation.MIN);
    List<Predicate<Map<String, String>>> definitions =
        List.of(
            judge::labelEquivalent,
            judge::ordinarilyLumpable,
            judge::exactlyLumpable,
            judge::exactlyLumpableByAction);
    for (Predicate<Map<String, String>> definition : definitions) {
      assertTrue(definition.test(Map.of("P2", "P1", "P2'", "P1'")));
      assertFalse(definition.test(Map.of("P2", "P1'", "P2'", "P1")));
    }
  }

  private static void assertAgrees(
      Proposal proposal,
      Verdict verdict,
      List<List<String>> blocks,
      Predicate<Map<String, String>> definition) {
    coverOutcomes(verdict);
    if (verdict instanceof Verdict.No no) {
      assertTrue(no.conclusive() || proposal.rho().equals(RandomModels.LOPSIDED));
      assertTrue(blocks.stream().anyMatch(block -> block.containsAll(no.atoms())));
      assertTrue(proposal.model().actions().contains(no.action().orElseThrow()));
      if (no.conclusive()) {
        assertEquals(Optional.empty(), proposal.judge().search(blocks, definition));
      }
    } else {
      assertTrue(definition.test(sigma(verdict.assertHolds().partition())));
    }
  }

  private static void coverOutcomes(Verdict verdict) {
    cover("yes", verdict.holds(), 15);
    cover("apparent rates differ", fails(verdict, Condition.APPARENT_RATE), 5);
    cover("targets differ", fails(verdict, Condition.SEMI_ISOMORPHISM), 2);
    cover("contexts differ", fails(verdict, Condition.COMPONENT_RATE), 8);
  }

  private static boolean fails(Verdict verdict, Condition condition) {
    return verdict instanceof Verdict.No no && no.condition() == condition;
  }
}
