package dev.fepa.lump.internal.atoms;

import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Walks;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model with some of the atoms of each block of an OFL lumping. They stay where they are, with
 * other numbers, and the rest leave the tree.
 *
 * <p>A block's atoms share their contexts, so no side of a live cooperation is ever emptied. A
 * cooperation that only blocks an action can vanish, though. The transitions that this would set
 * free are left out, and other blocked ones stay as they are.
 */
public final class PrunedModel {
  private final Model model;
  private final Compilation full;
  private final FlatModel flat;
  private final int[] staying;

  private PrunedModel(Model model, Compilation full, int[] staying) {
    this.model = model;
    this.full = full;
    this.staying = staying;
    flat = full.model;
  }

  /** The atoms that stay are in rising order. Each gets a graph with all its transitions. */
  public static Model of(
      Model model, Compilation full, int[] staying, IntFunction<AtomGraph> graphOf) {
    PrunedModel pruning = new PrunedModel(model, full, staying);
    BitSet freed = pruning.freed(pruning.prune(atom -> full.model.atoms[atom]));
    return pruning.prune(
        atom -> {
          AtomGraph graph = graphOf.apply(atom);
          BitSet own =
              freed.get(full.model.firstTransition[atom], full.model.firstTransition[atom + 1]);
          return (own.isEmpty() ? graph : graph.whole().keeping(k -> !own.get(k))).atom();
        });
  }

  /** The model with the first atom of each block. */
  static Model ofHeads(Lumped lumped, IntFunction<AtomGraph> graphOf) {
    int[] heads = Numbering.firstMembers(Objects.requireNonNull(lumped.atoms).blockOfAtom);
    return of(lumped.model, lumped.full, heads, graphOf);
  }

  /**
   * Rewrites a law for that model: the first state of each block holds its sum, and the others are
   * gone.
   */
  static UnaryOperator<Formula> overHeads(Lumped lumped) {
    FlatModel flat = lumped.full.model;
    int[] headOf = Objects.requireNonNull(lumped.atoms).headOfState();
    Function<Reading, Formula> rewritten =
        reading -> {
          List<String> heads =
              Arrays.stream(flat.select(reading))
                  .filter(s -> headOf[s] == s)
                  .mapToObj(s -> flat.states[s])
                  .toList();
          return heads.isEmpty() ? Formula.ZERO : Formula.of(reading.withStates(heads));
        };
    Map<Reading, Formula> known = new HashMap<>();
    return law ->
        law.substitute(
            name -> null,
            reading -> reading.isClock() ? null : known.computeIfAbsent(reading, rewritten));
  }

  /** The transitions of the original that are blocked there, but not in the pruned model. */
  private BitSet freed(Model pruned) {
    int[] sideOf = new ActionTrees(FlatModel.of(pruned)).sideOfTransition;
    BitSet freed = new BitSet();
    int next = 0;
    for (int atom : staying) {
      for (int k = flat.firstTransition[atom]; k < flat.firstTransition[atom + 1]; k++) {
        freed.set(k, sideOf[next++] != ActionTrees.BLOCKED);
      }
    }
    Arrays.stream(full.transitionOfFlow).forEach(freed::clear);
    return freed;
  }

  private Model prune(IntFunction<Model> replacement) {
    PrimitiveIterator.OfInt numbers = IntStream.range(0, flat.atoms.length).iterator();
    return Walks.fold(
            model,
            atom ->
                Optional.of(numbers.nextInt())
                    .filter(i -> Arrays.binarySearch(staying, i) >= 0)
                    .map(replacement::apply),
            PrunedModel::join)
        .orElseThrow();
  }

  private static Optional<Model> join(
      Cooperation node, Optional<Model> left, Optional<Model> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.or(() -> right);
    }
    return Optional.of(left.get().par(right.get(), node.sharedActions()));
  }
}
