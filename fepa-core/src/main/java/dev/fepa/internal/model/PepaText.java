package dev.fepa.internal.model;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes a model as the text of a PEPA file that reads back equal: one definition per state, then
 * the system equation. An atom that {@code P[n]} cannot express is written with all its states in
 * braces, as {@code {P[3] | Q[2]}}.
 */
public final class PepaText {
  /** The system equation is broken at the first operator past this column. */
  private static final int LINE_WIDTH = 80;

  private final StringBuilder text = new StringBuilder();
  private int lineStart;

  private PepaText() {}

  /** The text, which does not end in a line break. The model's names are not checked. */
  public static String of(Model model) {
    List<AtomGraph> atoms =
        Walks.postOrder(model).stream()
            .filter(Atom.class::isInstance)
            .map(atom -> ((Atom) atom).graph())
            .toList();
    boolean stopIsFree = atoms.stream().noneMatch(atom -> List.of(atom.states).contains("Stop"));
    PepaText writer = new PepaText();
    atoms.forEach(atom -> writer.define(atom, stopIsFree));
    writer.compose(model);
    return writer.text.toString();
  }

  private void define(AtomGraph atom, boolean stopIsFree) {
    int k = 0;
    for (int state = 0; state < atom.states.length; state++) {
      String name = Spelling.name(atom.states[state]);
      text.append(name).append(" = ");
      int first = k;
      for (; k < atom.source.length && atom.source[k] == state; k++) {
        text.append(k == first ? "(" : " + (").append(Spelling.name(atom.action[k]));
        text.append(", ").append(Spelling.number(atom.rate[k]));
        text.append(").").append(Spelling.name(atom.states[atom.target[k]]));
      }
      if (k == first) {
        text.append(stopIsFree ? "Stop" : "(idle, 0)." + name);
      }
      text.append(";\n");
    }
  }

  private void compose(Model model) {
    lineStart = text.length();
    Deque<Object> pending = new ArrayDeque<>(List.of(model));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Cooperation cooperation) {
        // Cooperation groups to the left, so only the right side can need brackets.
        if (cooperation.right() instanceof Cooperation) {
          List.of(")", cooperation.right(), "(").forEach(pending::push);
        } else {
          pending.push(cooperation.right());
        }
        pending.push(new Operator(cooperation));
        pending.push(cooperation.left());
      } else if (next instanceof Operator operator) {
        separate(operator.text());
      } else if (next instanceof Atom atom) {
        populate(atom.graph());
      } else {
        text.append(next);
      }
    }
  }

  private record Operator(Cooperation cooperation) {
    String text() {
      StringJoiner actions = new StringJoiner(", ", "<", ">").setEmptyValue("||");
      cooperation.sharedActions().forEach(action -> actions.add(Spelling.name(action)));
      return actions.toString();
    }
  }

  private void separate(String operator) {
    if (text.length() - lineStart > LINE_WIDTH) {
      lineStart = text.append('\n').length();
      text.append(' ');
    }
    text.append(' ').append(operator).append(' ');
  }

  private void populate(AtomGraph atom) {
    if (growsFromFirstState(atom)) {
      member(atom, 0);
      return;
    }
    text.append('{');
    for (int state = 0; state < atom.states.length; state++) {
      if (state > 0) {
        separate("|");
      }
      member(atom, state);
    }
    text.append('}');
  }

  private void member(AtomGraph atom, int state) {
    text.append(Spelling.name(atom.states[state]));
    if (atom.initial[state] != 1) {
      text.append('[').append(Spelling.number(atom.initial[state])).append(']');
    }
  }

  /** Whether all agents start in the first state, and it reaches every other. */
  private static boolean growsFromFirstState(AtomGraph atom) {
    for (int state = 1; state < atom.states.length; state++) {
      if (atom.initial[state] != 0) {
        return false;
      }
    }
    return atom.reachableFrom(0).cardinality() == atom.states.length;
  }
}
