package dev.fepa.ode.internal.steady;

import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.NoSteadyStateException.Reason;
import java.util.List;
import java.util.Locale;

/** Words the ways in which a search ends without a value. */
final class Refusals {
  /** A variable that is still rising at this many times its expected size grows without end. */
  private static final double UNBOUNDED = 1e9;

  private final List<String> names;
  private final VariableScales scales;

  Refusals(List<String> names, VariableScales scales) {
    this.names = names;
    this.scales = scales;
  }

  NoSteadyStateException oscillates(double time, MovementWindow window) {
    int v = window.mostRestless(scales);
    return new NoSteadyStateException(
        Reason.OSCILLATES,
        time,
        String.format(
            Locale.ROOT,
            "%s still oscillates between %.7g and %.7g",
            names.get(v),
            window.least[v],
            window.most[v]));
  }

  NoSteadyStateException unstable(double time, double growth) {
    return new NoSteadyStateException(
        Reason.UNSTABLE,
        time,
        String.format(
            Locale.ROOT,
            "it stays at an unstable equilibrium, where a disturbance too small to follow would"
                + " grow at the rate %.3g",
            growth));
  }

  NoSteadyStateException lost(double time, int variable) {
    return new NoSteadyStateException(
        Reason.UNSTABLE,
        time,
        names.get(variable) + " has become too small to follow, but would grow again");
  }

  NoSteadyStateException accumulates(double time, MovementWindow window, int v) {
    return new NoSteadyStateException(
        Reason.DRIFTS,
        time,
        String.format(
            Locale.ROOT,
            "%s keeps growing, by %.3g in each unit of time, as an overloaded queue or a sink does",
            names.get(v),
            window.range(v) / window.length()));
  }

  /** The search has met that limit. Only a growth without end is called a drift. */
  NoSteadyStateException ranOut(double time, MovementWindow window, String limit) {
    for (int v = 0; v < names.size(); v++) {
      boolean rises = Math.abs(window.last[v]) > 1.01 * Math.abs(window.first[v]);
      if (scales.excess(v) > UNBOUNDED && rises && !window.swings(v)) {
        return new NoSteadyStateException(
            Reason.DRIFTS,
            time,
            String.format(
                Locale.ROOT,
                "%s keeps growing, and has reached %.3g",
                names.get(v),
                window.last[v]));
      }
    }
    return NoSteadyStateException.ranOut(time, limit);
  }
}
