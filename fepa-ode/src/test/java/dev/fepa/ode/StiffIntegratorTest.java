package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.testing.PaperModels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.junit.jupiter.api.Test;

class StiffIntegratorTest {
  /** P falls from 100 as 100 e^(−t), but for a return too slow to see. */
  private static final FluidOde DECAY =
      FluidOde.of(cycle("P", "a", 1, "b", 1e-30).population(100), MIN);

  private final StiffIntegrator integrator = new StiffIntegrator(1e-9);

  private record Equation(int getDimension, BiFunction<Double, double[], double[]> field)
      implements OrdinaryDifferentialEquation {
    @Override
    public double[] computeDerivatives(double t, double[] x) {
      return field.apply(t, x);
    }
  }

  /** Fires when P falls to 50. */
  private record Halved(ODEEventHandler getHandler) implements ODEEventDetector {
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
      return state.getPrimaryState()[0] - 50;
    }
  }

  @Test
  void givesWhatTheDefaultSolverGives() {
    FluidOde ode = FluidOde.of(PaperModels.section5(3, 0.1), MASS_ACTION);
    SolveOptions options = SolveOptions.until(100).tolerance(1e-9);

    assertThat(ode.solve(options.integrator(() -> integrator)).values("Q"))
        .containsExactly(ode.solve(options).values("Q"), within(1e-12));
  }

  @Test
  void anEventStopsIt() {
    integrator.addEventDetector(new Halved((state, detector, increasing) -> Action.STOP));

    assertThat(integrator.integrate(DECAY, start(), 10).getTime())
        .isCloseTo(Math.log(2), within(1e-7));
    assertThatThrownBy(() -> DECAY.solve(SolveOptions.until(10).integrator(() -> integrator)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("an event stopped");
  }

  @Test
  void anEventResetsItsState() {
    List<Double> times = new ArrayList<>();
    integrator.addEventDetector(
        new Halved(
            new ODEEventHandler() {
              @Override
              public Action eventOccurred(
                  ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
                return increasing ? Action.CONTINUE : Action.RESET_STATE;
              }

              @Override
              public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
                times.add(state.getTime());
                return new ODEState(state.getTime(), DECAY.initialState());
              }
            }));

    double last = integrator.integrate(DECAY, start(), 3).getPrimaryState()[0];

    assertThat(times).hasSize(4);
    assertThat(last).isCloseTo(1600 * Math.exp(-3), within(1e-4));
  }

  @Test
  void denseOutputHoldsValuesAndDerivativesBackwardsToo() {
    DenseOutputModel output = new DenseOutputModel();
    integrator.addStepHandler(output);
    Equation forced = new Equation(1, (t, x) -> new double[] {Math.cos(t)});

    integrator.integrate(forced, new ODEState(5, new double[] {Math.sin(5)}), 1);

    // The first step is a straight line, whose slope is less accurate than its values.
    for (double t = 1; t < 4.95; t += 0.1) {
      ODEStateAndDerivative state = output.getInterpolatedState(t);
      assertThat(state.getPrimaryState()[0]).isCloseTo(Math.sin(t), within(1e-7));
      assertThat(state.getPrimaryDerivative()[0]).isCloseTo(Math.cos(t), within(1e-6));
    }
  }

  @Test
  void solvesRobertsonsKinetics() {
    Equation robertson =
        new Equation(
            3,
            (t, x) -> {
              double slow = 0.04 * x[0] - 1e4 * x[1] * x[2];
              double fast = 3e7 * x[1] * x[1];
              return new double[] {-slow, slow - fast, fast};
            });

    ODEState end = integrator.integrate(robertson, new ODEState(0, new double[] {1, 0, 0}), 40);

    assertThat(end.getPrimaryState()[0]).isCloseTo(0.7158271, withinPercentage(1e-4));
    assertThat(integrator.getEvaluations()).isLessThan(2000);
  }

  @Test
  void stepsGrowOnceAWeaklyDampedOscillationHasDied() {
    Equation damped =
        new Equation(2, (t, x) -> new double[] {-0.01 * x[0] - x[1], x[0] - 0.01 * x[1]});

    ODEState end = integrator.integrate(damped, new ODEState(0, new double[] {1e-4, 0}), 1e6);

    assertThat(end.getPrimaryState()).containsExactly(new double[2], within(1e-9));
    assertThat(integrator.getEvaluations()).isLessThan(50_000);
  }

  @Test
  void aSolutionThatBlowsUpIsAFailure() {
    Equation explosive = new Equation(1, (t, x) -> new double[] {x[0] * x[0]});

    assertThatThrownBy(() -> integrator.integrate(explosive, new ODEState(0, new double[] {1}), 2))
        .isInstanceOfSatisfying(
            SolveException.class, e -> assertThat(e.time()).isCloseTo(1, within(1e-5)));
  }

  @Test
  void keepsToTheLimitOnEvaluations() {
    integrator.setMaxEvaluations(20);

    assertThatThrownBy(() -> integrator.integrate(DECAY, start(), 10))
        .isInstanceOf(MathIllegalStateException.class);
  }

  private static ODEState start() {
    return new ODEState(0, DECAY.initialState());
  }
}
