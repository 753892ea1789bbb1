package dev.fepa.io.internal.syntax;

/**
 * The kinds of node in a {@link Syntax}. Numbers and processes share one grammar, because {@code x
 * = y + z} can be either until its names are known.
 */
public enum NodeKind {
  NUMBER(0, 0),
  NAME(0, 0),
  /** {@code left | right}: members of a group. */
  MEMBERS(2, 1),
  /** {@code left <*> right}. */
  WILDCARD(2, 2),
  /** {@code left <actions> right}. */
  COOPERATION(2, 3),
  /** A sum or a choice. */
  PLUS(2, 4),
  MINUS(2, 4),
  TIMES(2, 5),
  DIVIDE(2, 5),
  NEGATE(1, 6),
  POWER(2, 7),
  /** {@code (symbol, left).right}. */
  PREFIX(2, 8),
  MIN(2, 0),
  MAX(2, 0),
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

  /** Higher binds tighter. It is 0 where brackets delimit the operands. */
  final int precedence;

  NodeKind(int operands, int precedence) {
    this.operands = operands;
    this.precedence = precedence;
  }

  /** Whether only numbers are built this way. */
  public boolean isArithmetic() {
    return switch (this) {
      case NUMBER, MINUS, TIMES, DIVIDE, NEGATE, POWER, MIN, MAX, WEIGHT -> true;
      default -> false;
    };
  }

  /** Whether it builds a system out of processes. */
  public boolean isComposite() {
    return !isArithmetic() && this != NAME && this != PLUS && this != PREFIX;
  }
}
