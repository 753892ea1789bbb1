package dev.fepa.ode.internal.circuit;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.SymbolicNumbers;
import dev.fepa.internal.program.Interval;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a system's numbers depend on: some parameters that are known only within ranges, and the
 * values that others are given as time goes on.
 */
public record Inputs(Map<Parameter, Interval> ranges, Timeline<Map<Parameter, Double>> changes) {
  public Map<Parameter, Double> middle() {
    return ImmutableMap.copyOf(
        Maps.transformValues(ranges, range -> range.low() + range.width() / 2));
  }

  public SymbolicNumbers<Expression> numbers(Circuit circuit, NetworkVariation network, int phase) {
    return SymbolicNumbers.of(
        network, symbols(circuit), changes.get(phase), Expression::of, circuit::apply);
  }

  public SymbolicNumbers<Expression> numbers(Circuit circuit, ModelVariation model, int phase) {
    return SymbolicNumbers.of(
            model, symbols(circuit), middle(), changes.get(phase), Expression::of, circuit::apply)
        .orElseThrow(
            () ->
                new NoCircuitException(
                    "a passive rate has an uncertain weight, or partners whose uncertain rates may all be 0"));
  }

  private Map<Parameter, Expression> symbols(Circuit circuit) {
    Map<Parameter, Expression> symbols = new LinkedHashMap<>();
    ranges.forEach(
        (parameter, range) ->
            symbols.put(
                parameter,
                range.width() == 0
                    ? Expression.of(range.low())
                    : circuit.uncertain(symbols.size())));
    return symbols;
  }
}
