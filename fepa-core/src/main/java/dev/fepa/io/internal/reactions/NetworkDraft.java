package dev.fepa.io.internal.reactions;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Keywords;
import dev.fepa.internal.formula.NamedFormulas;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A network as a file gives it. It remembers where each formula was first used, so that a fault
 * that shows only once all parameters are known still has its place.
 */
final class NetworkDraft {
  private static final int MAX_SHOWN = 60;

  /** What a formula is used for. */
  enum Role {
    PARAMETER("definition"),
    INITIAL("initial value"),
    /** Of a file that does not say whether the reactants multiply it. */
    UNMARKED_RATE("rate law"),
    RATE("rate law"),
    /** A flux or a function. */
    LAW("formula"),
    SIGNED_INITIAL("initial value"),
    WEIGHT("weight");

    final String noun;

    Role(String noun) {
      this.noun = noun;
    }

    boolean mayVary() {
      return this == UNMARKED_RATE || this == RATE || this == LAW;
    }
  }

  /** What the formula of a reaction is. */
  enum Kind {
    CONSTANT,
    RATE,
    FLUX
  }

  private record Use(Formula formula, Role role) {}

  final ReactionsBuilder builder = new ReactionsBuilder();

  private final Source source;
  private final Function<String, Optional<String>> variable;
  private final Map<String, Formula> definitions = new LinkedHashMap<>();
  private final Map<String, Formula> functions = new HashMap<>();
  private final Map<String, Supplier<Formula>> unread = new HashMap<>();
  private final Map<String, Integer> placeOfName = new HashMap<>();
  private final Map<Use, Integer> placeOfUse = new LinkedHashMap<>();

  /** The function gives the words for a name whose value changes, such as "the species S". */
  NetworkDraft(Source source, Function<String, Optional<String>> variable) {
    this.source = source;
    this.variable = variable;
  }

  /** Text of the file as a message shows it, cut short if it is long. */
  static String excerpt(String text) {
    return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
  }

  /** Any command may change the model, as setParameter does, so none is passed over in silence. */
  void skipCommand(String name, int at) {
    source.warn(
        at,
        "The command %s is skipped, so the model is as its blocks give it"
            .formatted(Source.shown(name)));
  }

  /** The value under the file's own parameters so far, or NaN if they do not give it one. */
  double valueAsWritten(Formula formula, int at) {
    Map<String, Formula> reached = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>(formula.names());
    while (!pending.isEmpty()) {
      String name = pending.pop();
      Formula definition = definitions.get(name);
      if (definition == null) {
        return Double.NaN;
      }
      if (reached.put(name, definition) == null) {
        source.spend(Limit.STEPS, definition.length(), at);
        pending.addAll(definition.names());
      }
    }
    try {
      return formula.value(new ParameterTable(reached)::value);
    } catch (ParameterTable.BadDefinition reportedByBuild) {
      return Double.NaN;
    }
  }

  boolean isParameter(String name) {
    return definitions.containsKey(name);
  }

  /** Takes a name for a parameter or a function. */
  private void reserve(String name, int at) {
    if (Keywords.isConstant(name) && source.text.charAt(at) != '"') {
      throw source.error(at, name + " is a constant. Give the parameter another name");
    }
    Integer earlier = placeOfName.putIfAbsent(name, at);
    if (earlier != null) {
      throw source.error(
          at,
          "%s is defined on line %s already. Keep one definition"
              .formatted(Source.shown(name), source.line(earlier)));
    }
  }

  void define(String name, Formula formula, int at) {
    reserve(name, at);
    definitions.put(name, use(formula, Role.PARAMETER, at));
  }

  /** Defines a function that stays one, whether or not it is used or varies. */
  void defineFunction(String name, Formula formula, int at) {
    reserve(name, at);
    functions.put(name, formula);
    builder.function(name, use(formula, Role.LAW, at));
  }

  /** Defines a name that is read only once it is used, and is then a parameter or a function. */
  void defineOnUse(String name, Supplier<Formula> reader, int at) {
    reserve(name, at);
    unread.put(name, reader);
  }

  /** A rate is constant if it has only numbers, and parameters that are defined by now. */
  Kind kindOf(Formula rate) {
    boolean isConstant =
        rate.isConstant()
            || (rate.readings().isEmpty() && definitions.keySet().containsAll(rate.names()));
    return isConstant ? Kind.CONSTANT : Kind.RATE;
  }

  /** Returns the formula, and has it checked when the network is built. */
  Formula use(Formula formula, Role role, int at) {
    Checks.notInterrupted();
    double value = formula.isConstant() ? formula.value(ParameterTable.EMPTY::value) : -1;
    if (!Checks.isNonNegative(value)) {
      placeOfUse.putIfAbsent(new Use(formula, role), at);
    }
    return formula;
  }

  /** Adds a species that must be new. */
  int newSpecies(String name, int at) {
    int count = builder.speciesCount();
    source.check(Limit.SPECIES, count + 1, at);
    if (builder.species(name) != count) {
      throw source.error(at, "The species " + excerpt(name) + " is listed twice. Keep one row");
    }
    return count;
  }

  void endReaction(Formula formula, Kind kind, String name, int at) {
    switch (kind) {
      case CONSTANT -> builder.endReaction(formula, name);
      case RATE -> builder.endLaw(formula, name);
      case FLUX -> builder.endFlux(formula, name);
    }
    source.check(Limit.REACTIONS, builder.reactionCount(), at);
    source.check(Limit.PARTICIPANTS, (double) builder.participantCount(), at);
  }

