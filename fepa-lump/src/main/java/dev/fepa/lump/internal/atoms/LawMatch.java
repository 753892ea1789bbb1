package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.program.NormalForm;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.QuotientLaws;
import dev.fepa.lump.internal.search.Rounding;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What laws and fixed states ask of blocks of atoms. Matching states are both fixed or both not,
 * and matching transitions have like laws. Under OFL those are the same formulas, of sums that the
 * blocks keep. Under EFL they become the same once each state is replaced by its block.
 *
 * @param network the full one, in some phase
 */
public record LawMatch(LumpingKind kind, Compilation full, FlowSystem network) {
  /** In the phase that was compiled. */
  public LawMatch(LumpingKind kind, Compilation full) {
    this(kind, full, full.network);
  }

  /** Splits colours of states where they could never share a block. */
  int[] split(int[] colourOf) {
    NormalForm laws = network.normalLaws();
    return kind == LumpingKind.OFL
        ? QuotientLaws.summable(network, laws, colourOf)
        : QuotientLaws.equatable(network, laws, colourOf);
  }

  /** The edges, told apart by their laws where the states have these blocks. */
  AtomEdges edges(int[] blockOfState) {
    NormalForm laws =
        kind == LumpingKind.OFL
            ? network.normalLaws()
            : NormalForm.of(network.laws.program, blockOfState);
    return AtomEdges.of(full, network, network.labels(laws));
  }

  /** Whether splitting blocks can tell more laws apart. */
  boolean dependsOnBlocks() {
    return kind == LumpingKind.EFL && network.laws.program.graph.variables.length > 0;
  }

  /**
   * A state that these conditions part from the first of its block, if there is one.
   *
   * @param comparesRates whether the constant factors of like laws must be equal too
   */
  public OptionalInt misfit(AtomBlocks blocks, boolean comparesRates) {
    if (network.isClosedAndConstant()) {
      return OptionalInt.empty();
    }
    int[] blockOf = blocks.blockOfState;
    int[] headOf = blocks.headOfState();
    int[] colourOf = split(blockOf);
    AtomEdges edges = edges(blockOf);
    int[] degree = new int[blockOf.length];
    BitSet unmatched = new BitSet();
    for (int e = 0; e < edges.count(); e++) {
      degree[edges.source[e]]++;
      int image = edges.image(e, headOf);
      if (image < 0 || (comparesRates && !Rounding.equal(edges.rate[e], edges.rate[image]))) {
        unmatched.set(edges.source[e]);
      }
    }
    return IntStream.range(0, blockOf.length)
        .filter(
            s ->
                unmatched.get(s)
                    || colourOf[s] != colourOf[headOf[s]]
                    || degree[s] != degree[headOf[s]])
        .findFirst();
  }
}
