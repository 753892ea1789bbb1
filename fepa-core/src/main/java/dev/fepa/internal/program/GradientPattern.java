package dev.fepa.internal.program;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.kernel.HotKernel;
import dev.fepa.internal.kernel.KernelWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which entries the gradients of a graph's formulas have, and how they are added up. It is
 * immutable, and its arrays are never written.
 *
 * <p>A formula, or a shared subformula, that reads many variables is a <i>hub</i>: an unknown of
 * its own, with one row of entries for its own gradient. Whatever reads it has a single entry for
 * it. So a sum over n variables that m formulas read takes n + m entries, not n·m, and no formula
 * has more than {@value #WIDE}. In a Newton matrix, hub h adds the equation y(h) = Σ entry ·
 * y(column).
 *
 * <p>Between two shared nodes the graph is a tree. So one sweep from the roots down gives the
 * derivative of each shared node in the leaves of its tree, and the chain rule joins the trees.
 */
public final class GradientPattern {
  private static final int WIDE = 12;

  /** The entries from {@code from} up to {@code to}. */
  public record Row(int from, int to) {}

  /** By formula. */
  public final List<Row> roots;

  /** By hub. Each reads only variables and earlier hubs. */
  public final List<Row> hubs;

  /** By entry: a variable, or ~h for hub h. The columns of a row are distinct. */
  public final int[] column;

  /** The entries that never change, and 0 for the others. */
  final double[] constants;

  /** The nodes that apply an operator and have a gradient, in order. */
  final int[] sloped;

  /** By node: whether it has a row, and so heads a tree. */
  final boolean[] isHead;

  /** Triples: an entry, which gains the derivative along an edge, times another entry. */
  final int[] script;

  /** The sweep and the script, from the values by node, into the three arrays of the gradients. */
  final HotKernel kernel;

  /** Takes the fields of a graph. */
  GradientPattern(
      List<Node> nodes,
      @Nullable Operator[] operators,
      int[] operands,
      int firstOfState,
      int[] rootNodes) {
    Draft draft = new Draft(nodes, operators, operands, firstOfState, rootNodes);
    roots = Arrays.stream(rootNodes).mapToObj(root -> draft.rows[root]).toList();
    hubs = List.copyOf(draft.hubs);
    column = draft.column.toArray();
    constants = Doubles.toArray(draft.constants);
    isHead = draft.isHead;
    sloped = draft.sloped.toArray();
    script = draft.script.toArray();
    kernel =
        new HotKernel(
            6L * sloped.length + script.length,
            code -> write(operators, operands, firstOfState, code));
  }

  private void write(
      @Nullable Operator[] operators, int[] operands, int firstOfState, KernelWriter code) {
    for (int i = sloped.length - 1; i >= 0; i--) {
      int n = sloped[i];
      Operator operator = Objects.requireNonNull(operators[n]);
      for (int k = operator == Operator.IF ? 1 : 0; k < operator.arity; k++) {
        int operand = operands[3 * n + k];
        if (operand >= firstOfState) {
          Arithmetic.writePartial(
              operator, k, place -> code.get(0, place < 3 ? operands[3 * n + place] : n), code);
          if (!isHead[n]) {
            code.get(1, n);
            code.multiply();
          }
          code.call(Arithmetic.class, "finiteOrZero", 1);
          code.set(2, 3 * n + k);
          code.get(2, 3 * n + k);
          code.set(1, operand);
        }
      }
    }
    for (int i = 0; i < script.length; i += 3) {
      code.get(3, script[i]);
      code.get(2, script[i + 1]);
      code.get(3, script[i + 2]);
      code.multiply();
      code.add();
      code.set(3, script[i]);
    }
  }

  /** The column as an index among n variables followed by the hubs. */
  public int unknown(int entry, int n) {
    return column[entry] >= 0 ? column[entry] : n + ~column[entry];
  }

  private static final class Draft {
    final List<Node> nodes;
    final @Nullable Operator[] operators;
    final int[] operands;
    final Row[] rows;
    final boolean[] isHead;
    final boolean[] hasGradient;
    final List<Row> hubs = new ArrayList<>();
    final IntList column = new IntList();
    final List<Double> constants = new ArrayList<>();
    final IntList sloped = new IntList();
    final IntList script = new IntList();

    Draft(
        List<Node> nodes,
        @Nullable Operator[] operators,
        int[] operands,
        int firstOfState,
        int[] roots) {
      this.nodes = nodes;
      this.operators = operators;
      this.operands = operands;
      int size = nodes.size();
      rows = new Row[size];
      Arrays.fill(rows, new Row(0, 0));
      isHead = new boolean[size];
      hasGradient = new boolean[size];
      int[] uses = new int[size];
      for (int root : roots) {
        uses[root] = 2;
      }
      for (int n = size - 1; n >= firstOfState; n--) {
        if (uses[n] > 0) {
          edges(n).forEach(edge -> uses[operands[edge]]++);
        }
      }
      for (int n = firstOfState; n < size; n++) {
        if (uses[n] > 0) {
          visit(n, uses[n] > 1);
        }
      }
    }

    /** The places among the graph's operands along which a node has a derivative. */
    IntStream edges(int n) {
      Operator operator = operators[n];
      if (operator == null || (operator.jumps() && operator != Operator.IF)) {
        return IntStream.empty();
      }
      return IntStream.range(3 * n + (operator == Operator.IF ? 1 : 0), 3 * n + operator.arity);
    }

    void visit(int n, boolean isShared) {
      int from = column.size();
      Node node = nodes.get(n);
      if (node instanceof Node.Variable variable) {
        entry(variable.index(), 1);
      } else if (node instanceof Node.Sum sum) {
        for (int i = 0; i < sum.variables().length(); i++) {
          entry(sum.variables().get(i), sum.weights().get(i));
        }
      } else if (edges(n).anyMatch(edge -> hasGradient[operands[edge]])) {
        sloped.add(n);
        hasGradient[n] = true;
        if (isShared) {
          gather(n);
        }
      }
      if (column.size() > from) {
        hasGradient[n] = true;
        isHead[n] = true;
        rows[n] = new Row(from, column.size());
        if (isShared && column.size() - from > WIDE) {
          hubs.add(rows[n]);
          rows[n] = new Row(column.size(), column.size() + 1);
          entry(~(hubs.size() - 1), 1);
        }
      }
    }

    /** Adds an entry for each column that the leaves of this node's tree have. */
    void gather(int head) {
      Map<Integer, Integer> entryOf = new HashMap<>();
      IntList open = new IntList();
      for (open.add(head); !open.isEmpty(); ) {
        for (int edge : edges(open.removeLast()).toArray()) {
          int operand = operands[edge];
          if (hasGradient[operand] && !isHead[operand]) {
            open.add(operand);
          }
          for (int e = rows[operand].from; e < rows[operand].to; e++) {
            script.add(entryOf.computeIfAbsent(column.get(e), unknown -> entry(unknown, 0)));
            script.add(edge);
            script.add(e);
          }
        }
      }
    }

    int entry(int unknown, double constant) {
      column.add(unknown);
      constants.add(constant);
      return column.size() - 1;
    }
  }
}
