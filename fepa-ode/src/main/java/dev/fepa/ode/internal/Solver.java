package dev.fepa.ode.internal;

import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Solves a network and samples the solution. */
public final class Solver {
  private Solver() {}

  /** Gives the listener the chosen variables at each of the options' times, never below 0. */
  public static void sample(
      Network network, SolveOptions options, int[] variables, RowListener listener) {
    VectorField field = new VectorField(network);
    OrdinaryDifferentialEquation ode =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return network.dimension();
          }

          @Override
          public double[] computeDerivatives(double t, double[] x) {
            double[] dx = new double[x.length];
            field.evaluate(x, dx);
            return dx;
          }
        };
    ODEState state = new ODEState(0, network.initial);
    for (double t : options.times()) {
      if (t > 0) {
        double tolerance = options.tolerance();
        state = new DormandPrince853Integrator(0, t, tolerance, tolerance).integrate(ode, state, t);
      }
      double[] x = state.getPrimaryState();
      listener.row(
          t, java.util.Arrays.stream(variables).mapToDouble(v -> Math.max(0, x[v])).toArray());
    }
  }
}
