package dev.fepa.io.internal.expand;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Keywords;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives every name its {@link Sort}, and every parameter its value. Refuses names that are not
 * defined, and definitions that depend on themselves other than through a prefix.
 */
final class ResolvedNames {
  final Syntax syntax;
  final Expressions expressions;

  /** Null if only numbers are wanted. */
  final @Nullable ModelFormulas formulas;

  /** In the order of their definitions. */
  final Map<String, Double> parameters;

  private final Map<String, Double> overrides;
  private final Sort[] sorts;
  private final double[] values;
  private final int[] widths;

  /** The open definitions of a depth-first search, with each one's next and lowest node. */
  private final IntList open = new IntList();

  private final IntList cursors = new IntList();
  private final IntList firsts = new IntList();

  ResolvedNames(Syntax syntax, Map<String, Double> overrides, @Nullable ModelFormulas formulas) {
    this.syntax = syntax;
    this.formulas = formulas;
    this.overrides = overrides;
    sorts = new Sort[syntax.symbols.size()];
    values = new double[sorts.length];
    widths = new int[sorts.length];
    Arrays.fill(sorts, Sort.UNKNOWN);
    expressions = new Expressions(syntax, sorts, values);
    checkNames();
    ImmutableMap.Builder<String, Double> numbers = ImmutableMap.builder();
    for (Symbol name : syntax.definitions) {
      if (sort(name) == Sort.UNKNOWN) {
        search(name);
      }
      if (sort(name) == Sort.NUMBER) {
        numbers.put(name.name, values[name.number]);
      }
    }
    syntax.fixed.stream().forEach(this::checkFixed);
    overrides.forEach(this::checkOverride);
    parameters = numbers.buildOrThrow();
  }

  /** The formula of an expression, or null if it is plain or only numbers are wanted. */
  @Nullable Formula formula(int root) {
    return formulas == null ? null : formulas.of(expressions.formula(root));
  }

  /** A formula over the file's names as the model has it, or null as for {@link #formula(int)}. */
  @Nullable Formula formula(Formula expression) {
    return formulas == null ? null : formulas.of(expression);
  }

  /** A modulator over the model's parameters, or in numbers if only those are wanted. */
  Formula modulator(Formula expression) {
    return Objects.requireNonNullElseGet(
        formula(expression), () -> expressions.inNumbers(expression));
  }

  private void checkFixed(int node) {
    if (sort(syntax.symbol(node)) != Sort.SEQUENTIAL) {
      throw syntax.error(
          node, "$ fixes a state, but " + syntax.symbol(node) + " is none. Remove the $");
    }
  }

  Sort sort(Symbol name) {
    return sorts[name.number];
  }

  boolean isProcess(Symbol name) {
    return sort(name) == Sort.SEQUENTIAL || sort(name) == Sort.COMPOSITE;
  }

  /** How many prefixes a name of the text offers once names are replaced, up to 2^31 − 1. */
  int width(Symbol name) {
    return name.number < widths.length ? widths[name.number] : 0;
  }

  private void checkNames() {
    for (int node = 0; node < syntax.size(); node++) {
      switch (syntax.kind(node)) {
        case NAME -> checkDefined(node);
        case READING -> expressions.expectLaws();
        case COOPERATION, COOPERATING_ARRAY, HIDING -> checkActions(node);
        default -> {}
      }
    }
  }

  private void checkDefined(int node) {
    Symbol name = syntax.symbol(node);
    if (syntax.isDefined(name)) {
      return;
    }
    if (name.spellsStop()) {
      sorts[name.number] = Sort.SEQUENTIAL;
    } else if (name.spellsPassive()) {
      sorts[name.number] = Sort.PASSIVE;
    } else if (Keywords.isConstant(name.name)) {
      sorts[name.number] = Sort.NUMBER;
    } else if (name.name.equals("time")) {
      expressions.define(name, Formula.of(Reading.TIME));
    } else {
      String remedy = "Correct the name or define it";
      throw syntax.error(
          node,
          name
              + " is not defined. "
              + syntax.symbols.suggestion(name.name, syntax::isDefined, remedy));
    }
  }

