package dev.fepa.ode.internal.sbml;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.ode.internal.sbml.SbmlDocument.Symbol;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The identifiers of a network's species, parameters, functions and observables, and their
 * declarations. Its {@link Legend} says which are compartments and concentrations. Species that it
 * does not name are amounts in one compartment of size 1.
 */
final class NetworkSymbols {
  private final FlatReactions network;
  private final Legend legend;
  private final SbmlDocument document;
  private final EventTargets targets;
  private final String[] species;

  /** A law that mentions an initial value must not get the present one in its place. */
  private final Set<String> readByLaws;

  /** By name: the identifiers of the legend's symbols, and of what a formula can mention. */
  private final Map<String, String> symbolIds = new LinkedHashMap<>();

  private final Map<String, String> ids = new HashMap<>();

  /** These are by identifier. */
  private final Map<String, Symbol> declarations = new LinkedHashMap<>();

  private final Set<String> compartments = new HashSet<>();
  private final Map<String, Formula> starts = new LinkedHashMap<>();
  private final Map<String, Formula> rules = new LinkedHashMap<>();

  /**
   * Gives everything its identifier.
   *
   * @param sloped the species that get a rate rule
   * @param reactions the names of the reactions that will be written
   */
  NetworkSymbols(
      FlatReactions network, SbmlDocument document, BitSet sloped, Set<String> reactions) {
    this.network = network;
    this.document = document;
    legend = network.legend;
    targets = new EventTargets(network);
    readByLaws =
        network.lawFormulas().flatMap(law -> law.names().stream()).collect(Collectors.toSet());
    // A name with a dot must not take the identifier of another symbol.
    legend.symbols().keySet().stream()
        .sorted(Comparator.comparing(name -> name.contains(".")))
        .forEach(name -> symbolIds.put(name, document.id(name)));
    species =
        IntStream.range(0, network.species.length)
            .mapToObj(
                s -> needsCarrier(s) ? document.id(network.species[s]) : newId(network.species[s]))
            .toArray(String[]::new);
    for (int s = 0; s < species.length; s++) {
      addSpecies(s, sloped.get(s));
    }
    network.parameters.definitions().forEach(this::addParameter);
    for (int o = 0; o < network.observables.length; o++) {
      addRule(network.observables[o], observable(o));
    }
    network.laws.functions.forEach(this::addRule);
    legend
        .symbols()
        .forEach(
            (name, symbol) -> {
              if (!declarations.containsKey(symbolIds.get(name)) && !reactions.contains(name)) {
                addRule(name, symbol.value());
              }
            });
    legend.symbols().values().stream()
        .map(Legend.Symbol::size)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(size -> compartments.add(math(size).text));
  }

  /**
   * Whether events set a species that holds a concentration and no amount. SBML would dilute it
   * once more as they resize its compartment, so a parameter carries the value, and a rule reads
   * that.
   */
  private boolean needsCarrier(int s) {
    Legend.Symbol symbol = legend.symbols().get(network.species[s]);
    return targets.species.get(s)
        && symbol != null
        && symbol.isConcentration()
        && symbol.value().equals(FlatReactions.population(network.species[s]));
  }

  /** The symbol's identifier for the first thing that has its name, and else a new one. */
  String newId(String name) {
    String id = symbolIds.get(name);
    return id == null || declarations.containsKey(id) ? document.id(name) : id;
  }

  /** What people call the thing with that name. */
  String label(String name) {
    Legend.Symbol symbol = legend.symbols().get(name);
    return symbol == null || (symbol.label().isEmpty() && !name.equals(symbolIds.get(name)))
        ? name
        : symbol.label();
  }

  private void addSpecies(int s, boolean isSloped) {
    String name = network.species[s];
    Formula start = network.initialFormulas.formula(s).over(unit(s));
    String value = unit(s).equals(Formula.ONE) ? Spelling.number(network.initial[s]) : "";
    if (symbolIds.containsKey(name)
        && start.names().contains(name)
        && targets.parameters.isEmpty()
        && !readByLaws.contains(name)) {
      // An initial assignment reads the parameter of its initial value by the same identifier.
      ids.put(name, species[s]);
      start = requireNonNull(network.parameters.definitions().get(name));
      value = Spelling.number(network.parameters.value(name));
    }
    if (!start.isConstant()) {
      starts.put(species[s], start);
    }
    boolean isFixed = network.fixed[s];
    declare(
        new Symbol(
            species[s],
            label(name),
            value,
            isFixed || isSloped,
            isFixed && !targets.species.get(s)));
  }

