package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The rates and initial populations of one unchanging structure, as functions of its parameters. A
 * rate keeps its place when it is 0. Every call takes linear time, and any thread may make it.
 */
public abstract sealed class Variation permits ModelVariation, NetworkVariation {
  /** Totals of shares agree only to rounding. */
  private static final double SAME_VALUE = 1e-12;

  /** New arrays, by transition and state of a model or by reaction and species of a network. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Numbers(double[] rates, double[] populations) {}

  /** What the numbers follow once some parameters have been given values. */
  record Formulas(ParameterTable table, Quantities rates, Quantities populations) {}

  private final Formulas present;
  private final Map<Parameter, List<int[]>> selections = new ConcurrentHashMap<>();

  Variation(Formulas present) {
    this.present = present;
  }

  /**
   * The entries that a parameter other than a name bears on. The entries of one group add up to the
   * value, unless it is a scale.
   */
  abstract List<int[]> select(Parameter parameter);

  /** Why a name may be missing. */
  abstract String unknown(String name);

  /** Checks the numbers, and completes them and their slopes in place. */
  abstract void finish(Numbers numbers, Numbers slopes);

  abstract boolean allowsNegativeRates();

  /** The named parameters, with their values. */
  public final Map<String, Double> parameters() {
    return present.table.values();
  }

  public final double value(Parameter parameter) {
    List<int[]> groups = groups(parameter);
    if (parameter.kind() == ParameterKind.NAMED || parameter.kind() == ParameterKind.SCALE) {
      return parameter.kind() == ParameterKind.SCALE ? 1 : present.table.value(parameter.name());
    }
    double[] numbers = (isPopulation(parameter) ? present.populations : present.rates).values;
    double first = total(numbers, groups.get(0));
    for (int[] group : groups) {
      double value = total(numbers, group);
      if (Math.abs(value - first) > SAME_VALUE * Math.abs(first)) {
        throw new IllegalArgumentException(
            "%s has no one value: it is both %s and %s".formatted(parameter.brief(), first, value));
      }
    }
    return first;
  }

  /** Refuses a parameter that is not there, or a value that it can never have. */
  public final void check(Parameter parameter, double value) {
    groups(parameter);
    boolean isSigned =
        parameter.kind() == ParameterKind.NAMED
            || (allowsNegativeRates() && !isPopulation(parameter));
    if (isSigned) {
      checkArgument(Double.isFinite(value), "%s must be finite, but is %s", parameter, value);
    } else if (!Checks.isNonNegative(value)) {
      Checks.nonNegative(value, "The value of " + parameter.brief());
    }
  }

