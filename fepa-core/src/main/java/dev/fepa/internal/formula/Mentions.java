package dev.fepa.internal.formula;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Follows the names in formulas through their definitions. A map of those must be in {@link
 * #order}.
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

  private record Visit(String name, Iterator<String> mentions) {}

  /**
   * The roots and all that they reach, each after those that it mentions.
   *
   * @param circle the refusal of a name that reaches itself
   */
  public static Set<String> order(
      Collection<String> roots,
      Function<String, Iterable<String>> mentions,
      Function<String, RuntimeException> circle) {
    return order(roots, mentions, circle, name -> {});
  }

  /** The same, with each name handed on as soon as it has its place. */
  static Set<String> order(
      Collection<String> roots,
      Function<String, Iterable<String>> mentions,
      Function<String, RuntimeException> circle,
      Consumer<String> placed) {
    Set<String> done = new LinkedHashSet<>();
    Set<String> entered = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    Iterator<String> rest = roots.iterator();
    while (rest.hasNext() || !path.isEmpty()) {
      Iterator<String> pending = path.isEmpty() ? rest : path.element().mentions;
      if (!pending.hasNext()) {
        placed.accept(path.element().name);
        done.add(path.pop().name);
        continue;
      }
      String name = pending.next();
      if (entered.add(name)) {
        path.push(new Visit(name, mentions.apply(name).iterator()));
      } else if (!done.contains(name)) {
        throw circle.apply(name);
      }
    }
    return done;
  }
}
