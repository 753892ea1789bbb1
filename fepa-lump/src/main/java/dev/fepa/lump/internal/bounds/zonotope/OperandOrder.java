package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Ints;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which operands of a join under min can never fall far below which others.
 *
 * <p>The clients that wait for a reply are at least the servers that have one ready, by a
 * conservation law. While both are fewer than their errors, nothing else tells which side of the
 * kink they are on, and a long protocol would multiply that doubt at every stage.
 */
final class OperandOrder {
  /** Each pair of operands costs an elimination. */
  static final int MOST_OPERANDS = 4;

  private static final int MOST_VARIABLES = 200;

  private record Pair(int upper, int lower) {}

  private final Map<Pair, Double> floors = new HashMap<>();

  /** For one phase of the system that has these laws. */
  OperandOrder(BlockSystem system, ShareLaws laws) {
    Joins joins = system.joins;
    if (!system.isMin || laws.acrossBlocks.isEmpty() || system.dimension() > MOST_VARIABLES) {
      return;
    }
    for (int j = 0; j < joins.count(); j++) {
      // Only a context without joins is a sum of shares.
      int[] operands =
          IntStream.range(joins.firstOperand[j], joins.firstOperand[j + 1])
              .filter(c -> !Ints.contains(joins.parent, c))
              .limit(MOST_OPERANDS)
              .toArray();
      for (int upper : operands) {
        for (int lower : operands) {
          if (upper != lower) {
            floors.put(new Pair(upper, lower), floor(system, laws, upper, lower));
          }
        }
      }
    }
  }

  /** A κ in [0, 1] such that the least upper apparent rate is at least κ times the least lower. */
  double floor(int[] upper, int[] lower) {
    if (floors.isEmpty()) {
      return 0;
    }
    return Arrays.stream(upper)
        .mapToDouble(
            a ->
                Arrays.stream(lower)
                    .mapToDouble(b -> floors.getOrDefault(new Pair(a, b), 0.0))
                    .max()
                    .orElse(0))
        .min()
        .orElse(0);
  }

  /**
   * If one has at least the other's agents, then κ is its slowest rate over the other's fastest.
   */
  private static double floor(BlockSystem system, ShareLaws laws, int upper, int lower) {
    double[] slow = new double[system.dimension()];
    double[] fast = new double[system.dimension()];
    for (Channel channel : system.channels) {
      slow[channel.source] += channel.context == upper ? channel.weight * channel.lowestRate : 0;
      fast[channel.source] += channel.context == lower ? channel.weight * channel.highestRate : 0;
    }
    double slowest = Double.POSITIVE_INFINITY;
    double fastest = 0;
    double[] surplus = new double[system.dimension()];
    for (int v = 0; v < surplus.length; v++) {
      double agents = system.blockAt(v).population();
      if (slow[v] > 0) {
        slowest = Math.min(slowest, slow[v] / agents);
        surplus[v] += agents;
      }
      if (fast[v] > 0) {
        fastest = Math.max(fastest, fast[v] / agents);
        surplus[v] -= agents;
      }
    }
    return fastest > 0 && Double.isFinite(slowest) && laws.isNeverNegative(surplus)
        ? Math.min(1, slowest / fastest)
        : 0;
  }
}
