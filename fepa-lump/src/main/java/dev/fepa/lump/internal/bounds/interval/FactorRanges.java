package dev.fepa.lump.internal.bounds.interval;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.JoinFold;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The least and the largest factor of each context, while every class stays in a box of shares.
 *
 * <p>Apparent rates rise with every share. A context's factor is its parent's times h, where h is
 * the product of the other operands under mass action, and min(1, others / own) under min. Both
 * rise with the others, and neither rises with the context's own rate, copies apart. So the ends of
 * the box give the ends of each range.
 */
final class FactorRanges {
  final double[] low;
  final double[] high;

  private final BlockSystem system;
  private final Network.Joins joins;
  private final End least;
  private final End most;

  /** By context, at one end of the box: its apparent rate, and ρ of all that it is joined to. */
  private final class End {
    final double[] own = new double[joins.contextCount()];
    final double[] others = new double[joins.contextCount()];

    void joinUp() {
      DoubleBinaryOperator rho = system.isMin ? Math::min : (a, b) -> a * b;
      IntToDoubleFunction whole = c -> system.isMin ? own[c] : Math.pow(own[c], joins.copies[c]);
      for (int j = joins.count() - 1; j >= 0; j--) {
        own[joins.parent[j]] += joins.weight[j] * JoinFold.of(joins, j, whole, rho, others);
      }
    }
  }

  FactorRanges(BlockSystem system) {
    this.system = system;
    joins = system.joins;
    least = new End();
    most = new End();
    low = new double[joins.contextCount()];
    high = new double[joins.contextCount()];
    low[0] = 1;
    high[0] = 1;
  }

  void update(double[] lowShare, double[] highShare) {
    Arrays.fill(least.own, 0);
    Arrays.fill(most.own, 0);
    for (BlockTransition channel : system.channels) {
      least.own[channel.context] += channel.lowestLoad * lowShare[channel.source];
      most.own[channel.context] += channel.highestLoad * highShare[channel.source];
    }
    least.joinUp();
    most.joinUp();
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        low[c] = low[joins.parent[j]] * local(c, least, most);
        high[c] = high[joins.parent[j]] * local(c, most, least);
      }
    }
  }

  /**
   * One end of h. Under min the copies of a context are among its others: they may differ from it
   * within the box.
   */
  private double local(int c, End same, End opposite) {
    double others = same.others[c];
    if (!system.isMin) {
      return (others == JoinFold.NOTHING ? 1 : others) * Math.pow(same.own[c], joins.copies[c] - 1);
    }
    if (joins.copies[c] > 1) {
      others = others == JoinFold.NOTHING ? same.own[c] : Math.min(others, same.own[c]);
    }
    return others == 0 ? 0 : Math.min(1, others / opposite.own[c]);
  }
}
