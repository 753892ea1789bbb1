package dev.fepa.lump.internal.bounds.guarantee;

/** Something that is read from the full model's solution, and whose error is wanted. */
public final class BoundedQuantity {
  final int[] states;
  final int[] flows;

  private BoundedQuantity(int[] states, int[] flows) {
    this.states = states;
    this.flows = flows;
  }

  /** The agents in these distinct states. Its scale is the population of their atoms. */
  public static BoundedQuantity ofStates(int... states) {
    return new BoundedQuantity(states, new int[0]);
  }

  /** What these flows of the full network carry in all. Its scale is its largest value. */
  public static BoundedQuantity ofFlows(int... flows) {
    return new BoundedQuantity(new int[0], flows);
  }
}
