package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import java.util.Arrays;

/**
 * The net changes of a network, with each distinct one listed once. Reactions that make the same
 * change or its opposite share a <i>direction</i>: a binding and its reverse, or one step under
 * many catalysts. Their fluxes are netted first, which saves work and keeps the rounding of a fast
 * equilibrium from making or losing matter.
 */
final class Stoichiometry {
  private final NetChanges changes;

  /** By reaction. It is −1 for one that changes nothing. */
  final int[] directionOf;

  /** By direction: the first reaction that takes it, and so gives it its sign. */
  final int[] leader;

  /** Species s gains {@code amount[p]} in {@code direction[p]}, for p from {@code first[s]} on. */
  final int[] first;

  final int[] direction;
  final double[] amount;

  private final int[] senses;

  Stoichiometry(FlatReactions network) {
    changes = network.changes();
    directionOf = new int[network.rate.length];
    leader = findLeaders();
    senses = new int[directionOf.length];
    Arrays.setAll(
        senses, r -> directionOf[r] < 0 ? 0 : leadingSign(r) * leadingSign(leader[directionOf[r]]));
    IntList species = new IntList();
    IntList directions = new IntList();
    IntList amounts = new IntList();
    for (int d = 0; d < leader.length; d++) {
      for (int c = changes.first[leader[d]]; c < changes.first[leader[d] + 1]; c++) {
        species.add(changes.species[c]);
        directions.add(d);
        amounts.add(changes.amount[c]);
      }
    }
    Buckets bySpecies = Buckets.of(network.species.length, species.toArray());
    first = bySpecies.first;
    direction = Indices.select(directions.toArray(), bySpecies.members);
    amount = Arrays.stream(bySpecies.members).mapToDouble(amounts::get).toArray();
  }

  private int[] findLeaders() {
    PairTable seen = new PairTable();
    IntList leaders = new IntList();
    for (int r = 0; r < directionOf.length; r++) {
      directionOf[r] = -1;
      if (changes.first[r] == changes.first[r + 1]) {
        continue;
      }
      long hash = hash(r);
      for (int collisions = 0; directionOf[r] < 0; collisions++) {
        int d = seen.add(hash, collisions);
        if (d == leaders.size()) {
          leaders.add(r);
        }
        directionOf[r] = areParallel(r, leaders.get(d)) ? d : -1;
      }
    }
    return leaders.toArray();
  }

  private long hash(int reaction) {
    long sign = leadingSign(reaction);
    long hash = 0;
    for (int c = changes.first[reaction]; c < changes.first[reaction + 1]; c++) {
      hash =
          PairTable.scramble(hash + ((long) changes.species[c] << 32) + sign * changes.amount[c]);
    }
    return hash;
  }

  private boolean areParallel(int a, int b) {
    int length = changes.first[a + 1] - changes.first[a];
    int sign = leadingSign(a) * leadingSign(b);
    boolean equal = length == changes.first[b + 1] - changes.first[b];
    for (int p = changes.first[a], q = changes.first[b]; equal && length-- > 0; p++, q++) {
      equal =
          changes.species[p] == changes.species[q] && changes.amount[p] == sign * changes.amount[q];
    }
    return equal;
  }

  private int leadingSign(int reaction) {
    return Integer.signum(changes.amount[changes.first[reaction]]);
  }

  /** 1 if a reaction goes along its direction, and −1 if against it. */
  int sense(int reaction) {
    return senses[reaction];
  }
}
