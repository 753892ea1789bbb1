package dev.fepa.chain.internal.noise;

import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;
import java.util.Arrays;

/**
 * Van Kampen's linear noise approximation: x′ = f(x) and C′ = JC + CJᵀ + Σ rate · ΔΔᵀ. The state is
 * x, and then the lower triangle of C row by row.
 */
final class CovarianceDynamics implements Dynamics {
  /** A count that stays below this has a variance that need not be followed closely. */
  private static final double RARE = 1e-4;

  private final JumpProcess process;
  final Dynamics fluid;

  private final int n;
  private final double[] initial;

  /** The size of a large value of each variable of x. */
  private final double[] size;

  /** Starts at the chain's initial state, with no spread. */
  CovarianceDynamics(JumpProcess process, double[] size) {
    this(
        process,
        process.dynamics(),
        size,
        Arrays.copyOf(process.initial(), size.length * (size.length + 3) / 2));
  }

  private CovarianceDynamics(JumpProcess process, Dynamics mean, double[] size, double[] initial) {
    this.process = process;
    this.size = size;
    this.initial = initial;
    n = size.length;
    fluid = mean.startingAt(Arrays.copyOf(initial, n));
  }

  /** Where the variance of a variable lies in a state. */
  int varianceOf(int variable) {
    return n + variable * (variable + 3) / 2;
  }

  @Override
  public double[] initial() {
    return initial;
  }

  @Override
  public Dynamics startingAt(double[] state) {
    return new CovarianceDynamics(process, fluid, size, state);
  }

  @Override
  public Program laws() {
    return fluid.laws();
  }

  @Override
  public Dynamics holding(double[] modes) {
    return new CovarianceDynamics(process, fluid.holding(modes), size, initial);
  }

  @Override
  public Field field() {
    Field mean = fluid.field();
    CovarianceField spread = new CovarianceField(process);
    return (t, state, change) -> {
      mean.evaluate(t, state, change);
      spread.evaluate(t, state, change);
    };
  }

  /** The size of a large standard deviation of a variable. */
  double largeDeviation(int variable) {
    return Math.sqrt(Math.max(size[variable], RARE));
  }

  /** A count's variance is of the order of the count. */
  @Override
  public double[] magnitudes() {
    double[] all = Arrays.copyOf(fluid.magnitudes(), initial.length);
    for (int i = 0, p = n; i < n; i++) {
      for (int j = 0; j <= i; j++, p++) {
        all[p] = largeDeviation(i) * largeDeviation(j);
      }
    }
    return all;
  }

  @Override
  public double[] errorFloors() {
    return errorFloors(Double.POSITIVE_INFINITY);
  }

  /** A covariance can be 0 as a difference of large terms, so its floor follows its magnitude. */
  @Override
  public double[] errorFloors(double span) {
    double[] floors = magnitudes();
    Arrays.setAll(floors, p -> 0.1 * floors[p]);
    System.arraycopy(fluid.errorFloors(span), 0, floors, 0, n);
    return floors;
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new CovarianceSystem(process, fluid, dimension(), tolerance, span);
  }

  /** The covariance relaxes at sums of the rates of x, so no more slowly. */
  @Override
  public Pace pace() {
    Pace pace = fluid.pace();
    return new Pace() {
      @Override
      public Tempo at(double[] state) {
        return pace.at(Arrays.copyOf(state, n));
      }

      @Override
      public boolean smallFlowsBalance(double[] state, double limit) {
        return pace.smallFlowsBalance(Arrays.copyOf(state, n), limit);
      }
    };
  }

  @Override
  public Invariants invariants() {
    return fluid.invariants();
  }

  @Override
  public boolean isNonNegative(int variable) {
    return variable < n && fluid.isNonNegative(variable);
  }

  @Override
  public boolean isLinear() {
    return fluid.isLinear();
  }
}
