package dev.fepa.lump.internal.guarantee;

/** Something that is read from the full model's solution, and whose error is wanted. */
public final class Measurand {
  final int[] states;
  final int[] flows;

  private Measurand(int[] states, int[] flows) {
    this.states = states;
    this.flows = flows;
  }

  /** The agents in these distinct states. Its scale is the population of their atoms. */
  public static Measurand ofStates(int... states) {
    return new Measurand(states, new int[0]);
  }

  /** What these flows of the full network carry in all. Its scale is its largest value. */
  public static Measurand ofFlows(int... flows) {
    return new Measurand(new int[0], flows);
  }
}
