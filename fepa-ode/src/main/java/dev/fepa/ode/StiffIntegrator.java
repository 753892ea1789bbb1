package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.hipparchus.ExpandedRun;
import dev.fepa.ode.internal.hipparchus.WakingDetector;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.ForeignSolver;
import dev.fepa.ode.internal.solve.Integration.Controls;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.ODEEventDetector;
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
 * <p>A {@link FluidSystem} is solved with its exact, sparse Jacobian. Any other equation gets a
 * dense Jacobian from differences, which suits up to a few hundred unknowns. Secondary equations
 * leave the primary solution as it is, unless they write to its derivatives. Like all Hipparchus
 * integrators it serves one thread at a time.
 */
public final class StiffIntegrator extends AbstractIntegrator {
  private final double tolerance;
  private double maxStep = Double.POSITIVE_INFINITY;
  private @Nullable ExpandedRun run;

  /**
   * An integrator with the meaning of {@link SolveOptions#tolerance(double)}. For an equation that
   * is no {@link FluidSystem} the tolerance is both absolute and relative.
   */
  public StiffIntegrator(double tolerance) {
    super("NDF");
    this.tolerance = SolveOptions.checkedTolerance(tolerance);
  }

  /**
   * Limits the length of a step from the next integration on. Without a limit, steps grow while
   * nothing happens, and can pass over a short pulse in equations that depend on the time.
   *
   * @throws IllegalArgumentException unless the length is above 0. It may be infinite
   */
  public void setMaxStep(double maxStep) {
    checkArgument(maxStep > 0, "The maximum step must be above 0, but is %s", maxStep);
    this.maxStep = maxStep;
  }

  /** The longest step that may be taken, at first infinity. */
  public double getMaxStep() {
    return maxStep;
  }

  @Override
  public void addEventDetector(ODEEventDetector detector) {
    super.addEventDetector(new WakingDetector(detector));
  }

  @Override
  public List<ODEEventDetector> getEventDetectors() {
    return super.getEventDetectors().stream().map(d -> ((WakingDetector) d).detector()).toList();
  }

  @Override
  public double getCurrentSignedStepsize() {
    return run == null ? Double.NaN : run.stepSize();
  }

  /**
   * Solves from the start state until the end time, which may be infinite, or until an event stops
   * it.
   *
   * @throws SolveException if no step meets the tolerance
   * @throws CancellationException if the thread is interrupted
   */
  @Override
  public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState start, double end) {
    checkArgument(
        Double.isFinite(start.getTime()) && !Double.isNaN(end),
        "Cannot integrate from the time %s to %s",
        start.getTime(),
        end);
    sanityChecks(start, end);
    try {
      setStepStart(initIntegration(equations, start, end));
      setIsLastStep(false);
      return stepUntil(equations, end);
    } catch (MathIllegalStateException e) {
      // Hipparchus wraps whatever is thrown while it locates an event.
      throw e.getCause() instanceof CancellationException cancelled ? cancelled : e;
    } finally {
      run = null;
      setStepStart(null);
    }
  }

  private ODEStateAndDerivative stepUntil(ExpandableODE equations, double end) {
    ExpandedRun current = restart(equations, end, false);
    while (true) {
      setStepStart(acceptStep(current.step(getStepStart()), end));
      ODEStateAndDerivative reached = getStepStart();
      if (isLastStep()) {
        return reached;
      }
      if (reached.getTime() == end) {
        // After a reset, Hipparchus leaves a step without asking whether it was the last.
        getStepHandlers().forEach(handler -> handler.finish(reached));
        return reached;
      }
      if (resetOccurred()) {
        current = restart(equations, end, current.isDeep());
      }
    }
  }

  /** Begins with no memory of earlier steps, which an event has made worthless. */
  private ExpandedRun restart(ExpandableODE equations, double end, boolean deep) {
    Controls controls = new Controls(maxStep, () -> incrementEvaluations(1), deep);
    Dynamics known = dynamicsOf(equations.getPrimary());
    run = new ExpandedRun(equations, known, getStepStart(), end, tolerance, controls);
    return run;
  }

  private static @Nullable Dynamics dynamicsOf(OrdinaryDifferentialEquation equation) {
    if (equation instanceof FluidSystem system) {
      return Problem.of(system).dynamics();
    }
    return equation instanceof ForeignSolver solver ? solver.dynamics : null;
  }
}
