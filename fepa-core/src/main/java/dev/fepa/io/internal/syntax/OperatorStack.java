package dev.fepa.io.internal.syntax;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Operator;
import dev.fepa.io.internal.Limit;

/**
 * The stacks of Dijkstra's shunting yard: finished operands, and the operators and open brackets
 * that wait for more. They stand in for the call stack, so a term may be nested millions deep.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals are a compact encoding that never leaves this class.
final class OperatorStack {
  /** What an open bracket began. */
  enum Bracket {
    ROUND(')'),
    /** The rate in {@code (action, rate)}. */
    RATE(')'),
    /** The weight in {@code (action, T, weight)}. */
    WEIGHT(')'),
    /** The first argument of a call. */
    CALL(')'),
    /** A later one. */
    ARGUMENT(')'),
    /** One that comes after what may be a decimal comma. */
    DOUBTFUL_ARGUMENT(')'),
    COUNT(']'),
    GROUP('}'),
    ATOM('}'),
    /** No bracket is open. */
    NONE(';');

    final char closer;

    Bracket(char closer) {
      this.closer = closer;
    }

    boolean holdsNumber() {
      return this != ROUND && this != GROUP && this != ATOM && this != NONE;
    }
  }

  private static final NodeKind[] KINDS = NodeKind.values();
  private static final Bracket[] BRACKETS = Bracket.values();

  private final Syntax syntax;
  private final IntList operands = new IntList();

  /** The ordinal of an operator's kind, or the complement of a bracket's. */
  private final IntList waiting = new IntList();

  private final IntList places = new IntList();
  private final IntList details = new IntList();

  /** The indices in {@link #waiting} of the open brackets. */
  private final IntList brackets = new IntList();

  /** How many of them can hold only a number. */
  private int numeric;

  OperatorStack(Syntax syntax) {
    this.syntax = syntax;
  }

  void operand(int node) {
    operands.add(node);
  }

  /** Makes a node of the last one or two operands. */
  void apply(NodeKind kind, int at, int detail) {
    if (kind.operands > 0) {
      operands.removeLast();
    }
    int left = kind.operands == 2 ? operands.removeLast() : -1;
    operands.add(syntax.add(kind, at, left, detail));
  }

  /** Makes an operator wait for its last operand. */
  void defer(NodeKind kind, int at, int detail) {
    push(kind.ordinal(), at, detail);
  }

  /** Applies the waiting operators of at least this precedence, back to the innermost bracket. */
  void reduce(int precedence) {
    while (!waiting.isEmpty() && waiting.last() >= 0 && lastPrecedence() >= precedence) {
      apply(KINDS[waiting.removeLast()], places.removeLast(), details.removeLast());
    }
  }

  private int lastPrecedence() {
    NodeKind kind = KINDS[waiting.last()];
    return kind == NodeKind.INFIX
        ? NodeKind.precedence(Syntax.OPERATORS[details.last()])
        : kind.precedence;
  }

  void defer(Operator operator, int at) {
    defer(NodeKind.INFIX, at, operator.ordinal());
  }

  boolean wantsNumber() {
    return numeric > 0;
  }

  void open(Bracket bracket, int at, int detail) {
    numeric += bracket.holdsNumber() ? 1 : 0;
    brackets.add(waiting.size());
    push(~bracket.ordinal(), at, detail);
  }

  Bracket bracket() {
    return brackets.isEmpty() ? Bracket.NONE : BRACKETS[~waiting.get(brackets.last())];
  }

  int bracketAt() {
    return places.get(brackets.last());
  }

  /** Finishes what is inside the innermost bracket, and returns the detail it was opened with. */
  int close() {
    reduce(0);
    numeric -= bracket().holdsNumber() ? 1 : 0;
    brackets.removeLast();
    waiting.removeLast();
    places.removeLast();
    return details.removeLast();
  }

  /** The root of the whole term. */
  int finish() {
    reduce(0);
    return operands.removeLast();
  }

  private void push(int code, int at, int detail) {
    syntax.source.check(Limit.NESTING, waiting.size() + 1, at);
    waiting.add(code);
    places.add(at);
    details.add(detail);
  }
}
