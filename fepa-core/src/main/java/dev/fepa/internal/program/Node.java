package dev.fepa.internal.program;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Timetable;
import java.util.List;

/**
 * One distinct subformula. Its operands are the numbers of earlier nodes, and it is immutable.
 *
 * <p>Whatever jumps is reduced to three kinds of <i>switch</i>, whose value is a whole number, its
 * <i>mode</i>. While all modes are held, the formulas are continuous.
 */
public sealed interface Node {
  /** What a node depends on. A graph lists its nodes in this order. */
  enum Level {
    /** Numbers and parameters. */
    STEADY,
    /** Those and the time. */
    CLOCK,
    STATE
  }

  default List<Integer> operands() {
    return List.of();
  }

  /** The same node over other operands. */
  default Node over(List<Integer> operands) {
    return this;
  }

  record Constant(double value) implements Node {}

  record Named(String parameter) implements Node {}

  record Time() implements Node {}

  record Variable(int index) implements Node {}

  /** A weighted sum of distinct variables. */
  record Sum(ImmutableIntArray variables, ImmutableDoubleArray weights) implements Node {}

  /** An operator that does not jump while its operands' modes are held. */
  record Apply(Operator operator, List<Integer> operands) implements Node {
    @Override
    public Node over(List<Integer> others) {
      return new Apply(operator, others);
    }
  }

  /** The line of one piece of a table. The operands are that {@link Piece}, and the time. */
  record Line(Timetable table, List<Integer> operands) implements Node {
    @Override
    public Node over(List<Integer> others) {
      return new Line(table, others);
    }
  }

  /**
   * A whole number that follows from its one operand, the <i>guard</i>, and never falls with it.
   */
  sealed interface Switch extends Node {
    int guard();

    double modeAt(double guard);

    /** The guard's value at the border between a mode and the next one up. */
    double border(double mode);

    @Override
    default List<Integer> operands() {
      return List.of(guard());
    }
  }

  /** The sign of a difference, which all comparisons of the same two sides share. */
  record Side(int guard) implements Switch {
    @Override
    public double modeAt(double value) {
      return Math.signum(value) + 0.0;
    }

    @Override
    public double border(double mode) {
      return mode < -1 ? Double.NEGATIVE_INFINITY : mode < 1 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public Node over(List<Integer> others) {
      return new Side(others.get(0));
    }
  }

  record Floor(int guard) implements Switch {
    @Override
    public double modeAt(double value) {
      return Math.floor(value) + 0.0;
    }

    @Override
    public double border(double mode) {
      return mode + 1;
    }

    @Override
    public Node over(List<Integer> others) {
      return new Floor(others.get(0));
    }
  }

  /** Which piece of a table holds at the time. */
  record Piece(Timetable table, int guard) implements Switch {
    @Override
    public double modeAt(double time) {
      return table.pieceAt(time);
    }

    @Override
    public double border(double mode) {
      return table.time((int) mode);
    }

    @Override
    public Node over(List<Integer> others) {
      return new Piece(table, others.get(0));
    }
  }
}
