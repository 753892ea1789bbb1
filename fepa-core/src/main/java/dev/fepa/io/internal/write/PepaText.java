package dev.fepa.io.internal.write;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.PepaSpelling;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.SynchronisationNote;
import dev.fepa.io.internal.expand.ModelAssembly;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model as the text of a PEPA file that reads back equal: its parameters, one definition
 * per state, then the system equation. An atom that {@code P[n]} cannot express is written with all
 * its states in braces, as {@code {P[3] | Q[2]}}.
 *
 * <p>A model with parameters keeps its transitions at rate 0 and its passive rates too, so that it
 * follows other values as the original does. A comment then fixes how those are scaled, since the
 * model must not depend on the ρ that it is read for.
 */
public final class PepaText {
  /** The system equation is broken at the first operator past this column. */
  private static final int LINE_WIDTH = 80;

  private final StringBuilder text = new StringBuilder();
  private int lineStart;
  private boolean hasPassiveRates;

  /** Null if numbers are written as they are. */
  private final @Nullable ModelVariation variation;

  /** The first state of the atom that the system equation comes to next. */
  private int firstState;

  private PepaText(@Nullable ModelVariation variation) {
    this.variation = variation;
  }

  /** The text, which does not end in a line break. The model's names are not checked. */
  public static String of(Model model) {
    if (!hasParameters(model)) {
      return of(model, null);
    }
    String text = of(model, ModelVariation.of(model));
    return readsBackAs(text, model)
        ? text
        : "// Saved without its parameters, because " + obstacle(model) + ".\n" + of(model, null);
  }

  private static String obstacle(Model model) {
    return model.states().stream()
        .filter(model.parameters()::containsKey)
        .findFirst()
        .map(name -> PepaSpelling.state(name) + " is the name of a state too")
        .orElse("a file would scale its passive rates differently");
  }

  private static String of(Model model, @Nullable ModelVariation variation) {
    PepaText writer = new PepaText(variation);
    Model written = variation == null ? model : variation.structure;
    if (variation != null) {
      variation.definitions().forEach(writer::define);
    }
    int first = 0;
    for (AtomGraph atom : graphs(written)) {
      writer.define(atom, first);
      first += atom.rate.length;
    }
    writer.compose(written);
    if (writer.hasPassiveRates) {
      writer.text.insert(0, SynchronisationNote.PASSIVE_FIXED + "\n");
    }
    return writer.text.toString();
  }

  private static List<AtomGraph> graphs(Model model) {
    return Walks.postOrder(model).stream()
        .filter(Atom.class::isInstance)
        .map(atom -> AtomGraph.of((Atom) atom))
        .toList();
  }

  private static boolean hasParameters(Model model) {
    List<AtomGraph> atoms = graphs(model);
    Set<String> names = new HashSet<>();
    return atoms.stream().anyMatch(AtomGraph::hasFormulas)
        && atoms.stream().flatMap(atom -> Arrays.stream(atom.states)).allMatch(names::add)
        && !model.parameters().isEmpty();
  }

  /**
   * It does not if a parameter has the name of a state, or if passive rates were scaled for another
   * composition than this one.
   */
  private static boolean readsBackAs(String text, Model model) {
    try {
      return new ModelAssembly(new Source("", text), Map.of())
          .uncheckedModel(Synchronisation.MIN)
          .equals(model);
    } catch (ModelFileException refused) {
      return false;
    }
  }

  private void define(String parameter, Formula formula) {
    text.append(PepaSpelling.lowerCase(parameter)).append(" = ");
    text.append(PepaSpelling.formula(formula)).append(";\n");
  }

  private void define(AtomGraph atom, int firstTransition) {
    int k = 0;
    for (int state = 0; state < atom.states.length; state++) {
      String name = PepaSpelling.state(atom.states[state]);
      text.append(name).append(" = ");
      int first = k;
      for (; k < atom.source.length && atom.source[k] == state; k++) {
        text.append(k == first ? "(" : " + (").append(PepaSpelling.lowerCase(atom.action[k]));
        text.append(", ").append(rate(atom, k, firstTransition + k));
        text.append(").").append(PepaSpelling.state(atom.states[atom.target[k]]));
      }
      if (k == first) {
        text.append('(').append(PepaSpelling.FILLER).append(", 0).").append(name);
      }
      text.append(";\n");
    }
  }

  private String rate(AtomGraph atom, int k, int transition) {
    if (variation == null) {
      return atom.laws.modulatorOf(k) < 0
          ? PepaSpelling.number(atom.rate[k])
          : PepaSpelling.formula(Formula.of(atom.rate[k]).times(atom.laws.modulator(k)));
    }
    Formula formula = variation.rateFormulas().formula(transition);
    if (!variation.isScaled(transition)) {
      return PepaSpelling.formula(formula.times(variation.laws().modulator(transition)));
    }
    hasPassiveRates = true;
    String weight = PepaSpelling.formula(formula);
    if (formula.equals(Formula.ONE)) {
      return PepaSpelling.PASSIVE;
    }
    return (formula.length() == 1 ? weight : "(" + weight + ")") + " * " + PepaSpelling.PASSIVE;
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
        populate(AtomGraph.of(atom));
        firstState += AtomGraph.of(atom).states.length;
      } else {
        text.append(next);
      }
    }
  }

  private record Operator(Cooperation cooperation) {
    String text() {
      StringJoiner actions = new StringJoiner(", ", "<", ">").setEmptyValue("||");
      cooperation.sharedActions().forEach(action -> actions.add(PepaSpelling.lowerCase(action)));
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
    text.append(atom.fixed.get(state) ? "$" : "").append(PepaSpelling.state(atom.states[state]));
    String population = population(atom, state);
    if (!population.equals("1")) {
      text.append('[').append(population).append(']');
    }
  }

  private String population(AtomGraph atom, int state) {
    return variation == null
        ? PepaSpelling.number(atom.initial[state])
        : PepaSpelling.formula(variation.populationFormulas().formula(firstState + state));
  }

  /** Whether all agents start in the first state, and it reaches every other. */
  private boolean growsFromFirstState(AtomGraph atom) {
    for (int state = 1; state < atom.states.length; state++) {
      if (!population(atom, state).equals("0") || atom.fixed.get(state)) {
        return false;
      }
    }
    return atom.reachableFrom(0).cardinality() == atom.states.length;
  }
}
