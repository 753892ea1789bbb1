package dev.fepa.internal.model;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Reading;
import java.util.List;
import java.util.stream.Collectors;

/** The text of an event: {@code CONDITION [after DELAY]}, and changes such as {@code A += 10}. */
public final class EventText {
  private EventText() {}

  /** A target is a name, or a call such as {@code population(STATES)} or {@code scale(ACTION)}. */
  public static Event parse(String condition, List<String> changes) {
    List<Event.Change> parsed = changes.stream().map(EventText::change).toList();
    return Cursor.readArgument(
        condition,
        in ->
            Event.when(
                FormulaParser.parseLaw(in),
                in.acceptWord("after") ? FormulaParser.parseLaw(in) : Formula.ZERO,
                parsed));
  }

  public static Event.Change change(String text) {
    return Cursor.readArgument(text, in -> change(text, in));
  }

  private static Event.Change change(String text, Cursor in) {
    int start = in.at();
    String name = in.name("a parameter or a species");
    Parameter target = Parameter.named(name);
    if (name.equals("population") && in.accept("(")) {
      target = Parameter.population(Reading.parse(name, in).states());
    } else if (in.sees("(") && text.indexOf('=', in.at()) >= 0) {
      in.moveTo(Math.max(in.at(), text.lastIndexOf(')', text.indexOf('=', in.at())) + 1));
      target = Parameter.parse(text.substring(start, in.position()));
    }
    boolean adds = in.accept("+");
    in.expect("=");
    return new Event.Change(target, FormulaParser.parseLaw(in), adds);
  }

  /** For people. */
  public static String of(Event event) {
    String delay = event.delay().equals(Formula.ZERO) ? "" : " after " + event.delay();
    return event.changes().stream()
        .map(change -> change.target() + (change.adds() ? " += " : " = ") + change.value())
        .collect(Collectors.joining(", ", "when " + event.condition() + delay + ": ", ""));
  }
}
