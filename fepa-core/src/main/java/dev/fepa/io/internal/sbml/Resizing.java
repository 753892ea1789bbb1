package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;
import static java.util.Objects.requireNonNull;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one event's assignments do to the species of the network. A concentration is assigned at the
 * size from before the event, and a compartment that is resized keeps its amounts.
 *
 * <p>A species that holds an amount needs no change for that. One that holds its concentration,
 * which is {@linkplain Symbols#isScaled not scaled}, is multiplied by the old size over the new.
 */
final class Resizing {
  private final Source source;
  private final Declarations declared;
  private final Symbols symbols;
  private final Set<String> assigned;

  /** The names whose values the event changes. It is empty if no species holds a concentration. */
  private final Set<String> moved;

  /** The species that hold concentrations, in compartments that the event resizes. */
  private final List<String> diluted;

  Resizing(Source source, Declarations declared, Symbols symbols, Set<String> assigned) {
    this.source = source;
    this.declared = declared;
    this.symbols = symbols;
    this.assigned = assigned;
    moved = symbols.unscaled.isEmpty() ? Set.of() : symbols.following(assigned);
    source.spend(Limit.STEPS, moved.size() + symbols.unscaled.size(), declared.model.at);
    diluted = symbols.unscaled.stream().filter(this::isResized).toList();
  }

  private boolean isResized(String id) {
    return declared.isConcentration(id) && moved.contains(declared.compartment(id));
  }

  /** The species whose new values depend on the sizes of their compartments. */
  Stream<String> concentrations() {
    return Stream.concat(assigned.stream().filter(symbols::isScaled), diluted.stream());
  }

  /** The new value of each species that changes, given those of the assignments. */
  Map<String, Formula> populations(Map<String, Formula> values) {
    Map<String, Formula> after = new HashMap<>();
    for (String name :
        Mentions.order(
            diluted,
            name -> symbols.inputs(name).stream().filter(moved::contains).toList(),
            name ->
                declared
                    .element(name)
                    .fault(
                        "An event resizes a compartment whose rule reads a concentration in it, so %s has no one value. Write the rule over amounts",
                        shown(name)))) {
      after.put(name, after(name, values, after));
    }
    Map<String, Formula> populations = new LinkedHashMap<>();
    values.forEach(
        (id, value) -> populations.put(id, value.times(symbols.running(symbols.unit(id)))));
    diluted.forEach(id -> populations.put(id, requireNonNull(after.get(id))));
    return populations;
  }

  /** The value just after the event, in terms of those just before it. */
  private Formula after(String name, Map<String, Formula> values, Map<String, Formula> known) {
    Function<String, @Nullable Formula> next =
        input -> {
          Formula value = known.containsKey(input) ? known.get(input) : before(input);
          source.spend(Limit.EXPANSION, value.length(), declared.model.at);
          return value;
        };
    if (symbols.isRuled(name)) {
      return symbols.rule(name).substitute(next, reading -> null);
    }
    Formula value = values.getOrDefault(name, before(name));
    if (!isResized(name)) {
      return value;
    }
    String compartment = declared.compartment(name);
    return value.times(before(compartment)).over(next.apply(compartment));
  }

  private Formula before(String name) {
    return symbols.running(Formula.name(name));
  }
}
