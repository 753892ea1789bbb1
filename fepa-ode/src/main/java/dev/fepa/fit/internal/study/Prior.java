package dev.fepa.fit.internal.study;

import java.util.SplittableRandom;

/** What is believed of a parameter before the data are seen. */
public sealed interface Prior {
  /** A value on the linear scale, or NaN if the belief is spread over an infinite range. */
  double draw(SplittableRandom random);

  /** Uniform on a scale, between two values that are given on that scale. */
  record Flat(Scale scale, double from, double to) implements Prior {
    @Override
    public double draw(SplittableRandom random) {
      return Double.isFinite(to - from)
          ? scale.invert(from + (to - from) * random.nextDouble())
          : Double.NaN;
    }
  }

  /**
   * A bell on a scale.
   *
   * @param isOfValue whether the density is that of the value itself, and not of the scaled one
   */
  record Peaked(Bell bell, Scale scale, double centre, double size, boolean isOfValue)
      implements Prior {
    @Override
    public double draw(SplittableRandom random) {
      return scale.invert(centre + size * bell.draw(random));
    }

    /** How many sizes a value lies from the centre. */
    public double deviation(double value) {
      return (scale.apply(value) - centre) / size;
    }

    public double cost(double value) {
      return bell.cost(deviation(value)) + Math.log(isOfValue ? size / scale.slope(value) : size);
    }

    public double slope(double value) {
      return bell.slope(deviation(value)) * scale.slope(value) / size
          + (isOfValue && scale.isLog() ? 1 / value : 0);
    }
  }
}
