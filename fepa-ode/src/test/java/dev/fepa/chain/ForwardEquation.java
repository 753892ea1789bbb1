package dev.fepa.chain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Kolmogorov's forward equation of a chain of two counts, written out and stepped by Runge–Kutta.
 */
final class ForwardEquation {
  /** The rate of a jump at a time and two counts. */
  interface Rate {
    double at(double t, int a, int b);
  }

  record Jump(int toA, int toB, Rate rate) {}

  private static final int STEPS_PER_UNIT = 200;

  private final int side;
  private final List<Jump> jumps;
  private double[] probability;
  private int steps;

  /** No jump may take a count past the most. */
  ForwardEquation(int most, int a, int b, Jump... jumps) {
    side = most + 1;
    this.jumps = List.of(jumps);
    probability = new double[side * side];
    probability[a * side + b] = 1;
  }

  ForwardEquation until(double time) {
    double h = 1.0 / STEPS_PER_UNIT;
    for (; steps < Math.round(time / h); steps++) {
      // Just inside the step, so that a switch at either end is on the right side.
      double[] k1 = slope((steps + 1e-9) * h, probability);
      double[] k2 = slope((steps + 0.5) * h, plus(probability, h / 2, k1));
      double[] k3 = slope((steps + 0.5) * h, plus(probability, h / 2, k2));
      double[] k4 = slope((steps + 1 - 1e-9) * h, plus(probability, h, k3));
      probability = plus(plus(plus(plus(probability, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }
    return this;
  }

  double mean(Rate of) {
    return IntStream.range(0, probability.length)
        .mapToDouble(
            s -> probability[s] * of.at((double) steps / STEPS_PER_UNIT, s / side, s % side))
        .sum();
  }

  double sd(Rate of) {
    double mean = mean(of);
    return Math.sqrt(mean((t, a, b) -> Math.pow(of.at(t, a, b) - mean, 2)));
  }

  private double[] slope(double t, double[] p) {
    double[] slope = new double[p.length];
    for (int s = 0; s < p.length; s++) {
      for (Jump jump : jumps) {
        double flow = p[s] == 0 ? 0 : p[s] * jump.rate.at(t, s / side, s % side);
        if (flow != 0) {
          slope[s] -= flow;
          slope[s + jump.toA * side + jump.toB] += flow;
        }
      }
    }
    return slope;
  }

  private static double[] plus(double[] x, double times, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + times * y[i]);
    return sum;
  }
}
