package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Ints;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.step.Linearisation;
import dev.fepa.lump.internal.bounds.step.Quantity;
import dev.fepa.ode.internal.flows.Joins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The true factors and fluxes of a {@link BlockSystem} during one step, under min or mass action.
 */
final class Fluxes {
  private final Linearisation algebra;
  private final BlockSystem system;
  private final Nesting nesting;
  private final OperandOrder order;
  private final Joins joins;

  /** By channel: what it would carry with the factor 1. */
  private final Quantity[] intensity;

  /** By context: its apparent rate A, its factor g, and A g. */
  private final Quantity[] apparent;

  private final Quantity[] factor;
  private final Quantity[] throughput;

  /** By context: the channels and joins that it adds up. */
  private final List<List<Term>> terms = new ArrayList<>();

  /** By channel, and then by join: its intensity or apparent rate, times its context's factor. */
  private final Quantity[] carried;

  /** It is <i>plain</i> if it adds just the weight times the value: no mean, and no other size. */
  private record Term(int number, double weight, Quantity value, boolean isPlain) {}

  Fluxes(
      Linearisation algebra,
      BlockSystem system,
      Nesting nesting,
      OperandOrder order,
      Quantity[] intensity) {
    this.order = order;
    this.nesting = nesting;
    this.algebra = algebra;
    this.system = system;
    this.intensity = intensity;
    joins = system.joins;
    apparent = new Quantity[joins.contextCount()];
    factor = new Quantity[apparent.length];
    throughput = new Quantity[apparent.length];
    carried = new Quantity[intensity.length + joins.count()];
    Arrays.fill(apparent, Quantity.ZERO);
    for (int c = 0; c < apparent.length; c++) {
      terms.add(new ArrayList<>());
    }
    for (int k = 0; k < intensity.length; k++) {
      Channel channel = system.channels[k];
      boolean isPlain =
          nesting.depthOfVariable[channel.source] == depthOf(channel.context) && sizeSpread(k) == 0;
      add(channel.context, new Term(k, channel.weight, intensity[k], isPlain), sized(k));
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      Quantity joined = join(j);
      boolean isPlain = depthOf(joins.firstOperand[j]) == depthOf(joins.parent[j]);
      add(
          joins.parent[j],
          new Term(intensity.length + j, joins.weight[j], joined, isPlain),
          joined);
    }
    factor[0] = Quantity.ONE;
    shareOut(0);
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        throughput[c] = carried[intensity.length + j];
        factor[c] = algebra.product(factor[joins.parent[j]], factor[c]);
        shareOut(c);
      }
    }
  }

  Quantity factor(int context) {
    return factor[context];
  }

  /** The share of its block's population that a channel carries in unit time. */
  Quantity flux(int k) {
    return carried[k];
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
    return nesting.isTagged(source) ? system.blockAt(source).sizeSpread() : 0;
  }

  private int depthOf(int context) {
    return nesting.depthOfContext[context];
  }

  private void add(int context, Term term, Quantity added) {
    terms.get(context).add(term);
    if (context > 0) {
      apparent[context] =
          apparent[context].plus(term.weight, algebra.mean(added, depthOf(context)));
    }
  }

  /**
   * Multiplies a context's terms by its factor. The largest takes what the others leave of A g. So
   * the fluxes add up to the throughput, noises included, and both sides of a join move as one.
   */
  private void shareOut(int context) {
    List<Term> all = terms.get(context);
    Optional<Term> largest =
        context > 0 && all.stream().allMatch(Term::isPlain)
            ? all.stream()
                .filter(term -> term.weight > 0)
                .max(
                    Comparator.comparingDouble(term -> term.weight * term.value.reference.middle()))
            : Optional.empty();
    int last = largest.map(Term::number).orElse(-1);
    Quantity rest = last < 0 ? Quantity.ZERO : throughput[context];
    for (Term term : all) {
      if (term.number != last) {
        carried[term.number] = algebra.product(term.value, factor[context]);
        rest = last < 0 ? rest : rest.plus(-term.weight, carried[term.number]);
      }
    }
    if (last >= 0) {
      carried[last] = rest.times(1 / largest.get().weight);
    }
  }

  /** ρ over some operands. They are named only while they are few enough to have an order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Operands(Quantity value, int... contexts) {
    Operands {
      contexts = contexts.length > OperandOrder.MOST_OPERANDS ? new int[] {-1} : contexts;
    }
  }

  /** Returns A(j), and leaves A(j) / A(c) as the factor of each operand c. */
  private Quantity join(int j) {
    int first = joins.firstOperand[j];
    int count = joins.firstOperand[j + 1] - first;
    // ρ is commutative and associative: combine the operands up to each one, and from it on.
    Quantity[] spare = new Quantity[count];
    Operands[] whole = new Operands[count];
    Operands[] upTo = new Operands[count];
    for (int i = 0; i < count; i++) {
      Quantity own = apparent[first + i];
      spare[i] = system.isMin ? Quantity.ONE : power(own, joins.copies[first + i] - 1);
      whole[i] = new Operands(algebra.product(spare[i], own), first + i);
      upTo[i] = i == 0 ? whole[i] : rho(upTo[i - 1], whole[i]);
    }
    Quantity all = upTo[count - 1].value;
    if (count == 1) {
      factor[first] = spare[0];
      return all;
    }
    Operands after = whole[count - 1];
    for (int i = count - 1; i >= 0; i--) {
      Operands others = i == count - 1 ? upTo[i - 1] : i == 0 ? after : rho(upTo[i - 1], after);
      factor[first + i] =
          system.isMin
              ? algebra.throttle(whole[i].value, others.value, all, floor(others, whole[i]))
              : algebra.product(spare[i], others.value);
      if (i > 0 && i < count - 1) {
        after = rho(whole[i], after);
      }
    }
    return all;
  }

  private Operands rho(Operands a, Operands b) {
    return new Operands(
        system.isMin
            ? algebra.min(a.value, b.value, floor(a, b), floor(b, a))
            : algebra.product(a.value, b.value),
        Ints.concat(a.contexts, b.contexts));
  }

  private double floor(Operands upper, Operands lower) {
    return order.floor(upper.contexts, lower.contexts);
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
