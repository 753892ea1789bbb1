package dev.fepa.lump.internal.linear;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the formulas of a network for its linear lumping. A pivot is read as its variable and
 * any other species as 0. At that state the variables have their values, so whatever they determine
 * has its own.
 */
final class LumpedFormulas {
  private static final int LONGEST_DEFINITION = 100_000;

  /** By variable: the species that it is, or else y and its number. */
  final String[] variables;

  /** The original's, but for those that were written out. */
  final ParameterTable parameters;

  private final FlatReactions network;
  private final SumBasis basis;
  private final Map<String, Formula> writtenOut = new HashMap<>();
  private final Map<Formula, Formula> known = new HashMap<>();

  /** The original's that the variables determine. The others are written out. */
  final Map<String, Formula> functions = new LinkedHashMap<>();

  /** The original's symbols that the variables determine. */
  final Legend legend;

  /** The parameters that were followed are written out, since the lumping rests on them. */
  LumpedFormulas(ExpandedNetwork expanded, SumBasis basis) {
    network = expanded.network;
    this.basis = basis;
    variables = IntStream.range(0, basis.size()).mapToObj(this::name).toArray(String[]::new);
    Map<String, Formula> left = new LinkedHashMap<>();
    network
        .parameters
        .definitions()
        .forEach(
            (name, body) ->
                define(name, body, expanded.followed.contains(name) ? writtenOut : left));
    parameters = new ParameterTable(left);
    network.laws.functions.forEach(
        (name, body) ->
            define(name, body, basis.determines(body, expanded) ? functions : writtenOut));
    Map<String, Legend.Symbol> shown =
        Maps.filterValues(
            network.legend.symbols(),
            symbol ->
                Stream.of(symbol.value(), Objects.requireNonNullElse(symbol.size(), Formula.ONE))
                    .allMatch(part -> basis.determines(part, expanded)));
    legend = new Legend(Maps.transformValues(ImmutableMap.copyOf(shown), this::of));
  }

  private Legend.Symbol of(Legend.Symbol symbol) {
    Formula size = symbol.size();
    return new Legend.Symbol(
        symbol.label(),
        of(symbol.value()),
        size == null ? null : of(size),
        symbol.isConcentration(),
        symbol.isShown());
  }

  private void define(String name, Formula body, Map<String, Formula> definitions) {
    Formula formula = of(body);
    checkArgument(
        formula.length() <= Math.max(LONGEST_DEFINITION, body.length()),
        "The definition of %s is too long to write out for a linear lumping",
        name);
    definitions.put(name, formula);
  }

  private String name(int variable) {
    if (basis.isAlone(basis.pivot(variable))) {
      return network.species[basis.pivot(variable)];
    }
    String name = "y" + (variable + 1);
    while (network.findSpecies(name) >= 0
        || network.findObservable(name) >= 0
        || network.parameters.values().containsKey(name)
        || network.laws.functions.containsKey(name)
        || network.legend.symbols().containsKey(name)) {
      name += "_";
    }
    return name;
  }

  Formula of(Formula formula) {
    return known.computeIfAbsent(formula, unseen -> unseen.substitute(writtenOut::get, this::read));
  }

  private @Nullable Formula read(Reading reading) {
    if (reading.isClock()) {
      return null;
    }
    List<String> pivots = variablesOf(reading.states());
    return pivots.isEmpty() ? Formula.ZERO : Formula.of(new Reading(reading.kind(), "", pivots));
  }

  private List<String> variablesOf(Collection<String> patterns) {
    return Arrays.stream(network.select(patterns))
        .map(s -> basis.variableOf[s])
        .filter(v -> v >= 0)
        .mapToObj(v -> variables[v])
        .toList();
  }

  Event of(Event event) {
    return event.map(this::of, this::variablesOf);
  }

  private Parameter variablesOf(Parameter target) {
    ParameterSpec spec = ParameterSpec.of(target);
    return spec.kind() == ParameterKind.POPULATION
        ? Parameter.population(variablesOf(spec.states()))
        : target;
  }

  /** A weighted sum of formulas of parameters, with the numbers among them added up. */
  static Formula sum(Map<Formula, BigFraction> weights) {
    List<Formula> terms = new ArrayList<>();
    BigFraction number = BigFraction.ZERO;
    for (Map.Entry<Formula, BigFraction> term : weights.entrySet()) {
      if (term.getKey().isConstant()) {
        double value = term.getKey().value(ParameterTable.EMPTY::value);
        number = number.add(term.getValue().multiply(Fractions.of(value)));
      } else {
        terms.add(Formula.of(Fractions.value(term.getValue())).times(term.getKey()));
      }
    }
    return Formula.sum(terms).plus(Formula.of(Fractions.value(number)));
  }
}
