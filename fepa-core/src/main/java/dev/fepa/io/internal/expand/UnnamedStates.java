package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.syntax.NodeKind;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Defines a name for each prefix or choice that stands where a state is needed: {@code P~1}, {@code
 * P~2} and so on, in the order of the text of P's definition.
 */
final class UnnamedStates {
  private final Syntax syntax;

  private final Map<Integer, Symbol> states = new HashMap<>();
  private final IntList found = new IntList();
  private double characters;

  UnnamedStates(Syntax syntax) {
    this.syntax = syntax;
    for (Symbol definition : syntax.definitions) {
      nameAll(definition.name, syntax.body(definition));
    }
    consider(syntax.system);
    nameAll("System", syntax.system);
  }

  /** The state of a prefix or choice that is the operand of a prefix or of a composition. */
  Symbol of(int node) {
    return Objects.requireNonNull(states.get(node));
  }

  private void nameAll(String holder, int root) {
    for (int node = syntax.first(root); node <= root; node++) {
      NodeKind kind = syntax.kind(node);
      if (kind == NodeKind.ARRAY || kind == NodeKind.COOPERATING_ARRAY) {
        consider(syntax.left(node));
      } else if (kind == NodeKind.PREFIX || kind.isComposite()) {
        consider(syntax.right(node));
        if (kind != NodeKind.PREFIX && kind.operands == 2) {
          consider(syntax.left(node));
        }
      }
    }
    if (!found.isEmpty()) {
      nameFound(holder);
      found.clear();
    }
  }

  private void consider(int node) {
    if (syntax.kind(node) == NodeKind.PREFIX || syntax.kind(node) == NodeKind.PLUS) {
      found.add(node);
    }
  }

  private void nameFound(String holder) {
    syntax.source.check(Limit.STATES, states.size() + found.size(), syntax.at(found.last()));
    long[] byPlace = new long[found.size()];
    for (int i = 0; i < byPlace.length; i++) {
      byPlace[i] = Sorting.key(syntax.at(syntax.firstSummand(found.get(i))), found.get(i));
    }
    Arrays.sort(byPlace);
    int number = 0;
    for (long placeAndNode : byPlace) {
      int at = (int) (placeAndNode >>> 32);
      Symbol state;
      do {
        state = syntax.symbols.of(holder + "~" + ++number);
      } while (syntax.isDefined(state));
      characters += state.name.length();
      syntax.source.check(Limit.NAME_CHARACTERS, characters, at);
      syntax.bind(state, at, (int) placeAndNode);
      states.put((int) placeAndNode, state);
    }
  }
}
