package dev.fepa.io.internal.expand;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.replicas.ReplicaCounts;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which states the laws of a file read. The name of a process means the atom's own copy of it if it
 * has one, and otherwise the only copy in the model. Anything else is the name of a state, or a
 * pattern.
 */
final class StateReadings {
  private final Syntax syntax;
  private final ExpandedTerm system;
  private final String[][] names;

  /** The states of each process, with and without the label of their group. */
  private final SetMultimap<String, String> copies = LinkedHashMultimap.create();

  /** The replicas that each state stands for, where they are more than one. */
  private final Map<String, Double> replicas = new HashMap<>();

  /** Takes the names that the states of each atom have in the model. */
  StateReadings(Syntax syntax, ExpandedTerm system, String[][] names, ReplicaCounts counts) {
    this.syntax = syntax;
    this.system = system;
    this.names = names;
    for (int atom = 0; atom < names.length; atom++) {
      statesOf(atom).forEach(copies::put);
      if (counts.ofAtom(atom) > 1) {
        for (String state : names[atom]) {
          replicas.put(state, counts.ofAtom(atom));
        }
      }
    }
  }

  private Map<String, String> statesOf(int atom) {
    Part.Leaf leaf = system.atoms.get(atom);
    Map<String, String> states = new HashMap<>();
    for (int s = 0; s < names[atom].length; s++) {
      states.put(leaf.graph().states()[s], names[atom][s]);
      states.put(leaf.label() + leaf.graph().states()[s], names[atom][s]);
    }
    return states;
  }

  /** The graph of that atom, with the model's names in its readings. */
  AtomGraph resolved(int atom, AtomGraph graph) {
    Map<String, String> own = statesOf(atom);
    return graph.reading(entry -> List.of(own.containsKey(entry) ? own.get(entry) : other(entry)));
  }

  /** Those functions that mean the same in every atom, with the model's names in their readings. */
  Map<String, Formula> resolved(Map<String, Formula> functions) {
    return Maps.transformValues(
        Maps.filterValues(
            functions, body -> body.readings().stream().allMatch(this::isUnambiguous)),
        body -> body.substitute(name -> null, this::resolved));
  }

  private boolean isUnambiguous(Reading reading) {
    return reading.states().stream().allMatch(entry -> copies.get(entry).size() <= 1);
  }

  private Formula resolved(Reading reading) {
    return Formula.of(
        reading.isClock()
            ? reading
            : reading.withStates(reading.states().stream().map(this::other).toList()));
  }

  private String other(String entry) {
    Set<String> found = copies.get(entry);
    double count = found.stream().mapToDouble(state -> replicas.getOrDefault(state, 1.0)).sum();
    if (count > 1) {
      throw syntax.source.error(
          placeOf(entry),
          "The model has %s copies of %s, so another atom cannot read it by that name. For all of them write a pattern, such as *%s*"
              .formatted(Spelling.number(count), Source.shown(entry), entry));
    }
    return found.stream().findFirst().orElse(entry);
  }

  /** Refuses a name or pattern that gives no state of the model. */
  void check(FlatModel model) {
    for (Reading reading : AtomLaws.readingsOfStates(model.laws)) {
      for (String entry : reading.states()) {
        try {
          model.select(List.of(entry));
        } catch (IllegalArgumentException e) {
          throw syntax.source.error(
              placeOf(entry),
              e.getMessage() + ". Correct the name, or add its process to the system equation");
        }
      }
    }
  }

  private int placeOf(String entry) {
    return syntax.at(
        IntStream.range(0, syntax.size())
            .filter(
                node ->
                    syntax.kind(node) == NodeKind.READING
                        && syntax.reading(node).states().contains(entry))
            .findFirst()
            .orElse(syntax.system));
  }
}
