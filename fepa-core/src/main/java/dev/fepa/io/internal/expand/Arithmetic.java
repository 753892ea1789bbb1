package dev.fepa.io.internal.expand;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.expand.ResolvedNames.Sort;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.Arrays;

/**
 * Evaluates expressions whose parameters are already known. A value is a number or a passive rate,
 * which is a weight times infinity. Nodes are in post-order, so one pass with a stack is enough.
 */
final class Arithmetic {
  private final Syntax syntax;
  private final Sort[] sorts;
  private final double[] known;
  private double[] values = new double[16];
  private boolean[] passive = new boolean[16];
  private int size;

  /** The arrays hold the sort and the value of each symbol. */
  Arithmetic(Syntax syntax, Sort[] sorts, double[] known) {
    this.syntax = syntax;
    this.sorts = sorts;
    this.known = known;
  }

  /** The number, or the weight if {@link #wasPassive}. */
  double evaluate(int root) {
    size = 0;
    for (int node = syntax.first(root); node <= root; node++) {
      switch (syntax.kind(node)) {
        case NUMBER -> push(syntax.number(node), false);
        case NAME -> pushName(node);
        case NEGATE -> values[size - 1] = -values[size - 1];
        default -> combine(node);
      }
    }
    return values[0] + 0.0;
  }

  /** Whether the last expression was a passive rate. */
  boolean wasPassive() {
    return passive[0];
  }

  /** The rate or weight of a prefix. */
  double rate(int prefix) {
    double rate = evaluate(syntax.left(prefix));
    if (!Checks.isNonNegative(rate)) {
      String what = wasPassive() ? "The weight of " : "The rate of ";
      throw outOfRange(syntax.left(prefix), what + syntax.symbol(prefix), rate);
    }
    return rate;
  }

  /** The number in the square brackets of an array. */
  double population(int array) {
    int root = syntax.right(array);
    double population = evaluate(root);
    if (wasPassive()) {
      throw syntax.error(root, "A population cannot be a passive rate. Give a number");
    }
    if (!Checks.isNonNegative(population)) {
      throw outOfRange(root, "This population", population);
    }
    return population;
  }

  private ModelFileException outOfRange(int root, String what, double value) {
    return syntax.error(
        root, what + " is " + Spelling.number(value) + ". Make it finite and at least 0");
  }

  private void pushName(int node) {
    Symbol name = syntax.symbol(node);
    if (sorts[name.number] == Sort.NUMBER || sorts[name.number] == Sort.PASSIVE) {
      push(known[name.number], sorts[name.number] == Sort.PASSIVE);
    } else if (name.spellsPassive()) {
      push(1, true);
    } else {
      throw syntax.error(
          node,
          name + " is a process, and a rate or population cannot depend on one. Use a parameter");
    }
  }

  private void push(double value, boolean isPassive) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      passive = Arrays.copyOf(passive, 2 * size);
    }
    values[size] = value;
    passive[size++] = isPassive;
  }

  private void combine(int node) {
    NodeKind kind = syntax.kind(node);
    if (kind != NodeKind.PLUS && !kind.isArithmetic()) {
      throw syntax.error(node, "This is a process, but a number is needed here. Use a parameter");
    }
    size -= 2;
    double a = values[size];
    double b = values[size + 1];
    double result =
        switch (kind) {
          case PLUS -> a + b;
          case MINUS -> a - b;
          case DIVIDE -> a / b;
          case POWER -> StrictMath.pow(a, b);
          case MIN -> Math.min(a, b);
          case MAX -> Math.max(a, b);
          default -> a * b;
        };
    push(result, isPassive(node, passive[size], passive[size + 1]));
  }

  private boolean isPassive(int node, boolean left, boolean right) {
    NodeKind kind = syntax.kind(node);
    if (kind == NodeKind.WEIGHT && !left) {
      throw syntax.error(
          node,
          "Only a passive rate takes a third part, as in (a, T, weight), and priorities have no"
              + " fluid meaning. If this is a decimal comma, write a point");
    }
    boolean meaningful =
        switch (kind) {
          case PLUS -> left == right;
          case TIMES -> !(left && right);
          case DIVIDE, WEIGHT -> !right;
          default -> !left && !right;
        };
    if (!meaningful) {
      throw syntax.error(node, "A passive rate can only be scaled. Write it as weight * infty");
    }
    return left || right;
  }
}
