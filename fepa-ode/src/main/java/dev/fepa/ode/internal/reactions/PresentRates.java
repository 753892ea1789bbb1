package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.GradientPattern;
import dev.fepa.internal.program.Gradients;
import dev.fepa.internal.program.Program;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rates of a network at one time and state: each constant times its modulator. A flux is that
 * times its factors. One thread may use it.
 */
final class PresentRates {
  /** How far, as a share of the time, a fault is looked for. */
  private static final double NEAR = 1e-9;

  /** A rate is at a pole if it is this many times smaller so near on both sides. */
  private static final double POLE = 30;

  final FlatReactions network;
  final Evaluator modulators;

  /** By reaction. With no modulators it is the network's own array. */
  final double[] rate;

  /** The reactions that have a modulator, and a constant other than 0. */
  final int[] modulated;

  private final GradientPattern pattern;
  private final Gradients gradients;

  PresentRates(FlatReactions network, Program laws) {
    this.network = network;
    modulators = laws.evaluator();
    pattern = laws.graph.gradientPattern();
    gradients = new Gradients(modulators);
    boolean isConstant = network.laws.isConstant();
    rate = isConstant ? network.rate : network.rate.clone();
    modulated =
        IntStream.range(0, isConstant ? 0 : rate.length)
            .filter(r -> network.laws.modulatorOf(r) >= 0 && rate[r] != 0)
            .toArray();
  }

  void moveTo(double time, double[] x) {
    modulators.moveTo(time, x);
    for (int r : modulated) {
      rate[r] = network.rate[r] * modulators.value(network.laws.modulatorOf(r));
    }
  }

  /** Why some rate has no finite value here, if that is so. */
  Optional<String> fault() {
    if (modulators.isFinite()) {
      return Optional.empty();
    }
    return Arrays.stream(modulated)
        .filter(r -> !Double.isFinite(rate[r]))
        .mapToObj(
            r -> "the rate of " + name(r) + " " + modulators.fault(network.laws.modulatorOf(r)))
        .findFirst();
  }

  /**
   * The same at or just after a state that moves at these speeds, or that a rate has a pole there.
   */
  Optional<String> faultNear(double time, double[] x, double[] motion) {
    moveTo(time, x);
    return fault()
        .or(
            () -> {
              nudge(time, x, motion, 1);
              return fault();
            })
        .or(() -> pole(time, x, motion));
  }

  /** Names a rate that has a pole here, and leaves the rates at this point. */
  Optional<String> pole(double time, double[] x, double[] motion) {
    double[] before = nudge(time, x, motion, -1).clone();
    double[] after = nudge(time, x, motion, 1).clone();
    moveTo(time, x);
    return Arrays.stream(modulated)
        .filter(r -> before[r] != 0 && after[r] != 0)
        .filter(r -> Math.abs(rate[r]) > POLE * Math.max(Math.abs(before[r]), Math.abs(after[r])))
        .mapToObj(r -> "the rate of " + name(r) + " grows without bound, as if it divided by 0")
        .findFirst();
  }

  private double[] nudge(double time, double[] x, double[] motion, int side) {
    double step = side * NEAR * time;
    double[] moved = new double[motion.length];
    Arrays.setAll(moved, s -> x[s] + step * motion[s]);
    moveTo(time + step, moved);
    return rate;
  }

  private String name(int r) {
    String name = network.reactionName(r);
    return name.isEmpty() ? network.equation(r) : name + " (" + network.equation(r) + ")";
  }

  double flux(int reaction, double[] x) {
    return timesFactors(network, reaction, rate[reaction], x);
  }

  static double timesFactors(FlatReactions network, int reaction, double rate, double[] x) {
    double flux = rate;
    for (int p = network.firstFactor[reaction]; p < network.firstFactor[reaction + 1]; p++) {
      flux *= x[network.factor[p]];
    }
    return flux;
  }

  /** The derivative of a flux in the factor at one place of the list, with the rate held. */
  double slope(int reaction, int place, double[] x) {
    int first = network.firstFactor[reaction];
    int last = network.firstFactor[reaction + 1] - 1;
    double slope = rate[reaction];
    if (last - first < 2) {
      // Nearly all reactions are this short, and a loop would cost more than their work.
      return first == last ? slope : slope * x[network.factor[first + last - place]];
    }
    for (int p = first; p <= last; p++) {
      if (p != place) {
        slope *= x[network.factor[p]];
      }
    }
    return slope;
  }

  /** The entries of the modulators' gradients here. The array is used again. */
  double[] gradients() {
    gradients.update();
    return gradients.entries;
  }

  /**
   * By reaction: the size of its flux, or of the opposed parts that a law nets, if those are
   * larger. They are told by how far the flux moves when each species changes by its own size.
   */
  double[] grossFluxes(double[] x) {
    double[] gross = new double[rate.length];
    Arrays.setAll(gross, r -> Math.abs(flux(r, x)));
    double[] slopes = gradients();
    double[] size = Arrays.copyOf(x, network.species.length + pattern.hubs.size());
    ToDoubleFunction<GradientPattern.Row> reach =
        row ->
            IntStream.range(row.from(), row.to())
                .mapToDouble(
                    e -> Math.abs(slopes[e] * size[pattern.unknown(e, network.species.length)]))
                .sum();
    for (int h = 0; h < pattern.hubs.size(); h++) {
      size[network.species.length + h] = reach.applyAsDouble(pattern.hubs.get(h));
    }
    for (int r : modulated) {
      double parts = reach.applyAsDouble(pattern.roots.get(network.laws.modulatorOf(r)));
      gross[r] = Math.max(gross[r], Math.abs(timesFactors(network, r, network.rate[r] * parts, x)));
    }
    return gross;
  }
}
