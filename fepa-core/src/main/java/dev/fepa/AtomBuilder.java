package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.AtomGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the states and transitions of an atom for {@link Fepa#atom}. Each {@link #state} is a
 * constant, each {@link #on} a prefix, and several prefixes in one state are a choice.
 */
public final class AtomBuilder {
  private final Map<String, Integer> states = new LinkedHashMap<>();
  private final List<Transition> transitions = new ArrayList<>();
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
   * declared later. Two equal transitions count twice, and one with rate 0 is left out.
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

  Atom build() {
    int count = (int) transitions.stream().filter(transition -> transition.rate() > 0).count();
    int[] source = new int[count];
    String[] action = new String[count];
    double[] rate = new double[count];
    int[] target = new int[count];
    int k = 0;
    for (Transition transition : transitions) {
      int to = declared(transition.target(), transition);
      if (transition.rate() > 0) {
        source[k] = declared(transition.source(), transition);
        action[k] = transition.action();
        rate[k] = transition.rate();
        target[k++] = to;
      }
    }
    double[] initial = new double[states.size()];
    initial[0] = 1;
    String[] names = states.keySet().toArray(new String[0]);
    return new Atom(new AtomGraph(names, initial, source, action, rate, target));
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
