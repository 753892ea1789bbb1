package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.testing.RandomLaws;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkLawsTest {
  private static final Parameter K = Parameter.named("k");

  private static ReactionOde ode(Consumer<NetworkBuilder> definition) {
    return ReactionOde.of(Fepa.network(definition));
  }

  /** The state at time 0.2, by fixed Runge-Kutta steps of the literal ODEs. */
  private static double[] literalEnd(RandomLaws laws, double k) {
    double[] start = laws.network.with(K, k).initialPopulations();
    OrdinaryDifferentialEquation equations =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return start.length;
          }

          @Override
          public double[] computeDerivatives(double t, double[] x) {
            return laws.literal(k, t, x);
          }
        };
    return new LutherIntegrator(0.01)
        .integrate(equations, new ODEState(0, start), 0.2)
        .getPrimaryState();
  }

  @Test
  void solutionsAndSensitivitiesMatchTheLiteralLaws() {
    for (int seed = 0; seed < Trials.count(4, 200); seed++) {
      RandomLaws laws = new RandomLaws(seed, seed % 2 == 0 ? 4 : 15);
      ReactionOde ode = ReactionOde.of(laws.network);
      List<String> species = laws.network.species();
      SensitivityTrajectory solution =
          ode.sensitivities(
              SolveOptions.until(0.2).step(0.2).tolerance(1e-9).only(species), List.of(K));
      double[] end = literalEnd(laws, 0.7);
      double[] above = literalEnd(laws, 0.7001);
      double[] below = literalEnd(laws, 0.6999);
      for (int s = 0; s < end.length; s++) {
        assertThat(solution.last(species.get(s))).isCloseTo(end[s], within(1e-6));
        assertThat(solution.derivatives(species.get(s), K)[1])
            .isCloseTo((above[s] - below[s]) / 2e-4, within(1e-5));
      }
    }
  }

  /** The largest of the sizes is solved by iterating. */
  @ParameterizedTest
  @ValueSource(ints = {3, 20, 600})
  void theNewtonMatrixMatchesDifferences(int size) {
    RandomLaws laws = new RandomLaws(size, size);
    ImplicitSystem system =
        Problem.of(ReactionOde.of(laws.network)).dynamics().newtonSystem(1e-8, 1);
    double[] x = laws.network.initialPopulations();
    double[] v = new Random(1).doubles(x.length).toArray();
    v[0] = 0;
    double[] above = laws.literal(0.7, 0.3, MathArrays.ebeAdd(x, MathArrays.scale(1e-5, v)));
    double[] below = laws.literal(0.7, 0.3, MathArrays.ebeAdd(x, MathArrays.scale(-1e-5, v)));
    double[] b = new double[system.workLength()];
    system.evaluate(0.3, x, b);
    assertThat(Arrays.copyOf(b, x.length)).containsExactly(laws.literal(0.7, 0.3, x), within(1e-9));

    assertThat(system.factorise(0.3, x, 0.01)).isTrue();
    Arrays.setAll(b, s -> s < x.length ? v[s] - 0.01 * (above[s] - below[s]) / 2e-5 : Double.NaN);
    system.solve(b, DoubleStream.generate(() -> 1e8).limit(x.length).toArray());
    assertThat(Arrays.copyOf(b, x.length)).containsExactly(v, within(1e-7));
  }

  @Test
  void aSaturatingFluxFollowsItsIntegralInAnyUnit() {
    for (double unit : new double[] {1e-15, 1, 1e15}) {
      ReactionOde ode =
          ode(
              n ->
                  n.parameter("u", unit)
                      .species("S", "10*u")
                      .species("P", 0)
                      .species("big", 1e20)
                      .function("rate", "3*u*S/(2*u + S)")
                      .flux("S -> P", "rate"));
      Trajectory solution = ode.solve(SolveOptions.until(2).only("S", "P", "rate"));
      assertThat(solution.last("S") / unit).isCloseTo(5.278055, within(1e-5));
      assertThat(solution.last("P") / unit).isCloseTo(4.721945, within(1e-5));
      assertThat(solution.last("rate") / unit).isCloseTo(3 * 5.278055 / 7.278055, within(1e-5));
    }
  }

  /** S is 1 and E is 2. For MM the free substrate is 0.5. */
  @ParameterizedTest
  @CsvSource({"0.5*Sat 3 4, 0.6", "Sat 3 4 1, 0.4", "Sat 3, 3", "Hill 5 2 2, 2", "2*MM 3 1.5, 3"})
  void theNamedLawsOfBioNetGenHaveTheirFluxes(String law, double flux) {
    String text =
        "begin species\n1 E 2\n2 S 1\nend species\nbegin reactions\n1 2,1 1 %s\nend reactions";
    ReactionOde ode = ReactionOde.of(NetworkFile.parse(text.formatted(law)).network());
    assertThat(ode.computeDerivatives(0, ode.initialState()))
        .containsExactly(new double[] {0, -flux}, within(1e-14));
  }

  @Test
  void aSpeciesFallsBelowZeroOnlyIfItsLawsTakeItThere() {
    assertThat(ode(n -> n.species("A", 1).flux("A -> 0", "1")).solve(3).last("A"))
        .isCloseTo(-2, within(1e-6));
    assertThat(ode(n -> n.species("A", 1).flux("A -> 0", "sqrt(A)")).solve(3).last("A"))
        .isBetween(0.0, 1e-9);
  }

  @Test
  void aVariableMayStartBelowZero() {
    ReactionOde ode =
        ode(n -> n.variable("x", 1, "-x")).with(Map.of(Parameter.population("x"), -2));
    assertThat(ode.solve(1).last("x")).isCloseTo(-2 / Math.E, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"S/(K + S), 1e-9", "S/(K + S), 1e-14", "saturation, 1e-9", "saturation, 1e-14"})
  void aSharplySaturatingFluxStopsWhenItsSubstrateIsGone(String law, double half) {
    ReactionOde ode =
        ode(
            n ->
                n.parameter("K", half)
                    .species("S", 10)
                    .species("P", 0)
                    .function("saturation", "S/(K + S)")
                    .flux("S -> P", law));
    assertThat(ode.solve(100).last("P")).isCloseTo(10, within(1e-6));
  }

  @Test
  void theLastCasesOfAnEpidemicAreFollowedHoweverItIsWritten() {
    Consumer<NetworkBuilder> others =
        n ->
            n.species("S", 0.99)
                .species("I", 0.01)
                .species("R", 0)
                .reaction("I -> R", 1)
                .reaction("R -> S", 0.002);
    double right = ode(others.andThen(n -> n.reaction("S + I -> 2 I", 5))).solve(400).last("S");
    ReactionOde law = ode(others.andThen(n -> n.flux("S -> I", "5*S*I/(S + I + R)")));
    ReactionOde equations =
        ode(
            n ->
                n.variable("S", 0.99, "0.002*R - 5*S*I")
                    .variable("I", 0.01, "5*S*I - I")
                    .variable("R", 0, "I - 0.002*R"));
    assertThat(law.solve(400).last("S")).isCloseTo(right, within(1e-5));
    assertThat(equations.solve(400).last("S")).isCloseTo(right, within(1e-5));
  }

  @Test
  void aQueueComesToRestBelowItsKink() {
    ReactionOde queue =
        ode(n -> n.species("Q", 0).reaction("0 -> Q", 8).flux("Q -> 0", "min(Q, 10)"));
    assertThat(queue.steadyState().value("Q")).isCloseTo(8, within(1e-9));
  }

  @Test
  void aNetFluxComesToRest() {
    SteadyState rest =
        ode(n -> n.species("S", 1).species("P", 0).flux("S -> P", "(3*S - 0.7*P)/(1 + S + 2*P)"))
            .steadyState();
    assertThat(rest.value("S")).isCloseTo(0.7 / 3.7, within(1e-9));
  }

  @Test
  void theThroughputOfAFluxIsNet() {
    ReactionOde ode = ode(n -> n.species("A", 3).species("B", 1).flux("r: A -> B", "2*A - B"));
    Measure net = Measure.throughput("r");
    assertThat(ode.measure(SolveOptions.until(1), List.of(net)).values(net)[0]).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "1/B, divides by 0, 0",
    "sqrt(1 - time), is not a number, 1",
    "ln(2 - B), is not a number, 2",
    "1/(2 - B), '', 2",
    "1/(time - 1.5)^2, grows without bound, 1.5",
    "1/(time^2 - 2)^2, grows without bound, 1.414214",
    "1/(B^2 - 2)^2, '', 1.414214"
  })
  void aRateWithNoValueStopsTheSolve(String law, String cause, double time) {
    ReactionOde ode =
        ode(n -> n.species("A", 1).variable("B", 0, "1").reaction("make: 0 -> A", law));
    assertThatExceptionOfType(SolveException.class)
        .isThrownBy(() -> ode.solve(3))
        .withMessageContaining("the rate of make (0 -> A) " + cause)
        .satisfies(failure -> assertThat(failure.time()).isCloseTo(time, within(1e-6)));
  }

  @Test
  void theParametersOfALawCanBeSetAndScheduled() {
    ReactionOde ode = ode(n -> n.parameter("k", 1).species("A", 0).reaction("r: 0 -> A", "time^k"));
    assertThat(ode.with(K, 2).solve(3).last("A")).isCloseTo(9, within(1e-5));
    assertThat(ode.with(K, 2).warnings()).isEmpty();
    assertThat(ode.with(Parameter.scale("r"), 2).solve(3).last("A")).isCloseTo(9, within(1e-5));
    assertThat(ode.solve(SolveOptions.until(3).at(2, K, 0)).last("A")).isCloseTo(3, within(1e-5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ode.with(Parameter.reaction("r"), 2))
        .withMessageContaining("scale(r)");
  }

  @Test
  void whatIsDefinedFromAParameterFollowsItsTable() {
    ReactionNetwork network =
        Fepa.network(
                n ->
                    n.parameter("k", 9)
                        .parameter("twice", "2*k")
                        .species("A", "twice")
                        .reaction("0 -> A", "twice"))
            .following("k", new double[] {0, 2}, new double[] {1, 3});
    assertThat(network.functions()).containsExactly("k", "twice");
    assertThat(ReactionOde.of(network).solve(3).last("A")).isCloseTo(2 + 8 + 6, within(1e-4));
  }

  @Test
  void absoluteScaleIsStillReplacedAfterFollowingATable() {
    Parameter scale = Parameter.scale("0 -> A").absolute();
    ReactionNetwork network =
        Fepa.network(n -> n.parameter("k", 5).species("A", 0).reaction("0 -> A", "k"))
            .with(scale, 2)
            .following("k", new double[] {0}, new double[] {1});
    assertThat(ReactionOde.of(network).solve(1).last("A")).isCloseTo(2, within(1e-7));
    assertThat(ReactionOde.of(network.with(scale, 3)).solve(1).last("A"))
        .isCloseTo(3, within(1e-7));
  }

  @Test
  void reactionIsFoundWithItsSidesInAnyOrder() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("L", 1)
                    .species("R", 1)
                    .species("C", 0)
                    .reaction("R + L -> C", 2)
                    .reaction("C -> R + 2 L", 3)
                    .reaction("R + L -> 0", 4));
    assertThat(network.value(Parameter.reaction("R + L -> C"))).isEqualTo(2);
    assertThat(network.value(Parameter.reaction("C -> L + R + L"))).isEqualTo(3);
    assertThat(network.value(Parameter.reaction("C -> R + 2*L"))).isEqualTo(3);
    assertThat(network.value(Parameter.reaction("R + L -> 0"))).isEqualTo(4);
    for (String other : List.of("C -> R + L", "R + X -> C", "R + L -> C -> 0", "R + + L -> C")) {
      assertThatThrownBy(() -> network.value(Parameter.reaction(other)))
          .hasMessageContaining("no reaction named");
    }
  }
}
