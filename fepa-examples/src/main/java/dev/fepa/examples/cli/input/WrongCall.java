package dev.fepa.examples.cli.input;

import java.util.function.Supplier;

/** A fault in the arguments, not in the model: exit code 2. */
public final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongCall(String message) {
    super(message);
  }

  public static void unless(boolean fine, String message) {
    if (!fine) {
      throw new WrongCall(message);
    }
  }

  /** Gives the refusal of an option's text that does not have the form that is described. */
  public static Supplier<WrongCall> isNot(String option, String text, String form) {
    return () -> new WrongCall(option + ": '" + text + "' is not " + form);
  }

  /** Hands an option to the library, and blames the option if the library refuses it. */
  public static <T> T ifRefused(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (IllegalArgumentException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }

  /** Runs a check of the library, and blames the option if that fails. */
  public static void check(String option, Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }
}
