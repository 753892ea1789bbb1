package dev.fepa.internal.parameter;

import dev.fepa.Parameter;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a model or network remembers of the values that made it. It is no part of equality.
 *
 * @param given the parameters that were given a value, but for the scales that only multiply
 * @param negative a rate that those values took below 0, or −1
 * @param scales the values of the {@linkplain Parameter#absolute() absolute} scales
 * @param unscaled the variation in which those scales are 1, or null if there are none
 */
public record Settings(
    Set<Parameter> given,
    int negative,
    Map<Parameter, Double> scales,
    @Nullable Variation unscaled) {
  public static final Settings NONE = new Settings(Set.of(), -1, Map.of(), null);
}