  private void addParameter(String name, Formula definition) {
    // Only a rule keeps the concentration in a compartment whose size changes.
    Legend.Symbol symbol = legend.symbols().get(name);
    boolean isSubstance = symbol != null && symbol.size() != null && network.findSpecies(name) < 0;
    if (targets.followers.contains(name) || isSubstance) {
      addRule(name, definition);
    } else if (!ids.containsKey(name)) {
      String id = newId(name);
      ids.put(name, id);
      String value = Spelling.number(network.parameters.value(name));
      declare(new Symbol(id, label(name), value, true, !targets.parameters.contains(name)));
      if (!definition.isConstant()) {
        starts.put(id, definition);
      }
    }
  }

  private void addRule(String name, Formula formula) {
    String id = newId(name);
    ids.putIfAbsent(name, id);
    declare(Symbol.ruled(id, label(name)));
    rules.put(id, formula);
  }

  private void declare(Symbol symbol) {
    declarations.put(symbol.id(), symbol);
  }

  private Formula observable(int o) {
    return Formula.sum(
        IntStream.range(network.firstTerm[o], network.firstTerm[o + 1])
            .mapToObj(
                t ->
                    network
                        .weightFormulas
                        .formula(t)
                        .times(FlatReactions.population(network.species[network.termSpecies[t]])))
            .toList());
  }

  /** Adds the declarations to the document, with their initial assignments and rules. */
  void write() {
    Set<String> written = new HashSet<>(compartments);
    Sets.intersection(declarations.keySet(), compartments)
        .forEach(id -> document.compartment(declaration(id)));
    // Beside a legend, a fixed and signed species is only a stored number.
    List<String> amounts =
        IntStream.range(0, species.length)
            .filter(s -> !symbolIds.containsKey(network.species[s]))
            .filter(s -> legend.isEmpty() || !network.fixed[s] || !network.signed[s])
            .mapToObj(s -> species[s])
            .toList();
    if (!amounts.isEmpty()) {
      String compartment = document.unitCompartment();
      amounts.forEach(id -> document.species(declaration(id), compartment, false));
      written.addAll(amounts);
    }
    for (Map.Entry<String, Legend.Symbol> entry : legend.symbols().entrySet()) {
      Formula size = entry.getValue().size();
      if (size != null) {
        String id = requireNonNull(symbolIds.get(entry.getKey()));
        document.species(declaration(id), math(size).text, entry.getValue().isConcentration());
        written.add(id);
      }
    }
    Sets.difference(declarations.keySet(), written)
        .forEach(id -> document.parameter(declaration(id)));
    starts.forEach((id, start) -> document.initialAssignment(id, math(start)));
    rules.forEach((id, rule) -> document.rule(id, math(rule)));
  }

  private Symbol declaration(String id) {
    return requireNonNull(declarations.get(id));
  }

  String species(int s) {
    return species[s];
  }

  /** How much of a species one unit of its symbol is. */
  Formula unit(int s) {
    return legend.unit(network.species[s]).orElse(Formula.ONE);
  }

  XmlElement math(Formula formula) {
    return formula.fold(MathMl::number, name -> MathMl.name(id(name)), this::read, this::combine);
  }

  private XmlElement read(Reading reading) {
    if (reading.isClock()) {
      return reading.equals(Reading.TIME) ? MathMl.time() : MathMl.table(reading.timetable());
    }
    return MathMl.over(
        "plus", Arrays.stream(network.select(reading.states())).mapToObj(this::amount).toList(), 0);
  }

  /** Compartments turn amounts into concentrations and back, so their sizes often cancel. */
  private XmlElement combine(Operator operator, List<XmlElement> operands) {
    XmlElement result = MathMl.combine(operator, operands);
    return (operator == Operator.TIMES || operator == Operator.DIVIDE) && !compartments.isEmpty()
        ? MathMl.cancelled(result, compartments::contains)
        : result;
  }

  /** The amount of a species. */
  XmlElement amount(int s) {
    XmlElement symbol = MathMl.name(species[s]);
    return unit(s).equals(Formula.ONE) ? symbol : MathMl.apply("times", symbol, math(unit(s)));
  }

  /** The identifier of what a formula mentions by that name. */
  String id(String name) {
    return requireNonNull(ids.get(name));
  }
}
