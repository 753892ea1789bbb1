package dev.fepa.internal.program;

import dev.fepa.internal.formula.Operator;
import java.util.Objects;

/**
 * The exact gradients of an evaluator's formulas, laid out by its {@link GradientPattern}, in time
 * linear in the graph. One thread may use it.
 */
public final class Gradients {
  /** By entry of the pattern, as of the last {@link #update}. */
  public final double[] entries;

  private final Evaluator at;
  private final GradientPattern pattern;

  /** The derivative of the head of a tree in each of its nodes, and along each of its edges. */
  private final double[] ofNode;

  private final double[] ofEdge;

  private long moves = -1;

  public Gradients(Evaluator at) {
    this.at = at;
    pattern = at.graph.gradientPattern();
    entries = new double[pattern.column.length];
    ofNode = new double[at.value.length];
    ofEdge = new double[3 * ofNode.length];
  }

  /**
   * Works out the entries at the evaluator's present point. A derivative that is not finite, as
   * that of √x at 0, counts as 0, which a Newton matrix can live with.
   */
  public void update() {
    if (moves != at.moves) {
      moves = at.moves;
      System.arraycopy(pattern.constants, 0, entries, 0, entries.length);
      if (!pattern.kernel.tryRun(at.value, ofNode, ofEdge, entries)) {
        interpret();
      }
    }
  }

  private void interpret() {
    int[] operands = at.graph.operands;
    double[] value = at.value;
    for (int i = pattern.sloped.length - 1; i >= 0; i--) {
      int n = pattern.sloped[i];
      Operator operator = Objects.requireNonNull(at.graph.operators[n]);
      double above = pattern.isHead[n] ? 1 : ofNode[n];
      double a = value[operands[3 * n]];
      double b = value[operands[3 * n + 1]];
      for (int k = operator == Operator.IF ? 1 : 0; k < operator.arity; k++) {
        int operand = operands[3 * n + k];
        if (operand >= at.graph.firstOfState) {
          double along =
              above * Arithmetic.partial(operator, k, a, b, value[operands[3 * n + 2]], value[n]);
          ofEdge[3 * n + k] = Arithmetic.finiteOrZero(along);
          ofNode[operand] = ofEdge[3 * n + k];
        }
      }
    }
    int[] script = pattern.script;
    for (int i = 0; i < script.length; i += 3) {
      entries[script[i]] += ofEdge[script[i + 1]] * entries[script[i + 2]];
    }
  }
}
