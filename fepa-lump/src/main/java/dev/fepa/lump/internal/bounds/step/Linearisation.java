package dev.fepa.lump.internal.bounds.step;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.ode.internal.circuit.Smooth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
public final class Linearisation {
  /** A quantity whose error is watched, as one of the {@link #outputs}. */
  public static final class Gauge {
    public final Quantity quantity;
    private final int output;
    private @Nullable Interval range;

    private Gauge(Quantity quantity, int output) {
      this.quantity = quantity;
      this.output = output;
    }

    public Polynomial reference() {
      return quantity.reference;
    }

    private Interval range() {
      if (range == null) {
        range = quantity.reference.range();
      }
      return range;
    }
  }

  /** What follows for all noises and gauges while the outputs stay within some peaks. */
  public final class Limits {
    /** By noise. */
    public final double[] noise = new double[noises.size()];

    /** By variable, at least the root mean square of δ. */
    public final double[] spread;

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
    public double radius(Gauge gauge) {
      double radius = peaks[gauge.output];
      double[] form = gauge.quantity.form;
      for (int unknown = coordinates; unknown < form.length; unknown++) {
        // A noise that nothing bounds must spoil only what depends on it.
        radius += form[unknown] == 0 ? 0 : Math.abs(form[unknown]) * noise[unknown - coordinates];
      }
      return radius;
    }

    /** Holds the true value. */
    Interval range(Gauge gauge) {
      return Interval.between(gauge.range().low() - radius(gauge), high(gauge));
    }

    /** At most the true value, for a quantity that is never negative. */
    public double low(Gauge gauge) {
      return Math.max(0, gauge.range().low() - radius(gauge));
    }

    /** At least the true value. */
    public double high(Gauge gauge) {
      return gauge.range().high() + radius(gauge);
    }
  }

  private final int coordinates;
  private final ToDoubleFunction<double[]> radiusAtStart;
  private final List<Gauge> gauges = new ArrayList<>();
  private final List<ToDoubleFunction<Limits>> noises = new ArrayList<>();

  /** By unknown. */
  private final List<Integer> depths = new ArrayList<>();

  /** The coordinates' errors at the start of the step guide the choice of slopes, nothing more. */
  public Linearisation(int coordinates, ToDoubleFunction<double[]> radiusAtStart) {
    this.coordinates = coordinates;
    this.radiusAtStart = radiusAtStart;
  }

  /** The reference plus the next coordinate. All coordinates are made before any noise. */
  public Quantity coordinate(Polynomial reference, int depth) {
    return withUnknown(new Quantity(reference, new double[0], depth), depth);
  }

