package dev.fepa.lump;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableMap;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a lumping merges. Blocks are listed in the order of their first members, and members in the
 * order of the model. An atom goes by the name of its first state. A reaction network's states are
 * its species.
 */
public final class Partition {
  private final LumpingKind kind;
  private final String[] states;
  private final int[] variableOf;
  private final int[] columnOf;

  /** Null unless the kind is OFL or EFL. */
  private final @Nullable OfAtoms atoms;

  private static final class OfAtoms {
    final FlatModel model;
    final AtomBlocks blocks;
    final int[] firstAtomOfBlock;

    OfAtoms(FlatModel model, AtomBlocks blocks) {
      this.model = model;
      this.blocks = blocks;
      firstAtomOfBlock = Numbering.firstMembers(blocks.blockOfAtom);
    }
  }

  Partition(Lumped lumped) {
    kind = lumped.kind;
    states = lumped.full.model.states;
    variableOf = lumped.reduction.variableOf;
    columnOf = lumped.reduction.columnOf;
    atoms = lumped.atoms == null ? null : new OfAtoms(lumped.full.model, lumped.atoms);
  }

  Partition(LumpingKind kind, String[] species, int[] variableOf, int[] columnOf) {
    this.kind = kind;
    states = species;
    this.variableOf = variableOf;
    this.columnOf = columnOf;
    atoms = null;
  }

  /** The states behind each variable of the lumped system. Every state is in exactly one block. */
  public List<List<String>> stateBlocks() {
    return named(variableOf, state -> states[state]);
  }

  /** The states that each column of the lumped system adds up. */
  public List<List<String>> columnBlocks() {
    return named(columnOf, state -> states[state]);
  }

  /**
   * The blocks of atoms.
   *
   * @throws IllegalStateException unless the lumping is OFL or EFL
   */
  public List<List<String>> atomBlocks() {
    return named(atoms().blocks.blockOfAtom, atom -> atoms().model.atoms[atom].name());
  }

  /**
   * The paper's σ: from the states of the first atom of this atom's block to the states of this
   * atom.
   *
   * @throws IllegalStateException unless the lumping is OFL or EFL
   */
  public Map<String, String> bijection(String atom) {
    AtomBlocks blocks = atoms().blocks;
    FlatModel model = atoms().model;
    int own = model.atomOf(model.state(atom));
    Map<Integer, String> images = new HashMap<>();
    for (int s = model.firstState[own]; s < model.firstState[own + 1]; s++) {
      images.put(blocks.blockOfState[s], model.states[s]);
    }
    int first = atoms().firstAtomOfBlock[blocks.blockOfAtom[own]];
    ImmutableMap.Builder<String, String> sigma = ImmutableMap.builder();
    for (int s = model.firstState[first]; s < model.firstState[first + 1]; s++) {
      sigma.put(model.states[s], Objects.requireNonNull(images.get(blocks.blockOfState[s])));
    }
    return sigma.buildOrThrow();
  }

  @Override
  public String toString() {
    return (atoms == null ? stateBlocks() : atomBlocks()).toString();
  }

  private OfAtoms atoms() {
    if (atoms == null) {
      throw new IllegalStateException(
          "A " + kind + " lumping merges states, not atoms. Use stateBlocks()");
    }
    return atoms;
  }

  private static List<List<String>> named(int[] blockOf, IntFunction<String> name) {
    return Arrays.stream(Numbering.members(blockOf))
        .<List<String>>map(block -> Arrays.stream(block).mapToObj(name).collect(toImmutableList()))
        .collect(toImmutableList());
  }
}
