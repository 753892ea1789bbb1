package dev.fepa.lump.internal.bounds.band;

import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.ode.internal.circuit.Gate;
import dev.fepa.ode.internal.circuit.Smooth;
import dev.fepa.ode.internal.circuit.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * Runs a tape at some times at once. A value is a polynomial in θ for each of those <i>nodes</i>,
 * cut to its degree. No guarantee rests on the results.
 */
final class NodeValues implements Tape.Algebra<double[][]> {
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

  @Override
  public double[][] apply(Gate gate, List<double[][]> x) {
    return switch (gate.kind()) {
      case VARIABLE -> state[gate.index()];
      case UNCERTAIN -> atEveryNode(box.number(gate.index()));
      case TIME -> atNodes(node -> constant(times[node]));
      case SUM -> sum(gate.constant(), gate.weights(), x);
      case PRODUCT -> nodeByNode(powers::times, x.get(0), x.get(1));
      case QUOTIENT -> nodeByNode(powers::over, x.get(0), x.get(1));
      case FUNCTION -> function(gate.smooth(), x.get(0));
      case POWER -> power(gate.index(), gate.smooth(), x.get(0));
      case MIN -> min(gate.index(), x.get(0), x.get(1));
      case THROTTLE -> throttle(gate.index(), x.get(0), x.get(1), x.get(2));
      case LACKING -> throw new AssertionError(gate);
    };
  }

  private double[][] atEveryNode(double[] value) {
    return atNodes(node -> value);
  }

  private double[][] nodeByNode(BinaryOperator<double[]> operation, double[][] a, double[][] b) {
    return atNodes(node -> operation.apply(a[node], b[node]));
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

  private double[][] sum(double constant, double[] weights, List<double[][]> terms) {
    double[][] sum = atNodes(node -> constant(constant));
    for (int i = 0; i < weights.length; i++) {
      double[][] term = terms.get(i);
      for (int node = 0; node < sum.length; node++) {
        Matrices.add(sum[node], weights[i], term[node]);
      }
    }
    return sum;
  }

  private double[][] function(Smooth f, double[][] a) {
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

  private double[][] power(int kink, Smooth f, double[][] a) {
    if (choosesKinks) {
      kinks.choosePower(kink, f, ranges(a));
    }
    return kinks.isSeries(kink) ? function(f, a) : atEveryNode(constant(kinks.level[kink]));
  }

  private double[][] min(int kink, double[][] a, double[][] b) {
    if (choosesKinks) {
      kinks.chooseLine(kink, ranges(difference(a, b)));
    }
    return sum(
        kinks.level[kink], new double[] {kinks.slope[kink], 1 - kinks.slope[kink]}, List.of(a, b));
  }

  private double[][] throttle(int kink, double[][] own, double[][] others, double[][] least) {
    if (choosesKinks) {
      kinks.chooseThrottle(kink, ranges(own), ranges(difference(own, others)), ranges(others));
    }
    return kinks.isSeries(kink)
        ? nodeByNode(powers::over, least, own)
        : atEveryNode(constant(kinks.level[kink]));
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