  void endObservable(String name, int at) {
    if (builder.hasObservable(name)) {
      throw source.error(at, "Two observables are named " + Source.shown(name) + ". Rename one");
    }
    builder.endObservable(name);
  }

  /**
   * The network. The operator gives a law the network's names for species, if the file has others.
   */
  FlatReactions build(Map<String, Double> overrides, UnaryOperator<Formula> withSpecies) {
    if (builder.speciesCount() == 0) {
      throw source.error(0, "The file has no species. List them, and their reactions");
    }
    ParameterTable table = parameters(overrides);
    builder.rewriteLaws(law -> withSpecies.apply(withOwnTime(law)));
    checkValues(table);
    if (builder.reactionCount() == 0) {
      source.warn(0, "The file has no reactions, so nothing changes");
    }
    try {
      return builder.build(table);
    } catch (IllegalArgumentException e) {
      throw source.error(0, String.valueOf(e.getMessage()));
    }
  }

  /** A file that defines {@code time} means that by {@code time()}. */
  private Formula withOwnTime(Formula formula) {
    return placeOfName.containsKey("time")
        ? formula.substitute(
            name -> null, r -> r.equals(Reading.TIME) ? Formula.name("time") : null)
        : formula;
  }

  /** The parameters, with the functions in use that are constant. The builder gets the others. */
  private ParameterTable parameters(Map<String, Double> overrides) {
    Map<String, Formula> reached = new LinkedHashMap<>(definitions);
    Set<String> variables = new HashSet<>();
    placeOfUse.forEach((use, at) -> reach(use, at, reached, variables));
    Map<String, Formula> all = ParameterTable.overridden(reached, overrides);
    variables.forEach(
        name -> all.put(name, Formula.of(Reading.TIME))); // Any reading makes it vary.
    NamedFormulas sorted;
    try {
      sorted = NamedFormulas.of(all);
    } catch (ParameterTable.BadDefinition e) {
      throw source.error(placeOfName.getOrDefault(e.name, 0), e.reason);
    }
    placeOfUse.forEach((use, at) -> checkReads(use, at, sorted.functions().keySet()));
    Maps.filterKeys(sorted.functions(), name -> !variables.contains(name))
        .forEach(builder::function);
    return sorted.parameters();
  }

  /** Takes in the functions and variables that a formula reaches, and refuses any other name. */
  private void reach(Use use, int at, Map<String, Formula> reached, Set<String> variables) {
    Deque<String> pending = new ArrayDeque<>(withOwnTime(use.formula).names());
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (reached.containsKey(name) || variables.contains(name)) {
        continue;
      }
      Supplier<Formula> reader = unread.get(name);
      if (reader != null) {
        Formula function = withOwnTime(reader.get());
        reached.put(name, function);
        pending.addAll(function.names());
      } else if (functions.containsKey(name)
          || name.equals("time")
          || variable.apply(name).isPresent()) {
        variables.add(name);
      } else {
        throw source.error(
            at, Source.shown(name) + " is not defined. Add it to the parameters, or mend its name");
      }
    }
  }

  private void checkReads(Use use, int at, Set<String> varying) {
    if (!use.role.mayVary()) {
      refuse(
          use,
          at,
          use.formula.names().stream()
              .filter(varying::contains)
              .map(name -> variable.apply(name).orElse(Source.shown(name))),
          "Use only numbers and parameters");
    } else if (use.role == Role.UNMARKED_RATE) {
      refuse(
          use,
          at,
          stateReadBy(use.formula, varying),
          "That could mean two things. Write 'arbitrary' before it if it is the whole flux, or '*' if"
              + " the reactants multiply it");
    }
  }

  /** The words for each part of the state that a formula reads, also through functions. */
  private Stream<String> stateReadBy(Formula formula, Set<String> varying) {
    SuccessorsFunction<Formula> called =
        caller ->
            caller.names().stream().filter(functions::containsKey).map(functions::get).toList();
    return Streams.stream(Traverser.forGraph(called).breadthFirst(formula))
        .flatMap(
            part ->
                Stream.concat(
                    part.names().stream()
                        .filter(varying::contains)
                        .flatMap(name -> variable.apply(name).stream()),
                    part.readings().stream().filter(r -> !r.isClock()).map(Reading::toString)));
  }

  private void refuse(Use use, int at, Stream<String> variables, String remedy) {
    Optional<String> first = variables.findFirst();
    if (first.isPresent()) {
      throw source.error(
          at,
          "The %s %s depends on %s. %s"
              .formatted(use.role.noun, excerpt(use.formula.toString()), first.get(), remedy));
    }
  }

  private void checkValues(ParameterTable table) {
    boolean warned = false;
    for (Map.Entry<Use, Integer> entry : placeOfUse.entrySet()) {
      Use use = entry.getKey();
      Formula formula = withOwnTime(use.formula);
      if (use.role == Role.PARAMETER
          || !formula.readings().isEmpty()
          || !table.values().keySet().containsAll(formula.names())) {
        continue;
      }
      double value = formula.value(table::value);
      if (!Double.isFinite(value) || (value < 0 && use.role == Role.INITIAL)) {
        throw source.error(
            entry.getValue(),
            "This %s is %s. Make it finite%s"
                .formatted(
                    use.role.noun,
                    Spelling.number(value),
                    use.role == Role.INITIAL ? " and at least 0" : ""));
      }
      if (value < 0 && (use.role == Role.RATE || use.role == Role.UNMARKED_RATE) && !warned) {
        warned = true;
        source.warn(
            entry.getValue(),
            "This rate is negative, so the network solves and lumps but cannot be simulated");
      }
    }
  }
}
