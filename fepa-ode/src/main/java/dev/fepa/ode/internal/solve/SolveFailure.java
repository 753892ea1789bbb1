package dev.fepa.ode.internal.solve;

import dev.fepa.ode.SolveException;

/** Gives a fault in the equations its time. */
public final class SolveFailure {
  private SolveFailure() {}

  /** The failure of a solve whose equations threw. */
  public static SolveException at(double time, RuntimeException cause) {
    SolveException failure = new SolveException(time, String.valueOf(cause.getMessage()));
    failure.initCause(cause);
    return failure;
  }
}
