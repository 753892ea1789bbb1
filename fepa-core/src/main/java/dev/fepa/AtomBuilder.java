package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the states and transitions of an atom for {@link Fepa#atom}. Each {@link #state} is a
 * constant, each {@link #on} a prefix, and several prefixes in one state are a choice.
 *
 * <pre>{@code
 * Atom clients = Fepa.atom("Client", a -> a
 *     .parameter("n", 2000).parameter("pause", 2)
 *     .population("n").on("request", 1.0, "Thinking")
 *     .state("Thinking").on("think", "1 / pause", "Client"));
 * }</pre>
 *
 * <p>A formula has numbers, the atom's parameters, {@code + - * / ^}, brackets, comparisons, and
 * functions such as {@code min}, {@code exp} and {@code if}. Atoms that declare a parameter alike
 * share it in any model that has them.
 */
public final class AtomBuilder {
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final List<Transition> transitions = new ArrayList<>();
  private final Map<String, Formula> parameters = new LinkedHashMap<>();

  /** By the number of a transition, and of a state. */
  private final Map<Integer, Formula> rates = new HashMap<>();

  private final Map<Integer, Formula> populations = new HashMap<>();
  private String current;

  AtomBuilder(String first) {
    current = Checks.name(first, "a state");
    states.put(first, 0);
  }

  /** Declares a state. The calls to {@link #on} that follow give its transitions. */
  public AtomBuilder state(String name) {
    checkArgument(
        states.putIfAbsent(Checks.name(name, "a state"), states.size()) == null,
        "State %s is declared twice. Put all its calls to on(...) after one declaration",
        name);
    current = name;
    return this;
  }

  /**
   * Adds {@code (action, rate).target} to the state that was declared last. The target may be
   * declared later. Two equal transitions count twice, and one with rate 0 does not fire until a
   * {@link Parameter} raises it.
   */
  public AtomBuilder on(String action, double rate, String target) {
    if (!Checks.isNonNegative(rate)) {
      Checks.nonNegative(rate, "The rate of " + action + " in " + current);
    }
    transitions.add(
        new Transition(
            current, Checks.name(action, "an action"), rate, Checks.name(target, "a state")));
    return this;
  }

  /** Adds a transition whose rate follows a formula. */
  public AtomBuilder on(String action, String rate, String target) {
    Formula formula = formula(rate);
    on(action, 0, target);
    rates.put(transitions.size() - 1, formula);
    return this;
  }

  /** Declares a parameter, before or after the formulas that mention it. */
  public AtomBuilder parameter(String name, double value) {
    checkArgument(
        Double.isFinite(value), "The parameter %s must be finite, but is %s", name, value);
    return define(name, Formula.of(value));
  }

  /** Declares a parameter that follows a formula over others. */
  public AtomBuilder parameter(String name, String formula) {
    return define(name, formula(formula));
  }

  /**
   * Gives the state that was declared last its initial population. Once one state has a population,
   * those without one start empty.
   */
  public AtomBuilder population(double agents) {
    return populate(Formula.of(Checks.population(agents, current)));
  }

  /** Makes that {@link #population(double)} follow a formula. */
  public AtomBuilder population(String formula) {
    return populate(formula(formula));
  }

  private AtomBuilder populate(Formula formula) {
    checkArgument(
        populations.putIfAbsent(states.size() - 1, formula) == null,
        "State %s is given a population twice",
        current);
    return this;
  }

  private AtomBuilder define(String name, Formula formula) {
    ParameterTable.declare(parameters, name, formula);
    return this;
  }

  private static Formula formula(String text) {
    return Cursor.readArgument(text, FormulaParser::parse);
  }

  Atom build() {
    ParameterTable table =
        parameters.isEmpty() ? ParameterTable.EMPTY : new ParameterTable(parameters);
    String[] names = states.keySet().toArray(new String[0]);
    int count = transitions.size();
    int[] source = new int[count];
    String[] action = new String[count];
    double[] rate = new double[count];
    int[] target = new int[count];
    for (int k = 0; k < count; k++) {
      Transition transition = transitions.get(k);
      source[k] = declared(transition.source(), transition);
      action[k] = transition.action();
      rate[k] = transition.rate() + 0.0;
      target[k] = declared(transition.target(), transition);
    }
    double[] initial = new double[names.length];
    initial[0] = populations.isEmpty() ? 1 : 0;
    rates.forEach(
        (k, formula) ->
            rate[k] =
                value(formula, table, "The rate of " + action[k] + " in " + names[source[k]]));
    populations.forEach(
        (s, formula) -> initial[s] = value(formula, table, "The population of " + names[s]));
    AtomGraph graph = new AtomGraph(names, initial, source, action, rate, target);
    if (parameters.isEmpty()) {
      return graph.declared(null).atom();
    }
    AtomFormulas formulas =
        new AtomFormulas(
            table,
            toArray(rates, count),
            toArray(populations, names.length),
            new BitSet(0),
            new Object[count]);
    return graph.declared(() -> formulas).atom();
  }

  private static double value(Formula formula, ParameterTable table, String what) {
    for (String name : formula.names()) {
      checkArgument(
          table.values().containsKey(name),
          "%s mentions %s, which is never declared. Add .parameter(\"%s\", ...)",
          what,
          name,
          name);
    }
    return Checks.nonNegative(formula.value(table::value), what);
  }

  private static @Nullable Formula[] toArray(Map<Integer, Formula> formulas, int length) {
    Formula[] array = new Formula[length];
    formulas.forEach((i, formula) -> array[i] = formula);
    return array;
  }

  private int declared(String state, Transition transition) {
    Integer index = states.get(state);
    if (index == null) {
      throw new IllegalArgumentException(
          "State %s is never declared, but %s leads to it. Add .state(\"%s\")"
              .formatted(state, transition, state));
    }
    return index;
  }
}
