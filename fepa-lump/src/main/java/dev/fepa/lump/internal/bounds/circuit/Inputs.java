package dev.fepa.lump.internal.bounds.circuit;

import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.SymbolicNumbers;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * What a system's numbers depend on: some parameters that are known only within ranges, and the
 * values that others are given as time goes on.
 */
public record Inputs(Map<Parameter, Interval> ranges, Timeline<Map<Parameter, Double>> changes) {
  /** The parameters at a point of the cube [−1, 1]^k, whose corners are the ends of the ranges. */
  public Map<Parameter, Double> at(IntToDoubleFunction point) {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    ranges.forEach(
        (parameter, range) -> {
          double share = (1 + point.applyAsDouble(values.size())) / 2;
          double value = (1 - share) * range.low() + share * range.high();
          values.put(parameter, Doubles.constrainToRange(value, range.low(), range.high()));
        });
    return values;
  }

  SymbolicNumbers<Expression> numbers(Circuit circuit, Variation variation, int phase) {
    Map<Parameter, Expression> symbols = new LinkedHashMap<>();
    ranges.forEach(
        (parameter, range) ->
            symbols.put(
                parameter,
                range.width() == 0
                    ? Expression.of(range.low())
                    : circuit.uncertain(symbols.size())));
    return SymbolicNumbers.of(
            variation, symbols, at(i -> 0), changes.get(phase), Expression::of, circuit::apply)
        .orElseThrow(() -> new NoGuaranteeException("the weight of a passive rate is uncertain"));
  }
}
