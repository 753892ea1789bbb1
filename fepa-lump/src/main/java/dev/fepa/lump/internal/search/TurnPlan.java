package dev.fepa.lump.internal.search;

import java.util.Arrays;

/**
 * The turns of forward and backward lumping that gave a partition, so that they can be repeated.
 *
 * @param isForward by turn
 * @param variableOf by turn, then by state: its variable after that turn
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TurnPlan(boolean[] isForward, int[][] variableOf) {
  /** Whether a repetition of this plan merged all that the plan does, turn by turn. */
  public boolean isKeptBy(TurnPlan repeated) {
    return Arrays.deepEquals(variableOf, repeated.variableOf);
  }
}
