package dev.fepa.ode;

import static dev.fepa.Parameter.named;
import static dev.fepa.Parameter.population;
import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady states that rest on a tie: of two rivals, of a state with 0, or of the sides of a min. */
class SteadyTiesTest {
  private static final String TOGGLE =
      """
      d = 0; e = 0; u = 1;
      P1 = (ka, 30).P1o + (kc, 1).P1 + (kd, 1).P1; P1o = (up, u + e).P1;
      P2 = (kb, 30).P2o + (kc, 1).P2 + (kd, 1).P2; P2o = (up, u).P2;
      Q1 = (kc, 30).Q1o + (ka, 1).Q1 + (kb, 1).Q1; Q1o = (up, u).Q1;
      Q2 = (kd, 30).Q2o + (ka, 1).Q2 + (kb, 1).Q2; Q2o = (up, u).Q2;
      (P1[1 + d] <kc, kd> P2[1]) <ka, kb, kc, kd> (Q1[1] <ka, kb> Q2[1])
      """;

  private static ReactionNetwork network(String parameters, String species, String reactions) {
    return NetworkFile.parse(
            "begin model m\nbegin parameters\n%s\nend parameters\nbegin init\n%s\nend init\n"
                    .formatted(parameters, species)
                    .replace("; ", "\n")
                + "begin reactions\n%s\nend reactions\nend model\n"
                    .formatted(reactions)
                    .replace("; ", "\n"))
        .network();
  }

  /**
   * Both rest at g / (0.001 + c), which is unstable if c is above 0.001. U and V are bystanders.
   */
  private static ReactionNetwork rivals(double c) {
    return network(
        "r = 1; g = 1; k = 1; c = " + c,
        "X = 1000; Y = 1000; U = 0; V = 0",
        "X -> 2*X , r*g; Y -> 2*Y , g; 2*X -> X , 0.001; 2*Y -> Y , 0.001; X + Y -> X , c;"
            + " X + Y -> Y , c; X -> X + U , k; Y -> Y + V , 1; U -> U + U , -1; V -> V + V , -1");
  }

  private static SteadyState rest(ReactionNetwork network) {
    return ReactionOde.of(network).steadyState();
  }

  private static void assertJumps(SteadyState rest, Parameter parameter) {
    assertThatThrownBy(() -> rest.derivatives(rest.columns(), List.of(), parameter))
        .isInstanceOf(SolveException.class)
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("breaks an unstable tie");
  }

