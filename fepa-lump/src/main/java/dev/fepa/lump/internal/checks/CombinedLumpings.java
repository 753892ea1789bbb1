package dev.fepa.lump.internal.checks;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes one lumping of atoms out of two, from the bijections that they have. */
public final class CombinedLumpings {
  private CombinedLumpings() {}

  /** The lumping of the cooperation of the two models, which has the blocks of both. */
  public static Lumped compose(Lumped left, Lumped right, Model cooperation) {
    FlatModel.of(cooperation).checkClosedAndConstant("Composing two lumpings of atoms");
    Compilation full = Compilation.of(FlatModel.of(cooperation), left.full.network.rho);
    AtomBlocks first = requireNonNull(left.atoms);
    AtomBlocks second = requireNonNull(right.atoms);
    AtomBlocks blocks =
        new AtomBlocks(
            concat(first.blockOfAtom, second.blockOfAtom),
            concat(first.blockOfState, second.blockOfState));
    // A rate that the cooperation blocks has no effect any more, and need not move.
    double[] centred = Doubles.concat(left.centreRates, right.centreRates);
    double[] rates = full.model.rate.clone();
    for (int k : full.transitionOfFlow) {
      rates[k] = centred[k];
    }
    double[] initial = Doubles.concat(left.centreInitial, right.centreInitial);
    Model moved =
        Walks.withoutParameters(cooperation).withRates(rates).withInitialPopulations(initial);
    Lumped exact =
        AtomLumping.unperturbed(
            left.kind, moved, Compilation.of(FlatModel.of(moved), full.network.rho), blocks);
    return new Lumped(
        left.kind, cooperation, full, exact.reduction, blocks, rates, initial, null, null);
  }

  private static int[] concat(int[] first, int[] second) {
    int shift = Numbering.count(first);
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second).map(b -> b + shift))
        .toArray();
  }

  /**
   * The join of two exact EFL lumpings of one model.
   *
   * <p>Two chains of bijections between the same atoms may differ by a symmetry of the atom. Only a
   * link between atoms that are not yet joined is followed, so that no two states of one atom meet.
   */
  public static Lumped merge(Lumped first, Lumped second) {
    first.full.model.checkClosedAndConstant("Merging two lumpings");
    int[] firstState = first.full.model.firstState;
    DisjointSets atoms = new DisjointSets(first.full.model.atoms.length);
    DisjointSets states = new DisjointSets(first.full.model.states.length);
    for (Lumped lumped : List.of(first, second)) {
      AtomBlocks blocks = requireNonNull(lumped.atoms);
      int[] headOfAtom = Numbering.firstMembers(blocks.blockOfAtom);
      int[] headOfState = blocks.headOfState();
      for (int atom = 0; atom < blocks.blockOfAtom.length; atom++) {
        if (atoms.join(atom, headOfAtom[blocks.blockOfAtom[atom]])) {
          for (int s = firstState[atom]; s < firstState[atom + 1]; s++) {
            states.join(s, headOfState[s]);
          }
        }
      }
    }
    AtomBlocks merged =
        new AtomBlocks(
            Numbering.canonical(atoms.leastMembers()), Numbering.canonical(states.leastMembers()));
    return AtomLumping.unperturbed(LumpingKind.EFL, first.model, first.full, merged);
  }
}
