package dev.fepa.internal.parameter;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a model or network remembers of the values that made it. It is no part of equality.
 *
 * @param given the parameters that were given a value, but for the scales that only multiply
 * @param negative a rate that those values took below 0, or −1
 * @param scales the values of the {@linkplain Parameter#absolute() absolute} scales
 * @param unscaled the model or network in which those scales are 1, or null if there are none
 * @param functions a process model's named formulas of time and the state, over parameters and
 *     readings alone. Its laws have them written out, so only measures and conditions need them
 */
public record Settings<S>(
    Set<Parameter> given,
    int negative,
    Map<Parameter, Double> scales,
    @Nullable S unscaled,
    Map<String, Formula> functions) {
  private static final Settings<?> NONE = of(Map.of());

  @SuppressWarnings("unchecked") // It holds no S.
  public static <S> Settings<S> none() {
    return (Settings<S>) NONE;
  }

  /** Those of a model that has these functions, and was given no value. */
  public static <S> Settings<S> of(Map<String, Formula> functions) {
    return new Settings<>(Set.of(), -1, Map.of(), null, ImmutableMap.copyOf(functions));
  }
}
