package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.circuit.Algebra;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.lump.internal.bounds.sets.Smooth;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Runs a tape at some times at once. A value is a polynomial in θ for each of those <i>nodes</i>,
 * cut to its degree. No guarantee rests on the results.
 */
final class NodeValues implements Algebra<double[][]> {
  private final Box box;
  private final Powers powers;
  private final double[] times;
  private final double[][][] state;
  private final Kinks kinks;
  private final boolean choosesKinks;

  /** The state goes by coordinate and node. */
  NodeValues(Box box, double[] times, double[][][] state, Kinks kinks, boolean choosesKinks) {
    this.box = box;
    powers = box.powers();
    this.times = times;
    this.state = state;
    this.kinks = kinks;
    this.choosesKinks = choosesKinks;
  }

  private double[][] atNodes(IntFunction<double[]> value) {
    double[][] values = new double[times.length][];
    Arrays.setAll(values, value);
    return values;
  }

  private double[] constant(double value) {
    double[] c = new double[powers.size];
    c[0] = value;
    return c;
  }

  @Override
  public double[][] variable(int index) {
    return state[index];
  }

  @Override
  public double[][] uncertain(int index) {
    double[] number = box.number(index);
    return atNodes(node -> number);
  }

  @Override
  public double[][] time() {
    return atNodes(node -> constant(times[node]));
  }

  @Override
  public double[][] sum(double constant, double[] weights, List<double[][]> terms) {
    double[][] sum = atNodes(node -> constant(constant));
    for (int i = 0; i < weights.length; i++) {
      double[][] term = terms.get(i);
      for (int node = 0; node < sum.length; node++) {
        Matrices.add(sum[node], weights[i], term[node]);
      }
    }
    return sum;
  }

  @Override
  public double[][] product(double[][] a, double[][] b) {
    return atNodes(node -> powers.times(a[node], b[node]));
  }

  @Override
  public double[][] quotient(double[][] a, double[][] b) {
    return atNodes(node -> powers.over(a[node], b[node]));
  }

  @Override
  public double[][] function(Smooth f, double[][] a) {
    return atNodes(
        node -> {
          double[] offset = a[node].clone();
          offset[0] = 0;
          double[] value = constant(f.coefficient(powers.degree, a[node][0]));
          for (int n = powers.degree - 1; n >= 0; n--) {
            value = powers.times(value, offset);
            value[0] = f.coefficient(n, a[node][0]);
          }
          return value;
        });
  }

  @Override
  public double[][] power(int kink, Smooth f, double[][] a) {
    if (choosesKinks) {
      kinks.choosePower(kink, f, ranges(a));
    }
    return kinks.isSeries(kink) ? function(f, a) : level(kink);
  }

  @Override
  public double[][] min(int kink, double[][] a, double[][] b) {
    if (choosesKinks) {
      kinks.chooseLine(kink, ranges(difference(a, b)));
    }
    return sum(
        kinks.level[kink], new double[] {kinks.slope[kink], 1 - kinks.slope[kink]}, List.of(a, b));
  }

  @Override
  public double[][] throttle(int kink, double[][] own, double[][] others, double[][] least) {
    if (choosesKinks) {
      kinks.chooseThrottle(kink, ranges(own), ranges(difference(own, others)), ranges(others));
    }
    return kinks.isSeries(kink) ? quotient(least, own) : level(kink);
  }

  private double[][] level(int kink) {
    return atNodes(node -> constant(kinks.level[kink]));
  }

  private double[][] difference(double[][] a, double[][] b) {
    return sum(0, new double[] {1, -1}, List.of(a, b));
  }

  private static List<Interval> ranges(double[][] value) {
    return Arrays.stream(value)
        .map(c -> Interval.between(c[0] - Powers.swing(c), c[0] + Powers.swing(c)))
        .toList();
  }
}
