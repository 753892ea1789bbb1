package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import java.util.Arrays;

/**
 * The exact Jacobian of a network's field, as a list of entries. It is immutable, and serves every
 * network that differs only in its numbers. The columns of fixed species are left out.
 */
public final class ReactionJacobian {
  /** Entry e is the derivative of the ODE of {@code row[e]} in the species {@code column[e]}. */
  public final int[] row;

  public final int[] column;

  /** For each place in the list of reactants, its reaction. */
  private final int[] reactionOf;

  /** Those places, by species. */
  private final Buckets places;

  /** The entry of each term, by place in that order and then by change. */
  private final int[] entryOfTerm;

  ReactionJacobian(FlatReactions network) {
    int size = network.species.length;
    NetChanges changes = network.changes();
    reactionOf = new int[network.reactant.length];
    int[] speciesOf = new int[reactionOf.length];
    int terms = 0;
    for (int r = 0; r < network.rate.length; r++) {
      for (int p = network.firstReactant[r]; p < network.firstReactant[r + 1]; p++) {
        reactionOf[p] = r;
        speciesOf[p] = network.fixed[network.reactant[p]] ? -1 : network.reactant[p];
        terms = Math.addExact(terms, changes.first[r + 1] - changes.first[r]);
      }
    }
    places = Buckets.of(size, speciesOf);
    entryOfTerm = new int[terms];
    IntList rows = new IntList();
    IntList columns = new IntList();
    int[] lastInRow = new int[size];
    Arrays.fill(lastInRow, -1);
    int term = 0;
    for (int j = 0; j < size; j++) {
      int columnStart = rows.size();
      for (int q = places.first[j]; q < places.first[j + 1]; q++) {
        int r = reactionOf[places.members[q]];
        for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
          int i = changes.species[c];
          if (lastInRow[i] < columnStart) {
            lastInRow[i] = rows.size();
            rows.add(i);
            columns.add(j);
          }
          entryOfTerm[term++] = lastInRow[i];
        }
      }
    }
    row = rows.toArray();
    column = columns.toArray();
  }

  /** Writes each entry at a state under the network's rates, times a factor. */
  public void evaluate(FlatReactions network, double[] x, double factor, double[] entries) {
    NetChanges changes = network.changes();
    Arrays.fill(entries, 0);
    int term = 0;
    for (int place : places.members) {
      int r = reactionOf[place];
      double slope = factor * slope(network, r, place, x);
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        entries[entryOfTerm[term++]] += changes.amount[c] * slope;
      }
    }
  }

  /** The derivative of a reaction's flux in the reactant at one place of the list. */
  static double slope(FlatReactions network, int reaction, int place, double[] x) {
    int first = network.firstReactant[reaction];
    int last = network.firstReactant[reaction + 1] - 1;
    double slope = network.rate[reaction];
    if (last - first < 2) {
      // Nearly all reactions are this short, and a loop would cost more than their work.
      return first == last ? slope : slope * x[network.reactant[first + last - place]];
    }
    for (int p = first; p <= last; p++) {
      if (p != place) {
        slope *= x[network.reactant[p]];
      }
    }
    return slope;
  }
}
