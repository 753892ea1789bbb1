package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.sets.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Arithmetic on {@link Quantity quantities} that loses nothing. Whatever is not linear in the
 * errors becomes a new unknown, a <i>noise</i>, with a rule that bounds it by the errors before it.
 * All who use a result share its noise, so what cancels in the model cancels here.
 *
 * <p>An unknown at depth k &gt; 0 belongs to a tagged replica. The k unknowns after it are its
 * means over the replicas that share its ancestor at depth k − 1, ..., 0. A bound that holds for
 * every replica holds for those means too.
 *
 * <p>Below, q₀ is q̂ in the middle of the step, swing(q) ≥ |q̂ − q₀| and R(q) ≥ |Δq|.
 */
final class Linearisation {
  /** A quantity whose error is watched, as one of the {@link #outputs}. */
  record Gauge(Quantity quantity, int output) {
    Polynomial reference() {
      return quantity.reference;
    }
  }

  /** What follows for all noises and gauges while the outputs stay within some peaks. */
  final class Limits {
    /** By noise. */
    final double[] noise = new double[noises.size()];

    /** By variable, at least the root mean square of δ. */
    final double[] spread;

    private final double[] peaks;

    private Limits(double[] peaks, double[] spread) {
      this.peaks = peaks;
      this.spread = spread;
      // A rule reads only gauges that were made before its noise, and so only earlier noises.
      for (int i = 0; i < noise.length; i++) {
        noise[i] = noises.get(i).applyAsDouble(this);
      }
    }

    /** R(q): the peak of the coordinates' part, plus each noise at its bound. */
    double radius(Gauge gauge) {
      double radius = peaks[gauge.output];
      for (int unknown = coordinates; unknown < gauge.quantity.form.length; unknown++) {
        radius += Math.abs(gauge.quantity.form[unknown]) * noise[unknown - coordinates];
      }
      return radius;
    }

    /** At most the true value, for a quantity that is never negative. */
    double low(Gauge gauge) {
      return Math.max(0, gauge.reference().low() - radius(gauge));
    }

    /** At least the true value. */
    double high(Gauge gauge) {
      return gauge.reference().high() + radius(gauge);
    }
  }

  private final int coordinates;
  private final ToDoubleFunction<double[]> radiusAtStart;
  private final List<Gauge> gauges = new ArrayList<>();
  private final List<ToDoubleFunction<Limits>> noises = new ArrayList<>();

  /** By unknown. */
  private final List<Integer> depths = new ArrayList<>();

  /** The coordinates' errors at the start of the step guide the choice of slopes, nothing more. */
  Linearisation(int coordinates, ToDoubleFunction<double[]> radiusAtStart) {
    this.coordinates = coordinates;
    this.radiusAtStart = radiusAtStart;
  }

  /** The reference plus the next coordinate. All coordinates are made before any noise. */
  Quantity coordinate(Polynomial reference, int depth) {
    return withUnknown(new Quantity(reference, new double[0], depth), depth);
  }

  /** The quantity plus a new unknown, whose absolute value never exceeds the bound. */
  Quantity withNoise(Quantity quantity, int depth, ToDoubleFunction<Limits> bound) {
    int noise = noises.size();
    noises.add(bound);
    for (int mean = 0; mean < depth; mean++) {
      noises.add(at -> at.noise[noise]);
    }
    return withUnknown(quantity, depth);
  }

  private Quantity withUnknown(Quantity quantity, int depth) {
    double[] form = Arrays.copyOf(quantity.form, depths.size() + 1);
    form[depths.size()] = 1;
    for (int own = depth; own >= 0; own--) {
      depths.add(own);
    }
    return new Quantity(quantity.reference, form, Math.max(quantity.depth, depth));
  }

  /**
   * The mean over the replicas that share the tagged one's ancestor at that depth. They all have
   * the same reference and the same form, so each deeper unknown gives way to its own mean.
   */
  Quantity mean(Quantity quantity, int depth) {
    if (quantity.depth <= depth) {
      return quantity;
    }
    double[] form = new double[depths.size()];
    for (int unknown = 0; unknown < quantity.form.length; unknown++) {
      form[unknown + Math.max(0, depths.get(unknown) - depth)] += quantity.form[unknown];
    }
    return new Quantity(quantity.reference, form, depth);
  }

  Gauge gauge(Quantity quantity) {
    Gauge gauge = new Gauge(quantity, gauges.size());
    gauges.add(gauge);
    return gauge;
  }

  /**
   * a b = â b̂ + a₀ Δb + b₀ Δa + noise, where noise = (â − a₀) Δb + (b̂ − b₀) Δa + Δa Δb, plus what
   * the reference drops of â b̂.
   */
  Quantity product(Quantity a, Quantity b) {
    if (a.form.length == 0 && a.reference.swing() == 0) {
      return b.times(a.reference.middle());
    }
    if (b.form.length == 0 && b.reference.swing() == 0) {
      return a.times(b.reference.middle());
    }
    Gauge left = gauge(a);
    Gauge right = gauge(b);
    double swingA = a.reference.swing();
    double swingB = b.reference.swing();
    double dropped = a.reference.droppedFromProduct(b.reference);
    Quantity linear = b.times(a.reference.middle()).plus(b.reference.middle(), a);
    return withNoise(
        linear.about(a.reference.times(b.reference)),
        linear.depth,
        at -> (swingA + at.radius(left)) * at.radius(right) + swingB * at.radius(left) + dropped);
  }

