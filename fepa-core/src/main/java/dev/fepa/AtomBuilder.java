package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.NamedFormulas;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.AtomLaws;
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
 *
 * <p>A rate, or a parameter that only rates use, may also read {@code time}, {@code
 * population(STATES)} and {@code utilisation(STATES)}, of this atom's states or of any others in
 * the model.
 */
public final class AtomBuilder {
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final List<Transition> transitions = new ArrayList<>();
  private final Map<String, Formula> parameters = new LinkedHashMap<>();

  /** By the number of a transition, and of a state. */
  private final Map<Integer, Formula> rates = new HashMap<>();

  private final Map<Integer, Formula> populations = new HashMap<>();
  private final Map<String, Formula> fixed = new LinkedHashMap<>();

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

  /** Adds a transition whose rate follows a formula, which must never be negative. */
  public AtomBuilder on(String action, String rate, String target) {
    Formula formula = formula(rate);
    on(action, 0, target);
    rates.put(transitions.size() - 1, formula);
    return this;
  }

  /** Declares a parameter, before or after the formulas that mention it. */
  public AtomBuilder parameter(String name, double value) {
    return define(name, Formula.of(Checks.finite(value, "The parameter " + name)));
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

  /**
   * Makes a state keep that population. Moves out of it are arrivals, and moves into it are
   * departures. The state may be declared later, and this counts as giving it a population.
   */
  public AtomBuilder fixed(String state, double agents) {
    return fix(state, Formula.of(Checks.population(agents, state)));
  }

  /** Makes that {@link #fixed(String, double) fixed} population follow a formula. */
  public AtomBuilder fixed(String state, String formula) {
    return fix(state, formula(formula));
  }

  private AtomBuilder fix(String state, Formula formula) {
    checkArgument(fixed.putIfAbsent(state, formula) == null, "State %s is fixed twice", state);
    return this;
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
    return Cursor.readArgument(text, FormulaParser::parseLaw);
  }

  Atom build() {
    NamedFormulas named = NamedFormulas.of(parameters);
    ParameterTable table = named.parameters();
    Map<String, Formula> functions = named.inlined();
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
    @Nullable Formula[] constants = new Formula[count];
    Laws.Builder modulators = new Laws.Builder();
    rates.forEach(
        (k, formula) -> {
          String what = "The rate of " + action[k] + " in " + names[source[k]];
          Factors factors = AtomLaws.split(resolved(formula, functions, what), table::value);
          rate[k] = Checks.nonNegative(factors.constant().value(table::value), what);
          constants[k] = factors.constant();
          modulators.set(k, factors.varying());
        });
    Laws laws = modulators.build(Map.of());
    @Nullable Formula[] given = givenPopulations();
    double[] initial = new double[names.length];
    initial[0] = populations.isEmpty() && fixed.isEmpty() ? 1 : 0;
    BitSet isFixed = new BitSet(0);
    for (int s = 0; s < names.length; s++) {
      if (given[s] != null) {
        String what = "The population of " + names[s];
        initial[s] =
            Checks.nonNegative(resolved(given[s], functions, what).value(table::value), what);
      }
      isFixed.set(s, fixed.containsKey(names[s]));
    }
    AtomGraph graph =
        new AtomGraph(names, initial, source, action, rate, target)
            .withLaws(laws.at(table), isFixed);
    if (parameters.isEmpty()) {
      return graph.declared(null).atom();
    }
    AtomFormulas formulas =
        new AtomFormulas(table, constants, given, new BitSet(0), new Object[count], laws);
    return graph.declared(() -> formulas).atom();
  }

  /** The formula over parameters and readings alone. */
  private Formula resolved(Formula written, Map<String, Formula> functions, String what) {
    Formula formula = NamedFormulas.withClock(written, parameters::containsKey);
    for (String name : formula.names()) {
      checkArgument(
          parameters.containsKey(name),
          "%s mentions %s, which is never declared. %s",
          what,
          name,
          states.containsKey(name)
              ? "For the agents in that state, write population(" + name + ")"
              : "Add .parameter(\"" + name + "\", ...)");
    }
    return NamedFormulas.inline(formula, functions);
  }

  private @Nullable Formula[] givenPopulations() {
    @Nullable Formula[] given = new Formula[states.size()];
    populations.forEach((s, formula) -> given[s] = formula);
    fixed.forEach(
        (state, formula) -> {
          Integer s = states.get(state);
          if (s == null) {
            throw new IllegalArgumentException(
                "State %1$s is fixed, but never declared. Add .state(\"%1$s\")".formatted(state));
          }
          checkArgument(given[s] == null, "State %s is given a population twice", state);
          given[s] = formula;
        });
    return given;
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