  @Test
  void favouringOneRivalHasNoDerivative() {
    SteadyState rest = rest(rivals(0.002));

    assertJumps(rest, population("X"));
    assertJumps(rest, named("r"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0011, 0.002, 0.003})
  void whatKeepsTheTieHasItsDerivative(double c) {
    SteadyState rest = rest(rivals(c));
    double x = 1 / (0.001 + c);

    assertThat(rest.derivative("X", named("g"))).isCloseTo(x, within(1e-6 * x));
    assertThat(rest.derivative("Y", named("c"))).isCloseTo(-x * x, within(1e-6 * x * x));
    assertThat(rest.derivative("X", population(List.of("X", "Y")))).isCloseTo(0, within(1e-6));
    // This one breaks only the tie of U and V, which is stable.
    assertThat(rest.derivative("U", named("k"))).isCloseTo(x, within(1e-6 * x));
  }

  @Test
  void aStableTieMayBeBroken() {
    assertThat(rest(rivals(0.0005)).derivative("X", named("r")))
        .isCloseTo(0.001 / (1e-6 - 0.25e-6), within(1e-3));
  }

  @Test
  void aSweepRefusesOnlyWhereTheTieIsUnstable() {
    List<Boolean> answered =
        Sweep.of(rivals(0.002))
            .vary(named("c"), 0.0005, 0.002)
            .run(
                point -> {
                  try {
                    return point.system().steadyState().derivative("X", named("r")) > 0;
                  } catch (AnalysisException refused) {
                    return false;
                  }
                });

    assertThat(answered).containsExactly(true, false);
  }

  @Test
  void aToggleJumpsUnlessAllItsSidesChangeAlike() {
    SteadyState rest = toggle(1);
    double difference = (toggle(1.0001).value("P1") - toggle(0.9999).value("P1")) / 0.0002;

    assertJumps(rest, named("e"));
    assertJumps(rest, named("d"));
    assertThat(rest.derivative("P1", named("u"))).isCloseTo(difference, within(1e-6));
  }

  private static SteadyState toggle(double u) {
    String text = TOGGLE.replace("u = 1", "u = " + u);
    return FluidOde.of(ModelFile.parse(text).model(MASS_ACTION), MASS_ACTION).steadyState();
  }

  private static SteadyState sis(double beta) {
    return rest(
        network(
            "imp = 0; beta = " + beta,
            "S = 1000; I = 0",
            "S + I -> 2*I , beta; I -> S , 1; S -> I , imp"));
  }

  @Test
  void aFirstCaseHasADerivativeOnlyIfItDiesOut() {
    assertJumps(sis(0.002), named("imp"));
    assertJumps(sis(0.002), population("I"));
    assertThat(sis(0.002).derivative("I", named("beta"))).isZero();
    assertThat(sis(0.002).derivative("S", population("S"))).isCloseTo(1, within(1e-9));
    assertThat(sis(0.0005).derivative("I", named("imp"))).isCloseTo(2000, within(1e-3));
  }

  @Test
  void soHasTheFirstCaseOfAProcessModel() {
    String text =
        """
        S = (meet, 1).I; I = (tell, 0.002).I + (heal, 1).S;
        T = (tell, 1).J; J = (meet, 0.002).J + (heal, 1).T;
        S[1000] <meet, tell> T[1000]
        """;
    SteadyState rest =
        FluidOde.of(ModelFile.parse(text).model(MASS_ACTION), MASS_ACTION).steadyState();

    assertJumps(rest, population("I"));
    assertThat(rest.derivative("S", population("S"))).isCloseTo(1, within(1e-9));
  }

  @Test
  void aStartOnAThresholdJumpsOnlyIfItIsMoved() {
    SteadyState rest =
        rest(
            network(
                "a = 2; k = 1",
                "X = 2; A = 1; B = 1",
                "2*X -> 3*X , 1; X -> 2*X , -a; A -> B , k; B -> A , 1"));

    assertJumps(rest, named("a"));
    assertJumps(rest, population("X"));
    assertThat(rest.derivative("A", named("k"))).isCloseTo(-0.5, within(1e-6));
  }

  @Test
  void aLineOfStagesRestsWithEveryMinAtItsKink() {
    int stages = Trials.count(100, 300);
    StringBuilder text = new StringBuilder();
    StringBuilder system = new StringBuilder("Start[10]");
    text.append("Start = (go, 1).C0;\n");
    for (int i = 0; i < stages; i++) {
      text.append("C%d = (a%d, 1).T%d; T%d = (a%d, 2).C%d;\n".formatted(i, i, i, i, i + 1, i));
      system.append(i == 0 ? "" : " <a%d> C%d[10]".formatted(i, i));
    }
    AtomicInteger reports = new AtomicInteger();

    SteadyState rest =
        FluidOde.of(ModelFile.parse(text.toString() + system).model(MIN), MIN)
            .steadyState((task, fraction) -> reports.incrementAndGet());

    for (int i = 0; i < stages; i++) {
      assertThat(rest.value("C" + i)).isCloseTo(20.0 / 3, within(1e-8));
    }
    assertThat(rest.value("Start")).isZero();
    assertThat(reports.get()).as("hundreds of steps").isLessThan(120);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-55})
  void aSpeciesThatIsOnlyFedGrowsHoweverSlowly(double feed) {
    ReactionNetwork network =
        network(
            "k = " + feed,
            "A = 5; B = 0; Sink = 1",
            "A -> A + B , 1; B -> 2*B , -4; B -> B + Sink , k");

    assertThatThrownBy(() -> rest(network))
        .isInstanceOfSatisfying(
            NoSteadyStateException.class, none -> assertThat(none.isInconclusive()).isFalse())
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("Sink keeps growing");
  }

  @Test
  void aSlowLeakIsNoGrowthWithoutEnd() {
    SteadyState rest =
        rest(network("k = 1e-30", "A = 5; B = 0; Sink = 0", "A -> B , 1; B -> Sink , k"));

    assertThat(rest.value("Sink")).isCloseTo(5, within(1e-6));
  }
}
