package dev.fepa.lump.internal.checks;

import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;

/**
 * The trees of apparent rates of all actions, joined under the context whose factor is 1.
 *
 * <p>Nodes are the network's contexts, then its joins, then the <i>leaves</i>: one for each atom
 * and each action that it performs unblocked. An atom's leaves are sorted by action, so those of
 * semi-isomorphic atoms correspond in order.
 */
final class ActionForest {
  /** The context of all that nothing synchronises. */
  static final int ROOT = 0;

  final Joins joins;

  /** Whether the two operands of a join cannot change places. */
  final boolean ordered;

  /** By node. The root is its own parent. */
  final int[] parent;

  /** By node. */
  final int[] childCount;

  /** Atom i has the leaves from {@code firstLeaf[i]} up to {@code firstLeaf[i + 1]}. */
  final int[] firstLeaf;

  private final FlatModel model;
  private final FlowSystem network;
  private final int[] actionOfLeaf;

  ActionForest(Compilation full) {
    model = full.model;
    network = full.network;
    joins = full.network.joins;
    ordered = !full.network.rho.isCommutative();
    firstLeaf = new int[model.atoms.length + 1];
    firstLeaf[0] = joinNode(joins.count());
    long[] leaves = leaves(full);
    actionOfLeaf = Arrays.stream(leaves).mapToInt(leaf -> (int) (leaf >>> 32)).toArray();
    parent = new int[firstLeaf[model.atoms.length]];
    for (int j = 0; j < joins.count(); j++) {
      parent[joinNode(j)] = joins.parent[j];
      Arrays.fill(parent, joins.firstOperand[j], joins.firstOperand[j + 1], joinNode(j));
    }
    for (int i = 0; i < leaves.length; i++) {
      parent[firstLeaf[0] + i] = (int) leaves[i];
    }
    childCount = new int[parent.length];
    for (int node = ROOT + 1; node < parent.length; node++) {
      childCount[parent[node]]++;
    }
  }

  /** Each leaf as its action above its context. Fills in {@link #firstLeaf}. */
  private long[] leaves(Compilation full) {
    int[] transitions = full.transitionOfFlow;
    long[] leaves = new long[transitions.length];
    int flow = 0;
    int count = 0;
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int start = flow;
      int end = model.firstTransition[atom + 1];
      for (; flow < transitions.length && transitions[flow] < end; flow++) {
        long action = model.action[transitions[flow]];
        leaves[flow] = action << 32 | full.network.flows.context[flow];
      }
      Arrays.sort(leaves, start, flow);
      for (int i = start; i < flow; i++) {
        if (i == start || leaves[i] != leaves[count - 1]) {
          leaves[count++] = leaves[i];
        }
      }
      firstLeaf[atom + 1] = firstLeaf[0] + count;
    }
    return Arrays.copyOf(leaves, count);
  }

  /** The class of each context, given blocks of semi-isomorphic atoms with equal populations. */
  int[] contextClasses(int[][] blocks) {
    return ContextClasses.ofLoads(
            network,
            parent.length,
            loads -> {
              for (int[] block : blocks) {
                for (int atom : block) {
                  for (int i = 0; i < leafCount(atom); i++) {
                    loads.add(firstLeaf[block[0]] + i, parent[firstLeaf[atom] + i], 1);
                  }
                }
              }
            })
        .classOf;
  }

  private int joinNode(int join) {
    return joins.contextCount() + join;
  }

  int leafCount(int atom) {
    return firstLeaf[atom + 1] - firstLeaf[atom];
  }

  String action(int leaf) {
    return model.actions[actionOfLeaf[leaf - firstLeaf[0]]];
  }

  /** 1 for the right operand of a join whose operands are ordered, and 0 for every other node. */
  int side(int node) {
    boolean operand = node != ROOT && node < joins.contextCount();
    return ordered && operand ? node - joins.firstOperand[parent[node] - joinNode(0)] : 0;
  }
}
