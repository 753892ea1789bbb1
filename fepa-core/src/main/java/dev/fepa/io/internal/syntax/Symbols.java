package dev.fepa.io.internal.syntax;

import com.google.common.collect.Iterables;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.collect.NameTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The one {@link Symbol} of each name. */
public final class Symbols {
  private final NameTable table;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<String, String> hiddenNames = new HashMap<>();

  Symbols(int expectedSize) {
    table = new NameTable(expectedSize);
  }

  public Symbol get(int number) {
    return symbols.get(number);
  }

  public int size() {
    return symbols.size();
  }

  public Symbol of(String name) {
    return of(name, 0, name.length());
  }

  Symbol of(String text, int from, int to) {
    int number = table.add(text, from, to);
    if (number == symbols.size()) {
      symbols.add(new Symbol(table.name(number), number));
    }
    return symbols.get(number);
  }

  public @Nullable Symbol find(String name) {
    int number = table.find(name);
    return number < 0 ? null : symbols.get(number);
  }

  /**
   * A new symbol, unlike any other, for an action under k hidings. Its name is {@code a~k}. Hidings
   * side by side use the same name, which keeps replicas symmetric and is safe: a cooperation lists
   * {@code a~k} only from inside one of them. Within one agent it is {@code a~0}, which none lists.
   */
  public Symbol hidden(Symbol action, int k) {
    return new Symbol(hiddenNames.computeIfAbsent(action.name + "~" + k, this::unused), -1);
  }

  private String unused(String wanted) {
    String name = wanted;
    while (find(name) != null) {
      name += "'";
    }
    return of(name).name;
  }

  /** The remedy, after a question that offers the nearest of the candidates if one is near. */
  public String suggestion(String name, Predicate<Symbol> candidate, String remedy) {
    Iterable<Symbol> candidates = Iterables.filter(symbols, candidate::test);
    return NearestName.among(candidates, symbol -> symbol.name, name)
        .map(nearest -> "Did you mean " + nearest + "? " + remedy)
        .orElse(remedy);
  }
}
