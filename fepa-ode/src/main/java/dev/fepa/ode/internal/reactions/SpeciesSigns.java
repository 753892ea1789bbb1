package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Program;
import dev.fepa.internal.program.Ranges;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds species that stay at 0 or above: while all of them do, no flux lowers one that is at 0. It
 * starts from all that may, and drops those for which ranges of the laws cannot show that.
 */
final class SpeciesSigns {
  /** How many nodes may be covered in all, for species that are no factor of what lowers them. */
  private static final int BUDGET = 1_000_000;

  private static final int MAX_ROUNDS = 16;

  private final FlatReactions network;
  private final NetChanges changes;
  private final Program laws;
  private final Ranges anywhere;
  private final Ranges onBorder;
  private final boolean[] stays;
  private long spent;

  private SpeciesSigns(FlatReactions network, Program laws, IntPredicate may) {
    this.network = network;
    this.laws = laws;
    changes = network.changes();
    anywhere = new Ranges(laws);
    onBorder = new Ranges(laws);
    stays = new boolean[network.species.length];
    for (int s = 0; s < stays.length; s++) {
      stays[s] = may.test(s);
    }
  }

  /** By species: whether it is among those that may, and is shown to. */
  static boolean[] nonNegative(FlatReactions network, Program laws, IntPredicate may) {
    SpeciesSigns signs = new SpeciesSigns(network, laws, may);
    // Constant rates are judged as a whole, in one pass.
    for (int round = 0; round < (network.hasLaws() ? MAX_ROUNDS : 1); round++) {
      if (!signs.dropsAny()) {
        return signs.stays;
      }
    }
    return new boolean[signs.stays.length];
  }

  private boolean dropsAny() {
    anywhere.cover(Interval.NON_NEGATIVE, this::range);
    boolean dropped = false;
    for (int r = 0; r < network.rate.length; r++) {
      if (!network.hasLaws() && network.rate[r] >= 0) {
        continue;
      }
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        int s = changes.species[c];
        if (stays[s] && mayLower(r, s, changes.amount[c] * network.rate[r])) {
          stays[s] = false;
          dropped = true;
        }
      }
    }
    return dropped;
  }

  private Interval range(int species) {
    return stays[species] ? Interval.NON_NEGATIVE : Interval.ALL;
  }

  private boolean mayLower(int r, int s, double gain) {
    int from = network.firstFactor[r];
    int to = network.firstFactor[r + 1];
    if (gain == 0 || Arrays.binarySearch(network.factor, from, to, s) >= 0) {
      return false;
    }
    boolean hasSign = Arrays.stream(network.factor, from, to).allMatch(factor -> stays[factor]);
    int m = network.laws.modulatorOf(r);
    if (!mayLower(gain, hasSign, m < 0 ? Interval.of(1) : anywhere.of(m))) {
      return false;
    }
    spent += m < 0 ? 0 : laws.graph.nodes.size() + laws.graph.variables.length;
    if (m < 0 || spent > BUDGET) {
      return true;
    }
    onBorder.cover(Interval.NON_NEGATIVE, other -> other == s ? Interval.of(0) : range(other));
    return mayLower(gain, hasSign, onBorder.of(m));
  }

  private static boolean mayLower(double gain, boolean factorsHaveSign, Interval modulator) {
    return ((gain > 0 || !factorsHaveSign) && modulator.low() < 0)
        || ((gain < 0 || !factorsHaveSign) && modulator.high() > 0);
  }
}
