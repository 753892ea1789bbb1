package dev.fepa.ode.internal.reactions;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.CompensatedSums;
import dev.fepa.internal.kernel.HotKernel;
import dev.fepa.internal.kernel.KernelWriter;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The vector field of a network: the net flux in each direction of its {@link Stoichiometry}, and
 * then a sum for each species. It is immutable, and works in an array that the caller owns.
 */
final class ReactionField {
  /** A loop is as fast as straight code for a sum of more terms than this. */
  private static final int LONG_SUM = 48;

  private final Stoichiometry stoichiometry;

  /** By direction: its first reaction of each order. Most directions have no others. */
  private final Terms firstUnary;

  private final Terms firstBinary;
  private final Terms unary;
  private final Terms binary;

  /** The reactions with a modulator, no factor or more than two. */
  private final int[] others;

  /** The species whose sums the kernel leaves to a loop. */
  private final int[] longSums;

  /** By reaction: whether its rate is 0. */
  private final BitSet idle = new BitSet();

  /** The field from the present rates, the state, the work array and the result. */
  private final HotKernel kernel;

  /** Reactions of one order, laid out for a loop with no inner one. Reaction −1 has rate 0. */
  private static final class Terms {
    final int[] reactions;
    final int[] direction;
    final double[] rate;
    final int[] firstFactor;
    final int[] lastFactor;

    Terms(FlatReactions network, Stoichiometry stoichiometry, int[] reactions) {
      this.reactions = reactions;
      direction = new int[reactions.length];
      rate = new double[reactions.length];
      firstFactor = new int[reactions.length];
      lastFactor = new int[reactions.length];
      for (int t = 0; t < reactions.length; t++) {
        int r = reactions[t];
        if (r < 0) {
          continue;
        }
        direction[t] = stoichiometry.directionOf[r];
        rate[t] = stoichiometry.sense(r) * network.rate[r];
        firstFactor[t] = network.factor[network.firstFactor[r]];
        lastFactor[t] = network.factor[network.firstFactor[r + 1] - 1];
      }
    }

    double unaryFlux(int t, double[] x) {
      return rate[t] * x[firstFactor[t]];
    }

    double binarySlope(int t, double[] x, double[] motion) {
      int a = firstFactor[t];
      int b = lastFactor[t];
      return rate[t] * (motion[a] * x[b] + x[a] * motion[b]);
    }

    double binaryFlux(int t, double[] x) {
      return unaryFlux(t, x) * x[lastFactor[t]];
    }
  }

  /** It shares the compiled code of a field with the same structure, if the same rates are 0. */
  ReactionField(FlatReactions network, Stoichiometry stoichiometry, @Nullable ReactionField kin) {
    this.stoichiometry = stoichiometry;
    int[] group = new int[network.rate.length];
    int[][] firstOfOrder = new int[2][stoichiometry.leader.length];
    Arrays.fill(firstOfOrder[0], -1);
    Arrays.fill(firstOfOrder[1], -1);
    for (int r = 0; r < group.length; r++) {
      int order = network.firstFactor[r + 1] - network.firstFactor[r];
      idle.set(r, network.rate[r] == 0 || stoichiometry.directionOf[r] < 0);
      group[r] = idle.get(r) ? -1 : order > 2 || network.laws.modulatorOf(r) >= 0 ? 0 : order;
      if (group[r] > 0 && firstOfOrder[order - 1][stoichiometry.directionOf[r]] < 0) {
        firstOfOrder[order - 1][stoichiometry.directionOf[r]] = r;
        group[r] = -1;
      }
    }
    Buckets groups = Buckets.of(3, group);
    others = groups.toArray(0);
    longSums = IntStream.range(0, network.species.length).filter(this::isLong).toArray();
    firstUnary = new Terms(network, stoichiometry, firstOfOrder[0]);
    firstBinary = new Terms(network, stoichiometry, firstOfOrder[1]);
    unary = new Terms(network, stoichiometry, groups.toArray(1));
    binary = new Terms(network, stoichiometry, groups.toArray(2));
    kernel =
        kin != null && kin.idle.equals(idle)
            ? kin.kernel
            : new HotKernel(
                (long) network.factor.length + group.length + stoichiometry.amount.length,
                code -> write(network, code));
  }

