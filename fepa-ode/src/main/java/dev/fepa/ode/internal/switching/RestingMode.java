package dev.fepa.ode.internal.switching;

import dev.fepa.ode.internal.equations.Dynamics;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the mode in which a switch keeps a steady state at rest, where that lies on its border. The
 * state itself cannot tell: a value that drains for ever is above 0, although its limit is not.
 */
final class RestingMode {
  /** A field that is this share of another is at rest. */
  private static final double STILL = 1e-6;

  private RestingMode() {}

  /**
   * The present mode if it will do, or else one of those around the border. It is empty if the
   * state rests only under a mix of them.
   */
  static OptionalDouble of(
      Dynamics dynamics, double[] state, SwitchWatch watch, SwitchWatch.Crossing crossing) {
    double[] around = watch.modesAround(crossing);
    double[] candidates = {watch.modes[crossing.number()], around[0], around[1]};
    double[][] fields = new double[candidates.length][state.length];
    for (int c = 0; c < candidates.length; c++) {
      double[] held = watch.modes.clone();
      held[crossing.number()] = candidates[c];
      dynamics.holding(held).field().evaluate(0, state, fields[c]);
    }
    IntToDoubleFunction spread =
        v -> Math.abs(fields[0][v] - fields[1][v]) + Math.abs(fields[0][v] - fields[2][v]);
    return IntStream.range(0, candidates.length)
        .filter(
            c ->
                IntStream.range(0, state.length)
                    .allMatch(
                        v ->
                            spread.applyAsDouble(v) == 0
                                || Math.abs(fields[c][v]) <= STILL * spread.applyAsDouble(v)))
        .mapToDouble(c -> candidates[c])
        .findFirst();
  }
}
