package dev.fepa.ode;

/** A solve that could not be finished. No part of its result is returned. */
public final class SolveException extends AnalysisException {
  private static final long serialVersionUID = 1;

  private final double time;

  /** A failure at the given time of the model. */
  public SolveException(double time, String cause) {
    super("The solve failed at t = " + time + ": " + cause);
    this.time = time;
  }

  /** The time of the model that the solver had reached. */
  @Override
  public double time() {
    return time;
  }
}
