package dev.fepa.examples.plot;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.fepa.fit.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A named line, in a band. */
final class Curve {
  private static final String LENGTHS =
      "%s needs at least one point, and as many values and errors as points";
  private static final String NOT_FINITE = "Point %s of %s is not finite";

  final String name;
  final double[] x;
  final double[] y;
  final double[] lower;
  final double[] upper;

  /** The largest distance of the line from 0. */
  final double peak;

  /** Measurements, drawn in the line's colour. */
  final List<Series.Point> dots;

  /** The band is y ± error, within the range of possible values. */
  Curve(String name, double[] x, double[] y, double[] errors, double least, double most) {
    this(
        name,
        x,
        y,
        shifted(name, y, errors, -1, least, most),
        shifted(name, y, errors, 1, least, most),
        List.of());
  }

  static Curve between(String name, double[] x, double[] y, double[] low, double[] high) {
    double edge =
        2
            * Arrays.stream(Doubles.concat(y, low, high))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    UnaryOperator<double[]> finite =
        ends ->
            Arrays.stream(ends).map(end -> Doubles.constrainToRange(end, -edge, edge)).toArray();
    return new Curve(name, x, y, finite.apply(low), finite.apply(high), List.of());
  }

  /** The fitted line among its measurements. */
  static Curve of(Series series) {
    double[] y = series.fitted().stream().mapToDouble(Series.Point::y).toArray();
    return new Curve(
        series.name(),
        series.fitted().stream().mapToDouble(Series.Point::x).toArray(),
        y,
        y,
        y,
        series.measured());
  }

  private Curve(
      String name,
      double[] x,
      double[] y,
      double[] lower,
      double[] upper,
      List<Series.Point> dots) {
    checkArgument(
        x.length > 0
            && y.length == x.length
            && lower.length == x.length
            && upper.length == x.length,
        LENGTHS,
        name);
    for (int i = 0; i < x.length; i++) {
      checkArgument(Double.isFinite(x[i] + y[i] + lower[i] + upper[i]), NOT_FINITE, i, name);
      checkArgument(lower[i] <= upper[i], "The band of %s is empty at point %s", name, i);
      checkArgument(i == 0 || x[i] > x[i - 1], "The x values of %s must increase", name);
    }
    this.name = name;
    this.x = x;
    this.y = y;
    this.lower = lower;
    this.upper = upper;
    this.dots = dots;
    peak = Arrays.stream(y).map(Math::abs).max().orElseThrow();
  }

  boolean hasBand() {
    return !Arrays.equals(lower, upper);
  }

  /** The mean gap between two lines, point by point. It only ranks lines, so x is ignored. */
  double distance(Curve other) {
    int points = Math.min(y.length, other.y.length);
    double total = 0;
    for (int i = 0; i < points; i++) {
      total += Math.abs(y[i] - other.y[i]);
    }
    return total / points;
  }

  private static double[] shifted(
      String name, double[] y, double[] errors, int sign, double least, double most) {
    checkArgument(least <= most, "The range of %s, from %s to %s, is empty", name, least, most);
    checkArgument(errors.length == y.length, LENGTHS, name);
    for (int i = 0; i < y.length; i++) {
      checkArgument(Double.isFinite(y[i] + errors[i]), NOT_FINITE, i, name);
      checkArgument(errors[i] >= 0, "Error %s of %s is negative", i, name);
    }
    return IntStream.range(0, y.length)
        .mapToDouble(i -> Doubles.constrainToRange(y[i] + sign * errors[i], least, most))
        .toArray();
  }
}
