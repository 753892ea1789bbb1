package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;

/**
 * A partition of the atoms with its bijections: two atoms of a block have one state each in the
 * same blocks of states. Blocks are numbered in the order of their first members.
 */
public final class AtomBlocks {
  public final int[] blockOfAtom;
  public final int[] blockOfState;

  public AtomBlocks(int[] blockOfAtom, int[] blockOfState) {
    this.blockOfAtom = blockOfAtom;
    this.blockOfState = blockOfState;
  }

  /** A new array with each state's match in the first atom of its block. */
  public int[] headOfState() {
    return Indices.select(Numbering.firstMembers(blockOfState), blockOfState);
  }
}
