package dev.fepa.io.internal.reactions;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.ReactionsBuilder;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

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
    RATE("rate law"),
    WEIGHT("weight");

    final String noun;

    Role(String noun) {
      this.noun = noun;
    }
  }

  /** The names of a file that are not its parameters. */
  interface OtherNames {
    /** The formula behind a name that becomes a parameter once something uses it. */
    Optional<Formula> function(String name);

    /** The words for a name whose value changes over time, such as "the species S". */
    Optional<String> variable(String name);
  }

  private record Use(Formula formula, Role role) {}

  final ReactionsBuilder builder = new ReactionsBuilder();

  private final Source source;
  private final Map<String, Formula> definitions = new LinkedHashMap<>();
  private final Map<String, Integer> placeOfName = new HashMap<>();
  private final Map<Use, Integer> placeOfUse = new LinkedHashMap<>();

  NetworkDraft(Source source) {
    this.source = source;
  }

  /** Text of the file as a message shows it, cut short if it is long. */
  static String excerpt(String text) {
    return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
  }

  ModelFileException notMassAction(int at, String law, String why) {
    return source.error(
        at,
        "The rate law %s %s, and only mass action is supported. Write it as elementary reactions"
                .formatted(excerpt(law), why)
            + " with constant rates");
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
  void reserve(String name, int at) {
    if (FormulaParser.isConstant(name) && source.text.charAt(at) != '"') {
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
    Limit.SPECIES.check(count + 1, source, at);
    if (builder.species(name) != count) {
      throw source.error(at, "The species " + excerpt(name) + " is listed twice. Keep one row");
    }
    return count;
  }

  void endReaction(Formula rate, String name, int at) {
    builder.endReaction(rate, name);
    Limit.REACTIONS.check(builder.reactionCount(), source, at);
    Limit.PARTICIPANTS.check((double) builder.participantCount(), source, at);
  }

  void endObservable(String name, int at) {
    if (builder.hasObservable(name)) {
      throw source.error(at, "Two observables are named " + Source.shown(name) + ". Rename one");
    }
    builder.endObservable(name);
  }

  FlatReactions build(OtherNames others, Map<String, Double> overrides) {
    if (builder.speciesCount() == 0) {
      throw source.error(0, "The file has no species. List them, and their reactions");
    }
    placeOfUse.forEach((use, at) -> resolve(use, at, others));
    ParameterTable table;
    try {
      table = new ParameterTable(ParameterTable.overridden(definitions, overrides));
    } catch (ParameterTable.BadDefinition e) {
      throw source.error(placeOfName.getOrDefault(e.name, 0), e.reason);
    }
    checkValues(table);
    if (builder.reactionCount() == 0) {
      source.warn(0, "The file has no reactions, so nothing changes");
    }
    try {
      return builder.build(table);
    } catch (IllegalArgumentException sumOfWeightsOverflows) {
      throw source.error(0, String.valueOf(sumOfWeightsOverflows.getMessage()));
    }
  }

  /** Takes in the functions that a formula reaches, and refuses any other name. */
  private void resolve(Use use, int at, OtherNames others) {
    Deque<String> pending = new ArrayDeque<>(use.formula.names());
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (!isParameter(name)) {
        Formula function =
            others.function(name).orElseThrow(() -> refusal(use, at, name, others.variable(name)));
        definitions.put(name, function);
        pending.addAll(function.names());
      }
    }
  }

  private ModelFileException refusal(Use use, int at, String name, Optional<String> variable) {
    String text = excerpt(use.formula.toString());
    Optional<String> changing = name.equals("time") ? Optional.of("time") : variable;
    if (changing.isEmpty()) {
      return source.error(
          at, Source.shown(name) + " is not defined. Add it to the parameters, or mend its name");
    }
    return use.role == Role.RATE
        ? notMassAction(at, text, "depends on " + changing.get())
        : source.error(
            at,
            "The %s %s depends on %s. Use only numbers and parameters"
                .formatted(use.role.noun, text, changing.get()));
  }

  private void checkValues(ParameterTable table) {
    boolean warned = false;
    for (Map.Entry<Use, Integer> entry : placeOfUse.entrySet()) {
      Use use = entry.getKey();
      if (use.role == Role.PARAMETER) {
        continue;
      }
      double value = use.formula.value(table::value);
      if (!Double.isFinite(value) || (value < 0 && use.role == Role.INITIAL)) {
        throw source.error(
            entry.getValue(),
            "This %s is %s. Make it finite%s"
                .formatted(
                    use.role.noun,
                    Spelling.number(value),
                    use.role == Role.INITIAL ? " and at least 0" : ""));
      }
      if (value < 0 && use.role == Role.RATE && !warned) {
        warned = true;
        source.warn(
            entry.getValue(),
            "This rate is negative, so the network solves and lumps but cannot be simulated");
      }
    }
  }
}
