package dev.fepa.fit;

import org.jspecify.annotations.Nullable;

/** The data have no likelihood at the given values, or at any start: as when each solve fails. */
public final class FitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure, with that of the solve behind it if there is one. */
  public FitException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
