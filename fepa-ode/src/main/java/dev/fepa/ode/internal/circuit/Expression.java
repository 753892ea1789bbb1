package dev.fepa.ode.internal.circuit;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A constant plus a weighted sum of the gates of a {@link Circuit}. Immutable. */
public final class Expression {
  public static final Expression ZERO = of(0);
  public static final Expression ONE = of(1);

  public final double constant;

  /** In rising order. No weight is 0. */
  public final int[] gates;

  public final double[] weights;

  private Expression(double constant, int[] gates, double[] weights) {
    this.constant = constant + 0.0;
    this.gates = gates;
    this.weights = weights;
  }

  public static Expression of(double constant) {
    return new Expression(constant, new int[0], new double[0]);
  }

  static Expression ofGate(int gate) {
    return new Expression(0, new int[] {gate}, new double[] {1});
  }

  /** The sum of the values at these indices. */
  public static Expression sum(int[] indices, IntFunction<Expression> values) {
    Sum sum = new Sum();
    Arrays.stream(indices).forEach(i -> sum.add(1, values.apply(i)));
    return sum.total();
  }

  /** Adds up many expressions, each at a cost of its own length. */
  public static final class Sum {
    private final SortedMap<Integer, Double> terms = new TreeMap<>();
    private double constant;

    public Sum add(double multiple, Expression term) {
      constant += multiple * term.constant;
      for (int i = 0; i < term.gates.length; i++) {
        terms.merge(term.gates[i], multiple * term.weights[i], Double::sum);
      }
      return this;
    }

    public Expression total() {
      terms.values().removeIf(weight -> weight == 0);
      return new Expression(
          constant, Ints.toArray(terms.keySet()), Doubles.toArray(terms.values()));
    }

    public static Sum[] array(int length) {
      return Stream.generate(Sum::new).limit(length).toArray(Sum[]::new);
    }
  }

  public boolean isConstant() {
    return gates.length == 0;
  }

  /** Whether it is a multiple of one gate. */
  boolean isSingle() {
    return gates.length == 1 && constant == 0;
  }

  public Expression plus(double multiple, Expression other) {
    return new Sum().add(1, this).add(multiple, other).total();
  }

  public Expression times(double multiple) {
    return new Sum().add(multiple, this).total();
  }

  /** The number that the other must be multiplied by to give this, up to rounding. */
  public OptionalDouble over(Expression other) {
    if (isConstant() || !Arrays.equals(gates, other.gates)) {
      return OptionalDouble.empty();
    }
    double ratio = weights[0] / other.weights[0];
    boolean isMultiple = isRounding(constant, ratio * other.constant);
    for (int i = 1; i < weights.length; i++) {
      isMultiple &= isRounding(weights[i], ratio * other.weights[i]);
    }
    return isMultiple ? OptionalDouble.of(ratio) : OptionalDouble.empty();
  }

  private static boolean isRounding(double a, double b) {
    return Math.abs(a - b) <= 4 * Math.ulp(a);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that
        && Double.compare(constant, that.constant) == 0
        && Arrays.equals(gates, that.gates)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return (31 * Double.hashCode(constant) + Arrays.hashCode(gates)) * 31
        + Arrays.hashCode(weights);
  }
}
