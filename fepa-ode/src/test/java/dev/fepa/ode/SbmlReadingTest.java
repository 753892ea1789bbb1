package dev.fepa.ode;

import static dev.fepa.testing.SbmlText.compartment;
import static dev.fepa.testing.SbmlText.event;
import static dev.fepa.testing.SbmlText.function;
import static dev.fepa.testing.SbmlText.initially;
import static dev.fepa.testing.SbmlText.model;
import static dev.fepa.testing.SbmlText.parameter;
import static dev.fepa.testing.SbmlText.rateRule;
import static dev.fepa.testing.SbmlText.reaction;
import static dev.fepa.testing.SbmlText.rule;
import static dev.fepa.testing.SbmlText.showcase;
import static dev.fepa.testing.SbmlText.species;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.io.NetworkFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SBML's meaning, on models that can be solved by hand. */
class SbmlReadingTest {
  private static final String CELL = compartment("C", 2);
  private static final String A = species("A", "initialConcentration='3'");
  private static final String DECAY =
      reaction("decay", "A ->", "(times C k A)", parameter("k", 0.5));

  private static ReactionNetwork read(String... elements) {
    return NetworkFile.parse(model(elements)).network();
  }

  private static void assertAt(double time, ReactionNetwork network, String column, double right) {
    assertAt(SolveOptions.until(time), network, column, right);
  }

  private static void assertAt(
      SolveOptions options, ReactionNetwork network, String column, double right) {
    assertThat(ReactionOde.of(network).solve(options.only(column)).last(column))
        .as(column)
        .isCloseTo(right, within(1e-5 * Math.abs(right)));
  }

  @ParameterizedTest
  @CsvSource({
    "(plus), 0",
    "(times), 1",
    "(plus (and) (or) (xor)), 1",
    "(lt 1 2 3), 1",
    "(lt 1 3 2), 0",
    "(xor true true true), 1",
    "(root 9), 3",
    "(root (degree 4) 16), 2",
    "(log 1000), 3",
    "(log (logbase 2) 8), 3",
    "(piecewise (piece 1 false) (piece 2 true) (otherwise 3)), 2",
    "(lt 1e300 infinity), 1",
    "(neq notanumber 1), 1",
    "(piecewise (piece 1 (geq notanumber 0)) (otherwise 2)), 2",
    "(semantics (quotient 7 2)), 3",
    "(divide avogadro 6.02214179e23), 1",
    "(@twice (@twice 3)), 12",
  })
  void mathMlHasItsValue(String formula, double value) {
    ReactionNetwork network =
        read(
            function("twice", "(lambda (bvar x) (@add x x))"),
            function("add", "(lambda (bvar y) (bvar x) (plus x y))"),
            parameter("x", 0),
            initially("x", formula));
    assertThat(network.parameters()).containsEntry("x", value);
  }

  @Test
  void aSymbolMeansAConcentrationUnlessItHasOnlySubstanceUnits() {
    ReactionNetwork network =
        read(CELL, A, species("B", "initialConcentration='4' hasOnlySubstanceUnits='true'"), DECAY);
    assertThat(ReactionOde.of(network).columns()).containsExactly("A", "B");
    assertAt(2, network, "A", 3 / Math.E);
    assertAt(2, network, "amount(A)", 6 / Math.E);
    assertAt(2, network, "decay", 3 / Math.E);
    assertAt(2, network, "B", 8);
    assertAt(2, network, "concentration(B)", 4);
    assertAt(2, network, "decay.k", 0.5);
  }

  @Test
  void massActionIsRecognisedThroughFunctionsLocalParametersAndCompartments() {
    ReactionNetwork network =
        read(
            function("law", "(lambda (bvar f) (bvar a) (bvar b) (minus (times f a a) b))"),
            CELL,
            A,
            species("B", "initialAmount='0'"),
            reaction("bind", "2 A -> B", "(times C (@law k A B))", parameter("k", 5)));
    assertThat(FlatReactions.of(network).laws.isConstant()).isTrue();
    assertThat(network.rates()).containsExactly(2.5, -1);
  }

