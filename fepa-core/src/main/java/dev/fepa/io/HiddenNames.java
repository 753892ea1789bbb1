package dev.fepa.io;

import java.util.HashMap;
import java.util.Map;

/**
 * Names hidden actions. Under k hidings of a, it is {@code a~k}. Hidings side by side use the same
 * name, which keeps replicas symmetric and is safe: a cooperation lists {@code a~k} only from
 * inside one of them. Within one agent it is {@code a~0}, which no cooperation lists.
 */
final class HiddenNames {
  private record Key(Symbol action, int depth) {}

  private final Symbols symbols;
  private final Map<Key, String> names = new HashMap<>();

  HiddenNames(Symbols symbols) {
    this.symbols = symbols;
  }

  /** A new symbol, unlike any other even if it has the same name. */
  Symbol fresh(Symbol action, int depth) {
    return new Symbol(names.computeIfAbsent(new Key(action, depth), this::unusedName), -1);
  }

  private String unusedName(Key key) {
    String name = key.action().name + "~" + key.depth();
    while (symbols.find(name) != null) {
      name += "'";
    }
    return symbols.of(name).name;
  }
}
