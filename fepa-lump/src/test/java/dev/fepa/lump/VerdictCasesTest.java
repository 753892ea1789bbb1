package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.Verdict.Condition;
import dev.fepa.testing.PaperModels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class VerdictCasesTest {
  private static final Atom P1 = client("P1");
  private static final Atom P2 = client("P2");
  private static final Atom Q = cycle("Q", "a", 3, "c", 4);
  private static final List<List<String>> BOTH = List.of(List.of("P1", "P2"));

  private static Atom client(String name) {
    return cycle(name, "a", 1, "b", 2);
  }

  private static Verdict.No ordinaryRefusal(Model model) {
    return (Verdict.No) Lumpability.of(model, MIN).ordinary(BOTH);
  }

  private static String refusal(Executable call) {
    return assertThrows(IllegalArgumentException.class, call).getMessage();
  }

  @Test
  void thePapersExamplesHoldWithTwoThousandClasses() {
    int count = 2000;
    List<String> classes = IntStream.rangeClosed(1, count).mapToObj(d -> "P" + d).toList();
    Verdict first = Lumpability.of(PaperModels.example1(count), MIN).ordinary(List.of(classes));
    assertEquals(4, first.assertHolds().lumpedSystem().getDimension());

    Model model = PaperModels.example2(count);
    List<List<String>> tuples = classes.stream().map(p -> List.of(p, p.replace('P', 'R'))).toList();
    List<List<String>> quotient = LabelEquivalence.of(model, MASS_ACTION, tuples).quotient();
    assertEquals(classes, quotient.get(0));
    Verdict second = Lumpability.of(model, MASS_ACTION).exact(quotient);
    assertEquals(6, second.assertHolds().lumpedSystem().getDimension());
  }

  @Test
  void theAssertionFailsWithTheReason() {
    Verdict verdict = ordinaryRefusal(P1.par(Q, "a").par(P2));
    String reason =
        "P1 and P2 are not ordinarily fluid lumpable: their component rates for action a depend on different partners";
    assertEquals(
        new Verdict.No(Condition.COMPONENT_RATE, BOTH.get(0), Optional.of("a"), true, reason),
        verdict);
    assertEquals(reason, assertThrows(AssertionError.class, verdict::assertHolds).getMessage());
  }

  @Test
  void namesTheActionWhoseRatesDiffer() {
    Verdict.No no = ordinaryRefusal(P1.par(cycle("P2", "a", 1, "b", 2.5)));
    assertEquals(Condition.APPARENT_RATE, no.condition());
    assertTrue(no.reason().endsWith("no bijection matches their apparent rates for action b"));

    Atom stays = Fepa.atom("P2", a -> a.on("a", 1, "P2'").state("P2'").on("b", 2, "P2'"));
    assertEquals(Condition.SEMI_ISOMORPHISM, ordinaryRefusal(P1.par(stays)).condition());
    assertEquals(Optional.of("b"), ordinaryRefusal(P1.par(stays)).action());
  }

  @Test
  void saysSoIfEachActionMatchesButUnderAnotherBijection() {
    Atom both = Fepa.atom("P2", a -> a.on("a", 1, "P2'").on("b", 2, "P2'").state("P2'"));
    assertTrue(ordinaryRefusal(P1.par(both)).reason().endsWith("for action b as well as for a"));
  }

  @Test
  void atomsOfDifferentSizesAreNotEvenExactlyLumpable() {
    Model model = P1.par(Fepa.atom("P2", a -> a.on("a", 1, "P2")));
    Verdict.No no = (Verdict.No) Lumpability.of(model, MIN).exact(BOTH);
    assertEquals("P1 and P2 are not exactly fluid lumpable: they have 2 and 1 states", no.reason());
    assertTrue(no.conclusive());
  }

  @Test
  void aNoToEflAdmitsThatTheDefinitionMayHold() {
    Model model = P1.par(cycle("P2", "x", 1, "y", 2));
    Verdict.No no = (Verdict.No) Lumpability.of(model, MIN).exact(BOTH);
    assertFalse(no.conclusive());
    assertTrue(no.reason().endsWith("This check is sufficient but not necessary"));
    assertTrue(new NumericJudge(model, MIN).exactlyLumpable(Map.of("P2", "P1", "P2'", "P1'")));
  }

  @Test
  void aNoUnderAnUndeclaredLawIsNotConclusive() {
    Model model = P1.par(P2, "a");
    Synchronisation undeclared = (a, b) -> a * b;
    Verdict verdict = LabelEquivalence.of(model, undeclared, List.of()).projected("P1", "P2");
    assertFalse(((Verdict.No) verdict).conclusive());
    assertTrue(LabelEquivalence.of(model, MASS_ACTION, List.of()).projected("P1", "P2").holds());
  }

  @Test
  void populationsMatterToEflAndToTheLumpedSystemOfLabelEquivalence() {
    Model model = P1.population(5).par(P2.population(7));
    Verdict.No no = (Verdict.No) Lumpability.of(model, MIN).exact(BOTH);
    assertEquals(Condition.INITIAL_POPULATION, no.condition());
    assertTrue(no.reason().contains("P1 starts at 5.0 and P2 at 7.0"));

    Verdict.Yes yes =
        LabelEquivalence.of(model, MIN, List.of()).projected("P1", "P2").assertHolds();
    assertEquals(Map.of("P1", "P2", "P1'", "P2'"), yes.partition().bijection("P2"));
    assertThrows(IllegalStateException.class, yes::lumpedSystem);
  }

  @Test
  void tuplesMayBeEquivalentCrosswise() {
    Atom r1 = cycle("R1", "a", 5, "d", 6);
    Model model = P1.par(r1.renamed(s -> s.replace('1', '2'))).par(P2.par(r1), "a");
    List<List<String>> tuples = List.of(List.of("P1", "R1"), List.of("P2", "R2"));
    Verdict verdict = LabelEquivalence.of(model, MIN, tuples).between(tuples.get(0), tuples.get(1));
    Solutions.assertRecovered(verdict.assertHolds().lumpedSystem());
    assertFalse(LabelEquivalence.of(model, MIN, List.of()).projected("P1", "P2").holds());
  }

  @Test
  void tuplesMustAgreeInLengthAndPosition() {
    LabelEquivalence labels =
        LabelEquivalence.of(PaperModels.example2(2), MIN, List.of(List.of("P1", "R1")));
    assertEquals(Condition.TUPLE_LENGTH, ((Verdict.No) labels.projected("P1", "P2")).condition());
    assertEquals(Condition.TUPLE_POSITION, ((Verdict.No) labels.projected("R1", "R2")).condition());
    assertTrue(labels.projected("R1", "R1").assertHolds().lumpedSystem().isExact());
    assertEquals(
        "[P1] is not one of the tuples. That of P1 is [P1, R1]",
        refusal(() -> labels.between(List.of("P1"), List.of("P2"))));
  }

  @Test
  void ratesThatDifferByRoundingGiveAnExactSystem() {
    Atom split = Fepa.atom("P1", a -> a.on("a", 0.1, "P1").on("a", 0.2, "P1"));
    Model model = split.par(Fepa.atom("P2", a -> a.on("a", 0.3, "P2")));
    assertTrue(Lumpability.of(model, MIN).ordinary(BOTH).assertHolds().lumpedSystem().isExact());
  }

  @Test
  void refusesWhatIsNoPartition() {
    Lumpability checks = Lumpability.of(P1.par(P2), MIN);
    assertEquals(
        "The model has no atom named X", refusal(() -> checks.exact(List.of(List.of("X")))));
    assertEquals(
        "P2' is a state, not an atom. Its atom goes by its first state, P2",
        refusal(() -> checks.exact(List.of(List.of("P1", "P2'")))));
    assertEquals(
        "Atom P1 is in the partition twice",
        refusal(() -> checks.ordinary(List.of(List.of("P1", "P2"), List.of("P1")))));
    assertEquals("A block must not be empty", refusal(() -> checks.ordinary(List.of(List.of()))));
  }

  @Test
  void stopsWhenInterrupted() {
    Lumpability checks = Lumpability.of(P1.par(P2), MIN);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> checks.ordinary(BOTH));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