  @Test
  void everyValueIsSetByItsIdentifierAndInitialAssignmentsFollow() {
    String text =
        model(
            CELL,
            A,
            species("B", ""),
            parameter("y", 1),
            initially("B", "(times A C y)"),
            rateRule("y", "1"),
            DECAY);
    Map<String, Double> values = Map.of("A", 5.0, "C", 4.0, "y", -3.0, "decay.k", 1.0);
    String signed = text.replace("<ci> y </ci>", "<apply><abs/><ci>y</ci></apply>");
    Map<Parameter, Double> named = new HashMap<>();
    values.forEach((name, value) -> named.put(Parameter.named(name), value));
    ReactionNetwork network = NetworkFile.parse(signed).network().with(named);

    assertThat(network).isEqualTo(NetworkFile.parse(signed, values).network());
    assertAt(1, network, "A", 5 / Math.E);
    assertAt(1, network, "B", 60);
    assertAt(1, network, "y", -2);
  }

  @Test
  void aGrowingCompartmentDilutesUnlessARuleGivesTheConcentration() {
    for (String growth : List.of(rateRule("C", "2"), rule("C", "(plus 2 (times 2 time))"))) {
      ReactionNetwork network =
          read(CELL, A, species("B", "initialAmount='2'"), growth, rateRule("B", "1"));
      assertAt(2, network, "A", 1);
      assertAt(2, network, "B", 3);
      assertAt(2, network, "amount(B)", 18);
    }
  }

  @Test
  void stoichiometriesMayBeFractionsOrVary() {
    ReactionNetwork network =
        read(
            CELL,
            A,
            species("B", "initialAmount='0' conversionFactor='f'"),
            parameter("f", 10),
            rule("n", "time"),
            reaction("r", "0.5 A -> n B", "1"));
    assertAt(2, network, "amount(A)", 5);
    assertAt(2, network, "amount(B)", 20);
  }

  @Test
  void rateOfFollowsReactionsAndDilution() {
    ReactionNetwork network =
        read(
            CELL,
            A,
            parameter("x", 0),
            rateRule("C", "2"),
            rule("x", "(rateOf A)"),
            reaction("r", "-> A", "1"));
    // A = (6 + t)/(2 + 2t).
    assertAt(1, network, "x", -10.0 / 16);
  }

  @Test
  void anEventAssignsAConcentrationAtTheSizeFromJustBeforeItActs() {
    assertAt(2, read(CELL, A, event("(gt time 1)", "0", "A", "5", "C", "4")), "A", 2.5);
    // The value 1 + 6/4 is from time 1, and the size 6 from time 2.
    assertAt(
        3,
        read(CELL, A, rateRule("C", "2"), event("(gt time 1)", "1", "A", "(plus A 1)")),
        "amount(A)",
        15);
  }

  @Test
  void eventsOfOneTimeActInTurnAndMayMakeASpeciesNegative() {
    String step =
        event("(gt time 1)", "0", "A", "(plus A 1)").replace("Time='true'", "Time='false'");
    assertAt(2, read(CELL, A, step, step), "A", 5);
    assertAt(2, read(CELL, A, event("(gt time 1)", "0", "A", "-1")), "A", -1);
    assertAt(2, read(CELL, A, event("(gt time 1)", "0", "A", "(minus A 5)")), "A", -2);
  }

  @Test
  void aChangeDuringASolveMeansWhatTheSymbolMeans() {
    assertAt(
        SolveOptions.until(3).at(1, Parameter.named("A"), 5),
        read(CELL, A, DECAY),
        "A",
        5 / Math.E);
  }

  @Test
  void whatIsWrittenReadsBackWithTheSameSolution(@TempDir Path folder) throws IOException {
    ReactionNetwork network = NetworkFile.parse(showcase()).network();
    SbmlFile.write(network, folder.resolve("a.xml"));
    ReactionNetwork back = NetworkFile.read(folder.resolve("a.xml")).network();

    assertThat(ReactionOde.of(back).columns()).containsExactly("A", "B", "E", "T", "W");
    for (double start : new double[] {3, 1}) {
      for (String column :
          List.of("A", "amount(A)", "B", "T", "W", "y", "C", "gain", "leak", "feed")) {
        ReactionOde ode = ReactionOde.of(network.with(Parameter.named("A"), start));
        double right = ode.solve(SolveOptions.until(1).only(column)).last(column);
        assertAt(1, back.with(Parameter.named("A"), start), column, right);
      }
    }
  }

