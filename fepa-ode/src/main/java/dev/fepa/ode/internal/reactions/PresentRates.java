package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.GradientPattern;
import dev.fepa.internal.program.Gradients;
import dev.fepa.internal.program.Program;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rates of a network at one time and state: each constant times its modulator. A flux is that
 * times its factors. One thread may use it.
 *
 * <p>Where a solver's error has made a species negative that cannot be, the modulators go on along
 * their tangents at 0. Otherwise a long step could pass from one branch of S/(K + S) to the other,
 * and go on as if S were still there.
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

  /** The state as the modulators read it, if there are any. */
  private final double[] seen;

  /** By unknown: how far the state is from that. */
  private final double[] shortfall;

  private final int[] nonNegative;
  final GradientPattern pattern;
  private final Gradients gradients;

  /** Whether the modulators have no kink in the state. */
  final boolean isSmooth;

  PresentRates(FlatReactions network, Program laws, IntPredicate isNonNegative) {
    this.network = network;
    isSmooth = !laws.graph.hasKinks;
    modulators = laws.evaluator();
    pattern = laws.graph.gradientPattern();
    gradients = new Gradients(modulators);
    boolean isConstant = network.laws.isConstant();
    seen = new double[isConstant ? 0 : network.species.length];
    shortfall = new double[seen.length + pattern.hubs.size()];
    nonNegative = Arrays.stream(laws.graph.variables).filter(isNonNegative).toArray();
    rate = isConstant ? network.rate : network.rate.clone();
    modulated =
        IntStream.range(0, isConstant ? 0 : rate.length)
            .filter(r -> network.laws.modulatorOf(r) >= 0 && rate[r] != 0)
            .toArray();
  }

  void moveTo(double time, double[] x) {
    if (seen.length > 0) {
      modulate(time, x);
    }
  }

  private void modulate(double time, double[] x) {
    boolean isShort = false;
    for (int s : nonNegative) {
      isShort |= x[s] < 0;
    }
    if (!isShort) {
      modulators.moveTo(time, x);
    } else {
      System.arraycopy(x, 0, seen, 0, seen.length);
      for (int s : nonNegative) {
        shortfall[s] = x[s] < 0 ? x[s] : 0;
        seen[s] = x[s] - shortfall[s];
      }
      modulators.moveTo(time, seen);
      gradients.update();
      for (int h = 0; h < pattern.hubs.size(); h++) {
        shortfall[seen.length + h] = tangent(pattern.hubs.get(h));
      }
    }
    for (int r : modulated) {
      int m = network.laws.modulatorOf(r);
      rate[r] =
          network.rate[r] * (modulators.value(m) + (isShort ? tangent(pattern.roots.get(m)) : 0));
    }
  }

  private double tangent(GradientPattern.Row row) {
    double sum = 0;
    for (int e = row.from(); e < row.to(); e++) {
      sum += gradients.entries[e] * shortfall[pattern.unknown(e, seen.length)];
    }
    return sum;
  }

  boolean isFinite() {
    return seen.length == 0 || modulators.isFinite();
  }

  /** Why some rate has no finite value here, if that is so. */
  Optional<String> fault() {
    if (isFinite()) {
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

  /** The derivative of a modulated flux in its modulator. */
  double perModulator(int reaction, double[] x) {
    return timesFactors(network, reaction, network.rate[reaction], x);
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
      gross[r] = Math.max(gross[r], Math.abs(perModulator(r, x) * parts));
    }
    return gross;
  }
}
