package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.GradientPattern;
import java.util.Arrays;

/**
 * The exact Jacobian of a network's field, as a list of entries. It is immutable, and serves every
 * network that differs only in its numbers. The columns of fixed species are left out.
 *
 * <p>The unknowns are the species, and then the hubs of the modulators' {@link GradientPattern}.
 */
public final class ReactionJacobian {
  /** Entry e is the derivative of the ODE of {@code row[e]} in the species {@code column[e]}. */
  public final int[] row;

  public final int[] column;

  /** The number of unknowns. */
  final int size;

  private final int species;

  /** The entries from here on are in the rows of hubs. */
  private final int firstOfHubs;

  /** The gradient entry behind each of those, and behind each place past the list of factors. */
  private final int[] gradientOfEntry;

  private final int[] gradientOfPlace;

  /** The reaction of each place: one in the list of factors, or else an entry of a gradient. */
  private final int[] reactionOf;

  /** Those places, by unknown. */
  private final Buckets places;

  /** The entry of each term, by place in that order and then by change. */
  private final int[] entryOfTerm;

  ReactionJacobian(FlatReactions network, GradientPattern pattern) {
    species = network.species.length;
    size = species + pattern.hubs.size();
    NetChanges changes = network.changes();
    IntList reactions = new IntList();
    IntList gradients = new IntList();
    for (int r = 0; r < network.rate.length; r++) {
      for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
        reactions.add(r);
      }
    }
    for (int r = 0; r < network.rate.length; r++) {
      if (network.laws.modulatorOf(r) >= 0) {
        GradientPattern.Row gradient = pattern.roots.get(network.laws.modulatorOf(r));
        for (int e = gradient.from(); e < gradient.to(); e++) {
          reactions.add(r);
          gradients.add(e);
        }
      }
    }
    reactionOf = reactions.toArray();
    gradientOfPlace = gradients.toArray();
    int[] unknownOf = new int[reactionOf.length];
    int terms = 0;
    for (int p = 0; p < unknownOf.length; p++) {
      int past = p - network.factor.length;
      int j = past < 0 ? network.factor[p] : pattern.unknown(gradientOfPlace[past], species);
      unknownOf[p] = j < species && network.fixed[j] ? -1 : j;
      terms = Math.addExact(terms, changes.first[reactionOf[p] + 1] - changes.first[reactionOf[p]]);
    }
    places = Buckets.of(size, unknownOf);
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
    firstOfHubs = rows.size();
    gradients.clear();
    for (int h = 0; h < pattern.hubs.size(); h++) {
      for (int e = pattern.hubs.get(h).from(); e < pattern.hubs.get(h).to(); e++) {
        rows.add(species + h);
        columns.add(pattern.unknown(e, species));
        gradients.add(e);
      }
    }
    gradientOfEntry = gradients.toArray();
    row = rows.toArray();
    column = columns.toArray();
  }

  /**
   * Writes each entry times a factor, at the state to which the rates have been moved. The row of a
   * hub has minus its gradient instead, which with a 1 on the diagonal is its equation.
   */
  void evaluate(PresentRates rates, double[] x, double factor, double[] entries) {
    FlatReactions network = rates.network;
    double[] gradients = rates.gradients();
    int factors = network.factor.length;
    NetChanges changes = network.changes();
    Arrays.fill(entries, 0);
    int term = 0;
    for (int place : places.members) {
      int r = reactionOf[place];
      double slope =
          place < factors
              ? factor * rates.slope(r, place, x)
              : factor * gradients[gradientOfPlace[place - factors]] * rates.perModulator(r, x);
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        entries[entryOfTerm[term++]] += changes.amount[c] * slope;
      }
    }
    for (int e = firstOfHubs; e < entries.length; e++) {
      entries[e] = -gradients[gradientOfEntry[e - firstOfHubs]];
    }
  }

  /**
   * Extends the weights of the species to the hubs: an error counts for what it does to its
   * readers.
   */
  void weighHubs(double[] entries, double[] weight) {
    Arrays.fill(weight, species, size, 1e-150);
    for (int i = 0; i < entries.length; i++) {
      // A hub is read by species and by later hubs, which must be weighed first.
      int e = i < firstOfHubs ? i : entries.length - 1 - (i - firstOfHubs);
      if (column[e] >= species) {
        weight[column[e]] = Math.max(weight[column[e]], Math.abs(entries[e]) * weight[row[e]]);
      }
    }
  }
}
