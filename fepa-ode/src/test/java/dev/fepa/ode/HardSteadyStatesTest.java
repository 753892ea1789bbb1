package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.Epidemics.Sirs;
import dev.fepa.ode.NoSteadyStateException.Reason;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits that cannot be waited for, and equilibria that are not the limit. */
class HardSteadyStatesTest {
  @Test
  void anEpidemicWithDeepDipsBecomesEndemic() {
    assertThat(new Sirs(100, 1, 0.04, 0.002).ode().steadyState().value("S"))
        .isCloseTo(25, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("dev.fepa.ode.Epidemics#grid")
  void theEndemicStateIsTheClosedForm(Sirs sirs) {
    SteadyState steady = sirs.ode().steadyState();

    assertThat(steady.value("S")).isCloseTo(sirs.endemicSusceptible(), withinPercentage(1e-7));
    assertThat(steady.value("I")).isCloseTo(sirs.endemicIll(), withinPercentage(1e-7));
  }

  @Test
  void aStateThatOnlyDrainsIsZero() {
    String text =
        """
        Awake = (sleep, 1.5).Asleep; Asleep = (wake, 3).Awake; Carrier = (clear, 1e-4).Awake;
        {Awake[2e10] | Carrier[1]}
        """;

    assertThat(steady(text, MIN).value("Carrier")).isZero();
  }

  @Test
  void aSlowTimeoutBesideFastFlowsHasItsEffect() {
    String text =
        """
        C0 = (get, 1).C1; C1 = (put, 1e5).C0 + (timeout, 0.01).C0;
        L0 = (get, 1e5).L1; L1 = (use, 1).L2; L2 = (put, 1e5).L0;
        C0[2] <get, put> L0
        """;

    assertThat(steady(text, MASS_ACTION).value("L2")).isCloseTo(1, within(1e-9));
  }

  @Test
  void aPopulationMayRunOutInFiniteTime() {
    String text =
        """
        Job = (run, 2).Done; Done = Stop; Idle = (run, 1).Busy; Busy = (rest, 5).Idle;
        Job[100] <run> Idle[10]
        """;
    SteadyState steady = steady(text, (a, b) -> Math.sqrt(a * b));

    assertThat(steady.value("Done")).isCloseTo(100, within(1e-9));
    assertThat(steady.value("Job")).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1e-3})
  void weaklyDampedSwingsNeedNotBeWaitedFor(double mutation) {
    String group =
        """
        R% = (p%, 1).P% + (r#, 1).R% + (m, m).P%;
        P% = (s%, 1).S% + (p#, 1).P% + (m, m).S%;
        S% = (r%, 1).R% + (s#, 1).S% + (m, m).R%;
        """;
    String text =
        "m = "
            + mutation
            + ";"
            + group.replace('%', '1').replace('#', '2')
            + group.replace('%', '2').replace('#', '1')
            + "{R1[500] | P1[300] | S1[200]} <r1, r2, p1, p2, s1, s2> {R2[500] | P2[300] | S2[200]}";

    assertThat(steady(text, MASS_ACTION).value("R1")).isCloseTo(1000 / 3.0, within(1e-7));
  }

  @Test
  void agentsBehindTwoHighBarriersAreNotTakenToRest() {
    String text =
        """
        A = (u, 1e-6).B; B = (d, 1e6).A + (u, 1e-6).C; C = (d, 1e6).B + (u, 1e-6).D;
        D = (d, 1e6).C + (d, 1e6).E; E = Stop; A
        """;

    assertThat(refusal(() -> steady(text, MIN)).isInconclusive()).isTrue();
  }

  @Test
  void aTraceThatDrainsHasItsWholeEffect() {
    String text =
        """
        Water = Stop; Enzyme = (cut, 1e6).Enzyme + (decay, 1e-6).Water;
        Whole = (cut, 1e-3).Cut; Cut = Stop;
        {Water[1e14] | Enzyme[1e-9]} <cut> Whole
        """;

    assertThat(steady(text, MASS_ACTION).value("Whole")).isCloseTo(Math.exp(-1), within(1e-5));
  }

  @Test
  void aCycleAroundAStableEquilibriumIsNotLeaptOver() {
    // The radius shrinks towards 2 from outside, and towards 0 from inside 1.
    DoubleUnaryOperator growth = r -> -2e-3 * (r - 1) * (r - 2);

    assertThat(refusal(() -> limit(rotation(growth), 3, 0)).reason()).isEqualTo(Reason.OSCILLATES);
    assertThat(limit(rotation(growth), 0.9, 0)).containsExactly(new double[2], within(1e-12));
  }

  @Test
  void smallSwingsThatGrowOrLastAreNoRest() {
    assertThat(refusal(() -> limit(rotation(r -> 0.01 * (1 - r)), 1e-5, 0)).reason())
        .isEqualTo(Reason.OSCILLATES);
    assertThat(refusal(() -> limit(rotation(r -> 0), 1e-4, 0)).reason())
        .isEqualTo(Reason.OSCILLATES);
  }

  @Test
  void anEquilibriumThatSlowlyTurnsUnstableIsRefused() {
    UnaryOperator<double[]> hopf =
        x -> {
          double growth = x[2] - x[0] * x[0] - x[1] * x[1];
          return new double[] {growth * x[0] - x[1], growth * x[1] + x[0], 1e-6 * (0.1 - x[2])};
        };

    assertThat(refusal(() -> limit(hopf, 0.1, 0, -1)).isInconclusive()).isFalse();
  }

  @Test
  void ofTwoRivalsTheOneAheadWinsAndEqualOnesDraw() {
    UnaryOperator<double[]> rivals =
        x -> new double[] {x[0] * (3 - x[0] - 2 * x[1]), x[1] * (3 - x[1] - 2 * x[0])};

    assertThat(limit(rivals, 1 + 1e-7, 1)).containsExactly(new double[] {3, 0}, within(1e-9));
    assertThat(limit(rivals, 2, 2 + 1e-7)).containsExactly(new double[] {0, 3}, within(1e-9));
    assertThat(limit(rivals, 2, 2)).containsExactly(new double[] {1, 1}, within(1e-9));
    assertThat(refusal(() -> limit(rivals, 1 + 1e-14, 1)).reason()).isEqualTo(Reason.UNSTABLE);
  }

  @Test
  void endlessGrowthIsADrift() {
    for (UnaryOperator<double[]> field :
        List.<UnaryOperator<double[]>>of(x -> new double[] {1}, x -> x.clone())) {
      NoSteadyStateException refusal = refusal(() -> limit(field, 1));

      assertThat(refusal.reason()).isEqualTo(Reason.DRIFTS);
      assertThat(refusal.isInconclusive()).isFalse();
    }
  }

  @Test
  void aLimitThatHasLostAgentsIsRefused() {
    // The leak stands in for the rounding of a very long search.
    Invariants total = new Invariants(new int[] {0, 2}, new int[] {0, 1}, new double[] {1, 1});
    Dynamics leaky = dynamics(x -> new double[] {-x[0], 0.9999 * x[0]}, new double[] {1, 0}, total);
    NoSteadyStateException refusal =
        refusal(() -> SteadyStateSearch.limit(leaky, List.of("x", "y"), ProgressListener.NONE));

    assertThat(refusal.isInconclusive()).isTrue();
    assertThat(refusal).hasMessageContaining("rounding has changed a population of 1.0");
  }

  private static SteadyState steady(String text, Synchronisation rho) {
    return FluidOde.of(ModelFile.parse(text).model(rho), rho).steadyState();
  }

  private static NoSteadyStateException refusal(Runnable search) {
    return catchThrowableOfType(NoSteadyStateException.class, search::run);
  }

  /** A turn about the origin, whose radius r grows at the given relative rate. */
  private static UnaryOperator<double[]> rotation(DoubleUnaryOperator growth) {
    return x -> {
      double rate = growth.applyAsDouble(Math.sqrt(x[0] * x[0] + x[1] * x[1]));
      return new double[] {rate * x[0] - x[1], rate * x[1] + x[0]};
    };
  }

  private static double[] limit(UnaryOperator<double[]> field, double... start) {
    List<String> names = List.of("x", "y", "z").subList(0, start.length);
    return SteadyStateSearch.limit(
        dynamics(field, start, Invariants.NONE), names, ProgressListener.NONE);
  }

  private static Dynamics dynamics(UnaryOperator<double[]> field, double[] start, Invariants laws) {
    return new Dynamics() {
      @Override
      public double[] initial() {
        return start;
      }

      @Override
      public Dynamics startingAt(double[] state) {
        return dynamics(field, state, laws);
      }

      @Override
      public Invariants invariants() {
        return laws;
      }

      @Override
      public Field field() {
        return (t, x, dx) -> System.arraycopy(field.apply(x), 0, dx, 0, x.length);
      }

      @Override
      public double[] magnitudes() {
        return errorFloors();
      }

      @Override
      public double[] errorFloors() {
        return Arrays.stream(start).map(value -> 1).toArray();
      }
    };
  }
}
