package dev.fepa.internal.parameter;

import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.Variation.Formulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numbers of a model or a network while some parameters stay symbols. They are those that
 * {@link Assignment} gives in a solve: first {@code with} the symbols, and then under the values of
 * one phase.
 *
 * @param <T> a symbolic value. Two that are equal are the same function of the symbols
 */
public final class SymbolicNumbers<T> {
  private final Variation variation;
  private final DoubleFunction<T> number;
  private final Formula.Combiner<T> combiner;
  private final Map<String, T> names;

  /** A passive transition has its weight here. */
  private final List<T> rates;

  private final List<T> populations;

  private SymbolicNumbers(
      Variation variation,
      Map<Parameter, T> symbols,
      Map<Parameter, Double> phase,
      DoubleFunction<T> number,
      Formula.Combiner<T> combiner) {
    this.variation = variation;
    this.number = number;
    this.combiner = combiner;
    Formulas own = variation.unscaled().present;
    Map<Parameter, T> later = Maps.transformValues(phase, number::apply);
    Map<String, T> first = table(own.table(), symbols);
    names = table(own.table(), merged(symbols, later));
    populations = values(own.populations(), first);
    share(symbols, populations, kind -> kind == ParameterKind.POPULATION);

    // A rate that a symbol sets no longer follows the names.
    List<T> before = values(own.rates(), first);
    rates = values(own.rates(), names);
    share(symbols, before, SymbolicNumbers::isRate).forEach(k -> rates.set(k, before.get(k)));
    scale(symbols, ParameterKind.SCALE);
    share(later, rates, SymbolicNumbers::isRate);
    scale(later, ParameterKind.SCALE);
    Map<Parameter, T> scales = Maps.transformValues(variation.settings.scales(), number::apply);
    scale(merged(merged(scales, symbols), later), ParameterKind.ABSOLUTE_SCALE);
  }

  /** The numbers of a network in one phase. */
  public static <T> SymbolicNumbers<T> of(
      NetworkVariation network,
      Map<Parameter, T> symbols,
      Map<Parameter, Double> phase,
      DoubleFunction<T> number,
      Formula.Combiner<T> combiner) {
    return new SymbolicNumbers<>(network, symbols, phase, number, combiner);
  }

  /**
   * The numbers of a model in one phase.
   *
   * @param sample some value for each symbol, at which the numbers are valid
   * @return nothing if the weight of a passive transition depends on a symbol, or its capacity does
   *     and is 0 in the sample
   */
  public static <T> Optional<SymbolicNumbers<T>> of(
      ModelVariation model,
      Map<Parameter, T> symbols,
      Map<Parameter, Double> sample,
      Map<Parameter, Double> phase,
      DoubleFunction<T> number,
      Formula.Combiner<T> combiner) {
    SymbolicNumbers<T> numbers = new SymbolicNumbers<>(model, symbols, phase, number, combiner);
    if (IntStream.range(0, numbers.rates.size()).anyMatch(model::isScaled)) {
      Map<Parameter, T> plain = Maps.transformValues(sample, number::apply);
      if (!numbers.followCapacities(
          model,
          new SymbolicNumbers<>(model, plain, phase, number, combiner),
          model.varied(sample).numbers(phase).rates())) {
        return Optional.empty();
      }
    }
    return Optional.of(numbers);
  }

  /** By transition or reaction. */
  public T rate(int entry) {
    return rates.get(entry);
  }

  /** At the start, by state or species. */
  public List<T> populations() {
    return Collections.unmodifiableList(populations);
  }

  /** The named parameters. */
  public Map<String, T> names() {
    return Collections.unmodifiableMap(names);
  }

  private static boolean isRate(ParameterKind kind) {
    return kind == ParameterKind.RATE || kind == ParameterKind.REACTION;
  }

  private static <T> Map<Parameter, T> merged(Map<Parameter, T> first, Map<Parameter, T> second) {
    Map<Parameter, T> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }

  private Map<String, T> table(ParameterTable table, Map<Parameter, T> given) {
    Map<String, T> values = new HashMap<>();
    given.forEach(
        (parameter, value) -> {
          if (ParameterSpec.of(parameter).isNamed()) {
            values.put(ParameterSpec.of(parameter).name(), value);
          }
        });
    table
        .definitions()
        .forEach((name, formula) -> values.putIfAbsent(name, value(formula, values)));
    return values;
  }

