package dev.fepa.lump.internal.represent;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The blocks of a {@link ClassSet}, and which sums of states they preserve. */
public final class BlockSums {
  public final AtomBlocks blocks;
  private final Buckets states;

  BlockSums(AtomBlocks blocks) {
    this.blocks = blocks;
    states = Buckets.of(Numbering.count(blocks.blockOfState), blocks.blockOfState);
  }

  /** The first state of each block. */
  IntStream heads() {
    return IntStream.range(0, states.first.length - 1)
        .map(block -> states.members[states.first[block]]);
  }

  /** A new array of the states in this one's block, in order. */
  int[] blockOf(int state) {
    return states.toArray(blocks.blockOfState[state]);
  }

  boolean isAlone(int state) {
    return states.size(blocks.blockOfState[state]) == 1;
  }

  /** Those of the chosen states that are not chosen with their whole block. */
  int[] hidden(BitSet chosen) {
    int[] blockOf = blocks.blockOfState;
    int[] found = new int[states.first.length - 1];
    chosen.stream().forEach(state -> found[blockOf[state]]++);
    return chosen.stream()
        .filter(state -> found[blockOf[state]] < states.size(blockOf[state]))
        .toArray();
  }
}
