package dev.fepa.lump;

import dev.fepa.Atom;
import dev.fepa.Transition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Atoms whose graphs are hard to tell apart. State i is the atom's name followed by i. */
final class GraphAtoms {
  private GraphAtoms() {}

  /** One action at rate 1, between the states that are adjacent. */
  static Atom graph(String name, int size, BiPredicate<Integer, Integer> adjacent) {
    List<Transition> transitions = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (i != j && adjacent.test(i, j)) {
          transitions.add(new Transition(name + i, "a", 1, name + j));
        }
      }
    }
    return PlantedModels.atom(states(name, size), transitions);
  }

  /** A cycle of one action, with these rates. */
  static Atom ring(String name, double... rates) {
    return PlantedModels.atom(
        states(name, rates.length),
        IntStream.range(0, rates.length)
            .mapToObj(i -> new Transition(name + i, "a", rates[i], name + (i + 1) % rates.length))
            .toList());
  }

  /** A hub, joined both ways to every state of some two-way rings of the given lengths. */
  static Atom wheels(String name, int... lengths) {
    int[] next = new int[1 + IntStream.of(lengths).sum()];
    int first = 1;
    for (int length : lengths) {
      for (int i = 0; i < length; i++) {
        next[first + i] = first + (i + 1) % length;
      }
      first += length;
    }
    return graph(name, next.length, (i, j) -> i == 0 || j == 0 || next[i] == j || next[j] == i);
  }

  /** The 4 × 4 rook's graph: strongly regular with parameters (16, 6, 2, 2). */
  static Atom rook(String name) {
    return graph(name, 16, (i, j) -> i / 4 == j / 4 || i % 4 == j % 4);
  }

  /**
   * Shrikhande's graph, which has the same parameters as the rook's and is not isomorphic to it.
   */
  static Atom shrikhande(String name) {
    return graph(
        name,
        16,
        (i, j) -> {
          int x = (i / 4 - j / 4) & 3;
          int y = (i - j) & 3;
          return (x == 0 && y % 2 == 1) || (x % 2 == 1 && (y == 0 || y == x));
        });
  }

  /** Each state has that many transitions to random states, with rates from 1 up to the number. */
  static Atom random(Random random, String name, int size, int degree, int rates) {
    List<Transition> transitions = new ArrayList<>();
    for (int k = 0; k < size * degree; k++) {
      String action = random.nextInt(4) == 0 ? "b" : "a";
      double rate = 1 + random.nextInt(rates);
      transitions.add(new Transition(name + k / degree, action, rate, name + random.nextInt(size)));
    }
    return PlantedModels.atom(states(name, size), transitions);
  }

  /** The sum of random permutations, so that colour refinement learns nothing. */
  static Atom regular(Random random, String name, int size, int degree) {
    List<String> states = states(name, size);
    List<Transition> transitions = new ArrayList<>();
    for (int d = 0; d < degree; d++) {
      List<String> targets = new ArrayList<>(states);
      Collections.shuffle(targets, random);
      for (int i = 0; i < size; i++) {
        transitions.add(new Transition(states.get(i), "a", 1, targets.get(i)));
      }
    }
    return PlantedModels.atom(states, transitions);
  }

  private static List<String> states(String name, int size) {
    return IntStream.range(0, size).mapToObj(i -> name + i).toList();
  }
}
