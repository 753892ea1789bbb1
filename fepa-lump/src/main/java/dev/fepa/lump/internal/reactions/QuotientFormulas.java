package dev.fepa.lump.internal.reactions;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.lump.internal.search.refine.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rewrites the formulas of a network for a {@link ReactionQuotient}. */
final class QuotientFormulas {
  private final FlatReactions network;
  private final Predicate<String> isFollowed;
  private final IntFunction<String> variableOf;
  private final IntUnaryOperator sharers;
  private final Map<Reading, Formula> readings = new HashMap<>();
  private final Map<Formula, Formula> known = new HashMap<>();

  /**
   * Each species is taken to be its variable over its number of sharers, or 0 if that is 0.
   *
   * @param isFollowed whether a parameter stays a name. The others become numbers
   */
  QuotientFormulas(
      FlatReactions network,
      Predicate<String> isFollowed,
      IntFunction<String> variableOf,
      IntUnaryOperator sharers) {
    this.network = network;
    this.isFollowed = isFollowed;
    this.variableOf = variableOf;
    this.sharers = sharers;
  }

  Formula of(Formula formula) {
    return known.computeIfAbsent(
        formula,
        key ->
            key.substitute(
                this::number,
                reading ->
                    reading.isClock() ? null : readings.computeIfAbsent(reading, this::sum)));
  }

  /** An event that changes only parameters, and species that are variables on their own. */
  Event of(Event event) {
    return event.map(this::of, target -> target);
  }

  ParameterTable parameters() {
    return new ParameterTable(
        Maps.transformValues(
            Maps.filterKeys(network.parameters.definitions(), isFollowed::test), this::of));
  }

  private @Nullable Formula number(String name) {
    Double value = network.parameters.values().get(name);
    return value == null || isFollowed.test(name) ? null : Formula.of(value);
  }

  /** Variables with one weight are read together, which keeps a long sum short. */
  private Formula sum(Reading reading) {
    Map<String, IntList> members = new LinkedHashMap<>();
    for (int s : network.select(reading.states())) {
      if (sharers.applyAsInt(s) > 0) {
        members.computeIfAbsent(variableOf.apply(s), name -> new IntList()).add(s);
      }
    }
    ListMultimap<Double, String> byWeight = LinkedListMultimap.create();
    members.forEach(
        (name, own) -> byWeight.put((double) own.size() / sharers.applyAsInt(own.get(0)), name));
    return Formula.sum(
        byWeight.keySet().stream()
            .map(weight -> Formula.of(weight).times(Formula.population(byWeight.get(weight))))
            .toList());
  }

  /** The sum of some entries over a divisor, with each formula written once. */
  Formula sum(Quantities numbers, int[] entries, double divisor) {
    Map<Formula, Integer> counts = new LinkedHashMap<>();
    Totals plain = new Totals(1);
    for (int entry : entries) {
      if (numbers.isPlain(entry) || of(numbers.formula(entry)).isConstant()) {
        plain.add(0, numbers.values[entry]);
      } else {
        counts.merge(of(numbers.formula(entry)), 1, Integer::sum);
      }
    }
    List<Formula> terms = new ArrayList<>();
    counts.forEach(
        (formula, count) ->
            terms.add(count == divisor ? formula : Formula.of(count / divisor).times(formula)));
    if (terms.isEmpty() || plain.value(0) != 0) {
      terms.add(Formula.of(plain.value(0) / divisor));
    }
    return Formula.sum(terms);
  }
}