  /** The quantity plus a new unknown, whose absolute value never exceeds the bound. */
  public Quantity withNoise(Quantity quantity, int depth, ToDoubleFunction<Limits> bound) {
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
  public Quantity mean(Quantity quantity, int depth) {
    if (quantity.depth <= depth) {
      return quantity;
    }
    double[] form = new double[depths.size()];
    for (int unknown = 0; unknown < quantity.form.length; unknown++) {
      form[unknown + Math.max(0, depths.get(unknown) - depth)] += quantity.form[unknown];
    }
    return new Quantity(quantity.reference, form, depth);
  }

  public Gauge gauge(Quantity quantity) {
    Gauge gauge = new Gauge(quantity, gauges.size());
    gauges.add(gauge);
    return gauge;
  }

  /**
   * a b = â b̂ + a₀ Δb + b₀ Δa + noise, where noise = (â − a₀) Δb + (b̂ − b₀) Δa + Δa Δb, plus what
   * the reference drops of â b̂.
   */
  public Quantity product(Quantity a, Quantity b) {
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
  public Quantity min(Quantity a, Quantity b, double floorOfA, double floorOfB) {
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
  public Quantity throttle(Quantity own, Quantity others, Quantity least, double floor) {
    Polynomial divisor = own.reference;
    int depth = Math.max(own.depth, others.depth);
    if (divisor.middle() <= others.reference.middle()) {
      return throttleAbout(1, own, others, floor);
    }
    if (divisor.swing() + expectedRadius(own) < 0.75 * divisor.middle()) {
      return quotient(least, own, true);
    }
    return withNoise(Quantity.constant((1 + floor) / 2), depth, at -> (1 - floor) / 2);
  }

  /** The same factor as a constant level, plus a noise. */
  public Quantity throttleAbout(double level, Quantity own, Quantity others, double floor) {
    Gauge excess = gauge(own.plus(-1, others));
    Gauge limit = gauge(others);
    Gauge demand = level < 1 ? gauge(own) : limit;
    return withNoise(
        Quantity.constant(level),
        Math.max(own.depth, others.depth),
        at -> {
          double low = Math.max(floor, leastThrottle(at.low(limit), at.high(excess)));
          double high = level < 1 ? mostThrottle(at.high(limit), at.low(demand)) : 1;
          return Math.max(level - low, high - level);
        });
  }

  /**
   * h = others / (others + x) with x = max(0, own − others). It falls with x, rises with others.
   */
  public static double leastThrottle(double leastOthers, double mostExcess) {
    return mostExcess <= 0 ? 1 : leastOthers / (leastOthers + mostExcess);
  }

  public static double mostThrottle(double mostOthers, double leastOwn) {
    return leastOwn > Math.max(0, mostOthers) ? Math.max(0, mostOthers) / leastOwn : 1;
  }

  /**
   * h = j / a. With N = Δj − h₀ Δa, and r what the reference drops of ĥ â, a Δh = N − (ĥ − h₀) Δa −
   * r. So Δh = N / a₀ + noise, where
   *
   * <pre>
   * |noise| ≤ (R(N) (swing(a) + R(a)) / a₀ + swing(h) R(a) + |r|) / a,   in magnitudes, and
   * |noise| ≤ max(ĥ, 1 − ĥ) + R(N) / a₀,   if h is known to lie in [0, 1], even if a may be 0.
   * </pre>
   */
  public Quantity quotient(Quantity j, Quantity a, boolean isShare) {
    if (!(a.reference.swing() < Math.abs(a.reference.middle()))) {
      return isShare
          ? withNoise(Quantity.constant(0.5), Math.max(j.depth, a.depth), at -> 0.5)
          : unbounded();
    }
    Polynomial h = j.reference.over(a.reference);
    double dropped = h.droppedFromProduct(a.reference);
    Quantity linear = j.plus(-h.middle(), a).times(1 / a.reference.middle()).about(h);
    Gauge first = gauge(linear);
    Gauge divisor = gauge(a);
    double swingA = a.reference.swing();
    double swingH = h.swing();
    double crudeSwing = Math.max(h.high(), 1 - h.low());
    return withNoise(
        linear,
        linear.depth,
        at -> {
          double crude = isShare ? crudeSwing + at.radius(first) : Double.POSITIVE_INFINITY;
          double fine =
              at.radius(first) * (swingA + at.radius(divisor))
                  + swingH * at.radius(divisor)
                  + dropped;
          Interval range = at.range(divisor);
          double least = Math.max(range.low(), -range.high());
          return least > 0 ? Math.min(crude, fine / least) : crude;
        });
  }

  /** A value of which nothing is known. */
  private Quantity unbounded() {
    return withNoise(Quantity.ZERO, 0, at -> Double.POSITIVE_INFINITY);
  }

  /**
   * With z = a − b, min(a, b) = b + slope · z + level + noise, for any slope and level. The noise
   * is linear in z on each side of 0, so it is largest at 0 or at an end of z's range. With the
   * slope of the chord over that range, half the noise goes into the level.
   */
  public Quantity minAlong(double slope, double level, Quantity a, Quantity b) {
    Gauge gap = gauge(a.plus(-1, b));
    DoubleUnaryOperator noise = z -> Math.abs((z < 0 ? 1 - slope : -slope) * z - level);
    return withNoise(
        Quantity.sum(level, new double[] {slope, 1 - slope}, List.of(a, b)),
        gap.quantity.depth,
        at -> {
          Interval z = at.range(gap);
          double ends = Math.max(noise.applyAsDouble(z.low()), noise.applyAsDouble(z.high()));
          return Math.max(ends, z.contains(0) ? Math.abs(level) : 0);
        });
  }

  /**
   * f(a) = T(â) + f′(a₀) Δa + noise, where T is f's Taylor polynomial about a₀. The noise is
   * Lagrange's remainder, what the reference drops of T(â), and (f′(ξ) − f′(a₀)) Δa for some ξ
   * between â and a. That last is at most max |f″| (swing(a) + R(a)) R(a).
   */
  public Quantity function(Smooth f, Quantity a) {
    double centre = a.reference.middle();
    double swing = a.reference.swing();
    int order = swing == 0 ? 0 : a.reference.degree();
    double remainder =
        f.most(order + 1, centre - swing, centre + swing) * Math.pow(swing, order + 1);
    Polynomial offset = a.reference.plus(-1, Polynomial.constant(centre));
    Polynomial value = Polynomial.constant(f.coefficient(order, centre));
    double dropped = 0;
    for (int n = order - 1; n >= 0; n--) {
      dropped = dropped * swing + value.droppedFromProduct(offset);
      value = value.times(offset).plus(1, Polynomial.constant(f.coefficient(n, centre)));
    }
    double missed = remainder + dropped;
    double slope = f.coefficient(1, centre);
    if (!Double.isFinite(missed + value.magnitude() + slope)) {
      return unbounded();
    }
    Gauge own = gauge(a);
    return withNoise(
        a.times(slope).about(value),
        a.depth,
        at -> {
          double reach = swing + at.radius(own);
          return missed + 2 * f.most(2, centre - reach, centre + reach) * reach * at.radius(own);
        });
  }

  /** f(a) as a constant level, plus a noise. It needs no derivative. */
  public Quantity functionAbout(double level, Smooth f, Quantity a) {
    Gauge own = gauge(a);
    return withNoise(
        Quantity.constant(level),
        a.depth,
        at -> {
          Interval values = f.range(at.range(own));
          return Math.max(level - values.low(), values.high() - level);
        });
  }

  public int gaugeCount() {
    return gauges.size();
  }

  public int noiseCount() {
    return noises.size();
  }

  /** C: a row for each coordinate, and a column for each gauge. */
  public double[][] outputs() {
    double[][] c = new double[coordinates][gauges.size()];
    for (Gauge gauge : gauges) {
      for (int i = 0; i < coordinates; i++) {
        c[i][gauge.output] = gauge.quantity.coefficient(i);
      }
    }
    return c;
  }

  public Limits within(double[] peaks, double[] spread) {
    return new Limits(peaks, spread);
  }

  /** For a system that has no classes. */
  public Limits within(double[] peaks) {
    return new Limits(peaks, new double[0]);
  }

  private double expectedHigh(Quantity quantity) {
    return quantity.reference.high() + expectedRadius(quantity);
  }

  private double expectedRadius(Quantity quantity) {
    return radiusAtStart.applyAsDouble(Arrays.copyOf(quantity.form, coordinates));
  }
}
