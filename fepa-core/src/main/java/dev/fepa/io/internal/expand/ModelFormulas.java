package dev.fepa.io.internal.expand;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the formulas of a file's {@link Expressions} for its model, over the names that become the
 * model's parameters. Null stands for a plain number.
 *
 * <p>A name is <i>fixed</i> if the model cannot follow it: it counts replicas, or it enters a
 * formula that grows too long. It is read as a number. Since that is found out on the way, a
 * reading that fixes a name has to be repeated.
 */
final class ModelFormulas {
  /** Nested pairs and nested passive names make formulas that grow exponentially. */
  private static final int MAX_STEPS = 2000;

  private final Set<String> fixed;
  private final Map<String, Formula> definitions = new LinkedHashMap<>();

  /** What takes the place of each name that is no parameter of the model. */
  private final Map<String, Formula> mentions = new HashMap<>();

  private final Map<Formula, Formula> distinct = new HashMap<>();

  /** The set holds the names that are known to be fixed, and gains those that turn out to be. */
  ModelFormulas(Set<String> fixed) {
    this.fixed = fixed;
  }

  /**
   * Takes note of a definition, after those that it mentions. One that is overridden has no body.
   */
  void define(Symbol name, double value, boolean isPassive, @Nullable Formula body) {
    Formula formula = body == null || fixed.contains(name.name) ? null : of(body);
    if (isPassive || !Double.isFinite(value) || fixed.contains(name.name)) {
      mentions.put(name.name, orNumber(formula == null ? null : bounded(formula), value));
    } else {
      definitions.put(name.name, orNumber(formula, value));
    }
  }

  ParameterTable table() {
    return new ParameterTable(definitions);
  }

  /** The model's formula for one of the file's. */
  @Nullable Formula of(Formula expression) {
    return shared(expression.substitute(mentions));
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
    return formula != null ? formula : Formula.ofAny(value);
  }
}
