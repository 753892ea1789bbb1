package dev.fepa.io;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.IntList;
import dev.fepa.io.Symbol.Sort;
import java.util.Map;

/**
 * Gives every name its {@link Sort}, and every parameter its value. Refuses names that are not
 * defined, and definitions that depend on themselves other than through a prefix.
 */
final class Definitions {
  private final Syntax syntax;
  private final Arithmetic arithmetic;
  private final Map<String, Double> overrides;

  /** The open definitions of a depth-first search, with each one's next and lowest node. */
  private final IntList open = new IntList();

  private final IntList cursors = new IntList();
  private final IntList firsts = new IntList();

  private Definitions(Syntax syntax, Map<String, Double> overrides) {
    this.syntax = syntax;
    this.arithmetic = new Arithmetic(syntax);
    this.overrides = overrides;
  }

  /** Returns the parameters, in the order of their definitions. */
  static Map<String, Double> resolve(Syntax syntax, Map<String, Double> overrides) {
    Definitions definitions = new Definitions(syntax, overrides);
    definitions.checkNames();
    ImmutableMap.Builder<String, Double> parameters = ImmutableMap.builder();
    for (Symbol name : syntax.definitions) {
      if (name.sort == Sort.UNKNOWN) {
        definitions.search(name);
      }
      if (name.sort == Sort.NUMBER) {
        parameters.put(name.name, name.value);
      }
    }
    for (Map.Entry<String, Double> override : overrides.entrySet()) {
      definitions.checkOverride(override.getKey(), override.getValue());
    }
    return parameters.buildOrThrow();
  }

  private void checkNames() {
    for (int node = 0; node < syntax.size(); node++) {
      switch (syntax.kind(node)) {
        case NAME -> checkDefined(node);
        case COOPERATION, COOPERATING_ARRAY, HIDING -> checkActions(node);
        default -> {}
      }
    }
  }

  private void checkDefined(int node) {
    Symbol name = syntax.symbol(node);
    if (name.isDefined()) {
      return;
    }
    if (name.spellsStop()) {
      name.sort = Sort.SEQUENTIAL;
      name.at = syntax.source.text.length();
    } else if (name.spellsPassive()) {
      name.sort = Sort.PASSIVE;
      name.value = 1;
    } else {
      String remedy = "Correct the name or define it";
      throw syntax.error(
          node,
          name
              + " is not defined. "
              + syntax.symbols.suggestion(name.name, Symbol::isDefined, remedy));
    }
  }

  private void checkActions(int node) {
    for (Symbol action : syntax.actions(node)) {
      if (action.isAction) {
        continue;
      }
      if (syntax.kind(node) == Kind.COOPERATING_ARRAY && action.isDefined()) {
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
    if (symbol == null || symbol.sort != Sort.NUMBER) {
      String remedy = "Only a name that the file defines as a number can be set";
      throw new IllegalArgumentException(
          "The file has no parameter named "
              + name
              + ". "
              + syntax.symbols.suggestion(name, other -> other.sort == Sort.NUMBER, remedy));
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
      } else if (syntax.kind(node) == Kind.PREFIX) {
        name.width = Ints.saturatedCast(name.width + 1L);
        cursors.add(syntax.first(node) - 1);
      } else if (syntax.kind(node) != Kind.NAME) {
        cursors.add(node - 1);
      } else {
        visitName(name, node);
      }
    }
  }

  private void visitName(Symbol holder, int node) {
    Symbol used = syntax.symbol(node);
    if (used.sort == Sort.OPEN) {
      throw syntax.error(
          node,
          used
              + " is defined in terms of itself, and this recursion is unguarded. A process may"
              + " recur only after a prefix, as in P = (a, 1).P, and a parameter not at all");
    } else if (used.sort == Sort.UNKNOWN) {
      cursors.add(node);
      enter(used);
    } else {
      holder.width = Ints.saturatedCast((long) holder.width + used.width);
      cursors.add(node - 1);
    }
  }

  private void enter(Symbol name) {
    name.sort = Sort.OPEN;
    open.add(name.number);
    cursors.add(name.body);
    firsts.add(syntax.first(name.body));
  }

  private void classify(Symbol name) {
    int head = syntax.firstSummand(name.body);
    Kind kind = syntax.kind(head);
    if (kind.isArithmetic() || (kind == Kind.NAME && !syntax.symbol(head).isProcess())) {
      name.value = arithmetic.evaluate(name.body);
      name.sort = arithmetic.wasPassive() ? Sort.PASSIVE : Sort.NUMBER;
      name.value = overrides.getOrDefault(name.name, name.value);
    } else if (name.mustBeRate) {
      throw syntax.source.error(
          name.at, "The process " + name + " is defined only in this comment. Remove the %");
    } else if (head != name.body || kind == Kind.PREFIX) {
      name.sort = Sort.SEQUENTIAL;
    } else {
      name.sort = kind == Kind.NAME ? syntax.symbol(head).sort : Sort.COMPOSITE;
    }
  }
}
