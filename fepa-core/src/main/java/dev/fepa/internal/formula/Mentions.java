package dev.fepa.internal.formula;

import com.google.common.collect.ImmutableList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows the names in formulas through definitions, each of which comes after those that it
 * mentions.
 */
public final class Mentions {
  private Mentions() {}

  /** The names that the formulas need, at any remove. One pass from the end finds them all. */
  public static Set<String> needed(Map<String, Formula> definitions, Stream<Formula> formulas) {
    Set<String> names = new LinkedHashSet<>();
    formulas.forEach(formula -> names.addAll(formula.names()));
    for (Map.Entry<String, Formula> each : ImmutableList.copyOf(definitions.entrySet()).reverse()) {
      if (names.contains(each.getKey())) {
        names.addAll(each.getValue().names());
      }
    }
    return names;
  }

  /** These names, and all that are defined in terms of one, at any remove. */
  public static Set<String> withDependents(
      Map<String, Formula> definitions, Collection<String> names) {
    Set<String> all = new HashSet<>(names);
    definitions.forEach(
        (name, formula) -> {
          if (formula.names().stream().anyMatch(all::contains)) {
            all.add(name);
          }
        });
    return all;
  }
}
