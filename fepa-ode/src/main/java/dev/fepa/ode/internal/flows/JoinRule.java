package dev.fepa.ode.internal.flows;

import dev.fepa.Synchronisation;

/**
 * Applies ρ to the operands of a join.
 *
 * <p>A solver's error can take an apparent rate just below 0. Then ρ is applied to the magnitudes
 * and the action runs backwards, which refills the side that is short. Cutting off at 0 instead
 * would put a kink just where a fast state rests.
 *
 * <p>Min has no derivative where its operands are tied, and {@link #setsPace} alone says when they
 * are. A result's derivative there is the one to the right, as it is in formulas and passive rates.
 * Noise moves both ways, so it takes the mean of the sides. Newton's method can do with any side.
 */
final class JoinRule {
  /** Stands for ρ over no operands. */
  private static final double NOTHING = -1;

  /** Operands that rest at the kink differ by the solver's error, whose sign must not matter. */
  private static final double TIED = 1e-7;

  /**
   * By context: A(join) / A(context), the share of its own pace at which an operand runs. Where
   * A(context) is 0, the limit from above.
   */
  final double[] pace;

  private final Synchronisation rho;
  private final boolean isMin;
  private final boolean isMassAction;
  private final int[] firstOperand;
  private final int[] copies;
  private final double[] apparent;

  JoinRule(FlowSystem system, double[] apparent) {
    rho = system.rho;
    isMin = rho.equals(Synchronisation.MIN);
    isMassAction = rho.equals(Synchronisation.MASS_ACTION);
    firstOperand = system.joins.firstOperand;
    copies = system.joins.copies;
    this.apparent = apparent;
    pace = new double[apparent.length];
  }

  /** Returns the apparent rate of a join, and sets the {@link #pace} of its operands. */
  double apply(int join) {
    int from = firstOperand[join];
    int to = firstOperand[join + 1];
    double rate = isMin ? least(from, to) : withoutEach(from, to, pace);
    boolean backwards = false;
    for (int c = from; c < to; c++) {
      double own = Math.abs(apparent[c]);
      backwards |= apparent[c] < 0;
      if (isMin) {
        pace[c] = own <= rate ? 1 : rate / own;
      } else if (!isMassAction) {
        pace[c] = own == 0 ? partial(c == from, 0, pace[c]) : rate / own;
      }
    }
    if (!backwards) {
      return rate;
    }
    for (int c = from; c < to; c++) {
      pace[c] = apparent[c] < 0 ? pace[c] : -pace[c];
    }
    return -rate;
  }

  /** After {@link #apply}: writes ∂A(join)/∂A(c) for each operand c. */
  void slopes(int join, double[] slope) {
    int from = firstOperand[join];
    int to = firstOperand[join + 1];
    if (isMin) {
      int slowest = from;
      for (int c = from; c < to; c++) {
        slope[c] = 0;
        slowest = Math.abs(apparent[c]) < Math.abs(apparent[slowest]) ? c : slowest;
      }
      slope[slowest] = pace[slowest];
      return;
    }
    withoutEach(from, to, slope);
    for (int c = from; c < to; c++) {
      double one = partial(c == from, Math.abs(apparent[c]), slope[c]);
      slope[c] = Math.copySign(copies[c], pace[c]) * one;
    }
  }

  /** The same for the operands of all joins. */
  void slopes(double[] slope) {
    for (int join = 0; join < firstOperand.length - 1; join++) {
      slopes(join, slope);
    }
  }

  /** Whether an operand of a min that has this rate is the slowest, or is tied with it. */
  boolean setsPace(int operand, double rate) {
    return Math.abs(apparent[operand]) <= Math.abs(rate) * (1 + TIED);
  }

  /** A slope that is infinite, as that of √(ab) at 0, is of no use to Newton's method. */
  private double partial(boolean isLeft, double own, double rest) {
    double slope =
        isLeft || rho.isCommutative()
            ? rho.leftDerivative(own, rest)
            : rho.rightDerivative(rest, own);
    return Double.isFinite(slope) ? slope : 0;
  }

  private double least(int from, int to) {
    double least = Math.abs(apparent[from]);
    for (int c = from + 1; c < to; c++) {
      least = Math.min(least, Math.abs(apparent[c]));
    }
    return least;
  }

  /** Returns ρ over all the operands, and writes for each ρ over all but one copy of it. */
  private double withoutEach(int from, int to, double[] rest) {
    double before = NOTHING;
    for (int c = from; c < to; c++) {
      rest[c] = combine(before, power(Math.abs(apparent[c]), copies[c] - 1));
      before = combine(rest[c], Math.abs(apparent[c]));
    }
    double after = NOTHING;
    for (int c = to - 1; c > from; c--) {
      after = combine(power(Math.abs(apparent[c]), copies[c]), after);
      rest[c - 1] = combine(rest[c - 1], after);
    }
    return before;
  }

  /** ρ over that many copies of one rate, by repeated squaring. */
  private double power(double rate, int count) {
    double result = NOTHING;
    for (int bit = Integer.highestOneBit(count); bit > 0; bit >>= 1) {
      result = combine(result, result);
      if ((count & bit) != 0) {
        result = combine(result, rate);
      }
    }
    return result;
  }

  private double combine(double left, double right) {
    if (left == NOTHING || right == NOTHING) {
      return left == NOTHING ? right : left;
    }
    if (left == 0 || right == 0) {
      return 0;
    }
    if (isMassAction || !Double.isFinite(left + right)) {
      return left * right;
    }
    double rate = rho.apply(left, right);
    if (!(rate >= 0)) {
      throw new ArithmeticException(
          "the synchronisation function must give a number of at least 0, but gives %s at (%s, %s)"
              .formatted(rate, left, right));
    }
    return rate;
  }
}