  /** The amount of A is 8 at time 1, and after that its concentration gains 1 in each unit. */
  @Test
  void anEventThatResizesThroughARuleKeepsTheAmountsUnderARateRule(@TempDir Path folder)
      throws IOException {
    String other = "<species id='S' compartment='D' initialConcentration='2'/>";
    Map<List<String>, Double> cases =
        Map.of(
            List.of(rule("C", "q"), event("(gt time 1)", "0", "q", "4")), 3.0,
            List.of(rule("C", "q"), event("(gt time 1)", "0", "q", "4", "A", "10")), 6.0,
            List.of(rule("C", "S"), event("(gt time 1)", "0", "D", "2")), 9.0,
            List.of(rule("C", "(plus q time)"), event("(gt time 0.5)", "0.5", "q", "5")), 3.0);
    for (Map.Entry<List<String>, Double> each : cases.entrySet()) {
      ReactionNetwork network =
          read(
              CELL,
              compartment("D", 1),
              A,
              other,
              parameter("q", 2),
              rateRule("A", "1"),
              each.getKey().get(0),
              each.getKey().get(1));
      assertAt(2, network, "A", each.getValue());
      SbmlFile.write(network, folder.resolve("a.xml"));
      assertAt(2, NetworkFile.read(folder.resolve("a.xml")).network(), "A", each.getValue());
    }
  }

  @Test
  void noTriggerSeesAConcentrationBeforeItIsDiluted() {
    ReactionNetwork network =
        read(
            CELL,
            A,
            parameter("q", 2),
            parameter("x", 1),
            rule("C", "q"),
            rateRule("A", "0"),
            event("(gt time 1)", "0", "q", "4"),
            event("(gt (times A C) 7)", "0", "x", "2"));
    assertAt(2, network, "x", 1);
  }

  @Test
  void aConcentrationEqualsTheValueThatItWasGiven() {
    // In doubles, 0.7 · 3 / 3 is less than 0.7.
    String start = species("A", "initialConcentration='0.7'");
    String cell = compartment("C", 3);
    String x = parameter("x", 1);
    assertAt(1, read(cell, start, x, DECAY, event("(lt A 0.7)", "0", "x", "2")), "x", 2);
    assertAt(1, read(cell, start, x, rateRule("x", "(eq 0.7 A)")), "x", 2);
  }

  @Test
  void whatIsNotFiniteAtTheStartStaysSoInAWrittenFile(@TempDir Path folder) throws IOException {
    SbmlFile.write(
        read(
            parameter("y", 0),
            parameter("K", 0),
            parameter("x", 0),
            initially("K", "(divide 1 y)"),
            rateRule("y", "1"),
            rateRule("x", "(min 3 K)")),
        folder.resolve("a.xml"));
    assertAt(2, NetworkFile.read(folder.resolve("a.xml")).network(), "x", 6);
  }

  @Test
  void aValueThatIsNotFiniteMayComeFromOthers() {
    ReactionNetwork network =
        read(
            CELL,
            A,
            parameter("q", 0),
            parameter("K", 1),
            initially("K", "(divide A q)"),
            reaction("r", "A ->", "(divide (times C A) (plus 1 (divide 3 K)))"));
    assertAt(1, network, "A", 3 / Math.E);
    assertThat(ReactionOde.of(network).solve(SolveOptions.until(1).only("K")).last("K"))
        .isEqualTo(Double.POSITIVE_INFINITY);
    assertAt(2, network.with(Parameter.named("q"), 1), "A", 3 / Math.E);
  }

  @Test
  void aSizeMayChangeDuringASolveAndKeepsTheAmounts() {
    ReactionNetwork network = read(CELL, A, DECAY);
    for (double time : new double[] {0, 1}) {
      assertAt(SolveOptions.until(2).at(time, Parameter.named("C"), 4), network, "A", 1.5 / Math.E);
    }
  }
}
