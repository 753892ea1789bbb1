package dev.fepa.lump.internal.checks;

import static dev.fepa.lump.internal.checks.ActionForest.ROOT;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Decides whether exchanging two tuples of semi-isomorphic atoms maps the forest onto itself.
 *
 * <p>A node that moves takes its parent along, unless it lands under that same parent. So the
 * exchange is a symmetry just if every node that has to move has all its children move to the
 * children of one other node. A node is followed only once they all have, which keeps the cost
 * linear in the tuples however large the model is.
 */
final class TupleSwap {
  /** A leaf of the atom at some position of the tuples, by which a node came to move. */
  record Cause(int position, int leaf) {}

  private static final class Move {
    final int node;
    final int image;
    final Cause cause;
    int movedChildren;

    Move(int node, int image, Cause cause) {
      this.node = node;
      this.image = image;
      this.cause = cause;
    }
  }

  private TupleSwap() {}

  /** Where the exchange fails to be a symmetry, if it does. */
  static Optional<Cause> obstacle(ActionForest forest, int[] first, int[] second) {
    Deque<Move> complete = leafMoves(forest, first, second);
    Map<Integer, Move> forced = new LinkedHashMap<>();
    while (!complete.isEmpty()) {
      Move move = complete.remove();
      int from = forest.parent[move.node];
      int to = forest.parent[move.image];
      if (forest.side(move.node) != forest.side(move.image)) {
        return Optional.of(move.cause);
      }
      if (from != to) {
        Move above = forced.computeIfAbsent(from, node -> new Move(from, to, move.cause));
        if (from == ROOT || above.image != to) {
          return Optional.of(move.cause);
        }
        if (++above.movedChildren == forest.childCount[from]) {
          complete.add(above);
        }
      }
    }
    return forced.values().stream()
        .filter(move -> move.movedChildren < forest.childCount[move.node])
        .map(move -> move.cause)
        .findFirst();
  }

  private static Deque<Move> leafMoves(ActionForest forest, int[] first, int[] second) {
    Deque<Move> moves = new ArrayDeque<>();
    for (int k = 0; k < first.length; k++) {
      for (int i = 0; i < forest.leafCount(first[k]); i++) {
        int leaf = forest.firstLeaf[first[k]] + i;
        int image = forest.firstLeaf[second[k]] + i;
        Cause cause = new Cause(k, leaf);
        moves.add(new Move(leaf, image, cause));
        moves.add(new Move(image, leaf, cause));
      }
    }
    return moves;
  }
}
