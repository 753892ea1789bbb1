package dev.fepa.io.internal.sbml;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.sbml.Symbols.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts a document's events in the terms of its network, where they set amounts. */
final class Events {
  private final Source source;
  private final Declarations declared;
  private final Symbols symbols;
  private final ReactionsBuilder builder;

  Events(Source source, Declarations declared, Symbols symbols, ReactionsBuilder builder) {
    this.source = source;
    this.declared = declared;
    this.symbols = symbols;
    this.builder = builder;
  }

  void add() {

    for (int e = 0; e < declared.events.size(); e++) {
      Event event = declared.events.get(e);
      warnOfEquality(event.condition(), declared.triggers.get(e));
      Resizing resizing = new Resizing(source, declared, symbols, event);
      boolean isLate =
          event.keepsValues() && resizing.concentrations().anyMatch(id -> mayMove(id, event));
      Formula priority = event.priority();
      builder.event(
          new Event(
              event.name(),
              symbols.running(event.condition()),
              isLate
                  ? relayed(event, resizing, "event" + (e + 1))
                  : acting(event, resizing, change -> symbols.running(change.value())),
              symbols.running(event.delay()),
              priority == null ? null : symbols.running(priority),
              event.wasTrue(),
              event.isPersistent(),
              event.keepsValues()));
    }
  }

  private void warnOfEquality(Formula trigger, int at) {
    trigger.<Boolean>fold(
        number -> false,
        symbols::flows,
        clock -> false,
        (operator, flow) -> {
          if (operator == Operator.EQUAL && flow.contains(true)) {
            source.warn(
                at,
                "This trigger holds only at the instant when a changing value equals another. The event fires then, but simulators that miss the instant give other results");
          }
          return flow.contains(true) && !operator.jumps();
        });
  }

  /** Whether what an assignment needs besides its value may move before the event acts. */
  private boolean mayMove(String id, Event event) {
    if (!event.delay().equals(Formula.ZERO)) {
      return symbols.form(declared.compartment(id)) != Form.CONSTANT;
    }
    return declared.events.size() > 1 && symbols.jumps(declared.compartment(id));
  }

  /** The changes to the network's species, where each assignment has the given value. */
  private List<Event.Change> acting(
      Event event, Resizing resizing, Function<Event.Change, Formula> value) {
    Map<String, Formula> values = new LinkedHashMap<>();
    for (Event.Change change : event.changes()) {
      String id = Resizing.target(change);
      if (mayBeNegative(id, change.value())) {
        builder.sign(builder.species(id));
      }
      values.put(id, value.apply(change));
    }
    return resizing.populations(values).entrySet().stream()
        .map(entry -> set(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** A species that reactions change stays a count if it can, since only counts are simulated. */
  private boolean mayBeNegative(String id, Formula value) {
    if (symbols.isConstant(value)) {
      return value.value(symbols::value) < 0;
    }
    return !symbols.flows(id);
  }

  /**
   * A concentration from the time of the trigger needs the size from the time of the change. So the
   * event only stores its values and raises a flag, on which a second event acts before any other.
   */
  private List<Event.Change> relayed(Event event, Resizing resizing, String name) {
    String flag = store(name + ".due");
    Function<Event.Change, String> stored =
        change -> store(name + ".new." + Resizing.target(change));
    List<Event.Change> storing = new ArrayList<>(List.of(set(flag, Formula.ONE)));
    event.changes().forEach(c -> storing.add(set(stored.apply(c), symbols.running(c.value()))));
    List<Event.Change> acting = new ArrayList<>(List.of(set(flag, Formula.ZERO)));
    acting.addAll(acting(event, resizing, c -> FlatReactions.population(stored.apply(c))));
    Formula isDue =
        Formula.apply(Operator.GREATER, FlatReactions.population(flag), Formula.of(0.5));
    builder.event(
        new Event(
            name, isDue, acting, Formula.ZERO, Formula.of(Double.MAX_VALUE), false, true, false));
    return storing;
  }

  private String store(String name) {
    String species = "(" + name + ")";
    builder.fix(builder.species(species));
    builder.sign(builder.species(species));
    return species;
  }

  private static Event.Change set(String species, Formula value) {
    return new Event.Change(Parameter.population(species), value, false);
  }
}