  private void checkActions(int node) {
    for (Symbol action : syntax.actions(node)) {
      if (syntax.performed.get(action.number)) {
        continue;
      }
      if (syntax.kind(node) == NodeKind.COOPERATING_ARRAY && syntax.isDefined(action)) {
        throw syntax.error(
            node,
            "The second bracket of P[n][...] lists actions, but %s is none. For replicas, write (P[n])[%s]"
                .formatted(action, action));
      }
      syntax.source.warn(
          syntax.at(node), "No process has the action " + action + ". Check its spelling");
      return;
    }
  }

  private void checkOverride(String name, double value) {
    Symbol symbol = syntax.symbols.find(name);
    if (symbol == null || sort(symbol) != Sort.NUMBER || !syntax.isDefined(symbol)) {
      String remedy = "Only a name that the file defines as a number can be set";
      throw new IllegalArgumentException(
          "The file has no parameter named "
              + name
              + ". "
              + syntax.symbols.suggestion(name, other -> sort(other) == Sort.NUMBER, remedy));
    }
    checkArgument(
        Double.isFinite(value), "The parameter %s must be finite, but is %s", name, value);
  }

  /** Resolves a definition after those that it names outside any prefix. */
  private void search(Symbol root) {
    enter(root);
    while (!open.isEmpty()) {
      Symbol name = syntax.symbols.get(open.last());
      int node = cursors.removeLast();
      if (node < firsts.last()) {
        open.removeLast();
        firsts.removeLast();
        classify(name);
      } else if (syntax.kind(node) == NodeKind.PREFIX) {
        widths[name.number] = Ints.saturatedCast(widths[name.number] + 1L);
        cursors.add(syntax.first(node) - 1);
      } else if (syntax.kind(node) != NodeKind.NAME) {
        cursors.add(node - 1);
      } else {
        visitName(name, node);
      }
    }
  }

  private void visitName(Symbol holder, int node) {
    Symbol used = syntax.symbol(node);
    if (sort(used) == Sort.OPEN) {
      throw syntax.error(
          node,
          used
              + " is defined in terms of itself, and this recursion is unguarded. A process may"
              + " recur only after a prefix, as in P = (a, 1).P, and a parameter not at all");
    } else if (sort(used) == Sort.UNKNOWN) {
      cursors.add(node);
      enter(used);
    } else {
      widths[holder.number] =
          Ints.saturatedCast((long) widths[holder.number] + widths[used.number]);
      cursors.add(node - 1);
    }
  }

  private void enter(Symbol name) {
    sorts[name.number] = Sort.OPEN;
    open.add(name.number);
    cursors.add(syntax.body(name));
    firsts.add(syntax.first(syntax.body(name)));
  }

  private void classify(Symbol name) {
    int head = syntax.firstSummand(syntax.body(name));
    NodeKind kind = syntax.kind(head);
    if (kind.isArithmetic()
        || isDisjunction(head)
        || (kind == NodeKind.NAME && !isProcess(syntax.symbol(head)))) {
      if (expressions.varies(syntax.body(name))) {
        expressions.define(name, expressions.law(syntax.body(name)));
        return;
      }
      double value = expressions.evaluate(syntax.body(name));
      sorts[name.number] = expressions.wasPassive() ? Sort.PASSIVE : Sort.NUMBER;
      values[name.number] = overrides.getOrDefault(name.name, value);
      if (formulas != null) {
        formulas.define(
            name,
            values[name.number],
            expressions.wasPassive(),
            overrides.containsKey(name.name) ? null : expressions.formula(syntax.body(name)));
      }
    } else if (syntax.inComment.get(name.number)) {
      throw syntax.source.error(
          syntax.at(name),
          "The process " + name + " is defined only in this comment. Remove the %");
    } else if (head != syntax.body(name) || kind == NodeKind.PREFIX) {
      sorts[name.number] = Sort.SEQUENTIAL;
    } else {
      sorts[name.number] = kind == NodeKind.NAME ? sort(syntax.symbol(head)) : Sort.COMPOSITE;
    }
  }

  /** Whether the node is {@code ||} between numbers, and not between processes. */
  private boolean isDisjunction(int root) {
    if (syntax.operator(root) != Operator.OR) {
      return false;
    }
    for (int node = syntax.first(root); node < root; node++) {
      NodeKind kind = syntax.kind(node);
      boolean numeric =
          kind == NodeKind.NAME
              ? sort(syntax.symbol(node)) == Sort.NUMBER
                  || sort(syntax.symbol(node)) == Sort.VARYING
              : kind.isArithmetic() || syntax.operator(node) != null;
      if (!numeric) {
        return false;
      }
    }
    return true;
  }
}
