package dev.fepa.lump.internal.search;

import java.util.Arrays;

/**
 * The turns of forward and backward lumping that gave a partition, so that they can be repeated.
 */
public final class TurnPlan {
  /** By turn. */
  public final boolean[] isForward;

  /** By turn, then by state: its variable after that turn. */
  public final int[][] variableOf;

  public TurnPlan(boolean[] isForward, int[][] variableOf) {
    this.isForward = isForward;
    this.variableOf = variableOf;
  }

  /** Whether a repetition of this plan merged all that the plan does, turn by turn. */
  public boolean isKeptBy(TurnPlan repeated) {
    return Arrays.deepEquals(variableOf, repeated.variableOf);
  }
}
