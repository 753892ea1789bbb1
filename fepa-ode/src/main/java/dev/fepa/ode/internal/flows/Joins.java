package dev.fepa.ode.internal.flows;

/**
 * Join j lies in context {@code parent[j]}, and its operands are the contexts from {@code
 * firstOperand[j]} up to {@code firstOperand[j + 1]}. Numbers grow downwards: {@code
 * firstOperand[0]} is 1 and {@code parent[j] < firstOperand[j]}.
 *
 * <p>The copies of a join's operands add up to at least 2, and to exactly 2 unless ρ is commutative
 * and associative. If ρ is not commutative there are two operands, left then right.
 */
public final class Joins {
  public final int[] parent;
  public final double[] weight;
  public final int[] firstOperand;

  /** By context. */
  public final int[] copies;

  public Joins(int[] parent, double[] weight, int[] firstOperand, int[] copies) {
    this.parent = parent;
    this.weight = weight;
    this.firstOperand = firstOperand;
    this.copies = copies;
  }

  public int count() {
    return parent.length;
  }

  public int contextCount() {
    return copies.length;
  }
}
