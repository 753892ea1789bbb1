package dev.fepa.io.internal.expand;

import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A piece of the system equation. A named composite or a replicated piece is one shared object, so
 * the size of its expansion is known, and can be refused, before anything is expanded.
 */
sealed interface Part {
  Size size();

  /** Whether an array or a group occurs in it. If not, it describes a single agent. */
  boolean isCounted();

  /**
   * One atom, with the formulas of some populations by state. The label is that of its group
   * followed by a colon, or empty.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the atom takes the array over.
  record Leaf(
      ProcessGraph graph,
      double[] initial,
      Map<Integer, Formula> formulas,
      String label,
      Size size,
      boolean isCounted)
      implements Part {
    static Leaf of(
        ProcessGraph graph,
        double[] initial,
        Map<Integer, Formula> formulas,
        String label,
        boolean isCounted) {
      double characters = (double) label.length() * graph.states().length;
      for (String state : graph.states()) {
        characters += state.length();
      }
      Size size = new Size(graph.states().length, graph.size(), 0, characters);
      return new Leaf(graph, initial, formulas, label, size, isCounted);
    }

    /** An atom with all its agents in its first state. */
    static Leaf of(
        ProcessGraph graph, double population, @Nullable Formula formula, boolean isCounted) {
      double[] initial = new double[graph.states().length];
      initial[0] = population;
      return of(graph, initial, formula == null ? Map.of() : Map.of(0, formula), "", isCounted);
    }
  }

  /** A cooperation, whose actions are null for {@code <*>}. */
  record Pair(Part left, @Nullable List<Symbol> actions, Part right, Size size, boolean isCounted)
      implements Part {
    static Pair of(Part left, @Nullable List<Symbol> actions, Part right) {
      Size size = left.size().plus(right.size()).listing(actions == null ? 0 : actions.size());
      return new Pair(left, actions, right, size, left.isCounted() || right.isCounted());
    }
  }

  /** A part whose actions are hidden. */
  record Hidden(Part inner, List<Symbol> actions, Size size, boolean isCounted) implements Part {
    static Hidden of(Part inner, List<Symbol> actions) {
      return new Hidden(inner, actions, inner.size().listing(actions.size()), inner.isCounted());
    }
  }

  /** Copies of a part, which cooperate on the actions. */
  record Copies(Part inner, int count, List<Symbol> actions, Size size) implements Part {
    @Override
    public boolean isCounted() {
      return true;
    }
  }

  /** One copy of a part, which stands for that many. See {@link ReplicaGroup}. */
  record Tally(Part inner, double count, boolean cooperates, Size size) implements Part {
    @Override
    public boolean isCounted() {
      return true;
    }
  }

  /** What a part expands to. Doubles cannot overflow on the way to a refusal. */
  record Size(double states, double transitions, double listedActions, double characters) {
    Size plus(Size other) {
      return new Size(
          states + other.states,
          transitions + other.transitions,
          listedActions + other.listedActions,
          characters + other.characters);
    }

    Size listing(double actions) {
      return actions == 0
          ? this
          : new Size(states, transitions, listedActions + actions, characters);
    }

    Size times(double n) {
      return new Size(n * states, n * transitions, n * listedActions, n * characters);
    }

    void check(Source source, int at) {
      source.check(Limit.STATES, states, at);
      source.check(Limit.TRANSITIONS, transitions, at);
      source.check(Limit.LISTED_ACTIONS, listedActions, at);
      source.check(Limit.NAME_CHARACTERS, characters, at);
    }
  }
}
