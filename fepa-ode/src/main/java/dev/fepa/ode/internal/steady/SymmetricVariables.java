package dev.fepa.ode.internal.steady;

import dev.fepa.internal.collect.Buckets;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The variables that started exactly equal and have kept in step. A symmetric solution stays so,
 * and may rightly end at an equilibrium that only an asymmetric disturbance would leave.
 */
final class SymmetricVariables {
  private static final double IN_STEP = 1e-11;

  private final double[] initial;

  /** By variable: the sum of its values at the states noted. */
  private final double[] record;

  SymmetricVariables(double[] initial) {
    this.initial = initial;
    record = new double[initial.length];
  }

  void note(double[] state) {
    for (int v = 0; v < record.length; v++) {
      record[v] += state[v];
    }
  }

  /** Restores, in place, the symmetry that the solution has kept so far. */
  Consumer<double[]> symmetriser() {
    Buckets classes = classes();
    return values -> level(classes, values);
  }

  /** The variables in classes that have kept in step. */
  private Buckets classes() {
    int[] order =
        IntStream.range(0, record.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(v -> initial[v])
                    .thenComparingDouble(v -> record[v]))
            .mapToInt(v -> v)
            .toArray();
    int[] classOf = new int[order.length];
    int count = 1;
    for (int i = 1; i < order.length; i++) {
      int v = order[i];
      int before = order[i - 1];
      boolean isInStep =
          initial[v] == initial[before]
              && record[v] - record[before] <= IN_STEP * Math.abs(record[v]);
      count += isInStep ? 0 : 1;
      classOf[v] = count - 1;
    }
    return Buckets.of(count, classOf);
  }

  /** Gives the members of each class their mean. */
  private static void level(Buckets classes, double[] values) {
    for (int c = 0; c + 1 < classes.first.length; c++) {
      double sum = 0;
      for (int p = classes.first[c]; p < classes.first[c + 1]; p++) {
        sum += values[classes.members[p]];
      }
      for (int p = classes.first[c]; p < classes.first[c + 1]; p++) {
        values[classes.members[p]] = sum / (classes.first[c + 1] - classes.first[c]);
      }
    }
  }
}
