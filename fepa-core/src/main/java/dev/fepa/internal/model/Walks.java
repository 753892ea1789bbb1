package dev.fepa.internal.model;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Walks over a model's tree without recursion, since a tree can be a million levels deep. */
public final class Walks {
  private Walks() {}

  /** Combines the results of the two sides of a cooperation. */
  @FunctionalInterface
  public interface Combiner<T> {
    T combine(Cooperation cooperation, T left, T right);
  }

  /** Every node, with each cooperation after its two sides and atoms from left to right. */
  public static List<Model> postOrder(Model model) {
    List<Model> nodes = new ArrayList<>();
    Deque<Model> pending = new ArrayDeque<>();
    pending.push(model);
    while (!pending.isEmpty()) {
      Model node = pending.pop();
      nodes.add(node);
      if (node instanceof Cooperation cooperation) {
        pending.push(cooperation.left());
        pending.push(cooperation.right());
      }
    }
    Collections.reverse(nodes);
    return nodes;
  }

  /** Folds the tree from its atoms up, visiting nodes in {@link #postOrder}. */
  public static <T> T fold(Model model, Function<Atom, T> leaf, Combiner<T> combiner) {
    Deque<T> results = new ArrayDeque<>();
    for (Model node : postOrder(model)) {
      if (node instanceof Cooperation cooperation) {
        T right = results.pop();
        results.push(combiner.combine(cooperation, results.pop(), right));
      } else {
        results.push(leaf.apply((Atom) node));
      }
    }
    return results.pop();
  }

  /** The same tree with each atom replaced, from left to right. */
  public static Model mapAtoms(Model model, Function<Atom, Model> replacement) {
    return fold(model, replacement, (node, left, right) -> left.par(right, node.sharedActions()));
  }

  /** The same tree, in which the atom of each number from the left has the given graph. */
  public static Model mapGraphs(Model model, IntFunction<AtomGraph> graphOfAtom) {
    int[] next = {0};
    return mapAtoms(model, atom -> graphOfAtom.apply(next[0]++).atom());
  }

  /** The model with plain numbers, for a result that holds only at the present values. */
  public static Model withoutParameters(Model model) {
    return mapAtoms(model, atom -> AtomGraph.of(atom).whole().declared(null).atom());
  }
}
