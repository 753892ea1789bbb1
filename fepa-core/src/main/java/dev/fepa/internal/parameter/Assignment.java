package dev.fepa.internal.parameter;

import static dev.fepa.internal.parameter.Variation.isPopulation;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.parameter.Variation.Formulas;
import dev.fepa.internal.parameter.Variation.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives parameters their values: names first, then rates and populations, and then scales. */
final class Assignment {
  private final Variation variation;
  private final Formulas present;
  private final Map<Parameter, Double> values;
  final ParameterTable table;

  /** Refuses values that can never be given, or not together. */
  Assignment(Variation variation, Map<Parameter, Double> values) {
    this.variation = variation;
    this.values = values;
    present = variation.present;
    Map<String, Double> names = new LinkedHashMap<>();
    values.forEach(
        (parameter, value) -> {
          variation.check(parameter, value);
          if (ParameterSpec.of(parameter).kind() == ParameterKind.NAMED) {
            names.put(ParameterSpec.of(parameter).name(), value);
          }
        });
    variation.checkApart(
        values.keySet().stream()
            .filter(p -> ParameterSpec.of(p).kind() != ParameterKind.NAMED)
            .toList());
    table = names.isEmpty() ? present.table() : present.table().with(names);
  }

  record Evaluation(Numbers numbers, Numbers slopes) {}

  /** The numbers, and their slopes in a parameter if one moves. */
  Evaluation evaluate(@Nullable Parameter moving) {
    Numbers numbers =
        new Numbers(present.rates().under(table).values, present.populations().under(table).values);
    Numbers slopes =
        new Numbers(new double[numbers.rates().length], new double[numbers.populations().length]);
    if (moving != null && variation.groups(moving).isEmpty()) {
      slopes =
          new Numbers(
              present.rates().derivatives(table, ParameterSpec.of(moving).name()),
              present.populations().derivatives(table, ParameterSpec.of(moving).name()));
    }
    Evaluation result = new Evaluation(numbers, slopes);
    for (boolean scales : new boolean[] {false, true}) {
      values.forEach(
          (parameter, value) -> {
            if (scales == ParameterSpec.of(parameter).kind().isScale()) {
              set(parameter, value + 0.0, result, parameter.equals(moving));
            }
          });
      if (moving != null
          && !values.containsKey(moving)
          && scales == ParameterSpec.of(moving).kind().isScale()) {
        nudge(moving, result);
      }
    }
    variation.finish(numbers, slopes);
    return result;
  }

  private void set(Parameter parameter, double value, Evaluation result, boolean moves) {
    double[] x = part(result.numbers, parameter);
    double[] dx = part(result.slopes, parameter);
    boolean scales = ParameterSpec.of(parameter).kind().isScale();
    for (int[] group : variation.groups(parameter)) {
      if (!scales) {
        toShares(parameter, group, x, dx, moves || value != 0);
      }
      for (int entry : group) {
        dx[entry] = dx[entry] * value + (moves ? x[entry] : 0);
        x[entry] *= value;
      }
    }
  }

  /** Sets the slopes for a parameter that moves away from whatever value it has. */
  private void nudge(Parameter parameter, Evaluation result) {
    double[] shares = part(result.numbers, parameter).clone();
    double[] dx = part(result.slopes, parameter);
    for (int[] group : variation.groups(parameter)) {
      if (!ParameterSpec.of(parameter).kind().isScale()) {
        toShares(parameter, group, shares, dx, true);
      }
      Arrays.stream(group).forEach(entry -> dx[entry] = shares[entry]);
    }
  }

  /** Divides the entries by their total, with the quotient rule for their slopes. */
  private static void toShares(
      Parameter parameter, int[] group, double[] x, double[] dx, boolean areNeeded) {
    double total = total(x, group);
    double slope = total(dx, group);
    boolean isSplit = group.length > 1 && total != 0;
    if (group.length > 1 && total == 0 && areNeeded) {
      throw new IllegalArgumentException(
          ParameterSpec.of(parameter).brief()
              + " cannot be shared among transitions whose rates are all 0. Start from a model in"
              + " which they have their proportions");
    }
    for (int entry : group) {
      x[entry] = isSplit ? x[entry] / total : 1;
      dx[entry] = isSplit ? (dx[entry] - x[entry] * slope) / total : 0;
    }
  }

  Formulas formulas() {
    return new Formulas(
        table,
        formulas(present.rates().under(table), false),
        formulas(present.populations().under(table), true));
  }

  private Quantities formulas(Quantities before, boolean ofPopulations) {
    double[] x = before.values.clone();
    Formula[] formulas = new Formula[x.length];
    Arrays.setAll(formulas, entry -> before.isPlain(entry) ? null : before.formula(entry));
    Numbers both = new Numbers(x, x);
    Evaluation result = new Evaluation(both, new Numbers(x.clone(), x.clone()));
    for (boolean scales : new boolean[] {false, true}) {
      values.forEach(
          (parameter, value) -> {
            if (scales == ParameterSpec.of(parameter).kind().isScale()
                && ofPopulations == isPopulation(parameter)) {
              set(parameter, value + 0.0, result, false);
              Formula factor = Formula.of(value);
              for (int[] group : variation.groups(parameter)) {
                for (int e : group) {
                  formulas[e] = scales && formulas[e] != null ? formulas[e].times(factor) : null;
                }
              }
            }
          });
    }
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

  private static double[] part(Numbers numbers, Parameter parameter) {
    return isPopulation(parameter) ? numbers.populations() : numbers.rates();
  }

  static double total(double[] numbers, int[] group) {
    return group.length == 1
        ? numbers[group[0]]
        : Arrays.stream(group).mapToDouble(e -> numbers[e]).sum();
  }
}
