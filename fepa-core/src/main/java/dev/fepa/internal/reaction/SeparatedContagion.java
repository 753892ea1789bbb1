package dev.fepa.internal.reaction;

import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds an epidemic whose new cases cannot pass it on. On one side of a synchronisation an atom
 * moves S towards I, and I offers the same action and stays. On the other side a copy of I, which
 * has agents from the start, does the same. Only that copy ever meets S.
 *
 * <p>A copy has the same name but for its group and number, or else the same transitions. Without
 * that test, a buffer that drops what it cannot hold would match.
 */
final class SeparatedContagion {
  private final SynchronisedSides sides;
  private final FlatModel model;

  private SeparatedContagion(SynchronisedSides sides) {
    this.sides = sides;
    model = sides.model;
  }

  /** It takes a state that has agents from the start, and a transition that stays in it. */
  static boolean mayOccurIn(FlatModel model) {
    for (int k = 0; k < model.source.length; k++) {
      if (model.source[k] == model.target[k] && model.initial[model.source[k]] > 0) {
        return true;
      }
    }
    return false;
  }

  /** One warning for each of the first synchronisations that match. */
  static List<String> warnings(SynchronisedSides sides, int most) {
    SeparatedContagion search = new SeparatedContagion(sides);
    List<String> found = new ArrayList<>();
    for (int join = 0; 2 * join < sides.count && found.size() < most; join++) {
      if (!search.find(2 * join, found)) {
        search.find(2 * join + 1, found);
      }
    }
    return found;
  }

  /** Looks for the healthy on this side, and says whether it added a warning. */
  private boolean find(int side, List<String> found) {
    Map<Object, Integer> carriers = new HashMap<>();
    for (int k : sides.bySide.toArray(side ^ 1)) {
      if (!sides.moves(k) && model.initial[model.source[k]] > 0) {
        carriers.putIfAbsent(sides.source(k), k);
        carriers.putIfAbsent(behaviour(k), k);
      }
    }
    carriers.remove(List.of());
    if (carriers.isEmpty()) {
      return false;
    }
    // The first transition of each atom that moves, and the states that it leads to.
    Map<Integer, Integer> infections = new HashMap<>();
    Map<Integer, BitSet> reached = new HashMap<>();
    sides
        .bySide
        .members(side)
        .filter(sides::moves)
        .forEach(k -> infections.putIfAbsent(model.atomOf(model.source[k]), k));
    for (int k : sides.bySide.toArray(side)) {
      int atom = model.atomOf(model.source[k]);
      Integer infection = infections.get(atom);
      if (sides.moves(k) || infection == null) {
        continue;
      }
      Integer carrier = carriers.getOrDefault(sides.source(k), carriers.get(behaviour(k)));
      int first = model.firstState[atom];
      if (carrier != null
          && reached
              .computeIfAbsent(
                  atom,
                  a -> AtomGraph.of(model.atoms[a]).reachableFrom(model.target[infection] - first))
              .get(model.source[k] - first)) {
        found.add(warning(infection, k, carrier));
        return true;
      }
    }
    return false;
  }

  /** The other actions of the transition's source, with their rates. */
  private List<String> behaviour(int transition) {
    return sides
        .leaving(model.source[transition])
        .filter(k -> model.action[k] != model.action[transition])
        .mapToObj(k -> model.action[k] + " " + model.rate[k])
        .sorted()
        .toList();
  }

  private String warning(int infection, int newCase, int carrier) {
    String ill = sides.source(newCase);
    String exposed = sides.target(infection);
    return ("Two agents of one atom never meet, so those that %1$s takes from %2$s to %3$s never"
            + " pass it on: only the atom of %4$s does. Write a reaction network with"
            + " %2$s + %3$s -> %5$s")
        .formatted(
            sides.action(infection),
            sides.source(infection),
            ill,
            model.states[model.source[carrier]],
            exposed.equals(ill) ? "2 " + ill : exposed + " + " + ill);
  }
}
