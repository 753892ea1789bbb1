package dev.fepa.ode.internal.solve;

import dev.fepa.internal.Checks;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** Solves with a caller's integrator, and watches what comes out. */
public final class ForeignSolver implements OrdinaryDifferentialEquation {
  /** A value this far below 0, as a share of its population, is no solution. */
  private static final double LOST = 0.01;

  /** What is being solved, for an integrator that can use its structure. */
  public final Dynamics dynamics;

  private final Dynamics.Field field;
  private final Rows rows;
  private final double[] magnitudes;
  private final double end;
  private double reached;

  private ForeignSolver(Dynamics dynamics, Rows rows, double start, double end) {
    reached = start;
    this.end = end;
    this.dynamics = dynamics;
    this.rows = rows;
    field = dynamics.field();
    magnitudes = dynamics.magnitudes();
  }

  /** Sends the rows before the end, and returns the state there. */
  static double[] sample(
      Dynamics dynamics, ODEIntegrator integrator, double start, double end, Rows rows) {
    ForeignSolver solver = new ForeignSolver(dynamics, rows, start, end);
    List<ODEStepHandler> callersHandlers = List.copyOf(integrator.getStepHandlers());
    integrator.addStepHandler(solver::sample);
    ODEState last;
    try {
      last = integrator.integrate(solver, new ODEState(start, dynamics.initial()), end);
    } catch (MathRuntimeException | ArithmeticException e) {
      throw SolveFailure.at(solver.reached, e);
    } finally {
      integrator.clearStepHandlers();
      callersHandlers.forEach(integrator::addStepHandler);
    }
    if (last.getTime() < end - 4 * Math.ulp(end)) {
      throw new SolveException(
          last.getTime(),
          "an event stopped the integrator before the end. To stop early, call its integrate(...)");
    }
    while (rows.due() < end) {
      rows.send(last.getPrimaryState());
    }
    return last.getPrimaryState();
  }

  @Override
  public int getDimension() {
    return dynamics.dimension();
  }

  @Override
  public double[] computeDerivatives(double time, double[] state) {
    Checks.notInterrupted();
    double[] derivatives = new double[state.length];
    field.evaluate(time, state, derivatives);
    return derivatives;
  }

  private void sample(ODEStateInterpolator step) {
    reached = step.getCurrentState().getTime();
    double[] state = step.getCurrentState().getPrimaryState();
    for (int i = 0; i < state.length; i++) {
      double least = -LOST * (magnitudes[i] == 0 ? 1 : magnitudes[i]);
      if (Double.isNaN(state[i]) || (state[i] < least && dynamics.isNonNegative(i))) {
        throw new SolveException(
            reached,
            "the integrator reached a population of "
                + state[i]
                + ". Give it shorter steps, or use the default solver");
      }
    }
    while (rows.due() <= reached && rows.due() < end) {
      rows.send(step.getInterpolatedState(rows.due()).getPrimaryState());
    }
    rows.reached(Math.min(reached, Math.nextDown(end)));
  }
}
