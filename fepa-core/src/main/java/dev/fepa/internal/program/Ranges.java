package dev.fepa.internal.program;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Timetable;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * {@link Interval}s that hold the values of a program's nodes, over a span of time and a box of
 * states. One thread may use it.
 */
public final class Ranges {
  private final Program program;
  private final Interval[] range;

  public Ranges(Program program) {
    this.program = program;
    range = new Interval[program.graph.nodes.size()];
    Arrays.setAll(
        range, n -> n < program.steady.length ? Interval.of(program.steady[n]) : Interval.ALL);
  }

  /** Covers all nodes. */
  public Ranges cover(Interval time, IntFunction<Interval> variables) {
    for (int n = program.graph.firstOfClock; n < range.length; n++) {
      range[n] = compute(n, time, variables);
    }
    return this;
  }

  /** Covers the nodes that read the time alone. */
  public void coverClock(Interval time) {
    for (int n = program.graph.firstOfClock; n < program.graph.firstOfState; n++) {
      range[n] = compute(n, time, variable -> Interval.ALL);
    }
  }

  /** Covers one node that has operands, or is the time, from the ranges that those have. */
  void refresh(int node, Interval time) {
    range[node] = compute(node, time, variable -> Interval.ALL);
  }

  void pin(int node, double value) {
    range[node] = Interval.of(value);
  }

  public Interval ofNode(int node) {
    return range[node];
  }

  /** The range of the formula of that number. */
  public Interval of(int root) {
    return range[program.graph.roots[root]];
  }

  private Interval compute(int n, Interval span, IntFunction<Interval> variables) {
    Interval time = Double.isNaN(program.stoppedAt) ? span : Interval.of(program.stoppedAt);
    Node node = program.graph.nodes.get(n);
    int[] operands = program.graph.operands;
    if (node instanceof Node.Variable variable) {
      return variables.apply(variable.index());
    } else if (node instanceof Node.Sum sum) {
      Interval total = Interval.of(0);
      for (int i = 0; i < sum.variables().length(); i++) {
        Interval weight = Interval.of(sum.weights().get(i));
        Interval term = variables.apply(sum.variables().get(i));
        term = Interval.apply(Operator.TIMES, weight, term, term);
        total = Interval.apply(Operator.PLUS, total, term, term);
      }
      return total;
    }
    Interval first = range[operands[3 * n]];
    if (node instanceof Node.Apply apply) {
      if (apply.operator() == Operator.TIMES && operands[3 * n] == operands[3 * n + 1]) {
        return Interval.apply(Operator.POWER, first, Interval.of(2), first);
      }
      return Interval.apply(
          apply.operator(), first, range[operands[3 * n + 1]], range[operands[3 * n + 2]]);
    } else if (node instanceof Node.Switch change) {
      double mode = program.modes.length == 0 ? Double.NaN : program.modes[operands[3 * n + 1]];
      return Double.isNaN(mode)
          ? Interval.between(change.modeAt(first.low()), change.modeAt(first.high()))
          : Interval.of(mode);
    } else if (node instanceof Node.Line line) {
      return along(line.table(), (int) first.low(), (int) first.high(), time);
    }
    return time;
  }

  private static Interval along(Timetable table, int firstPiece, int lastPiece, Interval time) {
    Interval all =
        Interval.between(table.value(firstPiece, time.low()), table.value(lastPiece, time.high()));
    for (int row = firstPiece; row < lastPiece; row++) {
      all = all.hull(Interval.of(table.value(row)));
    }
    return all;
  }
}
