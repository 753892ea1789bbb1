package dev.fepa.internal;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.concurrent.CancellationException;

/** The checks on numbers, names and interruption that every module makes in the same words. */
public final class Checks {
  private static final int NAMES_IN_A_MESSAGE = 8;

  private Checks() {}

  /** Whether the value is finite and at least 0. */
  public static boolean isNonNegative(double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY;
  }

  /** Returns the value, with −0 as 0, if it is finite and at least 0. */
  public static double nonNegative(double value, String what) {
    if (!isNonNegative(value)) {
      throw new IllegalArgumentException(what + " must be finite and at least 0, but is " + value);
    }
    return value + 0.0;
  }

  /** Returns the value if it is finite. */
  public static double finite(double value, String what) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, but is " + value);
    }
    return value;
  }

  /** Returns the value if it is finite and above 0. */
  public static double positive(double value, String what) {
    if (!isNonNegative(value) || value == 0) {
      throw new IllegalArgumentException(what + " must be finite and above 0, but is " + value);
    }
    return value;
  }

  /** Returns the population of a state if it is finite and at least 0. */
  public static double population(double value, String state) {
    return isNonNegative(value) ? value + 0.0 : nonNegative(value, "The population of " + state);
  }

  /** Returns the name if it is not empty. */
  public static String name(String name, String what) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("The name of " + what + " must not be empty");
    }
    return name;
  }

  /** Stops long work if its thread was interrupted. The thread stays interrupted. */
  public static void notInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Stopped because the thread was interrupted");
    }
  }

  /** The first few names, for a message that 100,000 of them would drown. */
  public static String brief(Collection<String> names) {
    int more = names.size() - NAMES_IN_A_MESSAGE;
    return String.join(", ", Iterables.limit(names, NAMES_IN_A_MESSAGE))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
