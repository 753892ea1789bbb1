package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

/**
 * The true factors and fluxes of a {@link BlockSystem} during one step, under min or mass action.
 */
final class Fluxes {
  private final Linearisation algebra;
  private final BlockSystem system;
  private final Nesting nesting;
  private final Network.Joins joins;

  /** By channel: what it would carry with the factor 1. */
  private final Quantity[] intensity;

  /** By context: its apparent rate A, its factor g, and A g. */
  private final Quantity[] apparent;

  private final Quantity[] factor;
  private final Quantity[] throughput;

  /** By context: how many channels and joins it adds up. */
  private final int[] terms;

  /** By join: its apparent rate. */
  private final Quantity[] joined;

  Fluxes(Linearisation algebra, BlockSystem system, Nesting nesting, Quantity[] intensity) {
    this.nesting = nesting;
    this.algebra = algebra;
    this.system = system;
    this.intensity = intensity;
    joins = system.joins;
    terms = new int[joins.contextCount()];
    apparent = new Quantity[terms.length];
    factor = new Quantity[terms.length];
    throughput = new Quantity[terms.length];
    joined = new Quantity[joins.count()];
    Arrays.fill(apparent, Quantity.ZERO);
    for (int k = 0; k < intensity.length; k++) {
      BlockTransition channel = system.channels[k];
      addTerm(channel.context, channel.weight, sized(k));
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      joined[j] = join(j);
      addTerm(joins.parent[j], joins.weight[j], joined[j]);
    }
    factor[0] = Quantity.ONE;
    for (int j = 0; j < joins.count(); j++) {
      boolean isSingle = depthOf(joins.firstOperand[j]) == depthOf(joins.parent[j]);
      Quantity carried = carried(joins.parent[j], joins.weight[j], joined[j], isSingle);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        throughput[c] = carried;
        factor[c] = algebra.product(factor[joins.parent[j]], factor[c]);
      }
    }
  }

  Quantity factor(int context) {
    return factor[context];
  }

  /** The share of its block's population that a channel carries in unit time. */
  Quantity flux(int k) {
    BlockTransition channel = system.channels[k];
    boolean isSingle = nesting.depthOfVariable[channel.source] == depthOf(channel.context);
    return carried(channel.context, channel.weight, intensity[k], isSingle && sizeSpread(k) == 0);
  }

  /**
   * A tagged class adds N_d u to its context, where u ≥ 0 is its intensity. The weight has the mean
   * size N̄, which leaves u + noise, with |noise| ≤ |N_d / N̄ − 1| u.
   */
  private Quantity sized(int k) {
    double spread = sizeSpread(k);
    if (spread == 0) {
      return intensity[k];
    }
    Linearisation.Gauge own = algebra.gauge(intensity[k]);
    return algebra.withNoise(
        intensity[k],
        nesting.depthOfVariable[system.channels[k].source],
        at -> spread * at.high(own));
  }

  /** A block that is summed has its classes' sizes in its shares. */
  private double sizeSpread(int k) {
    int source = system.channels[k].source;
    return nesting.depthOfVariable[source] == 0
        ? 0
        : system.blocks[system.blockOf[source]].sizeSpread;
  }

  private int depthOf(int context) {
    return nesting.depthOfContext[context];
  }

  private void addTerm(int context, double weight, Quantity term) {
    terms[context]++;
    apparent[context] = apparent[context].plus(weight, algebra.mean(term, depthOf(context)));
  }

  /**
   * A term times its factor. If the context is just the weight times this term, the term takes all
   * of A g, with no division and no new noise.
   */
  private Quantity carried(int context, double weight, Quantity term, boolean isSingle) {
    return isSingle && context > 0 && terms[context] == 1 && weight > 0
        ? throughput[context].times(1 / weight)
        : algebra.product(term, factor[context]);
  }

  /** Returns A(j), and leaves A(j) / A(c) as the factor of each operand c. */
  private Quantity join(int j) {
    int first = joins.firstOperand[j];
    int count = joins.firstOperand[j + 1] - first;
    // ρ is commutative and associative: combine the operands up to each one, and from it on.
    Quantity[] spare = new Quantity[count];
    Quantity[] whole = new Quantity[count];
    Quantity[] upTo = new Quantity[count];
    for (int i = 0; i < count; i++) {
      Quantity own = apparent[first + i];
      spare[i] = system.isMin ? Quantity.ONE : power(own, joins.copies[first + i] - 1);
      whole[i] = algebra.product(spare[i], own);
      upTo[i] = i == 0 ? whole[i] : rho(upTo[i - 1], whole[i]);
    }
    Quantity all = upTo[count - 1];
    if (count == 1) {
      factor[first] = spare[0];
      return all;
    }
    Quantity after = whole[count - 1];
    for (int i = count - 1; i >= 0; i--) {
      Quantity others = i == count - 1 ? upTo[i - 1] : i == 0 ? after : rho(upTo[i - 1], after);
      factor[first + i] =
          system.isMin
              ? algebra.throttle(whole[i], others, all)
              : algebra.product(spare[i], others);
      if (i > 0 && i < count - 1) {
        after = rho(whole[i], after);
      }
    }
    return all;
  }

  private Quantity rho(Quantity a, Quantity b) {
    return system.isMin ? algebra.min(a, b) : algebra.product(a, b);
  }

  private Quantity power(Quantity base, int exponent) {
    Quantity power = Quantity.ONE;
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = algebra.product(power, power);
      if ((exponent & bit) != 0) {
        power = algebra.product(power, base);
      }
    }
    return power;
  }
}
