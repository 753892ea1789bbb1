package dev.fepa.internal.model;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.NameTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Gives the states of a model new names, and lets its rate laws read the same states as before. A
 * name that is not the model's stays. So does a pattern that still matches the same of its states.
 */
public final class Renaming {
  /** The new names by the old. Two atoms may have a name in common until they are renamed. */
  private final ListMultimap<String, String> newNames = LinkedListMultimap.create();

  private final Map<String, List<String>> ofPattern = new HashMap<>();

  private Renaming() {}

  /** Asks for the name of each state once, from left to right. */
  public static Model of(Model model, UnaryOperator<String> newName) {
    List<AtomGraph> graphs =
        Walks.postOrder(model).stream()
            .filter(Atom.class::isInstance)
            .map(atom -> AtomGraph.of((Atom) atom))
            .toList();
    String[][] names = new String[graphs.size()][];
    Arrays.setAll(
        names,
        atom ->
            Arrays.stream(graphs.get(atom).states)
                .map(state -> Checks.name(newName.apply(state), "a state"))
                .toArray(String[]::new));
    if (graphs.stream().allMatch(graph -> graph.whole().laws.isConstant())) {
      return Walks.mapGraphs(model, atom -> graphs.get(atom).withStates(names[atom]));
    }
    Renaming renaming = new Renaming();
    for (int atom = 0; atom < names.length; atom++) {
      for (int s = 0; s < names[atom].length; s++) {
        renaming.newNames.put(graphs.get(atom).states[s], names[atom][s]);
      }
    }
    return Walks.mapGraphs(model, atom -> renaming.renamed(graphs.get(atom), names[atom]));
  }

  private AtomGraph renamed(AtomGraph graph, String[] names) {
    NameTable own = new NameTable(names.length);
    Arrays.stream(graph.states).forEach(own::add);
    return graph
        .withStates(names)
        .reading(entry -> own.find(entry) >= 0 ? List.of(names[own.find(entry)]) : renamed(entry));
  }

  private List<String> renamed(String entry) {
    if (newNames.containsKey(entry)) {
      return newNames.get(entry);
    }
    return entry.contains("*")
        ? ofPattern.computeIfAbsent(entry, this::renamedPattern)
        : List.of(entry);
  }

  private List<String> renamedPattern(String pattern) {
    Predicate<String> matches = name -> NamePatterns.isPatternOf(pattern, name);
    List<String> matched =
        newNames.entries().stream()
            .filter(state -> matches.test(state.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    boolean stays =
        matched.isEmpty() || matched.equals(newNames.values().stream().filter(matches).toList());
    return stays ? List.of(pattern) : matched;
  }
}
