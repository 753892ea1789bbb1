package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * When a guarantee for some reported values is tight enough. It holds for any other output too.
 *
 * @param values by output, those that are reported at the times
 * @param target a share of their scales that the errors should stay within, or 0 for none
 * @param hasTarget which outputs that is for
 * @param wantsTwice whether the errors should also be within twice the true one, if that can be
 *     proved
 */
public record Goal(
    List<Output> outputs,
    IntFunction<double[]> values,
    double target,
    IntPredicate hasTarget,
    boolean wantsTwice) {
  /** A search looks at about this many outputs, beyond those that it must. */
  private static final int SAMPLE = 1000;

  /**
   * How a guarantee stands.
   *
   * @param excess its width over the width that would do. It is at most 1 if the goal is met
   * @param firstWideRow the first row with more than twice the true error, or the last of all
   */
  record Assessment(double excess, double largestError, int firstWideRow) {
    boolean isMet() {
      return excess <= 1;
    }
  }

  int[] all() {
    return Indices.range(outputs.size());
  }

  /**
   * The outputs that steer a search: each with a target, each throughput, the first at each of the
   * lumping's variables, and some at random. So a lone server is not lost among its clients.
   */
  int[] sample(int[] variableOf) {
    BitSet chosen = new BitSet();
    BitSet variables = new BitSet();
    Random random = new Random(0);
    for (int i = 0; i < outputs.size(); i++) {
      int[] states = outputs.get(i).states();
      boolean isNew = states.length == 0 || !variables.get(variableOf[states[0]]);
      if (states.length > 0) {
        variables.set(variableOf[states[0]]);
      }
      chosen.set(i, isNew || hasTarget.test(i) || random.nextInt(outputs.size()) < SAMPLE);
    }
    return chosen.stream().toArray();
  }

  /**
   * A target asks for a proof that it is met, or else that it is missed. The other goal is a proof
   * that the largest error of the chosen outputs is within twice the true one.
   */
  Assessment judge(Guarantee guarantee, int rows, int[] chosen) {
    Bracket all = Bracket.none(rows);
    double leastOfTarget = 0;
    double worst = 0;
    for (int i : chosen) {
      Checks.notInterrupted();
      double[] reported = values.apply(i);
      Bracket own = bracket(guarantee, outputs.get(i), reported);
      all = all.and(own);
      if (hasTarget.test(i)) {
        leastOfTarget = Math.max(leastOfTarget, own.least());
        worst = Math.max(worst, guarantee.worstShare(outputs.get(i), reported));
      }
    }
    double most = Doubles.max(all.errors());
    double excess = wantsTwice ? (most - all.least()) / (all.allowed() - all.least()) : 0;
    if (leastOfTarget < target) {
      excess = Math.max(excess, (worst - leastOfTarget) / (target - leastOfTarget));
    }
    return new Assessment(excess, most, all.firstWideRow().orElse(rows - 1));
  }

  private static Bracket bracket(Guarantee guarantee, Output output, double[] values) {
    double[] readings = output.readings(values);
    return Bracket.of(
        guarantee.ranges.of(output),
        readings,
        output.scaleOfReadings(readings),
        Doubles.max(readings));
  }
}
