package dev.fepa.internal.network;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.internal.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the names of a network mean to its author, where that is more than its species and
 * parameters say: a name may stand for a concentration, while the species holds the amount. A
 * legend changes no dynamics. It gives the columns, and the meaning of names in a caller's formulas
 * and changes.
 *
 * <p>If a symbol's name is both a species and a parameter, the parameter is its value at the start.
 * So it is set, swept and fitted like any other.
 */
public record Legend(Map<String, Symbol> symbols) {
  public static final Legend NONE = new Legend(Map.of());

  private static final Pattern VIEW = Pattern.compile("(amount|concentration)\\((.+)\\)");

  /**
   * One name. Its formulas are as a network stores them.
   *
   * @param label for people to read, or empty
   * @param size that of the compartment which holds it, or null if it is no substance
   * @param isConcentration whether the value is an amount over that size
   * @param isShown whether it is a column when none are chosen
   */
  public record Symbol(
      String label,
      Formula value,
      @Nullable Formula size,
      boolean isConcentration,
      boolean isShown) {}

  public Legend {
    symbols = ImmutableMap.copyOf(symbols);
  }

  public boolean isEmpty() {
    return symbols.isEmpty();
  }

  /** The names that are shown when none are chosen. */
  public List<String> columns() {
    return ImmutableList.copyOf(Maps.filterValues(symbols, Symbol::isShown).keySet());
  }

  /** The present value of a symbol, or of {@code amount(S)} or {@code concentration(S)}. */
  public @Nullable Formula meaning(String name) {
    Matcher view = VIEW.matcher(name);
    if (symbols.containsKey(name) || !view.matches()) {
      Symbol symbol = symbols.get(name);
      return symbol == null ? null : symbol.value;
    }
    String id = view.group(2).strip();
    Symbol symbol = symbols.get(id);
    if (symbol == null || symbol.size == null) {
      return null;
    }
    if (view.group(1).equals("concentration")) {
      return symbol.isConcentration ? symbol.value : symbol.value.over(symbol.size);
    }
    Formula amount = Formula.population(List.of(id));
    if (symbol.value.equals(amount.over(symbol.size))) {
      return amount;
    }
    return symbol.isConcentration ? symbol.value.times(symbol.size) : symbol.value;
  }

  /** A caller's formula, with each symbol's present value in place of its name. */
  public Formula resolve(Formula formula) {
    return isEmpty() ? formula : formula.substitute(this::meaning, reading -> null);
  }

  /** If a species holds the symbol, how much of the species one unit of the symbol is. */
  public Optional<Formula> unit(String name) {
    Symbol symbol = symbols.get(name);
    Formula population = Formula.population(List.of(name));
    if (symbol != null && symbol.value.equals(population)) {
      return Optional.of(Formula.ONE);
    }
    return Optional.ofNullable(symbol)
        .map(Symbol::size)
        .filter(size -> requireNonNull(symbol).value.equals(population.over(size)));
  }

  /** By name: each symbol's label, or the name itself if it has none. */
  public Map<String, String> labels() {
    return Maps.toMap(
        symbols.keySet(),
        name -> {
          String label = requireNonNull(symbols.get(name)).label;
          return label.isEmpty() ? name : label;
        });
  }
}
