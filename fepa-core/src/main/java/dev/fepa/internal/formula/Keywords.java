package dev.fepa.internal.formula;

import com.google.common.collect.ImmutableMap;
import java.util.Set;

/** The identifiers that have a sense of their own in a formula. As names they need quotes. */
public final class Keywords {
  /** Those that stand for π and e. */
  public static final ImmutableMap<String, Double> CONSTANTS =
      ImmutableMap.of("_pi", Math.PI, "_e", Math.E);

  /** No file could ever use these as the name of a parameter before a bracket. */
  private static final Set<String> FUNCTIONS =
      Set.of("exp", "ln", "log10", "sqrt", "abs", "min", "max", "if");

  private Keywords() {}

  public static boolean isConstant(String name) {
    return CONSTANTS.containsKey(name);
  }

  /** Whether a bracket after the name always makes it a call. */
  static boolean isFunction(String name) {
    return FUNCTIONS.contains(name);
  }
}
