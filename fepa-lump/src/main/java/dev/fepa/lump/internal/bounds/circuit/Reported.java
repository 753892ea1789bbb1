package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.problem.MeasureSpec;
import dev.fepa.ode.internal.problem.Readout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

  static NoGuaranteeException refusal(MeasureSpec measure) {
    return new NoGuaranteeException("none is proved for " + measure.brief());
  }
}
