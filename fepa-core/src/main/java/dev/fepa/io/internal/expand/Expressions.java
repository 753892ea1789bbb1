package dev.fepa.io.internal.expand;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Functions;
import dev.fepa.internal.formula.Keywords;
import dev.fepa.internal.formula.NamedFormulas;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.Spelling;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the expressions of a file into formulas, once their parameters are known. An expression is
 * a number or a passive rate, which is a weight times infinity and has the weight for its formula.
 */
final class Expressions {
  private final Syntax syntax;
  private final Sort[] sorts;
  private final double[] known;

  /** A stack that says of each operand whether it is passive. */
  private final BitSet passive = new BitSet();

  private int size;

  /** The names that vary, each over parameters and readings alone. */
  final Map<String, Formula> functions = new HashMap<>();

  private boolean hasLaws;

  /** The arrays hold the sort and the value of each symbol. */
  Expressions(Syntax syntax, Sort[] sorts, double[] known) {
    this.syntax = syntax;
    this.sorts = sorts;
    this.known = known;
  }

  /** The number, or the weight if {@link #wasPassive}. */
  double evaluate(int root) {
    // Most rates are one number or one name, and a file may have millions.
    if (syntax.kind(root) == NodeKind.NUMBER) {
      passive.clear(0);
      return syntax.number(root);
    } else if (syntax.kind(root) == NodeKind.NAME && isParameter(syntax.symbol(root))) {
      passive.set(0, sorts[syntax.symbol(root).number] == Sort.PASSIVE);
      return known[syntax.symbol(root).number] + 0.0;
    }
    return formula(root).value(this::value);
  }

  private double value(String name) {
    return known[Objects.requireNonNull(syntax.symbols.find(name)).number];
  }

  /** The formula with its parameters' values in place of their names. */
  Formula inNumbers(Formula formula) {
    return formula.substitute(name -> ModelFormulas.orNumber(null, value(name)), reading -> null);
  }

  /** Takes note that some expression {@link #varies}. Until then none is searched. */
  void expectLaws() {
    hasLaws = true;
  }

  /** Makes a name stand for a {@link #law}. */
  void define(Symbol name, Formula law) {
    expectLaws();
    sorts[name.number] = Sort.VARYING;
    functions.put(name.name, law);
  }

  /** Whether an expression reads time or the state. */
  boolean varies(int root) {
    return hasLaws
        && IntStream.rangeClosed(syntax.first(root), root)
            .anyMatch(
                node ->
                    syntax.kind(node) == NodeKind.READING
                        || (syntax.kind(node) == NodeKind.NAME
                            && sorts[syntax.symbol(node).number] == Sort.VARYING));
  }

  /** An expression that {@link #varies}, over parameters and readings alone. */
  Formula law(int root) {
    Formula written = formula(root);
    if (wasPassive()) {
      throw syntax.error(
          root, "The weight of a passive rate must be constant. Write an active rate");
    }
    try {
      AtomLaws.checkReadings(written);
      return NamedFormulas.inline(written, functions);
    } catch (IllegalArgumentException e) {
      throw syntax.error(root, String.valueOf(e.getMessage()));
    }
  }

  /** The factors of a rate, or null unless it {@link #varies}. */
  @Nullable Factors factors(int root) {
    return varies(root) ? AtomLaws.split(law(root), this::value) : null;
  }

  /**
   * The formula, over the names that the file defines. Nodes are in post-order, as its steps are.
   */
  Formula formula(int root) {
    Formula.Builder steps = new Formula.Builder();
    size = 0;
    for (int node = syntax.first(root); node <= root; node++) {
      switch (syntax.kind(node)) {
        case NUMBER -> {
          steps.add(Formula.of(syntax.number(node)));
          passive.clear(size++);
        }
        case NAME -> {
          Formula leaf = leaf(node);
          if (leaf.equals(Formula.ONE)
              && node < root
              && syntax.kind(node + 1) == NodeKind.INFIX
              && syntax.operator(node + 1) == Operator.TIMES) {
            combine(++node); // The weight of w * infty is w.
          } else {
            steps.add(leaf);
          }
        }
        case READING -> {
          steps.add(Formula.of(syntax.reading(node)));
          passive.clear(size++);
        }
        case NEGATE -> steps.add(Operator.NEGATE);
        case ARGUMENTS -> {}
        case NOT -> call(node, "not", 1, steps);
        case CALL -> call(node, syntax.symbol(node).name, syntax.argumentCount(node), steps);
        default -> steps.add(combine(node));
      }
    }
    return steps.build();
  }

  /** Whether the last expression was a passive rate. */
  boolean wasPassive() {
    return passive.get(0);
  }

  /** The rate or weight of a prefix, or the constant factor of its law if it has one. */
  double rate(int prefix, @Nullable Factors law) {
    double rate = law == null ? evaluate(syntax.left(prefix)) : law.constant().value(this::value);
    if (!Checks.isNonNegative(rate)) {
      String what = wasPassive() ? "The weight of " : "The rate of ";
      throw outOfRange(syntax.left(prefix), what + syntax.symbol(prefix), rate);
    }
    return rate;
  }

  /** The number in the square brackets of an array. */
  double population(int array) {
    int root = syntax.right(array);
    if (varies(root)) {
      throw syntax.error(
          root, "A population cannot read time or the state. Use only numbers and parameters");
    }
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

  private boolean isParameter(Symbol name) {
    Sort sort = sorts[name.number];
    return (sort == Sort.NUMBER || sort == Sort.PASSIVE) && syntax.isDefined(name);
  }

  private Formula leaf(int node) {
    Symbol name = syntax.symbol(node);
    if (isParameter(name) || sorts[name.number] == Sort.VARYING) {
      passive.set(size++, sorts[name.number] == Sort.PASSIVE);
      return Formula.name(name.name);
    } else if (name.spellsPassive()) {
      passive.set(size++);
      return Formula.ONE;
    } else if (sorts[name.number] == Sort.NUMBER) {
      passive.clear(size++);
      return Formula.of(Objects.requireNonNull(Keywords.CONSTANTS.get(name.name)));
    }
    throw syntax.error(
        node,
        name
            + " is a process, and a rate or population cannot depend on one. Use a parameter, or in a rate population("
            + name
            + ")");
  }

  private void call(int node, String function, int count, Formula.Builder steps) {
    for (int i = 0; i < count; i++) {
      if (passive.get(--size)) {
        throw onlyScaled(node);
      }
    }
    size++;
    Functions.call(steps, function, count);
  }

  private Operator combine(int node) {
    Operator operator = syntax.operator(node);
    if (operator == null) {
      throw syntax.error(node, "This is a process, but a number is needed here. Use a parameter");
    }
    boolean right = passive.get(--size);
    boolean left = passive.get(size - 1);
    if (syntax.kind(node) == NodeKind.WEIGHT && !left) {
      throw syntax.error(
          node,
          "Only a passive rate takes a third part, as in (a, T, weight), and priorities have no"
              + " fluid meaning. If this is a decimal comma, write a point");
    }
    boolean meaningful =
        switch (operator) {
          case PLUS -> left == right;
          case TIMES -> !(left && right);
          case DIVIDE -> !right;
          default -> !left && !right;
        };
    if (!meaningful) {
      throw onlyScaled(node);
    }
    passive.set(size - 1, left || right);
    return operator;
  }

  private ModelFileException onlyScaled(int node) {
    return syntax.error(node, "A passive rate can only be scaled. Write it as weight * infty");
  }
}