  /** Refuses two parameters that give a value to the same rate or population. */
  public final void checkApart(Collection<Parameter> parameters) {
    Map<Parameter, BitSet> earlier = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      BitSet entries = new BitSet();
      if (parameter.kind() != ParameterKind.SCALE) {
        int offset = isPopulation(parameter) ? present.rates.values.length : 0;
        groups(parameter)
            .forEach(group -> Arrays.stream(group).forEach(e -> entries.set(offset + e)));
      }
      earlier.forEach(
          (other, taken) -> {
            if (other.equals(parameter) || taken.intersects(entries)) {
              throw new IllegalArgumentException(
                  other.brief() + " and " + parameter.brief() + " set the same number");
            }
          });
      earlier.put(parameter, entries);
    }
  }

  /**
   * The numbers where these parameters have these values.
   *
   * @throws IllegalArgumentException if a parameter is not there, or a number is out of range
   */
  public final Numbers numbers(Map<Parameter, ? extends Number> values) {
    return evaluate(values, null).numbers;
  }

  /** The rates of {@link #numbers}, for a change during a solve, which no population may follow. */
  public final double[] rates(Map<Parameter, ? extends Number> values) {
    Numbers numbers = numbers(values);
    checkArgument(
        Arrays.equals(numbers.populations, present.populations.values),
        "Setting %s changes an initial population, but only rates can change during a solve. Move"
            + " the agents by a transition",
        values);
    return numbers.rates;
  }

  /**
   * The derivative of {@link #numbers} in a parameter, which need not be among those given. At a
   * kink it is the derivative to the right.
   *
   * @throws IllegalArgumentException also if there is no finite derivative
   */
  public final Numbers derivative(Parameter parameter, Map<Parameter, ? extends Number> values) {
    Numbers slopes = evaluate(values, parameter).slopes;
    checkArgument(
        Arrays.stream(slopes.rates).allMatch(Double::isFinite)
            && Arrays.stream(slopes.populations).allMatch(Double::isFinite),
        "A rate or population has no finite derivative in %s at these values",
        parameter.brief());
    return slopes;
  }

  private record Evaluation(Numbers numbers, Numbers slopes) {}

  private Evaluation evaluate(Map<Parameter, ? extends Number> values, @Nullable Parameter moving) {
    ParameterTable table = table(values);
    Numbers numbers =
        new Numbers(present.rates.under(table).values, present.populations.under(table).values);
    Numbers slopes =
        new Numbers(new double[numbers.rates.length], new double[numbers.populations.length]);
    if (moving != null && groups(moving).isEmpty()) {
      slopes =
          new Numbers(
              present.rates.derivatives(table, moving.name()),
              present.populations.derivatives(table, moving.name()));
    }
    Evaluation result = new Evaluation(numbers, slopes);
    for (boolean scales : new boolean[] {false, true}) {
      values.forEach(
          (parameter, value) -> {
            if (scales == (parameter.kind() == ParameterKind.SCALE)) {
              set(parameter, value.doubleValue() + 0.0, result, parameter.equals(moving));
            }
          });
      if (moving != null
          && !values.containsKey(moving)
          && scales == (moving.kind() == ParameterKind.SCALE)) {
        nudge(moving, result);
      }
    }
    finish(numbers, slopes);
    return result;
  }

  private void set(Parameter parameter, double value, Evaluation result, boolean moves) {
    double[] x = part(result.numbers, parameter);
    double[] dx = part(result.slopes, parameter);
    boolean scales = parameter.kind() == ParameterKind.SCALE;
    for (int[] group : groups(parameter)) {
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
    for (int[] group : groups(parameter)) {
      if (parameter.kind() != ParameterKind.SCALE) {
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
          parameter.brief()
              + " cannot be shared among transitions whose rates are all 0. Start from a model in"
              + " which they have their proportions");
    }
    for (int entry : group) {
      x[entry] = isSplit ? x[entry] / total : 1;
      dx[entry] = isSplit ? (dx[entry] - x[entry] * slope) / total : 0;
    }
  }

  /**
   * The formulas behind {@link #numbers}. A number that is given a value becomes plain, and a scale
   * becomes a factor.
   */
  final Formulas formulas(Map<Parameter, ? extends Number> values) {
    ParameterTable table = table(values);
    return new Formulas(
        table,
        formulas(present.rates.under(table), false, values, table),
        formulas(present.populations.under(table), true, values, table));
  }

  private Quantities formulas(
      Quantities before,
      boolean ofPopulations,
      Map<Parameter, ? extends Number> values,
      ParameterTable table) {
    double[] x = before.values.clone();
    Formula[] formulas = new Formula[x.length];
    Arrays.setAll(formulas, entry -> before.isPlain(entry) ? null : before.formula(entry));
    Numbers both = new Numbers(x, x);
    Evaluation result = new Evaluation(both, new Numbers(x.clone(), x.clone()));
    for (boolean scales : new boolean[] {false, true}) {
      values.forEach(
          (parameter, value) -> {
            if (scales == (parameter.kind() == ParameterKind.SCALE)
                && ofPopulations == isPopulation(parameter)) {
              set(parameter, value.doubleValue() + 0.0, result, false);
              Formula factor = Formula.of(value.doubleValue());
              for (int[] group : groups(parameter)) {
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

  private ParameterTable table(Map<Parameter, ? extends Number> values) {
    Map<String, Number> names = new LinkedHashMap<>();
    values.forEach(
        (parameter, value) -> {
          check(parameter, value.doubleValue());
          if (parameter.kind() == ParameterKind.NAMED) {
            names.put(parameter.name(), value);
          }
        });
    checkApart(values.keySet().stream().filter(p -> p.kind() != ParameterKind.NAMED).toList());
    return names.isEmpty() ? present.table : present.table.with(names);
  }

  /** None for a name, and at least one for anything else. */
  private List<int[]> groups(Parameter parameter) {
    if (parameter.kind() != ParameterKind.NAMED) {
      return selections.computeIfAbsent(parameter, this::select);
    }
    if (!parameters().containsKey(parameter.name())) {
      throw new IllegalArgumentException(unknown(parameter.name()));
    }
    return List.of();
  }

  /** A group for each entry. */
  static List<int[]> each(int[] entries) {
    return Arrays.stream(entries).mapToObj(entry -> new int[] {entry}).toList();
  }

  private static boolean isPopulation(Parameter parameter) {
    return parameter.kind() == ParameterKind.POPULATION;
  }

  private static double[] part(Numbers numbers, Parameter parameter) {
    return isPopulation(parameter) ? numbers.populations : numbers.rates;
  }

  private static double total(double[] numbers, int[] group) {
    return group.length == 1
        ? numbers[group[0]]
        : Arrays.stream(group).mapToDouble(e -> numbers[e]).sum();
  }
}
