package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Definitions, sorted into the parameters, which are constant during a solve, and the functions,
 * which have a reading or mention a function.
 *
 * @param functions each comes after those that it mentions
 */
public record NamedFormulas(ParameterTable parameters, Map<String, Formula> functions) {
  private static final int MAX_STEPS = 100_000;

  /**
   * Sorts the definitions, in linear time. In them {@code time} is the clock, unless it is defined.
   *
   * @throws ParameterTable.BadDefinition if one mentions an unknown name or itself, or a parameter
   *     is not finite
   */
  public static NamedFormulas of(Map<String, Formula> given) {
    Map<String, Formula> all = new LinkedHashMap<>();
    given.forEach((name, formula) -> all.put(name, withClock(formula, given::containsKey)));
    ListMultimap<String, String> users = ArrayListMultimap.create();
    Deque<String> pending = new ArrayDeque<>();
    all.forEach(
        (name, formula) -> {
          formula.names().forEach(mention -> users.put(mention, name));
          if (!formula.readings().isEmpty()) {
            pending.add(name);
          }
        });
    Set<String> varying = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      users.get(pending.pop()).stream().filter(varying::add).forEach(pending::add);
    }
    // With a stand-in of the same mentions for each function, a table checks and orders them all.
    Map<String, Formula> constant = new LinkedHashMap<>(all);
    constant.replaceAll((name, formula) -> varying.contains(name) ? standIn(formula) : formula);
    ParameterTable ordered = new ParameterTable(constant);
    if (varying.isEmpty()) {
      return new NamedFormulas(ordered, Map.of());
    }
    return new NamedFormulas(
        new ParameterTable(Maps.filterKeys(all, name -> !varying.contains(name))),
        Maps.toMap(
            Sets.intersection(ordered.definitions().keySet(), varying),
            name -> Objects.requireNonNull(all.get(name))));
  }

  private static Formula standIn(Formula function) {
    return Formula.sum(
        function.names().stream().map(name -> Formula.ZERO.times(Formula.name(name))).toList());
  }

  /** The formula with the clock in place of the name {@code time}, unless that is defined. */
  public static Formula withClock(Formula formula, Predicate<String> isDefined) {
    return isDefined.test("time")
        ? formula
        : formula.substitute(Map.of("time", Formula.of(Reading.TIME)));
  }

  /**
   * These definitions, where a parameter follows a table, and so do all that are defined from it.
   */
  public NamedFormulas following(String parameter, Timetable table) {
    checkArgument(
        parameters.values().containsKey(parameter), "There is no parameter named %s", parameter);
    Map<String, Formula> all = new LinkedHashMap<>(parameters.definitions());
    all.putAll(functions);
    all.put(parameter, Formula.of(Reading.of(table)));
    return of(all);
  }

  /** Each function over parameters and readings alone. */
  public Map<String, Formula> inlined() {
    Map<String, Formula> inlined = new HashMap<>();
    functions.forEach((name, formula) -> inlined.put(name, inline(formula, inlined)));
    return inlined;
  }

  /**
   * The formula with these in place of their names.
   *
   * @throws IllegalArgumentException if that is very long, as a chain of definitions soon makes it
   */
  public static Formula inline(Formula formula, Map<String, Formula> functions) {
    long length =
        formula.<Long>fold(
            value -> 1L,
            name -> (long) functions.getOrDefault(name, Formula.ONE).length(),
            reading -> 1L,
            (operator, operands) -> operands.stream().reduce(1L, Long::sum));
    checkArgument(
        length <= MAX_STEPS,
        "Written out, a formula of time or of the state has more than %s terms. Simplify it",
        MAX_STEPS);
    return formula.substitute(functions);
  }
}
