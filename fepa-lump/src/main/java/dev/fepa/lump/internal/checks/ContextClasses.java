package dev.fepa.lump.internal.checks;

import static dev.fepa.lump.internal.checks.ActionForest.ROOT;

import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The contexts that have one factor wherever the atoms of each block have equal populations.
 *
 * <p>From the leaves up, nodes get the same <i>value</i> if they apply one operator to the same
 * values, which makes their apparent rates equal. From the root down, they get the same
 * <i>class</i> if they have one value and parents of one class, which makes their factors equal.
 */
final class ContextClasses {
  private static final int SUM = -1;
  private static final int JOIN = -2;
  private static final int CLASS = -3;

  private final ActionForest forest;
  private final int[] value;
  private final Map<ImmutableIntArray, Integer> numbers = new HashMap<>();

  private ContextClasses(ActionForest forest) {
    this.forest = forest;
    value = new int[forest.parent.length];
  }

  /** The class of each context, given blocks of semi-isomorphic atoms. */
  static int[] of(ActionForest forest, int[][] blocks) {
    ContextClasses classes = new ContextClasses(forest);
    classes.valueLeaves(blocks);
    classes.valueInnerNodes();
    return classes.classify();
  }

  private void valueLeaves(int[][] blocks) {
    for (int[] block : blocks) {
      for (int atom : block) {
        for (int i = 0; i < forest.leafCount(atom); i++) {
          value[forest.firstLeaf[atom] + i] = forest.firstLeaf[block[0]] + i;
        }
      }
    }
  }

  private void valueInnerNodes() {
    int[][] children = Numbering.members(forest.parent);
    for (int j = forest.joins.count() - 1; j >= 0; j--) {
      Checks.notInterrupted();
      int join = forest.joinNode(j);
      for (int context : children[join]) {
        value[context] = combine(SUM, children[context], false);
      }
      value[join] = combine(JOIN, children[join], forest.ordered);
    }
  }

  private int combine(int operator, int[] operands, boolean ordered) {
    int[] values = Arrays.stream(operands).map(node -> value[node]).toArray();
    if (!ordered) {
      Arrays.sort(values);
    }
    return number(ImmutableIntArray.of(operator, values));
  }

  private int[] classify() {
    int[] classOf = new int[forest.joins.contextCount()];
    for (int context = ROOT + 1; context < classOf.length; context++) {
      int join = forest.parent[context];
      int above = classOf[forest.parent[join]];
      classOf[context] =
          number(
              ImmutableIntArray.of(
                  CLASS, above, value[join], value[context], forest.side(context)));
    }
    return classOf;
  }

  /** Numbers start past the nodes, since a leaf's value is a node and the root's class is 0. */
  private int number(ImmutableIntArray key) {
    return numbers.computeIfAbsent(key, unseen -> value.length + numbers.size());
  }
}
