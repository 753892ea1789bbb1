package dev.fepa.internal.parameter;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rates, or the populations, once parameters have their values: names first, then the values of
 * entries, and then scales.
 */
final class Assignment {
  /** By entry: its number, and its slope in the parameter that moves. */
  final double[] x;

  final double[] dx;

  private final Quantities before;
  private final ParameterTable table;
  private final Map<Parameter, Double> values;
  private final Function<Parameter, List<int[]>> groups;

  /**
   * Works out the numbers and their slopes.
   *
   * @param table has the names at their values already
   * @param groups the entries that a parameter bears on, if any
   */
  Assignment(
      Quantities before,
      ParameterTable table,
      Map<Parameter, Double> values,
      Function<Parameter, List<int[]>> groups,
      @Nullable Parameter moving) {
    this.before = before;
    this.table = table;
    this.values = values;
    this.groups = groups;
    x = before.under(table).values;
    dx =
        moving != null && ParameterSpec.of(moving).isNamed()
            ? before.derivatives(table, ParameterSpec.of(moving).name())
            : new double[x.length];
    for (boolean scales : new boolean[] {false, true}) {
      values.forEach(
          (parameter, value) -> {
            if (scales == isScale(parameter)) {
              set(parameter, value + 0.0, parameter.equals(moving));
            }
          });
      if (moving != null && !values.containsKey(moving) && scales == isScale(moving)) {
        nudge(moving);
      }
    }
  }

  private void set(Parameter parameter, double value, boolean moves) {
    for (int[] group : groups.apply(parameter)) {
      if (!isScale(parameter)) {
        toShares(parameter, group, x, moves || value != 0);
      }
      for (int entry : group) {
        dx[entry] = dx[entry] * value + (moves ? x[entry] : 0);
        x[entry] *= value;
      }
    }
  }

  /** Sets the slopes for a parameter that moves away from whatever value it has. */
  private void nudge(Parameter parameter) {
    double[] shares = x.clone();
    for (int[] group : groups.apply(parameter)) {
      if (!isScale(parameter)) {
        toShares(parameter, group, shares, true);
      }
      Arrays.stream(group).forEach(entry -> dx[entry] = shares[entry]);
    }
  }

  /** Divides the entries by their total, with the quotient rule for their slopes. */
  private void toShares(Parameter parameter, int[] group, double[] numbers, boolean areNeeded) {
    double total = total(numbers, group);
    double slope = total(dx, group);
    boolean isSplit = group.length > 1 && total != 0;
    if (group.length > 1 && total == 0 && areNeeded) {
      throw new IllegalArgumentException(
          ParameterSpec.of(parameter).brief()
              + " cannot be shared among transitions whose rates are all 0. Start from a model in"
              + " which they have their proportions");
    }
    for (int entry : group) {
      numbers[entry] = isSplit ? numbers[entry] / total : 1;
      dx[entry] = isSplit ? (dx[entry] - numbers[entry] * slope) / total : 0;
    }
  }

  /** A number that is given a value becomes plain, and a scale becomes a factor. */
  Quantities formulas() {
    @Nullable Formula[] formulas = new Formula[x.length];
    Arrays.setAll(formulas, entry -> before.isPlain(entry) ? null : before.formula(entry));
    values.forEach(
        (parameter, value) -> {
          Formula factor = Formula.of(value);
          for (int[] group : groups.apply(parameter)) {
            for (int e : group) {
              formulas[e] =
                  isScale(parameter) && formulas[e] != null ? formulas[e].times(factor) : null;
            }
          }
        });
    Quantities.Builder after = new Quantities.Builder();
    for (int entry = 0; entry < x.length; entry++) {
      if (formulas[entry] == null) {
        after.set(entry, x[entry]);
      } else {
        after.set(entry, formulas[entry]);
      }
    }
    return after.build(x.length, table);
  }

  private static boolean isScale(Parameter parameter) {
    return ParameterSpec.of(parameter).kind().isScale();
  }

  static double total(double[] numbers, int[] group) {
    return group.length == 1
        ? numbers[group[0]]
        : Arrays.stream(group).mapToDouble(e -> numbers[e]).sum();
  }
}
