package dev.fepa.lump.internal.checks;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.AtomBlocks;

/** Collects bijections, each from the head of a block to another of its atoms. */
final class Bijections {
  private final int[] firstState;
  private final int[] headOfAtom;
  private final int[] headOfState;

  Bijections(FlatModel model) {
    firstState = model.firstState;
    headOfAtom = Indices.range(model.atoms.length);
    headOfState = Indices.range(model.states.length);
  }

  /** State s of the head matches state {@code image[s]} of the atom. */
  void add(int head, int atom, int[] image) {
    headOfAtom[atom] = head;
    for (int s = 0; s < image.length; s++) {
      headOfState[firstState[atom] + image[s]] = firstState[head] + s;
    }
  }

  AtomBlocks blocks() {
    return new AtomBlocks(Numbering.canonical(headOfAtom), Numbering.canonical(headOfState));
  }
}
