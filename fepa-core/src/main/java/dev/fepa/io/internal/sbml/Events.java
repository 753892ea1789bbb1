package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.sbml.Element.shown;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.ReactionsBuilder;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.sbml.Symbols.Form;
import java.util.ArrayList;
import java.util.List;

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
    declared.rateRules.keySet().forEach(this::checkKeepsAmount);
    for (int e = 0; e < declared.events.size(); e++) {
      Event event = declared.events.get(e);
      warnOfEquality(event.condition(), declared.triggers.get(e));
      boolean isLate =
          event.keepsValues() && event.changes().stream().anyMatch(c -> mayBeResized(c, event));
      Formula priority = event.priority();
      builder.event(
          new Event(
              event.name(),
              symbols.running(event.condition()),
              isLate
                  ? relayed(event, "event" + (e + 1))
                  : event.changes().stream()
                      .map(c -> assignment(c, symbols.running(c.value())))
                      .toList(),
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

  private void checkKeepsAmount(String id) {
    if (declared.isConcentration(id)
        && !symbols.isScaled(id)
        && symbols.jumps(declared.compartment(id))) {
      throw declared
          .element(id)
          .fault(
              "A rate rule moves the concentration %s, while events resize its compartment through an"
                  + " assignment rule. That is not supported. Write the rule for its amount",
              shown(id));
    }
  }

  /** Whether the target's compartment may have another size by the time that the event acts. */
  private boolean mayBeResized(Event.Change change, Event event) {
    String id = ParameterSpec.of(change.target()).name();
    if (!symbols.isScaled(id)) {
      return false;
    }
    return event.delay().equals(Formula.ZERO)
        ? declared.events.size() > 1 && symbols.jumps(declared.compartment(id))
        : symbols.form(declared.compartment(id)) != Form.CONSTANT;
  }

  private Event.Change assignment(Event.Change change, Formula value) {
    String id = ParameterSpec.of(change.target()).name();
    if (symbols.isConstant(change.value()) && change.value().value(symbols::value) < 0) {
      builder.sign(builder.species(id));
    }
    return set(id, value.times(symbols.running(symbols.unit(id))));
  }

  /**
   * A concentration from the time of the trigger needs the size from the time of the change. So the
   * event only stores its values and raises a flag, on which a second event acts before any other.
   */
  private List<Event.Change> relayed(Event event, String name) {
    String flag = store(name + ".due");
    List<Event.Change> storing = new ArrayList<>(List.of(set(flag, Formula.ONE)));
    List<Event.Change> acting = new ArrayList<>(List.of(set(flag, Formula.ZERO)));
    for (Event.Change change : event.changes()) {
      String stored = store(name + ".new." + ParameterSpec.of(change.target()).name());
      storing.add(set(stored, symbols.running(change.value())));
      acting.add(assignment(change, FlatReactions.population(stored)));
    }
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
