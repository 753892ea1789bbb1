package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.step.Linearisation;
import dev.fepa.ode.internal.circuit.Smooth;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How one step passes the operations that are not smooth. Every choice is sound, but the surrogate
 * and its errors must be given the same.
 *
 * <p>A min follows a line. A throttle or a power is expanded as a series, unless its operand may be
 * near 0: then it stays at a level.
 */
final class Kinks {
  /** A series needs an operand that strays by less than this share of its middle. */
  private static final double RESOLVED = 0.7;

  /** By kink. The level of a series is NaN. */
  final double[] slope;

  final double[] level;

  /** By kink: the errors of the values that it watches, as they were in the last step. */
  final double[][] radii;

  /** By kink: how much of this noise would be left in a very short step. */
  private final DoubleUnaryOperator[] unavoidable;

  /** Whether a choice has changed the Jacobian since this was last cleared. */
  boolean haveMoved;

  Kinks(int count) {
    slope = new double[count];
    level = new double[count];
    radii = new double[count][3];
    unavoidable = new DoubleUnaryOperator[count];
  }

  /** Whether some min may be on either side of its kink. */
  boolean areStraddled() {
    return Arrays.stream(slope).anyMatch(chord -> chord > 0 && chord < 1);
  }

  boolean isSeries(int kink) {
    return Double.isNaN(level[kink]);
  }

  /** The part of a noise that comes from the length of the step. */
  double avoidable(int kink, double noise) {
    return Math.max(0, noise - unavoidable[kink].applyAsDouble(noise));
  }

  /**
   * Takes the chord of min(z, 0) over the range of z, given at each node, and lowers it by half.
   */
  void chooseLine(int kink, List<Interval> gap) {
    Interval z = widened(hull(gap), radii[kink][0]);
    double chord = z.high() <= 0 ? 1 : z.low() >= 0 ? 0 : -z.low() / z.width();
    boolean isFinite = Double.isFinite(z.width());

    haveMoved |= Math.abs(chord - slope[kink]) > 0.05;
    slope[kink] = isFinite ? chord : 0;
    level[kink] = isFinite ? -sag(z) : 0;
    double expected = radii[kink][0];
    // An error that was not expected is no fault of the step's length either.
    unavoidable[kink] =
        noise ->
            gap.stream().mapToDouble(own -> sag(widened(own, expected))).average().orElseThrow()
                + Math.max(0, radii[kink][0] - expected);
  }

  private static double sag(Interval z) {
    return z.low() < 0 && z.high() > 0 ? -z.low() * z.high() / z.width() / 2 : 0;
  }

  void chooseThrottle(int kink, List<Interval> own, List<Interval> excess, List<Interval> others) {
    double[] radius = radii[kink];
    double over = hull(excess).high() + radius[1];
    Interval demand = widened(hull(own), radius[0]);
    Interval limit = widened(hull(others), radius[2]);
    double low = Linearisation.leastThrottle(Math.max(0, limit.low()), over);
    double high = Linearisation.mostThrottle(limit.high(), demand.low());
    choose(
        kink,
        over > 0 && isResolved(demand),
        (low + high) / 2,
        own.size(),
        node ->
            excess.get(node).high() + radius[1] > 0
                && !isResolved(widened(own.get(node), radius[0])));
  }

  void choosePower(int kink, Smooth f, List<Interval> base) {
    double[] radius = radii[kink];
    Interval all = widened(hull(base), radius[0]);
    Interval values = f.range(all);
    choose(
        kink,
        isResolved(all),
        values.low() + values.width() / 2,
        base.size(),
        node -> !isResolved(widened(base.get(node), radius[0])));
  }

  private void choose(
      int kink, boolean isSeries, double otherwise, int nodes, IntPredicate needsLevel) {
    haveMoved |= isSeries != isSeries(kink);
    level[kink] = isSeries ? Double.NaN : Double.isFinite(otherwise) ? otherwise : 0;
    unavoidable[kink] =
        noise ->
            isSeries
                ? noise
                : noise * (double) IntStream.range(0, nodes).filter(needsLevel).count() / nodes;
  }

  private static boolean isResolved(Interval range) {
    return range.width() < RESOLVED * (range.low() + range.high());
  }

  private static Interval hull(List<Interval> ranges) {
    return ranges.stream().reduce(Interval::hull).orElseThrow();
  }

  private static Interval widened(Interval range, double radius) {
    return Interval.between(range.low() - radius, range.high() + radius);
  }
}
