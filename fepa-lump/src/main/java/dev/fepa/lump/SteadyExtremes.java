package dev.fepa.lump;

import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.internal.measure.SampledRows;
import java.util.List;

/**
 * The lowest and highest values that were found among the steady states that an {@link Uncertainty}
 * allows. Others may go further. Immutable.
 */
public final class SteadyExtremes {
  private final SteadyState steadyState;
  private final List<String> names;
  private final Hull found;

  SteadyExtremes(SteadyState steadyState, List<String> names, Hull found) {
    this.steadyState = steadyState;
    this.names = names;
    this.found = found;
  }

  /** The steady state at the system's own values. */
  public SteadyState steadyState() {
    return steadyState;
  }

  /** The lowest value that was found of a column. */
  public double lowest(String column) {
    return found.get(Extremes.indexOf(names, column)).low[0];
  }

  /** The highest value that was found of a column. */
  public double highest(String column) {
    return found.get(Extremes.indexOf(names, column)).high[0];
  }

  /** The lowest value that was found of a measure. */
  public double lowest(Measure measure) {
    return lowest(SampledRows.columnOf(names, measure));
  }

  /** The highest value that was found of a measure. */
  public double highest(Measure measure) {
    return highest(SampledRows.columnOf(names, measure));
  }
}
