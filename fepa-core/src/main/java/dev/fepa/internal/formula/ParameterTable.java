package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.fepa.internal.Checks;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Immutable named parameters, each a formula over others, with their values. They are listed in the
 * order given, but that each comes after those that it mentions.
 */
public final class ParameterTable {
  public static final ParameterTable EMPTY = new ParameterTable(Map.of());

  /** A definition that mentions an unknown name, depends on itself, or is not finite. */
  public static final class BadDefinition extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public final String name;
    public final String reason;

    BadDefinition(String name, String fault) {
      super("The parameter " + name + " " + fault);
      this.name = name;
      this.reason = "The parameter " + name + " " + fault;
    }
  }

  private final ImmutableMap<String, Formula> definitions;
  private final ImmutableMap<String, Double> values;

  /**
   * Evaluates the definitions, in linear time.
   *
   * @throws BadDefinition if one has no finite value
   */
  public ParameterTable(Map<String, Formula> given) {
    Map<String, Double> known = new LinkedHashMap<>();
    Mentions.order(
        given.keySet(),
        name -> mentions(name, given),
        name -> new BadDefinition(name, "is defined in terms of itself. Give it a value"),
        name -> known.put(name, evaluate(name, given, known)));
    values = ImmutableMap.copyOf(known);
    definitions = Maps.toMap(known.keySet(), name -> Objects.requireNonNull(given.get(name)));
  }

  /** Adds a builder's definition, if the name is free. */
  public static void declare(Map<String, Formula> definitions, String name, Formula formula) {
    checkArgument(
        !Keywords.isConstant(name), "%s is a constant. Give the parameter another name", name);
    checkArgument(
        definitions.putIfAbsent(Checks.name(name, "a parameter"), formula) == null,
        "Parameter %s is declared twice",
        name);
  }

  private static Iterable<String> mentions(String name, Map<String, Formula> given) {
    return Iterables.transform(
        Objects.requireNonNull(given.get(name)).names(),
        mention -> {
          if (!given.containsKey(mention)) {
            throw new BadDefinition(
                name, "mentions " + mention + ", which is no parameter. Define it");
          }
          return mention;
        });
  }

  private static double evaluate(
      String name, Map<String, Formula> given, Map<String, Double> known) {
    double value =
        Objects.requireNonNull(given.get(name))
            .value(mention -> Objects.requireNonNull(known.get(mention)));
    if (!Double.isFinite(value)) {
      throw new BadDefinition(name, "is " + value + ". Make it finite");
    }
    return value;
  }

  public Map<String, Formula> definitions() {
    return definitions;
  }

  public Map<String, Double> values() {
    return values;
  }

  /** The value of a parameter that must exist. */
  public double value(String name) {
    Double value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException("There is no parameter named " + name);
    }
    return value;
  }

  /** Refuses a formula that mentions a name which this table lacks. */
  public void checkNames(Formula formula) {
    formula.names().forEach(this::value);
  }

  /** The formula with its values in place of this table's names. */
  public Formula inNumbers(Formula formula) {
    return formula.substitute(
        name -> values.containsKey(name) ? Formula.of(value(name)) : null, reading -> null);
  }

  /**
   * This table with numbers in place of some definitions. What mentions them follows.
   *
   * @throws IllegalArgumentException if a name is unknown, or a value is or becomes not finite
   */
  public ParameterTable with(Map<String, ? extends Number> overrides) {
    return new ParameterTable(overridden(definitions, overrides));
  }

  /** A copy of the definitions, with finite numbers in place of some that must exist. */
  public static Map<String, Formula> overridden(
      Map<String, Formula> definitions, Map<String, ? extends Number> overrides) {
    Map<String, Formula> result = new LinkedHashMap<>(definitions);
    overrides.forEach(
        (name, number) -> {
          checkArgument(result.containsKey(name), "There is no parameter named %s", name);
          result.put(name, Formula.of(Checks.finite(number.doubleValue(), name)));
        });
    return result;
  }

  /** The derivative of each parameter in the given one, as {@link #with} would move it. */
  public ToDoubleFunction<String> slopes(String parameter) {
    checkArgument(values.containsKey(parameter), "There is no parameter named %s", parameter);
    Map<String, Double> slopes = new HashMap<>();
    ToDoubleFunction<String> slope = name -> slopes.getOrDefault(name, 0.0);
    definitions.forEach(
        (name, formula) ->
            slopes.put(name, name.equals(parameter) ? 1 : formula.derivative(this::value, slope)));
    return slope;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ParameterTable that && definitions.equals(that.definitions);
  }

  @Override
  public int hashCode() {
    return definitions.hashCode();
  }
}
