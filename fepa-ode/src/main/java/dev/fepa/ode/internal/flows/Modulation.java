package dev.fepa.ode.internal.flows;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Ranges;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rates of a {@link FlowSystem} at one time and state. One thread may use it. */
final class Modulation {
  /** The relative error that any solve may leave in a state without making a rate negative. */
  static final double LEAST_ERROR = 1e-6;

  /** The relative error of a time: enough for the rounding of any formula of it. */
  private static final double CLOCK_ERROR = 1e-12;

  /** By flow: its constant times its modulator. */
  final double[] rate;

  /** The same by place in the layout. */
  final FlowRates placed;

  final Evaluator evaluator;

  /** The flows that have a modulator, and their places. */
  final int[] modulated;

  private final int[] places;

  private final FlowSystem system;
  private final FlowLaws laws;

  private @Nullable Ranges ranges;

  /** Whether every rate is finite and not below 0. */
  private boolean isOrdinary = true;

  Modulation(FlowSystem system) {
    this.system = system;
    laws = system.laws;
    FlowLayout layout = system.layout();
    boolean isConstant = laws.isConstant();
    rate = isConstant ? system.flows.rate : system.flows.rate.clone();
    placed = isConstant ? system.rates() : system.newRates();
    places =
        isConstant
            ? new int[0]
            : IntStream.range(0, rate.length)
                .filter(p -> laws.modulatorOf(layout.flow[p]) >= 0)
                .toArray();
    modulated = Indices.select(layout.flow, places);
    evaluator = laws.program.evaluator();
  }

  void moveTo(double t, double[] x) {
    if (places.length == 0) {
      return;
    }
    evaluator.moveTo(t, x);
    Flows flows = system.flows;
    isOrdinary = true;
    for (int i = 0; i < places.length; i++) {
      int p = places[i];
      int k = modulated[i];
      rate[k] = flows.rate[k] == 0 ? 0 : flows.rate[k] * evaluator.value(laws.modulatorOf(k));
      placed.apparent[p] = rate[k] * flows.weight[k];
      placed.moving[p] = rate[k] * system.size[flows.source[k]];
      isOrdinary &= Checks.isNonNegative(rate[k]);
    }
  }

  /**
   * What is wrong with a rate at the present point, which is given again. A rate is negative only
   * if it is so whatever the modes, and wherever within that relative error the true state lies.
   */
  Optional<String> fault(double t, double[] x, double error) {
    if (isOrdinary) {
      return Optional.empty();
    }
    Ranges near = cover(t, x, error);
    for (int k : modulated) {
      int modulator = laws.modulatorOf(k);
      if (!Double.isFinite(rate[k])) {
        return Optional.of(
            laws.names.apply(k)
                + " "
                + (Double.isFinite(evaluator.value(modulator))
                    ? "overflows"
                    : evaluator.fault(modulator)));
      } else if (rate[k] < 0 && near.of(modulator).high() < 0) {
        return Optional.of(
            laws.names.apply(k) + " is negative. To stop it at 0, write max(0, ...)");
      }
    }
    return Optional.empty();
  }

  /** The flows whose modulators are 0 somewhere within that relative error of the point. */
  IntStream vanishing(double t, double[] x, double error) {
    Ranges near = cover(t, x, error);
    return Arrays.stream(modulated)
        .filter(
            k -> {
              Interval range = near.of(laws.modulatorOf(k));
              return (range.low() < 0 && range.high() > 0) || rate[k] < 0;
            });
  }

  private Ranges cover(double t, double[] x, double error) {
    if (ranges == null) {
      ranges = new Ranges(laws.program.holding(new double[0]));
    }
    return ranges.cover(
        Interval.between(t * (1 - CLOCK_ERROR), t * (1 + CLOCK_ERROR)),
        v ->
            x[v] < 0
                ? new Interval(x[v], -x[v])
                : new Interval(x[v] * (1 - error), x[v] * (1 + error)));
  }
}
