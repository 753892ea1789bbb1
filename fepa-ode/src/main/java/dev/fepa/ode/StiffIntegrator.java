package dev.fepa.ode;

import dev.fepa.ode.internal.solve.CountedSystem;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.ForeignSolver;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.DenseSystem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.StepInterpolator;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.stiff.Tolerance;
import java.util.Arrays;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * The default solver as a Hipparchus integrator, for step handlers and event detectors: the
 * numerical differentiation formulas of orders 1 to 5, with adaptive steps.
 *
 * <pre>{@code
 * ODEIntegrator integrator = new StiffIntegrator(1e-8);
 * integrator.addEventDetector(detector);
 * ODEState end = integrator.integrate(ode, new ODEState(0, ode.initialState()), 100);
 * }</pre>
 *
 * <p>A {@link FluidSystem} is solved with its exact, sparse Jacobian. Any other equation, or one
 * with secondary equations, gets a dense Jacobian from differences, which suits up to a few hundred
 * unknowns. Like all Hipparchus integrators it serves one thread at a time.
 */
public final class StiffIntegrator extends AbstractIntegrator {
  private final double tolerance;

  /**
   * An integrator with the meaning of {@link SolveOptions#tolerance(double)}. For an equation that
   * is no {@link FluidSystem} the tolerance is both absolute and relative.
   */
  public StiffIntegrator(double tolerance) {
    super("NDF");
    this.tolerance = SolveOptions.checkedTolerance(tolerance);
  }

  /**
   * Solves from the start state until the end time, or until an event stops it.
   *
   * @throws SolveException if no step meets the tolerance
   */
  @Override
  public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState start, double end) {
    sanityChecks(start, end);
    setStepStart(initIntegration(equations, start, end));
    setIsLastStep(false);
    Stepper stepper = restart(equations, end);
    while (!isLastStep() && !stepper.isDone()) {
      stepper.step();
      setStepSize(stepper.size());
      StepInterpolator step = StepInterpolator.of(stepper, getStepStart(), equations.getMapper());
      setStepStart(acceptStep(step, end));
      if (!isLastStep() && resetOccurred()) {
        stepper = restart(equations, end);
      }
    }
    ODEStateAndDerivative last = getStepStart();
    setStepStart(null);
    setStepSize(Double.NaN);
    return last;
  }

  /** Begins with no memory of earlier steps, which an event has made worthless. */
  private Stepper restart(ExpandableODE equations, double end) {
    double time = getStepStart().getTime();
    double[] state = getStepStart().getCompleteState();
    Dynamics known = dynamicsOf(equations.getPrimary());
    if (known != null && equations.getMapper().getNumberOfEquations() == 1) {
      Dynamics dynamics = known.startingAt(state);
      ImplicitSystem counted =
          new CountedSystem(
              dynamics.newtonSystem(tolerance, end - time), () -> incrementEvaluations(1));
      return new Stepper(counted, Solver.tolerance(dynamics, tolerance), time, state, end);
    }
    double[] absolute = new double[state.length];
    Arrays.fill(absolute, tolerance);
    DenseSystem dense = new DenseSystem(state.length, this::computeDerivatives);
    return new Stepper(dense, new Tolerance(tolerance, absolute), time, state, end);
  }

  private static @Nullable Dynamics dynamicsOf(OrdinaryDifferentialEquation equation) {
    if (equation instanceof FluidSystem system) {
      return system.dynamics();
    }
    return equation instanceof ForeignSolver solver ? solver.dynamics : null;
  }
}
