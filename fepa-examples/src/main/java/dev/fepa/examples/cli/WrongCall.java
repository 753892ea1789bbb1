package dev.fepa.examples.cli;

import java.util.function.Supplier;

/** A fault in the arguments, not in the model: exit code 2. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongCall(String message) {
    super(message);
  }

  static void unless(boolean fine, String message) {
    if (!fine) {
      throw new WrongCall(message);
    }
  }

  /** Hands an option to the library, and blames the option if the library refuses it. */
  static <T> T ifRefused(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (IllegalArgumentException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }
}