  /**
   * With d = a − b, min(a, b) = b + min(0, d) = b + θ Δd + noise, for any θ in [0, 1].
   *
   * <p>The noise is −θ Δd if d ≥ 0, and otherwise d̂ + (1 − θ) Δd, which is below −θ Δd. So it lies
   * between −max(θ R(d), (1 − θ) R(d) − d̂) and θ R(d). Clear of the kink θ = 0 makes it vanish.
   *
   * @param floorOfA a κ in [0, 1] for which a ≥ κ b is known, and likewise the other
   */
  Quantity min(Quantity a, Quantity b, double floorOfA, double floorOfB) {
    if (a.reference.middle() < b.reference.middle()) {
      return min(b, a, floorOfB, floorOfA);
    }
    Quantity difference = a.plus(-1, b);
    double margin = difference.reference.low();
    double expected = expectedRadius(difference);
    double theta = expected > Math.max(margin, 0) ? Math.min(1 - margin / expected, 1) / 2 : 0;
    if (theta > 0 && floorOfA > 0 && (1 - floorOfA) * expectedHigh(b) < theta * expected) {
      return lesser(b, floorOfA, difference.depth);
    }
    if (theta > 0 && floorOfB > 0 && (1 - floorOfB) * expectedHigh(a) < theta * expected) {
      return lesser(a, floorOfB, difference.depth);
    }
    Gauge gap = gauge(difference);
    return withNoise(
        b.plus(theta, difference).about(b.reference),
        difference.depth,
        at -> Math.max(theta * at.radius(gap), (1 - theta) * at.radius(gap) - margin));
  }

  /** The minimum of b and of something that is at least κ b. It lies between κ b and b. */
  private Quantity lesser(Quantity b, double floor, int depth) {
    Gauge own = gauge(b);
    return withNoise(b, depth, at -> (1 - floor) * at.high(own));
  }

  /**
   * The factor h = min(own, others) / own, given that minimum. It lies in [0, 1]. Where own is 0 it
   * multiplies only zeros, so it may be taken as 1.
   *
   * @param floor a κ in [0, 1] for which others ≥ κ own is known, and so h ≥ κ
   */
  Quantity throttle(Quantity own, Quantity others, Quantity least, double floor) {
    Polynomial divisor = own.reference;
    int depth = Math.max(own.depth, others.depth);
    if (divisor.middle() <= others.reference.middle()) {
      // 1 − h = x / (others + x) with x = max(0, own − others). It rises with x, falls with others.
      Gauge excess = gauge(own.plus(-1, others));
      Gauge limit = gauge(others);
      return withNoise(
          Quantity.ONE,
          depth,
          at ->
              at.high(excess) <= 0
                  ? 0
                  : Math.min(1 - floor, at.high(excess) / (at.low(limit) + at.high(excess))));
    }
    if (divisor.swing() + expectedRadius(own) < 0.75 * divisor.middle()) {
      return ratio(least, own);
    }
    return withNoise(Quantity.constant((1 + floor) / 2), depth, at -> (1 - floor) / 2);
  }

  /**
   * h = j / a, known to lie in [0, 1]. With N = Δj − h₀ Δa, and r what the reference drops of ĥ â,
   * a Δh = N − (ĥ − h₀) Δa − r. So Δh = N / a₀ + noise, where
   *
   * <pre>
   * |noise| ≤ (R(N) (swing(a) + R(a)) / a₀ + swing(h) R(a) + |r|) / a,   and
   * |noise| ≤ max(ĥ, 1 − ĥ) + R(N) / a₀,   even if a may be 0.
   * </pre>
   */
  private Quantity ratio(Quantity j, Quantity a) {
    Polynomial h = j.reference.over(a.reference);
    double dropped = h.droppedFromProduct(a.reference);
    Quantity linear = j.plus(-h.middle(), a).times(1 / a.reference.middle()).about(h);
    Gauge first = gauge(linear);
    Gauge divisor = gauge(a);
    return withNoise(
        linear,
        linear.depth,
        at -> {
          double crude = Math.max(h.high(), 1 - h.low()) + at.radius(first);
          double fine =
              at.radius(first) * (a.reference.swing() + at.radius(divisor))
                  + h.swing() * at.radius(divisor)
                  + dropped;
          return at.low(divisor) > 0 ? Math.min(crude, fine / at.low(divisor)) : crude;
        });
  }

  int noiseCount() {
    return noises.size();
  }

  /** C: a row for each coordinate, and a column for each gauge. */
  double[][] outputs() {
    double[][] c = new double[coordinates][gauges.size()];
    for (Gauge gauge : gauges) {
      for (int i = 0; i < coordinates; i++) {
        c[i][gauge.output] = gauge.quantity.coefficient(i);
      }
    }
    return c;
  }

  Limits within(double[] peaks, double[] spread) {
    return new Limits(peaks, spread);
  }

  private double expectedHigh(Quantity quantity) {
    return quantity.reference.high() + expectedRadius(quantity);
  }

  private double expectedRadius(Quantity quantity) {
    return radiusAtStart.applyAsDouble(Arrays.copyOf(quantity.form, coordinates));
  }
}
