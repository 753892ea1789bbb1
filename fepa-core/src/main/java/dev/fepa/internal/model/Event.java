package dev.fepa.internal.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes that are made each time that a condition turns true. All of one event's formulas see the
 * values from before its changes.
 *
 * @param name for messages; it may be empty
 * @param delay how much later the changes are made, evaluated when the condition turns true
 * @param priority among events that are due at one time the highest acts first, and then the
 *     conditions are looked at again
 * @param wasTrue whether the condition counts as true before the start, so that the event does not
 *     fire until it has been false
 * @param isPersistent whether the changes are made even if the condition has turned false meanwhile
 * @param keepsValues whether the formulas are evaluated when the condition turns true, and not when
 *     the changes are made
 */
public record Event(
    String name,
    Formula condition,
    List<Change> changes,
    Formula delay,
    @Nullable Formula priority,
    boolean wasTrue,
    boolean isPersistent,
    boolean keepsValues) {
  /**
   * Gives a parameter, or the present population of a state or species, a value or an increment.
   */
  public record Change(Parameter target, Formula value, boolean adds) {}

  public Event {
    changes = ImmutableList.copyOf(changes);
  }

  /** Its condition, delay, priority and values. */
  public Stream<Formula> formulas() {
    return Streams.concat(
        Stream.of(condition, delay),
        Stream.ofNullable(priority),
        changes.stream().map(Change::value));
  }

  /** The same event with other {@link #formulas()}, and with other targets for its changes. */
  public Event map(UnaryOperator<Formula> formula, UnaryOperator<Parameter> target) {
    return new Event(
        name,
        formula.apply(condition),
        changes.stream()
            .map(c -> new Change(target.apply(c.target), formula.apply(c.value), c.adds))
            .toList(),
        formula.apply(delay),
        priority == null ? null : formula.apply(priority),
        wasTrue,
        isPersistent,
        keepsValues);
  }

  /** An event that waits for its condition to be false first, and is never cancelled. */
  public static Event when(Formula condition, Formula delay, List<Change> changes) {
    return new Event("", condition, changes, delay, null, true, true, false);
  }

  /** Whether it is one that {@link #when} makes. Such events of one time act together. */
  public boolean isPlain() {
    return equals(when(condition, delay, changes));
  }
}
