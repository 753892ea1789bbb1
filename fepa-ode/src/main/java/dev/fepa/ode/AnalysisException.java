package dev.fepa.ode;

/**
 * An analysis that has no result, although it was asked for correctly. Catch it to handle both a
 * {@link SolveException} and a {@link NoSteadyStateException}.
 */
public abstract class AnalysisException extends RuntimeException {
  private static final long serialVersionUID = 1;

  AnalysisException(String message) {
    super(message);
  }

  /** The time of the model up to which the solution was followed. */
  public abstract double time();
}
