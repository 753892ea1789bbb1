package dev.fepa.io.internal.sbml;

import dev.fepa.internal.formula.TextFault;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Orders definitions that may mention each other. */
final class Dependencies {
  private record Visit(String name, Iterator<String> mentions) {}

  private Dependencies() {}

  /**
   * The roots and all that they reach, each after those that it mentions.
   *
   * @param circle the refusal of a name that reaches itself
   */
  static Set<String> order(
      Collection<String> roots,
      Function<String, Collection<String>> mentions,
      Function<String, TextFault> circle) {
    Set<String> done = new LinkedHashSet<>();
    Set<String> entered = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    Iterator<String> rest = roots.iterator();
    while (rest.hasNext() || !path.isEmpty()) {
      Iterator<String> pending = path.isEmpty() ? rest : path.element().mentions;
      if (!pending.hasNext()) {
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
