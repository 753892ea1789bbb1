package dev.fepa.ode.internal.sensitivity;

import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a derivative is taken in: a number with which some parameters, and perhaps the initial
 * state, move.
 *
 * @param weights the slope of each parameter in that number. There may be none
 * @param start by variable: slopes of the initial state on top of those that the parameters give
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Perturbation(Map<Parameter, Double> weights, double @Nullable [] start) {
  /** One for each parameter. */
  public static List<Perturbation> each(List<Parameter> parameters) {
    return parameters.stream()
        .map(parameter -> new Perturbation(Map.of(parameter, 1.0), null))
        .toList();
  }

  /** The weighted sum of a slope in each parameter. */
  double sum(ToDoubleFunction<Parameter> slope) {
    return weights.entrySet().stream()
        .mapToDouble(term -> term.getValue() * slope.applyAsDouble(term.getKey()))
        .sum();
  }

  /** For a message. */
  String name() {
    return weights.isEmpty()
        ? "the initial state"
        : weights.keySet().stream()
            .map(parameter -> ParameterSpec.of(parameter).brief())
            .collect(Collectors.joining(" and "));
  }
}
