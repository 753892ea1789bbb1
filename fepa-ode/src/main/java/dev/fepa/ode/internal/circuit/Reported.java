package dev.fepa.ode.internal.circuit;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Readout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of the full system by its name, or else a measure. */
public record Reported(String name, Optional<Measure> measure) {
  /** These columns, each of which may be a lumping's sum of states, and then these measures. */
  public static List<Reported> all(Readout readout, List<String> columns, List<Measure> measures) {
    List<Reported> all = new ArrayList<>();
    for (String column : columns) {
      List<String> parts = readout.statesOf(column);
      all.add(
          new Reported(
              column,
              parts.size() == 1 ? Optional.empty() : Optional.of(Measure.population(parts))));
    }
    measures.forEach(measure -> all.add(new Reported(measure.toString(), Optional.of(measure))));
    return all;
  }

  /**
   * The value of a measure that is a formula.
   *
   * @param names gives each parameter, function and column, and null for any other name
   */
  public static Expression formula(
      Circuit circuit,
      Formula formula,
      Function<String, @Nullable Expression> names,
      Function<Measure, Expression> measures) {
    return circuit.formula(
        formula,
        name -> Objects.requireNonNullElseGet(names.apply(name), () -> clock(circuit, name)),
        reading -> measures.apply(Readout.measureOf(reading)));
  }

  private static Expression clock(Circuit circuit, String name) {
    if (!name.equals("time")) {
      throw new NoCircuitException("none is proved for a formula of " + name);
    }
    return circuit.clock(Reading.TIME);
  }

  public static NoCircuitException refusal(MeasureSpec measure) {
    return new NoCircuitException("none is proved for " + measure.brief());
  }
}
