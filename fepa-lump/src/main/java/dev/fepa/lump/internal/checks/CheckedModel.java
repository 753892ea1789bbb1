package dev.fepa.lump.internal.checks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** A model under a ρ, prepared for any number of checks. */
public final class CheckedModel {
  final Model model;
  final FlatModel flat;
  final Compilation full;
  final ActionForest forest;

  /** By atom, without blocked transitions, laws or fixed states. */
  final List<AtomGraph> graphs;

  public CheckedModel(Model model, Synchronisation rho) {
    this.model = model;
    flat = FlatModel.of(model);
    full = Compilation.withLaws(model, Objects.requireNonNull(rho, "The synchronisation is null"));
    forest = new ActionForest(full);
    graphs =
        ActionTrees.withoutBlocked(flat).stream()
            .map(
                graph ->
                    graph.isClosedAndConstant() ? graph : graph.withLaws(Laws.NONE, new BitSet(0)))
            .toList();
  }

  /** The groups as numbers of atoms, followed by a group for each atom that they leave out. */
  int[][] partition(Collection<? extends Collection<String>> groups, String noun) {
    BitSet named = new BitSet();
    List<int[]> partition = new ArrayList<>();
    for (Collection<String> group : groups) {
      checkArgument(!group.isEmpty(), "A %s must not be empty", noun);
      int[] atoms = group.stream().mapToInt(this::atom).toArray();
      for (int atom : atoms) {
        checkArgument(!named.get(atom), "Atom %s is in the partition twice", name(atom));
        named.set(atom);
      }
      partition.add(atoms);
    }
    named.flip(0, flat.atoms.length);
    named.stream().forEach(atom -> partition.add(new int[] {atom}));
    return partition.toArray(new int[0][]);
  }

  int atom(String name) {
    int state = flat.findState(name);
    checkArgument(state >= 0, "The model has no atom named %s", name);
    int atom = flat.atomOf(state);
    checkArgument(
        state == flat.firstState[atom],
        "%s is a state, not an atom. Its atom goes by its first state, %s",
        name,
        name(atom));
    return atom;
  }

  String name(int atom) {
    return flat.atoms[atom].name();
  }

  List<String> names(int... atoms) {
    return Arrays.stream(atoms).mapToObj(this::name).collect(ImmutableList.toImmutableList());
  }
}
