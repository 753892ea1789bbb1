package dev.fepa.ode.internal.circuit;

/** Some equations cannot be written in a circuit. The message is the reason, as a clause. */
public final class NoCircuitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoCircuitException(String reason) {
    super(reason);
  }
}
