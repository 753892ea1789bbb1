package dev.fepa.lump.internal.bounds;

import dev.fepa.ode.internal.flows.Joins;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The least and the largest factor of each context, while all shares stay in a box.
 *
 * <p>Apparent rates rise with every share. A context's factor is its parent's times h, where h is
 * the product of the other operands under mass action, and min(1, others / own) under min. Both
 * rise with the others, and neither rises with the context's own rate, copies apart. So the ends of
 * the box give the ends of each range.
 */
public final class FactorRanges {
  public final double[] low;
  public final double[] high;

  private final boolean isMin;
  private final Joins joins;
  private final End least;
  private final End most;

  /** By context, at one end of the box: its apparent rate, and ρ of all that it is joined to. */
  private final class End {
    final double[] own = new double[joins.contextCount()];
    final double[] others = new double[joins.contextCount()];

    /** By join: ρ of its operands. */
    final double[] joined = new double[joins.count()];

    void joinUp() {
      DoubleBinaryOperator rho = isMin ? Math::min : (a, b) -> a * b;
      IntToDoubleFunction whole = c -> isMin ? own[c] : Math.pow(own[c], joins.copies[c]);
      for (int j = joins.count() - 1; j >= 0; j--) {
        joined[j] = JoinFold.of(joins, j, whole, rho, others);
        own[joins.parent[j]] += joins.weight[j] * joined[j];
      }
    }
  }

  public FactorRanges(Joins joins, boolean isMin) {
    this.joins = joins;
    this.isMin = isMin;
    least = new End();
    most = new End();
    low = new double[joins.contextCount()];
    high = new double[joins.contextCount()];
    low[0] = 1;
    high[0] = 1;
  }

  /** Takes, by context, the range of what its own flows add to its apparent rate. */
  public void update(double[] leastLoad, double[] mostLoad) {
    System.arraycopy(leastLoad, 0, least.own, 0, low.length);
    System.arraycopy(mostLoad, 0, most.own, 0, low.length);
    least.joinUp();
    most.joinUp();
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        low[c] = low[joins.parent[j]] * local(c, least, most);
        high[c] = high[joins.parent[j]] * local(c, most, least);
      }
    }
  }

  /** The most that passes through a join, and so through each of its operands. */
  public double mostThrough(int join) {
    return high[joins.parent[join]] * most.joined[join];
  }

  /**
   * One end of h. Under min the copies of a context are among its others: they may differ from it
   * within the box.
   */
  private double local(int c, End same, End opposite) {
    double others = same.others[c];
    if (!isMin) {
      return (others == JoinFold.NOTHING ? 1 : others) * Math.pow(same.own[c], joins.copies[c] - 1);
    }
    if (joins.copies[c] > 1) {
      others = others == JoinFold.NOTHING ? same.own[c] : Math.min(others, same.own[c]);
    }
    return others == 0 ? 0 : Math.min(1, others / opposite.own[c]);
  }
}
