package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The variables whose derivatives are sums of others', gate by gate and in every phase. Such a
 * variable follows from those and from the start. Nothing damps an error along a conservation law,
 * so it must have no coordinate to hold one.
 */
final class Conservation {
  /** What is left of a row that depends on those before it, as a share of its largest entry. */
  private static final double NEGLIGIBLE = 1e-9;

  /** How far a law may be off at a gate, as a share of its terms there. */
  private static final double ROUNDING = 2e-15;

  /** A row in echelon form, and the sum of the variables' rows that it is. */
  private static final class Row {
    final double[] entries;
    final double[] recipe;
    int pivot;

    Row(double[] entries, int variable, int variables) {
      this.entries = entries.clone();
      recipe = new double[variables];
      recipe[variable] = 1;
    }
  }

  private Conservation() {}

  /**
   * For each variable that depends on others, the weights of a sum that never changes. Its own is
   * 1, and that of any other such variable is 0.
   *
   * @param derivatives by phase and variable
   * @param order of the variables. The first does not count as dependent, and the last ones do if
   *     any
   */
  static Map<Integer, double[]> laws(List<List<Expression>> derivatives, List<Integer> order) {
    double[][] matrix = matrix(derivatives, order.size());
    Map<Integer, double[]> laws = new LinkedHashMap<>();
    List<Row> basis = new ArrayList<>();
    for (int v : order) {
      Checks.notInterrupted();
      Row row = new Row(matrix[v], v, order.size());
      for (Row earlier : basis) {
        double multiple = -row.entries[earlier.pivot] / earlier.entries[earlier.pivot];
        if (multiple != 0) {
          Matrices.add(row.entries, multiple, earlier.entries);
          Matrices.add(row.recipe, multiple, earlier.recipe);
        }
      }
      for (int c = 1; c < row.entries.length; c++) {
        row.pivot = Math.abs(row.entries[c]) > Math.abs(row.entries[row.pivot]) ? c : row.pivot;
      }
      double[] law = Arrays.stream(row.recipe).map(Conservation::tidied).toArray();
      if (Math.abs(row.entries[row.pivot]) > NEGLIGIBLE) {
        basis.add(row);
      } else if (v != order.get(0) && holds(law, matrix)) {
        laws.put(v, law);
      }
    }
    return laws;
  }

  private static double tidied(double weight) {
    return Math.abs(weight - Math.rint(weight)) < NEGLIGIBLE ? Math.rint(weight) : weight;
  }

  /** A row for each variable, and a column for each gate and constant, whose largest entry is 1. */
  private static double[][] matrix(List<List<Expression>> derivatives, int variables) {
    List<double[]> columns = new ArrayList<>();
    for (List<Expression> phase : derivatives) {
      Map<Integer, double[]> byGate = new TreeMap<>();
      double[] constants = new double[variables];
      for (int v = 0; v < variables; v++) {
        Expression derivative = phase.get(v);
        constants[v] = derivative.constant;
        for (int i = 0; i < derivative.gates.length; i++) {
          byGate.computeIfAbsent(derivative.gates[i], gate -> new double[variables])[v] =
              derivative.weights[i];
        }
      }
      columns.add(constants);
      columns.addAll(byGate.values());
    }
    for (double[] column : columns) {
      double largest = Vectors.largest(column);
      Arrays.setAll(column, v -> column[v] == 0 ? 0 : column[v] / largest);
    }
    return Matrices.transposed(columns.toArray(double[][]::new), variables);
  }

  private static boolean holds(double[] law, double[][] matrix) {
    double[] net = new double[matrix[0].length];
    Matrices.addTimes(net, law, matrix);
    double[] gross =
        Matrices.timesAbsolute(Arrays.stream(law).map(Math::abs).toArray(), matrix, net.length);
    return IntStream.range(0, net.length).allMatch(c -> Math.abs(net[c]) <= ROUNDING * gross[c]);
  }
}
