package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.search.refine.WeightedGraph;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Sees whether a partition of states is one of atoms, as OFL or EFL but for the names of actions.
 */
public final class AtomView {
  private AtomView() {}

  /** The same lumping with the kind OFL or EFL and its blocks of atoms, if it is such a one. */
  public static Optional<Lumped> of(Lumped lumped) {
    Reduction reduction = lumped.reduction;
    int[] blockOf = reduction.variableOf;
    boolean sums = Arrays.equals(reduction.columnOf, blockOf);
    if (!sums && Numbering.count(reduction.columnOf) < blockOf.length) {
      return Optional.empty();
    }
    return blocksOfAtoms(lumped.full.model, blockOf)
        .filter(blockOfAtom -> haveLikePlaces(lumped.full, blockOfAtom, blockOf, sums))
        .map(
            blockOfAtom ->
                new Lumped(
                    sums ? LumpingKind.OFL : LumpingKind.EFL,
                    lumped.model,
                    lumped.full,
                    reduction,
                    new AtomBlocks(blockOfAtom, blockOf),
                    lumped.centreRates,
                    lumped.centreInitial,
                    lumped.request,
                    lumped.plan));
  }

  /** The blocks of atoms, if any two atoms have one state each in the same blocks, or none. */
  private static Optional<int[]> blocksOfAtoms(FlatModel model, int[] blockOf) {
    int[] first = Numbering.firstMembers(blockOf);
    int[] headOf = new int[model.atoms.length];
    int[] lastAtom = new int[first.length];
    Arrays.fill(lastAtom, -1);
    for (int atom = 0; atom < headOf.length; atom++) {
      int head = model.atomOf(first[blockOf[model.firstState[atom]]]);
      int from = model.firstState[head];
      int to = model.firstState[head + 1];
      headOf[atom] = head;
      for (int s = model.firstState[atom]; s < model.firstState[atom + 1]; s++) {
        int block = blockOf[s];
        if (first[block] < from
            || first[block] >= to
            || lastAtom[block] == atom
            || to - from != model.firstState[atom + 1] - model.firstState[atom]) {
          return Optional.empty();
        }
        lastAtom[block] = atom;
      }
    }
    return Optional.of(Numbering.canonical(headOf));
  }

  /**
   * What an atom does in one context takes the place of an action. The atoms of a block must have
   * the same such <i>roles</i>: under OFL in the same contexts, and under EFL in like ones.
   */
  private static boolean haveLikePlaces(
      Compilation full, int[] blockOfAtom, int[] blockOf, boolean sameContexts) {
    FlowSystem network = Quotient.forward(full.network, Indices.range(blockOf.length));
    Flows flows = network.flows;
    PairTable roles = new PairTable();
    PairTable moves = new PairTable();
    int[] roleOf = new int[flows.count()];
    int[] moveOf = new int[flows.count()];
    for (int k = 0; k < flows.count(); k++) {
      roleOf[k] = roles.add(full.model.atomOf(flows.source[k]), flows.context[k]);
      moveOf[k] =
          moves.add(
              Sorting.key(blockOf[flows.source[k]], blockOf[flows.target[k]]),
              sameContexts ? flows.context[k] : 0);
    }
    // The nodes are the atoms, the roles, and the moves between blocks, each of its own colour.
    int firstRole = blockOfAtom.length;
    int firstMove = firstRole + roles.size();
    int[] colours = Indices.range(firstMove + moves.size());
    System.arraycopy(blockOfAtom, 0, colours, 0, firstRole);
    Arrays.fill(colours, firstRole, firstMove, firstRole);
    Consumer<WeightedGraph.Edges> links =
        edges -> {
          for (int k = 0; k < flows.count(); k++) {
            edges.add(firstMove + moveOf[k], firstRole + roleOf[k], 1);
          }
          for (int role = 0; role < roles.size(); role++) {
            int atom = (int) roles.first(role);
            int context = colours.length + (int) roles.second(role);
            for (int end : new int[] {atom, context}) {
              edges.add(firstRole + role, end, 1);
              edges.add(end, firstRole + role, 1);
            }
          }
        };
    return Arrays.equals(
        blockOfAtom, ContextClasses.refineCounts(network, colours, firstRole, links));
  }
}
