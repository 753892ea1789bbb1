package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.lump.Coverage.cover;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ThoroughTimes(3)
class MergeAndComposeTest {
  private static final Atom P = cycle("P", "a", 1, "b", 2);
  private static final Atom Q = cycle("Q", "a", 3, "c", 4);

  @ParameterizedTest
  @EnumSource(names = {"FORWARD", "BACKWARD"})
  void aPartnerThatTellsActionsApartSplitsTheBlocks(LumpingKind kind) {
    Lumping search = Lumping.of(kind);
    LumpedSystem twins = search.lump(P.par(cycle("R", "x", 1, "b", 2)), MIN);
    LumpedSystem server = search.lump(Q.population(0.1), MIN);
    assertEquals(2, twins.getDimension());
    assertEquals(4, Lumpability.compose(twins, server).getDimension());

    LumpedSystem both = Lumpability.compose(twins, server, "a");
    assertEquals(6, both.getDimension());
    Solutions.assertRecovered(both);
  }

  @Property(tries = 20, seed = "1")
  void composedLumpingsOfEveryKindGiveTheFullSolution(@ForAll long seed) {
    Random random = new Random(seed);
    Synchronisation rho = Proposal.anyRho(random);
    Lumping search =
        List.of(Lumping.ordinary(), Lumping.exact(), Lumping.forward(), Lumping.backward())
            .get(random.nextInt(4));
    LumpedSystem left = search.lump(Proposal.random(random, rho, "L").model(), rho);
    LumpedSystem right = search.lump(Proposal.random(random, rho, "R").model(), rho);
    LumpedSystem both =
        Lumpability.compose(left, right, RandomModels.actions(random).toArray(String[]::new));
    cover("states are merged", both.getDimension() < both.originalModel().states().size(), 60);
    assertTrue(both.isExact());
    assertTrue(both.getDimension() >= left.getDimension() + right.getDimension());
    Solutions.assertRecovered(both);
  }

  @Test
  void composingDoesNotSearchAgain() {
    LumpedSystem left = Lumping.ordinary().lump(P.replicas(2), MIN);
    LumpedSystem right = Lumping.ordinary().lump(cycle("R", "a", 1, "b", 2), MIN);
    assertEquals(
        List.of(List.of("P", "P#2"), List.of("R")),
        Lumpability.compose(left, right).partition().atomBlocks());
  }

  @Test
  void aPerturbationThatTheCooperationBlocksIsUndone() {
    LumpedSystem near = Lumping.ordinary().epsilon(1).lump(P.par(cycle("R", "a", 1, "b", 3)), MIN);
    LumpedSystem both = Lumpability.compose(near, Lumping.ordinary().lump(Q, MIN), "b");
    assertEquals(0.5, near.epsilon(Norm.INFINITY));
    assertTrue(both.isExact());
    Solutions.assertRecovered(both);
  }

  @Test
  void mergingFollowsChainsOfBlocks() {
    Lumpability checks = Lumpability.of(P.replicas(4), MIN);
    Verdict first = checks.exact(List.of(List.of("P", "P#3"), List.of("P#2", "P#4")));
    Verdict second = checks.exact(List.of(List.of("P#3", "P#4")));
    LumpedSystem merged =
        Lumpability.merge(first.assertHolds().lumpedSystem(), second.assertHolds().lumpedSystem());
    assertEquals(List.of(List.of("P", "P#2", "P#3", "P#4")), merged.partition().atomBlocks());
  }

  @Test
  void bijectionsThatDisagreeDoNotMergeStatesOfOneAtom() {
    Model model = cycle("P", "a", 1, "a", 1).population(0).replicas(2);
    LumpedSystem straight = Lumping.exact().within(List.of(List.of("P", "P#2"))).lump(model, MIN);
    LumpedSystem crossed = Lumping.exact().within(List.of(List.of("P", "P'#2"))).lump(model, MIN);
    assertEquals("P'#2", crossed.partition().bijection("P#2").get("P"));
    assertEquals(
        straight.partition().stateBlocks(),
        Lumpability.merge(straight, crossed).partition().stateBlocks());
  }

  @Test
  void refusesToMergeWhatTheTheoremDoesNotCover() {
    Model model = P.par(cycle("R", "a", 1.1, "b", 2));
    LumpedSystem exact = Lumping.exact().lump(model, MIN);
    assertRefused("Only EFL", () -> Lumpability.merge(exact, Lumping.ordinary().lump(model, MIN)));
    assertRefused(
        "Only exact", () -> Lumpability.merge(exact, Lumping.exact().epsilon(1).lump(model, MIN)));
    assertRefused("one model", () -> Lumpability.merge(exact, Lumping.exact().lump(P, MIN)));
    assertRefused(
        "one function", () -> Lumpability.merge(exact, Lumping.exact().lump(model, MASS_ACTION)));
  }

  @Test
  void refusesToComposeWhatDoesNotFit() {
    LumpedSystem left = Lumping.exact().lump(P, MIN);
    assertRefused("kind OFL", () -> Lumpability.compose(left, Lumping.ordinary().lump(Q, MIN)));
    assertRefused(
        "one function", () -> Lumpability.compose(left, Lumping.exact().lump(Q, MASS_ACTION)));
    assertRefused("Two states are named P", () -> Lumpability.compose(left, left));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
