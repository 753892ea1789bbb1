package dev.fepa.io.internal.expand;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the formulas of a file's expressions, which evaluate to the very numbers that {@link
 * Arithmetic} gives. A passive rate has its weight for a formula. Null stands for a plain number.
 *
 * <p>A name is <i>fixed</i> if the model cannot follow it: it counts replicas, or it enters a
 * formula that grows too long. It is read as a number. Since that is found out on the way, a
 * reading that fixes a name has to be repeated.
 */
final class FormulaReader {
  /** Nested pairs and nested passive names make formulas that grow exponentially. */
  private static final int MAX_STEPS = 2000;

  private final Syntax syntax;
  private final Set<String> fixed;
  private final Map<String, Formula> definitions = new LinkedHashMap<>();

  /** What takes the place of each name that stands for a number. */
  private final Map<Symbol, Formula> mentions = new HashMap<>();

  private final Map<Formula, Formula> distinct = new HashMap<>();

  /** The set holds the names that are known to be fixed, and gains those that turn out to be. */
  FormulaReader(Syntax syntax, Set<String> fixed) {
    this.syntax = syntax;
    this.fixed = fixed;
  }

  /** Takes note of a definition, after those that it mentions. */
  void define(Symbol name, double value, boolean isPassive, boolean isOverridden) {
    Formula formula = isOverridden || fixed.contains(name.name) ? null : of(syntax.body(name));
    if (isPassive || !Double.isFinite(value) || fixed.contains(name.name)) {
      mentions.put(name, orNumber(formula == null ? null : bounded(formula), value));
    } else {
      definitions.put(name.name, orNumber(formula, value));
      mentions.put(name, Formula.name(name.name));
    }
  }

  ParameterTable table() {
    return new ParameterTable(definitions);
  }

  /** The formula of an expression that has been evaluated without fault. */
  @Nullable Formula of(int root) {
    Formula.Builder steps = new Formula.Builder();
    for (int node = syntax.first(root); node <= root; node++) {
      NodeKind kind = syntax.kind(node);
      if (kind == NodeKind.NUMBER) {
        steps.add(Formula.of(syntax.number(node)));
      } else if (kind != NodeKind.NAME) {
        steps.add(operator(kind));
      } else if (mentions.containsKey(syntax.symbol(node))) {
        steps.add(Objects.requireNonNull(mentions.get(syntax.symbol(node))));
      } else if (node < root && syntax.kind(node + 1) == NodeKind.TIMES) {
        node++; // The weight of w * infty is w.
      } else {
        steps.add(Formula.ONE);
      }
    }
    return shared(steps.build());
  }

  private static Operator operator(NodeKind kind) {
    return switch (kind) {
      case PLUS -> Operator.PLUS;
      case MINUS -> Operator.MINUS;
      case DIVIDE -> Operator.DIVIDE;
      case NEGATE -> Operator.NEGATE;
      case POWER -> Operator.POWER;
      case MIN -> Operator.MIN;
      case MAX -> Operator.MAX;
      default -> Operator.TIMES;
    };
  }

  /** The formula, or null after fixing its names if it is too long. */
  @Nullable Formula bounded(Formula formula) {
    if (formula.length() <= MAX_STEPS) {
      return shared(formula);
    }
    fix(formula);
    return null;
  }

  private @Nullable Formula shared(Formula formula) {
    return formula.isConstant() ? null : distinct.computeIfAbsent(formula, first -> first);
  }

  /** Fixes every name that the formula depends on. */
  void fix(Formula formula) {
    Deque<String> pending = new ArrayDeque<>(formula.names());
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (fixed.add(name)) {
        pending.addAll(definitions.getOrDefault(name, Formula.ZERO).names());
      }
    }
  }

  /** The formula, or else one for the number, which need not be finite. */
  static Formula orNumber(@Nullable Formula formula, double value) {
    if (formula != null) {
      return formula;
    }
    if (Double.isFinite(value)) {
      return Formula.of(value);
    }
    Formula sign = Formula.of(Double.isNaN(value) ? 0 : Math.signum(value));
    return Formula.apply(Operator.DIVIDE, List.of(sign, Formula.ZERO));
  }
}
