package dev.fepa.examples.plot;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A named line, in a band of y ± error that stays within the range of possible values. */
final class Curve {
  final String name;
  final double[] x;
  final double[] y;
  private final double[] errors;
  private final double least;
  private final double most;

  /** The largest distance of the line from 0. */
  final double peak;

  Curve(String name, double[] x, double[] y, double[] errors, double least, double most) {
    checkArgument(least <= most, "The range of %s, from %s to %s, is empty", name, least, most);
    checkArgument(
        x.length > 0 && y.length == x.length && errors.length == x.length,
        "%s needs at least one point, and as many values and errors as points",
        name);
    for (int i = 0; i < x.length; i++) {
      checkArgument(
          Double.isFinite(x[i] + y[i] + errors[i]), "Point %s of %s is not finite", i, name);
      checkArgument(errors[i] >= 0, "Error %s of %s is negative", i, name);
      checkArgument(i == 0 || x[i] > x[i - 1], "The x values of %s must increase", name);
    }
    this.name = name;
    this.x = x;
    this.y = y;
    this.errors = errors;
    this.least = least;
    this.most = most;
    peak = Arrays.stream(y).map(Math::abs).max().orElseThrow();
  }

  boolean hasBand() {
    return Arrays.stream(errors).anyMatch(error -> error > 0);
  }

  double[] lower() {
    return shifted(-1);
  }

  double[] upper() {
    return shifted(1);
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

  private double[] shifted(int sign) {
    return IntStream.range(0, y.length)
        .mapToDouble(i -> Doubles.constrainToRange(y[i] + sign * errors[i], least, most))
        .toArray();
  }
}