  /** Writes {@link #evaluate}. */
  private void write(FlatReactions network, KernelWriter code) {
    int[] reactions =
        Ints.concat(
            firstUnary.reactions, firstBinary.reactions, unary.reactions, binary.reactions, others);
    Buckets terms =
        Buckets.of(
            stoichiometry.leader.length,
            stoichiometry.directionOf,
            Arrays.stream(reactions).filter(r -> r >= 0).toArray());
    for (int d = 0; d < stoichiometry.leader.length; d++) {
      code.sum(
          terms.members(d),
          r -> {
            code.get(0, r);
            for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
              code.get(1, network.factor[p]);
              code.multiply();
            }
            code.scale(stoichiometry.sense(r));
          });
      code.set(2, d);
    }
    for (int s = 0; s < network.species.length; s++) {
      if (isLong(s)) {
        continue;
      }
      Vectors.writeDot(
          code,
          stoichiometry.first[s],
          stoichiometry.first[s + 1],
          p -> {
            code.get(2, stoichiometry.direction[p]);
            code.scale(stoichiometry.amount[p]);
          });
      code.set(3, s);
    }
  }

  double[] newWork() {
    return new double[stoichiometry.leader.length];
  }

  /** The rates must have been moved to the state. */
  void evaluate(PresentRates rates, double[] x, double[] dx, double[] work) {
    if (kernel.tryRun(rates.rate, x, work, dx)) {
      for (int s : longSums) {
        dx[s] = sum(s, work);
      }
    } else {
      netFluxes(rates, x, work);
      gather(work, dx);
    }
  }

  private boolean isLong(int species) {
    return stoichiometry.first[species + 1] - stoichiometry.first[species] > LONG_SUM;
  }

  private double sum(int species, double[] work) {
    int[] first = stoichiometry.first;
    return Vectors.dot(
        stoichiometry.amount, stoichiometry.direction, first[species], first[species + 1], work);
  }

  /**
   * Starts the slope of each net flux, as the state moves and the constants stay.
   *
   * @param ofOther gives that of a reaction with a modulator, no factor or more than two
   */
  void netSlopes(double[] x, double[] motion, IntToDoubleFunction ofOther, double[] net) {
    for (int d = 0; d < net.length; d++) {
      net[d] = firstUnary.unaryFlux(d, motion) + firstBinary.binarySlope(d, x, motion);
    }
    for (int t = 0; t < unary.rate.length; t++) {
      net[unary.direction[t]] += unary.unaryFlux(t, motion);
    }
    for (int t = 0; t < binary.rate.length; t++) {
      net[binary.direction[t]] += binary.binarySlope(t, x, motion);
    }
    for (int r : others) {
      add(r, ofOther.applyAsDouble(r), net);
    }
  }

  /** Adds to the net flux in the direction of a reaction, if that changes anything. */
  void add(int reaction, double flux, double[] net) {
    if (stoichiometry.directionOf[reaction] >= 0) {
      net[stoichiometry.directionOf[reaction]] += stoichiometry.sense(reaction) * flux;
    }
  }

  /** Writes what some net fluxes do to each species. */
  void gather(double[] work, double[] dx) {
    for (int s = 0; s < stoichiometry.first.length - 1; s++) {
      dx[s] = sum(s, work);
    }
  }

  /** Rounds each species' sum only once, so that a slow flux survives beside a fast cycle. */
  void evaluateExactly(PresentRates rates, double[] x, double[] dx, double[] work) {
    if (!kernel.tryRun(rates.rate, x, work, dx)) {
      netFluxes(rates, x, work);
    }
    int[] first = stoichiometry.first;
    for (int s = 0; s < first.length - 1; s++) {
      double sum = 0;
      double lost = 0;
      for (int p = first[s]; p < first[s + 1]; p++) {
        double amount = stoichiometry.amount[p];
        double flux = work[stoichiometry.direction[p]];
        double term = amount * flux;
        double next = sum + term;
        lost += CompensatedSums.lostIn(sum, term, next);
        if (Math.abs(amount) > 2) {
          lost += Math.fma(amount, flux, -term);
        }
        sum = next;
      }
      dx[s] = sum + lost;
    }
  }

  private void netFluxes(PresentRates rates, double[] x, double[] net) {
    for (int d = 0; d < net.length; d++) {
      net[d] = firstUnary.unaryFlux(d, x) + firstBinary.binaryFlux(d, x);
    }
    for (int t = 0; t < unary.rate.length; t++) {
      net[unary.direction[t]] += unary.unaryFlux(t, x);
    }
    for (int t = 0; t < binary.rate.length; t++) {
      net[binary.direction[t]] += binary.binaryFlux(t, x);
    }
    for (int r : others) {
      net[stoichiometry.directionOf[r]] += stoichiometry.sense(r) * rates.flux(r, x);
    }
  }
}
