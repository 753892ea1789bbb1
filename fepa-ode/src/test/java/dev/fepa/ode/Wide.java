package dev.fepa.ode;

/** A number of 32 digits, as the sum of two doubles. */
record Wide(double high, double low) {
  static final Wide ZERO = of(0);

  static Wide of(double value) {
    return new Wide(value, 0);
  }

  private static Wide normalised(double high, double low) {
    double sum = high + low;
    return new Wide(sum, low - (sum - high));
  }

  Wide plus(Wide other) {
    double sum = high + other.high;
    double taken = sum - high;
    return normalised(sum, (high - (sum - taken)) + (other.high - taken) + (low + other.low));
  }

  Wide minus(Wide other) {
    return plus(new Wide(-other.high, -other.low));
  }

  Wide times(Wide other) {
    double product = high * other.high;
    return normalised(
        product, Math.fma(high, other.high, -product) + high * other.low + low * other.high);
  }

  Wide times(double factor) {
    return times(of(factor));
  }

  Wide over(Wide other) {
    double quotient = high / other.high;
    return normalised(quotient, minus(other.times(quotient)).high / other.high);
  }
}
