package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reported values as sums of the full model's states. A column goes by any of its states. */
public final class Columns {
  private final Compilation full;
  private final int[] columnOf;
  private final Supplier<double[]> populations;
  private final Supplier<Buckets> members;

  public Columns(Compilation full, int[] columnOf) {
    this.full = full;
    this.columnOf = columnOf;
    members = Suppliers.memoize(() -> Buckets.of(Numbering.count(columnOf), columnOf));
    populations = Suppliers.memoize(() -> populations(full.model, columnOf));
  }

  /** One column for each state. */
  public static Columns ofStates(Compilation full) {
    return new Columns(full, IntStream.range(0, full.model.states.length).toArray());
  }

  /** The state of that name, which must exist. */
  public int state(String name) {
    return full.model.state(name);
  }

  /** The total population of the atoms that have a state in this state's column. */
  public double population(int state) {
    return populations.get()[columnOf[state]];
  }

  /** The sum of this state's column. */
  public BoundedQuantity reading(int state) {
    return BoundedQuantity.ofStates(members.get().toArray(columnOf[state]));
  }

  /** The population of one atom. */
  public static double populationOfAtom(FlatModel model, int atom) {
    double population = 0;
    for (int state = model.firstState[atom]; state < model.firstState[atom + 1]; state++) {
      population += model.initial[state];
    }
    return population;
  }

  private static double[] populations(FlatModel model, int[] columnOf) {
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
