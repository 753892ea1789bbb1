package dev.fepa.ode.internal.solve;

import dev.fepa.internal.Checks;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.VectorField;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** Solves a network with a caller's integrator, and watches what comes out. */
public final class ForeignSolver implements OrdinaryDifferentialEquation {
  /** A value this far below 0, as a share of its population, is no solution. */
  private static final double LOST = 0.01;

  /** What is being solved, for an integrator that can use its structure. */
  public final Network network;

  private final VectorField field;
  private final Rows rows;
  private final double[] ceilings;
  private double reached;

  private ForeignSolver(Network network, Rows rows) {
    this.network = network;
    this.rows = rows;
    field = new VectorField(network);
    ceilings = network.ceilings();
  }

  static void sample(Network network, ODEIntegrator integrator, double end, Rows rows) {
    ForeignSolver solver = new ForeignSolver(network, rows);
    integrator.addStepHandler(solver::sample);
    ODEState last;
    try {
      last = integrator.integrate(solver, new ODEState(0, network.initial), end);
    } catch (MathRuntimeException | ArithmeticException e) {
      throw Solver.failure(solver.reached, e);
    }
    if (last.getTime() < end - 4 * Math.ulp(end)) {
      throw new SolveException(
          last.getTime(),
          "an event stopped the integrator before the end. To stop early, call its integrate(...)");
    }
    while (rows.due() <= end) {
      rows.send(last.getPrimaryState());
    }
    rows.reached(end);
  }

  @Override
  public int getDimension() {
    return network.dimension();
  }

  @Override
  public double[] computeDerivatives(double time, double[] state) {
    Checks.notInterrupted();
    double[] derivatives = new double[state.length];
    field.evaluate(state, derivatives);
    return derivatives;
  }

  private void sample(ODEStateInterpolator step) {
    reached = step.getCurrentState().getTime();
    double[] state = step.getCurrentState().getPrimaryState();
    for (int i = 0; i < state.length; i++) {
      if (!(state[i] >= -LOST * ceilings[i]) && !(ceilings[i] == 0 && state[i] > -LOST)) {
        throw new SolveException(
            reached,
            "the integrator reached a population of "
                + state[i]
                + ". Give it shorter steps, or use the default solver");
      }
    }
    while (rows.due() <= reached) {
      rows.send(step.getInterpolatedState(rows.due()).getPrimaryState());
    }
    rows.reached(reached);
  }
}
