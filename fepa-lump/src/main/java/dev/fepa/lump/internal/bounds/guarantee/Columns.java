package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reported values as sums of the full model's states. A column goes by any of its states. */
public final class Columns {

  private final int[] columnOf;
  private final Supplier<double[]> populations;
  private final Supplier<Buckets> members;

  /** Those of the lumping, or for its members one column for each state. */
  public Columns(Lumped lumped, boolean isForMembers) {
    FlatModel model = lumped.full.model;
    columnOf = isForMembers ? Indices.range(model.states.length) : lumped.reduction.columnOf;
    members = Suppliers.memoize(() -> Buckets.of(Numbering.count(columnOf), columnOf));
    populations = Suppliers.memoize(() -> populations(model));
  }

  /** The total population of the atoms that have a state in this state's column. */
  public double population(int state) {
    return populations.get()[columnOf[state]];
  }

  /** The sum of this state's column. */
  public Output output(int state) {
    return Output.ofStates(members.get().toArray(columnOf[state]), population(state), 1);
  }

  /** The population of one atom. */
  public static double populationOfAtom(FlatModel model, int atom) {
    double population = 0;
    for (int state = model.firstState[atom]; state < model.firstState[atom + 1]; state++) {
      population += model.initial[state];
    }
    return population;
  }

  private double[] populations(FlatModel model) {
    double[] total = new double[Numbering.count(columnOf)];
    int[] lastAtom = new int[total.length];
    Arrays.fill(lastAtom, -1);
    for (int atom = 0; atom < model.atoms.length; atom++) {
      double population = populationOfAtom(model, atom);
      for (int state = model.firstState[atom]; state < model.firstState[atom + 1]; state++) {
        if (lastAtom[columnOf[state]] != atom) {
          lastAtom[columnOf[state]] = atom;
          total[columnOf[state]] += population;
        }
      }
    }
    return total;
  }
}
