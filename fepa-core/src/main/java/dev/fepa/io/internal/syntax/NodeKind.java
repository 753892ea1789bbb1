package dev.fepa.io.internal.syntax;

import dev.fepa.internal.formula.Operator;

/**
 * The kinds of node in a {@link Syntax}. Numbers and processes share one grammar, because {@code x
 * = y + z} can be either until its names are known.
 */
public enum NodeKind {
  NUMBER(0, 0),
  NAME(0, 0),
  /** Such as {@code population(P, Q)}. */
  READING(0, 0),
  /** {@code left | right}: members of a group. */
  MEMBERS(2, 1),
  /** {@code left <*> right}. */
  WILDCARD(2, 2),
  /** {@code left <actions> right}. */
  COOPERATION(2, NodeKind.precedence(Operator.OR)),
  /** A sum or a choice. */
  PLUS(2, NodeKind.precedence(Operator.PLUS)),
  /** Any other {@link Syntax#operator} between two numbers. But || is read as a cooperation. */
  INFIX(2, 0),
  NEGATE(1, NodeKind.precedence(Operator.NEGATE)),
  NOT(1, NodeKind.precedence(Operator.NEGATE)),
  /** {@code (symbol, left).right}. */
  PREFIX(2, NodeKind.precedence(Operator.POWER) + 1),
  /** {@code symbol(right)}. */
  CALL(1, 0),
  /** {@code left, right} in a call. */
  ARGUMENTS(2, 0),
  /** The last two parts of {@code (action, left, right)}. */
  WEIGHT(2, 0),
  /** {@code right/<actions>}. */
  HIDING(1, 0),
  /** {@code left[right]}. */
  ARRAY(2, 0),
  /** {@code left[right][actions]}. */
  COOPERATING_ARRAY(2, 0),
  /** <code>symbol{right}</code>. */
  GROUP(1, 0),
  /** <code>{right}</code>: one atom, with the states that are listed. */
  ATOM(1, 0);

  public final int operands;

  /** Higher binds tighter. It is 0 where brackets delimit the operands, or an operator decides. */
  final int precedence;

  NodeKind(int operands, int precedence) {
    this.operands = operands;
    this.precedence = precedence;
  }

  /** The operators of formulas bind tighter than members and wildcards. */
  static int precedence(Operator operator) {
    return operator.precedence + 2;
  }

  /** Whether only numbers are built this way. */
  public boolean isArithmetic() {
    return switch (this) {
      case NUMBER, READING, INFIX, NEGATE, NOT, CALL, ARGUMENTS, WEIGHT -> true;
      default -> false;
    };
  }

  /** Whether it builds a system out of processes. */
  public boolean isComposite() {
    return !isArithmetic() && this != NAME && this != PLUS && this != PREFIX;
  }
}
