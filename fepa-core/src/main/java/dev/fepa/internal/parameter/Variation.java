package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  public final Settings<?> settings;

  final Formulas present;
  private final Map<Parameter, List<int[]>> selections = new ConcurrentHashMap<>();

  Variation(Formulas present, Settings<?> settings) {
    this.settings = settings;
    this.present = present;
  }

  /**
   * The entries that a parameter other than a name bears on. The entries of one group add up to the
   * value, unless it is a scale.
   */
  abstract List<int[]> select(Parameter parameter);

  /** Why a name may be missing. */
  abstract String unknown(String name);

  /** What to write in place of a name that is a state's, an action's or a reaction's. */
  abstract Optional<String> alternative(String name);

  /** The variation of the model or network that has these values. */
  abstract Variation varied(Map<Parameter, Double> values);

  /** Where absolute scales have values, all numbers are made from this one. */
  abstract Variation unscaled();

  /** The formulas of what is neither a rate nor a population. */
  abstract Stream<Formula> otherFormulas();

  /** The rate of an entry, for a message. */
  abstract String rateName(int entry);

  /** Checks the numbers, and completes them and their slopes in place. */
  abstract void finish(Numbers numbers, Numbers slopes);

  abstract boolean allowsNegativeRates();

  /** Whether a population may be negative. */
  boolean isSigned(Parameter population) {
    return false;
  }

  /** The refusal of a name that is no parameter, if something else has that name. */
  public final Optional<String> advice(String name) {
    return alternative(name).map(text -> "There is no parameter named " + name + ". " + text);
  }

  /** The named parameters, with their values. */
  public final Map<String, Double> parameters() {
    return present.table.values();
  }

  public final Map<String, Formula> definitions() {
    return present.table.definitions();
  }

  /** The named parameters, where these parameters have these values. */
  public final ParameterTable table(Map<Parameter, ? extends Number> values) {
    return values.isEmpty() ? present.table : unscaled().checkedTable(withScales(values));
  }

  /** Refuses values that can never be given, or not together. */
  private ParameterTable checkedTable(Map<Parameter, Double> values) {
    Map<String, Double> names = new LinkedHashMap<>();
    List<Parameter> others = new ArrayList<>();
    values.forEach(
        (parameter, value) -> {
          check(parameter, value);
          if (ParameterSpec.of(parameter).isNamed()) {
            names.put(ParameterSpec.of(parameter).name(), value);
          } else {
            others.add(parameter);
          }
        });
    checkApart(others);
    return names.isEmpty() ? present.table : present.table.with(names);
  }

  /** The values of the absolute scales, with these in their place or added. */
  private Map<Parameter, Double> withScales(Map<Parameter, ? extends Number> values) {
    Map<Parameter, Double> all = new LinkedHashMap<>(settings.scales());
    values.forEach((parameter, value) -> all.put(parameter, value.doubleValue()));
    return all;
  }

  /**
   * What is remembered once these values have given these rates.
   *
   * @param unscaled gives the model or network of {@link #unscaled} at other values
   */
  final <S> Settings<S> settingsAfter(
      Map<Parameter, ? extends Number> values,
      double[] rates,
      Function<Map<Parameter, Double>, S> unscaled) {
    Map<Parameter, Double> all = withScales(values);
    Map<Parameter, Double> scales =
        ImmutableMap.copyOf(
            Maps.filterKeys(all, p -> ParameterSpec.of(p).kind() == ParameterKind.ABSOLUTE_SCALE));
    all.keySet().removeAll(scales.keySet());
    Set<Parameter> given =
        Sets.filter(values.keySet(), p -> ParameterSpec.of(p).kind() != ParameterKind.SCALE);
    int before = settings.negative();
    return new Settings<>(
        Sets.union(settings.given(), given).immutableCopy(),
        before >= 0 && rates[before] < 0 ? before : turnedNegative(rates),
        scales,
        scales.isEmpty() ? null : unscaled.apply(all),
        settings.functions());
  }

  /** The first of these rates that is below 0 and was not, or −1. */
  public final int turnedNegative(double[] rates) {
    return IntStream.range(0, rates.length)
        .filter(k -> rates[k] < 0 && present.rates.values[k] >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** The end of a warning about such a rate. */
  public final String negativeRate(int entry) {
    return rateName(entry)
        + " is negative, so populations can fall below 0 and cannot be simulated";
  }

  public final double value(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    List<int[]> groups = groups(parameter);
    if (spec.kind().isScale()) {
      return settings.scales().getOrDefault(parameter, 1.0);
    }
    if (spec.isNamed()) {
      return present.table.value(spec.name());
    }
    Formulas own = unscaled().present;
    double[] numbers = (isPopulation(parameter) ? own.populations : own.rates).values;
    double first = Assignment.total(numbers, groups.get(0));
    for (int[] group : groups) {
      double value = Assignment.total(numbers, group);
      if (Math.abs(value - first) > SAME_VALUE * Math.abs(first)) {
        throw new IllegalArgumentException(
            "%s has no one value: it is both %s and %s".formatted(spec.brief(), first, value));
      }
    }
    return first;
  }

  /** Refuses a parameter that is not there, or a value that it can never have. */
  public final void check(Parameter parameter, double value) {
    groups(parameter);
    boolean isSigned =
        ParameterSpec.of(parameter).isNamed()
            || (isPopulation(parameter) ? isSigned(parameter) : allowsNegativeRates());
    if (isSigned) {
      checkArgument(Double.isFinite(value), "%s must be finite, but is %s", parameter, value);
    } else if (!Checks.isNonNegative(value)) {
      Checks.nonNegative(value, "The value of " + ParameterSpec.of(parameter).brief());
    }
  }

  /** Refuses two parameters that give a value to the same rate or population. */
  public final void checkApart(Collection<Parameter> parameters) {
    Map<Parameter, BitSet> earlier = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      BitSet entries = new BitSet();
      if (!ParameterSpec.of(parameter).kind().isScale()) {
        int offset = isPopulation(parameter) ? present.rates.values.length : 0;
        groups(parameter)
            .forEach(group -> Arrays.stream(group).forEach(e -> entries.set(offset + e)));
      }
      earlier.forEach(
          (other, taken) -> {
            if (other.equals(parameter) || taken.intersects(entries)) {
              throw new IllegalArgumentException(
                  ParameterSpec.of(other).brief()
                      + " and "
                      + ParameterSpec.of(parameter).brief()
                      + " set the same number");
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
    return evaluate(values, null);
  }

  /** The rates of {@link #numbers}, for a change during a solve, which no population may follow. */
  public final double[] rates(Map<Parameter, ? extends Number> values) {
    Numbers numbers = numbers(values);
    checkKeepsPopulations(values, numbers.populations);
    return numbers.rates;
  }

  /** Refuses values for a change during a solve if the populations that they give are new ones. */
  public final void checkKeepsPopulations(
      Map<Parameter, ? extends Number> values, double[] populations) {
    checkKeepsPopulations(values, Arrays.equals(populations, present.populations.values));
  }

  /** Refuses values for a change during a solve unless the populations are kept. */
  public static void checkKeepsPopulations(
      Map<Parameter, ? extends Number> values, boolean areKept) {
    checkArgument(
        areKept,
        "Setting %s changes an initial population, which is past changing during a solve. Change the present population instead",
        values);
  }

  /** Refuses values that cannot be given during a solve. */
  public final void checkSchedulable(Map<Parameter, ? extends Number> values) {
    double[] populations = numbers(values).populations;
    if (!keepsStart(values)) {
      checkKeepsPopulations(values, populations);
    }
  }

  /** Whether the initial values stay as they were, if these values are given during a solve. */
  boolean keepsStart(Map<Parameter, ? extends Number> values) {
    return false;
  }

  /**
   * The derivative of {@link #numbers} in a parameter, which need not be among those given. At a
   * kink it is the derivative to the right.
   *
   * @throws IllegalArgumentException also if there is no finite derivative
   */
  public final Numbers derivative(Parameter parameter, Map<Parameter, ? extends Number> values) {
    Numbers slopes = evaluate(values, parameter);
    checkArgument(
        Arrays.stream(slopes.rates).allMatch(Double::isFinite)
            && Arrays.stream(slopes.populations).allMatch(Double::isFinite),
        "A rate or population has no finite derivative in %s at these values",
        ParameterSpec.of(parameter).brief());
    return slopes;
  }

  /**
   * The derivative of the {@link #value} of a rate in a parameter, where these parameters, none of
   * them a scale, have these values.
   */
  public final double rateSlope(Parameter rate, Parameter moving, Map<Parameter, Double> values) {
    return Assignment.total(unscaled().derivative(moving, values).rates, groups(rate).get(0));
  }

  /** The derivative of each name in a parameter, where these parameters have these values. */
  public final ToDoubleFunction<String> namedSlopes(
      Parameter moving, Map<Parameter, ? extends Number> values) {
    return ParameterSpec.of(moving).isNamed()
        ? table(values).slopes(ParameterSpec.of(moving).name())
        : name -> 0;
  }

  /** The formulas behind {@link #numbers}. */
  final Formulas formulas(Map<Parameter, ? extends Number> values) {
    Map<Parameter, Double> all = withScales(values);
    ParameterTable table = unscaled().checkedTable(all);
    return new Formulas(
        table,
        assignment(false, table, all, null).formulas(),
        assignment(true, table, all, null).formulas());
  }

  /** The numbers, or their slopes if a parameter moves. */
  private Numbers evaluate(Map<Parameter, ? extends Number> values, @Nullable Parameter moving) {
    Map<Parameter, Double> all = withScales(values);
    ParameterTable table = unscaled().checkedTable(all);
    if (moving != null) {
      unscaled().groups(moving); // Refuses one that is not there.
    }
    Assignment rates = assignment(false, table, all, moving);
    Assignment populations = assignment(true, table, all, moving);
    Numbers numbers = new Numbers(rates.x, populations.x);
    Numbers slopes = new Numbers(rates.dx, populations.dx);
    unscaled().finish(numbers, slopes);
    return moving == null ? numbers : slopes;
  }

  private Assignment assignment(
      boolean ofPopulations,
      ParameterTable table,
      Map<Parameter, Double> values,
      @Nullable Parameter moving) {
    Variation base = unscaled();
    return new Assignment(
        ofPopulations ? base.present.populations : base.present.rates,
        table,
        values,
        parameter -> isPopulation(parameter) == ofPopulations ? base.groups(parameter) : List.of(),
        moving);
  }

  /** None for a name, and at least one for anything else. */
  final List<int[]> groups(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    if (!spec.isNamed()) {
      return selections.computeIfAbsent(parameter, this::select);
    }
    if (!parameters().containsKey(spec.name())) {
      String name = spec.name();
      throw new IllegalArgumentException(
          advice(name)
              .orElseGet(
                  () ->
                      unknown(name)
                          + NearestName.among(parameters().keySet(), each -> each, name)
                              .map(nearest -> ". Did you mean " + nearest + "?")
                              .orElse("")));
    }
    return List.of();
  }

  /** A group for each entry. */
  static List<int[]> each(int[] entries) {
    return Arrays.stream(entries).mapToObj(entry -> new int[] {entry}).toList();
  }

  private static boolean isPopulation(Parameter parameter) {
    return ParameterSpec.of(parameter).kind() == ParameterKind.POPULATION;
  }
}
