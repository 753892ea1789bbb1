package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.io.ModelFile;
import dev.fepa.ode.Epidemics.Sirs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.SecondaryODE;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.StepNormalizer;
import org.junit.jupiter.api.Test;

/** What Hipparchus promises of every integrator holds for ours. */
class IntegratorContractTest {
  private static final ODEState ZERO = new ODEState(0, new double[1]);
  private static final Scalar CLOCK = new Scalar((t, y) -> 1);
  private static final ODEEventHandler STOP = (state, detector, increasing) -> Action.STOP;

  private static final FluidOde DISKS =
      FluidOde.of(
          ModelFile.parse(
                  """
                  Client = (request, 1).(store, 2).(think, 0.5).Client;
                  Idle = (request, 1).(reply, 15).Idle; Disk = (store, 3).(done, 1).Disk;
                  Client[2000] <request, store> (Idle[400] || Disk[50])
                  """)
              .model(MIN),
          MIN);

  private final StiffIntegrator integrator = new StiffIntegrator(1e-9);

  private record Scalar(DoubleBinaryOperator field) implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return new double[] {field.applyAsDouble(t, y[0])};
    }
  }

  /** z′ = cos t. From the given time on it also adds z to the first primary derivative. */
  private record Sine(double steersFrom) implements SecondaryODE {
    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y, double[] dy, double[] z) {
      dy[0] += t >= steersFrom ? z[0] : 0;
      return new double[] {Math.cos(t)};
    }
  }

  private record Detector(
      ToDoubleFunction<ODEStateAndDerivative> function, ODEEventHandler getHandler)
      implements ODEEventDetector {
    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return AdaptableInterval.of(1);
    }

    @Override
    public int getMaxIterationCount() {
      return 100;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
      return new BracketingNthOrderBrentSolver(1e-12, 5);
    }

    @Override
    public double g(ODEStateAndDerivative state) {
      return function.applyAsDouble(state);
    }
  }

  @Test
  void secondaryEquationsLeaveThePrimarySolutionAloneAndAreAccurateThemselves() {
    FluidOde ode = new Sirs(1, 1e-9, 2, 0.01).ode();
    double[] alone =
        integrator.integrate(ode, new ODEState(0, ode.initialState()), 20).getPrimaryState();
    ExpandableODE expanded = new ExpandableODE(ode);
    expanded.addSecondaryEquations(new Sine(Double.POSITIVE_INFINITY));
    DenseOutputModel output = new DenseOutputModel();
    integrator.addStepHandler(output);

    ODEState end =
        integrator.integrate(expanded, new ODEState(0, ode.initialState(), new double[1][1]), 20);

    assertThat(end.getPrimaryState()).containsExactly(alone);
    for (double t = 0; t <= 20; t += 0.25) {
      assertThat(output.getInterpolatedState(t).getSecondaryState(1)[0])
          .isCloseTo(Math.sin(t), within(1e-6));
    }
  }

  @Test
  void secondaryEquationsMaySteerThePrimaryOnes() {
    ExpandableODE expanded = new ExpandableODE(new Scalar((t, y) -> 0));
    expanded.addSecondaryEquations(new Sine(2));

    ODEState end =
        integrator.integrate(expanded, new ODEState(0, new double[1], new double[1][1]), 5);

    assertThat(end.getPrimaryState()[0]).isCloseTo(Math.cos(2) - Math.cos(5), within(1e-6));
  }

  @Test
  void aDetectorThatStartsAtZeroSeesNoEventThere() {
    int disk = DISKS.variables().indexOf("Disk");
    Detector full = new Detector(state -> state.getPrimaryState()[disk] - 50, STOP);
    integrator.addEventDetector(full);

    assertThat(integrator.integrate(DISKS, new ODEState(0, DISKS.initialState()), 10).getTime())
        .isEqualTo(10);
    assertThat(integrator.getEventDetectors()).containsExactly(full);
  }

  @Test
  void aDetectorThatWakesLateReportsTheTrueDirections() {
    List<Boolean> directions = new ArrayList<>();
    integrator.addEventDetector(
        new Detector(
            state -> state.getTime() < Math.PI ? 0 : Math.sin(state.getTime()),
            (state, detector, increasing) -> {
              assertThat(detector).isInstanceOf(Detector.class);
              directions.add(increasing);
              return Action.CONTINUE;
            }));

    integrator.integrate(CLOCK, ZERO, 10);

    assertThat(directions).containsExactly(true, false);
  }

  @Test
  void aSearchForAnEventCanBeInterrupted() {
    integrator.addEventDetector(
        new Detector(
            state -> {
              if (Math.abs(state.getTime() - 2) < 1e-3) {
                Thread.currentThread().interrupt();
              }
              return Math.exp(state.getTime()) - Math.exp(2);
            },
            STOP));

    assertThatThrownBy(() -> integrator.integrate(CLOCK, ZERO, 10))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void handlersAreFinishedAfterAResetAtTheEnd() {
    List<Double> times = new ArrayList<>();
    integrator.addStepHandler(new StepNormalizer(1, (state, isLast) -> times.add(state.getTime())));
    integrator.addEventDetector(
        new Detector(s -> s.getTime() - 3, (s, detector, increasing) -> Action.RESET_DERIVATIVES));

    integrator.integrate(CLOCK, ZERO, 3);

    assertThat(times).containsExactly(0.0, 1.0, 2.0, 3.0);
  }

  @Test
  void aMaximumStepKeepsAPulseFromBeingPassedOver() {
    integrator.setMaxStep(50);
    integrator.addStepHandler(
        step ->
            assertThat(step.getCurrentState().getTime() - step.getPreviousState().getTime())
                .isLessThan(50 + 1e-9));
    Scalar pulse = new Scalar((t, y) -> t > 500 && t < 600 ? 1 : 0);

    assertThat(integrator.integrate(pulse, ZERO, 1000).getPrimaryState()[0])
        .isCloseTo(100, within(1e-4));
    assertThatThrownBy(() -> integrator.setMaxStep(0)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theEndMayBeInfinite() {
    assertThatThrownBy(() -> integrator.integrate(new Scalar((t, y) -> -y), ZERO, 1 / 0.0))
        .hasMessageContaining("no event has stopped");

    integrator.addEventDetector(new Detector(s -> Math.abs(s.getPrimaryState()[0]) - 5, STOP));
    assertThat(integrator.integrate(CLOCK, ZERO, Double.POSITIVE_INFINITY).getTime())
        .isCloseTo(5, within(1e-9));
    assertThat(integrator.integrate(CLOCK, ZERO, Double.NEGATIVE_INFINITY).getTime())
        .isCloseTo(-5, within(1e-9));
  }

  @Test
  void aFailureNamesItsTrueCause() {
    assertThatThrownBy(() -> integrator.integrate(new Scalar((t, y) -> Double.NaN), ZERO, 2))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> integrator.integrate(new Scalar((t, y) -> Math.sqrt(1 - t)), ZERO, 2))
        .hasMessageContaining("NaN")
        .isInstanceOfSatisfying(
            SolveException.class, e -> assertThat(e.time()).isCloseTo(1, within(1e-6)));
    assertThatThrownBy(() -> integrator.integrate(new Scalar((t, y) -> 1 + y * y), ZERO, 2))
        .hasMessageContaining("blows up");
  }

  @Test
  void aSolveThatChattersEndsWithItsReason() {
    assertThatThrownBy(() -> integrator.integrate(new Scalar((t, y) -> y < 1 ? 1 : -1), ZERO, 100))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("continuous");
  }

  @Test
  void theCurrentStepIsTheOneBeingTried() {
    List<Double> gaps = new ArrayList<>();
    Scalar watching =
        new Scalar(
            (t, y) -> {
              double step = integrator.getCurrentSignedStepsize();
              if (!Double.isNaN(step)) {
                gaps.add(integrator.getStepStart().getTime() + step - t);
              }
              return Math.cos(t);
            });

    integrator.integrate(watching, ZERO, -5);

    assertThat(gaps).hasSizeGreaterThan(100).allMatch(gap -> Math.abs(gap) < 1e-14);
    assertThat(integrator.getCurrentSignedStepsize()).isNaN();
  }

  @Test
  void aForeignIntegratorServesTwiceAndKeepsItsOwnHandlers() {
    ODEIntegrator foreign = new DormandPrince853Integrator(0, 1, 1e-9, 1e-9);
    DenseOutputModel own = new DenseOutputModel();
    foreign.addStepHandler(own);
    SolveOptions options = SolveOptions.until(2).integrator(() -> foreign);

    assertThat(DISKS.solve(options).values("Disk"))
        .containsExactly(DISKS.solve(options).values("Disk"));
    assertThat(foreign.getStepHandlers()).containsExactly(own);
  }
}
