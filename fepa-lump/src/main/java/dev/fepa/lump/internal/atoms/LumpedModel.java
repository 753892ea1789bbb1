package dev.fepa.lump.internal.atoms;

import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Subgraphs;
import dev.fepa.internal.model.Walks;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * The model of an OFL lumping: the first atom of each block stays where it is, with the block's
 * rates and populations, and the others leave the tree.
 *
 * <p>A block's atoms share their contexts, so no side of a live cooperation is ever emptied. A
 * cooperation that only blocks an action can vanish, though. The transitions that this would set
 * free are left out, and other blocked ones stay as they are.
 */
final class LumpedModel {
  private final Lumped lumped;
  private final AtomBlocks blocks;
  private final FlatModel flat;
  private final int[] heads;

  LumpedModel(Lumped lumped, AtomBlocks blocks) {
    this.lumped = lumped;
    this.blocks = blocks;
    flat = lumped.full.model;
    heads = Numbering.firstMembers(blocks.blockOfAtom);
  }

  Model build() {
    Model whole = prune(new BitSet());
    BitSet freed = freed(whole);
    return freed.isEmpty() ? whole : prune(freed);
  }

  /** The transitions of the original that are blocked there, but not in the pruned model. */
  private BitSet freed(Model pruned) {
    int[] sideOf = new ActionTrees(FlatModel.of(pruned)).sideOfTransition;
    BitSet freed = new BitSet();
    int next = 0;
    for (int atom : heads) {
      for (int k = flat.firstTransition[atom]; k < flat.firstTransition[atom + 1]; k++) {
        freed.set(k, sideOf[next++] != ActionTrees.BLOCKED);
      }
    }
    Arrays.stream(lumped.full.transitionOfFlow).forEach(freed::clear);
    return freed;
  }

  private Model prune(BitSet omitted) {
    PrimitiveIterator.OfInt numbers = IntStream.range(0, flat.atoms.length).iterator();
    return Walks.fold(lumped.model, atom -> head(numbers.nextInt(), omitted), LumpedModel::join)
        .orElseThrow();
  }

  private static Optional<Model> join(
      Cooperation node, Optional<Model> left, Optional<Model> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.or(() -> right);
    }
    return Optional.of(left.get().par(right.get(), node.sharedActions()));
  }

  private Optional<Model> head(int atom, BitSet omitted) {
    if (heads[blocks.blockOfAtom[atom]] != atom) {
      return Optional.empty();
    }
    AtomGraph graph = AtomGraph.of(flat.atoms[atom]);
    int first = flat.firstTransition[atom];
    double[] rates = Arrays.copyOfRange(lumped.centreRates, first, first + graph.rate.length);
    double[] sums =
        IntStream.range(flat.firstState[atom], flat.firstState[atom + 1])
            .mapToDouble(s -> lumped.reduction.network.initial[blocks.blockOfState[s]])
            .toArray();
    AtomGraph whole = graph.withRates(rates).withInitial(sums);
    return Optional.of(Subgraphs.of(whole, k -> !omitted.get(first + k)).atom());
  }
}
