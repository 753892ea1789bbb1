package dev.fepa.lump;

import dev.fepa.lump.internal.bounds.band.Hull;
import dev.fepa.ode.SteadyState;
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

  /** The lowest value that was found of a column, or of a measure by its text. */
  public double lowest(String name) {
    return found.low[Extremes.indexOf(names, name)][0];
  }

  /** The highest value that was found of a column, or of a measure by its text. */
  public double highest(String name) {
    return found.high[Extremes.indexOf(names, name)][0];
  }
}