  private T value(Formula formula, Map<String, T> table) {
    return formula.fold(number, name -> Objects.requireNonNull(table.get(name)), combiner);
  }

  private List<T> values(Quantities quantities, Map<String, T> table) {
    List<T> values = new ArrayList<>();
    for (int entry = 0; entry < quantities.values.length; entry++) {
      values.add(value(quantities.formula(entry), table));
    }
    return values;
  }

  /** Shares each value among its entries, in their proportions. Returns those entries. */
  private List<Integer> share(Map<Parameter, T> given, List<T> x, Predicate<ParameterKind> kinds) {
    List<Integer> entries = new ArrayList<>();
    Maps.filterKeys(given, parameter -> kinds.test(ParameterSpec.of(parameter).kind()))
        .forEach(
            (parameter, value) -> {
              for (int[] group : variation.groups(parameter)) {
                T total = sum(Arrays.stream(group).mapToObj(x::get));
                boolean isSplit = group.length > 1 && !value.equals(number.apply(0));
                for (int e : group) {
                  x.set(e, isSplit ? times(value, apply(Operator.DIVIDE, x.get(e), total)) : value);
                  entries.add(e);
                }
              }
            });
    return entries;
  }

  private void scale(Map<Parameter, T> given, ParameterKind kind) {
    Maps.filterKeys(given, parameter -> ParameterSpec.of(parameter).kind() == kind)
        .forEach(
            (parameter, factor) ->
                variation.groups(parameter).stream()
                    .flatMapToInt(Arrays::stream)
                    .forEach(k -> rates.set(k, times(factor, rates.get(k)))));
  }

  /** While the weights stay, a passive rate is in proportion to its pool's capacity. */
  private boolean followCapacities(
      ModelVariation model, SymbolicNumbers<T> sample, double[] sampled) {
    Map<Integer, T> capacities = new HashMap<>();
    Map<Integer, T> sampledCapacities = new HashMap<>();
    for (int k = 0; k < rates.size(); k++) {
      if (model.isScaled(k)) {
        T own = capacities.computeIfAbsent(model.pool(k), pool -> capacity(model, pool));
        T usual =
            sampledCapacities.computeIfAbsent(model.pool(k), pool -> sample.capacity(model, pool));
        boolean varies = !own.equals(usual);
        if (!rates.get(k).equals(sample.rates.get(k))
            || (varies && usual.equals(number.apply(0)))) {
          return false;
        }
        T rate = number.apply(sampled[k]);
        rates.set(k, varies ? times(rate, apply(Operator.DIVIDE, own, usual)) : rate);
      }
    }
    return true;
  }

  /** As {@link PassiveCapacity#of}. */
  private T capacity(ModelVariation model, int pool) {
    FlatModel flat = FlatModel.of(model.structure);
    T capacity = number.apply(0);
    for (int atom = 0; atom < flat.atoms.length; atom++) {
      Set<T> offers = new LinkedHashSet<>();
      for (int s = flat.firstState[atom]; s < flat.firstState[atom + 1]; s++) {
        IntStream active =
            flat.transitionsOf(s).filter(k -> model.pool(k) == pool && !model.isScaled(k));
        offers.add(sum(active.mapToObj(rates::get)));
      }
      offers.remove(number.apply(0));
      T largest =
          offers.stream().reduce((a, b) -> apply(Operator.MAX, a, b)).orElse(number.apply(0));
      T agents =
          sum(populations.subList(flat.firstState[atom], flat.firstState[atom + 1]).stream());
      capacity = apply(Operator.PLUS, capacity, times(agents, largest));
    }
    return capacity;
  }

  private T sum(Stream<T> terms) {
    return terms.reduce(number.apply(0), (a, b) -> apply(Operator.PLUS, a, b));
  }

  private T times(T a, T b) {
    return apply(Operator.TIMES, a, b);
  }

  private T apply(Operator operator, T a, T b) {
    return combiner.combine(operator, List.of(a, b));
  }
}
