package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.Facade;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.model.Event;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to do to a parameter during a solve, or to the present {@linkplain Parameter#population
 * population} of some states. It is an immutable value for {@link SolveOptions#at(double, Change)}
 * and {@link SolveOptions#when(String, List)}.
 *
 * <p>Its formula may read the time, parameters, columns and measures.
 */
public final class Change extends Facade<Event.Change> {
  private final Event.Change change;

  private Change(Parameter target, String formula, boolean adds) {
    change = new Event.Change(target, Cursor.readArgument(formula, FormulaParser::parseLaw), adds);
  }

  /** Gives the target the formula's value. */
  public static Change set(Parameter target, String formula) {
    return new Change(target, formula, false);
  }

  /** Adds the formula's value to the target. */
  public static Change add(Parameter target, String formula) {
    return new Change(target, formula, true);
  }

  /** Reads {@code NAME=FORMULA} or {@code NAME+=FORMULA}, where a known name may hold any signs. */
  static Change parse(String text, Predicate<String> isName, Function<String, Parameter> target) {
    int[] signs = IntStream.range(1, text.length()).filter(i -> text.charAt(i) == '=').toArray();
    checkArgument(signs.length > 0, "'%s' is not NAME=FORMULA or NAME+=FORMULA", text);
    int equals =
        IntStream.of(signs)
            .filter(
                i ->
                    isName.test(text.substring(0, i).strip())
                        || (text.charAt(i - 1) == '+'
                            && isName.test(text.substring(0, i - 1).strip())))
            .max()
            .orElse(signs[0]);
    String name = text.substring(0, equals).strip();
    boolean adds = name.endsWith("+") && !isName.test(name);
    name = adds ? name.substring(0, name.length() - 1).strip() : name;
    name =
        name.startsWith("\"") && !isName.test(name)
            ? Cursor.readArgument(name, Cursor::quoted)
            : name;
    return new Change(target.apply(name), text.substring(equals + 1), adds);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected Event.Change inside() {
    return change;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Change that && change.equals(that.change);
  }

  @Override
  public int hashCode() {
    return change.hashCode();
  }

  /** Such as {@code beta = beta/2}. */
  @Override
  public String toString() {
    return change.target() + (change.adds() ? " += " : " = ") + change.value();
  }
}
