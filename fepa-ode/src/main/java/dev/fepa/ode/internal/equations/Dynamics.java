package dev.fepa.ode.internal.equations;

import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.stiff.DenseSystem;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.util.Optional;

/**
 * An initial value problem x′ = f(t, x), as the driver and the steady-state search see it. It is
 * immutable. What it hands out with {@link #field}, {@link #newtonSystem} and {@link #pace} holds
 * working memory, and serves one thread.
 */
public interface Dynamics {
  /** Evaluates f. */
  @FunctionalInterface
  interface Field {
    /** Writes f(t, x) into the first entries of dx. */
    void evaluate(double t, double[] x, double[] dx);
  }

  /** The state at the start. The array must not be written. */
  double[] initial();

  /** The same equations from another state. */
  Dynamics startingAt(double[] state);

  Field field();

  /** A new array with the size of a large value of each variable, or 0 if it always is 0. */
  double[] magnitudes();

  /** A new array with, for each variable, the value below which its error need not be relative. */
  double[] errorFloors();

  /** The same for a solve over that span of time, which may be infinite. */
  default double[] errorFloors(double span) {
    return errorFloors();
  }

  /** Why no step can be taken from this state, if the system knows better than the solver. */
  default Optional<String> explain(double time, double[] state) {
    return Optional.empty();
  }

  /** The field and its Jacobian, for a solve over that span of time. The default is dense. */
  default ImplicitSystem newtonSystem(double tolerance, double span) {
    Field field = field();
    return new DenseSystem(
        dimension(),
        (t, x) -> {
          double[] dx = new double[x.length];
          field.evaluate(t, x, dx);
          return dx;
        });
  }

  /** How fast things happen. The default takes an evaluation of the field for each variable. */
  default Pace pace() {
    Field field = field();
    return new DiagonalPace((x, dx) -> field.evaluate(0, x, dx), magnitudes());
  }

  /** Weighted sums that never change. */
  default Invariants invariants() {
    return Invariants.NONE;
  }

  /** Whether the true solution keeps the variable at 0 or above. */
  default boolean isNonNegative(int variable) {
    return false;
  }

  /** Whether f is known to be linear and stable, so that nothing small can grow. */
  default boolean isLinear() {
    return false;
  }

  default int dimension() {
    return initial().length;
  }

  /**
   * The formulas in the rates, over these variables. The driver watches their switches, and keeps
   * its steps short enough for those that follow the clock.
   */
  default Program laws() {
    return Program.EMPTY;
  }

  /** The same equations and start, with the {@link #laws()} {@linkplain Program#holding held}. */
  default Dynamics holding(double[] modes) {
    return this;
  }

  /** The same equations and start, with the {@link #laws()} of one time at every time. */
  default Dynamics withClockStopped(double time) {
    return this;
  }

  /**
   * A number for one of the {@link #laws()}, such that the effects of laws with different numbers
   * on the field just add up.
   */
  default int partOfLaw(int law) {
    return 0;
  }
}
