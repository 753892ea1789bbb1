package dev.fepa.lump;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableMap;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.collect.Numbering;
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
  private final IntFunction<String> states;
  private final int[] variableOf;
  private final int[] columnOf;

  /** Null unless the kind is OFL or EFL. */
  private final @Nullable OfAtoms atoms;

  private static final class OfAtoms {
    final ClassNames names;
    final AtomBlocks blocks;
    final int[] firstAtomOfBlock;

    OfAtoms(ClassNames names, AtomBlocks blocks) {
      this.names = names;
      this.blocks = blocks;
      firstAtomOfBlock = Numbering.firstMembers(blocks.blockOfAtom);
    }
  }

  Partition(Lumped lumped) {
    kind = lumped.kind;
    states = Arrays.asList(lumped.full.model.states)::get;
    variableOf = lumped.reduction.variableOf;
    columnOf = lumped.reduction.columnOf;
    atoms =
        lumped.atoms == null
            ? null
            : new OfAtoms(new ClassNames(lumped.full.model, Map.of()), lumped.atoms);
  }

  /** Of OFL, however the classes are held. */
  Partition(ClassNames names, AtomBlocks blocks) {
    kind = LumpingKind.OFL;
    states = names::name;
    variableOf = blocks.blockOfState;
    columnOf = blocks.blockOfState;
    atoms = new OfAtoms(names, blocks);
  }

  Partition(LumpingKind kind, String[] species, int[] variableOf, int[] columnOf) {
    this.kind = kind;
    states = state -> species[state];
    this.variableOf = variableOf;
    this.columnOf = columnOf;
    atoms = null;
  }

  /** The states behind each variable of the lumped system. Every state is in exactly one block. */
  public List<List<String>> stateBlocks() {
    return named(variableOf, states);
  }

  /** The states that each column of the lumped system adds up. */
  public List<List<String>> columnBlocks() {
    return named(columnOf, states);
  }

  /**
   * The blocks of atoms.
   *
   * @throws IllegalStateException unless the lumping is OFL or EFL
   */
  public List<List<String>> atomBlocks() {
    return named(atoms().blocks.blockOfAtom, atom -> states.apply(atoms().names.firstState(atom)));
  }

  /**
   * The paper's σ: from the states of the first atom of this atom's block to the states of this
   * atom.
   *
   * @throws IllegalStateException unless the lumping is OFL or EFL
   */
  public Map<String, String> bijection(String atom) {
    AtomBlocks blocks = atoms().blocks;
    ClassNames names = atoms().names;
    int own = names.atomOf(names.statesOf(atom)[0]);
    Map<Integer, String> images = new HashMap<>();
    names.statesOfAtom(own).forEach(s -> images.put(blocks.blockOfState[s], names.name(s)));
    return names
        .statesOfAtom(atoms().firstAtomOfBlock[blocks.blockOfAtom[own]])
        .boxed()
        .collect(
            ImmutableMap.toImmutableMap(
                names::name, s -> Objects.requireNonNull(images.get(blocks.blockOfState[s]))));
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
