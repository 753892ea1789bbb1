package dev.fepa.fit.internal.study;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/**
 * A number to estimate. The search moves its <i>coordinate</i>, in which a step of 1 is large but
 * not wild: the natural logarithm, or else tenths of the range.
 *
 * @param starts what random starts are drawn from
 * @param prior what the fit weighs beside the data, if anything
 */
public record Unknown(
    String name,
    double low,
    double high,
    boolean isLog,
    Prior starts,
    Prior.@Nullable Peaked prior) {
  public Unknown {
    checkArgument(low < high, "The range of %s must rise, but is %s to %s", name, low, high);
    checkArgument(
        !isLog || low >= 0,
        "%s is searched on a log scale, so its range cannot start at %s",
        name,
        low);
  }

  /** With no prior, and starts that are uniform on its scale. */
  public static Unknown within(String name, double low, double high, boolean isLog) {
    Scale scale = isLog ? Scale.LOG : Scale.LINEAR;
    return new Unknown(
        name, low, high, isLog, new Prior.Flat(scale, scale.apply(low), scale.apply(high)), null);
  }

  public double coordinate(double value) {
    return isLog ? Math.log(value) : value / unit();
  }

  /** The inverse of {@link #coordinate}, which gives each bound exactly and nothing beyond. */
  public double value(double coordinate) {
    if (coordinate <= coordinate(low) || coordinate >= coordinate(high)) {
      return coordinate <= coordinate(low) ? low : high;
    }
    return clamp(isLog ? Math.exp(coordinate) : coordinate * unit());
  }

  /** The derivative of the value in the coordinate. */
  public double slope(double value) {
    return isLog ? value : unit();
  }

  public double clamp(double value) {
    return Math.min(Math.max(value, low), high);
  }

  /** The length of the range, in coordinates. */
  public double span() {
    return coordinate(high) - coordinate(low);
  }

  /** Where a search starts that is given no value. */
  public double middle() {
    return Double.isFinite(span()) ? value(coordinate(low) + span() / 2) : clamp(1);
  }

  private double unit() {
    return Double.isFinite(high - low) ? (high - low) / 10 : 1;
  }
}
