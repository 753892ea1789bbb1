package dev.fepa.io.internal.sbml;

import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.sbml.Symbols.Form;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
      Event event = declared.events.get(e).timing();
      Map<String, Formula> assignments = declared.events.get(e).assignments();
      warnOfEquality(event.condition(), declared.events.get(e).at());
      Resizing resizing = new Resizing(source, declared, symbols, assignments.keySet());
      signTargets(assignments);
      Map<String, Formula> values = Maps.transformValues(assignments, symbols::running);
      boolean isLate =
          event.keepsValues() && resizing.concentrations().anyMatch(id -> mayMove(id, event));
      Formula priority = event.priority();
      builder.event(
          new Event(
              event.name(),
              symbols.running(event.condition()),
              isLate
                  ? relayed(values, resizing, "event" + (e + 1))
                  : changes(resizing.populations(values)),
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

  /** A species that reactions change stays a count if it can, since only counts are simulated. */
  private void signTargets(Map<String, Formula> assignments) {
    assignments.forEach(
        (id, value) -> {
          if (symbols.isConstant(value) ? value.value(symbols::value) < 0 : !symbols.flows(id)) {
            builder.sign(builder.species(id));
          }
        });
  }

  /**
   * A concentration from the time of the trigger needs the size from the time of the change. So the
   * event only stores its values and raises a flag, on which a second event acts before any other.
   */
  private List<Event.Change> relayed(Map<String, Formula> values, Resizing resizing, String name) {
    String flag = store(name + ".due");
    Map<String, Formula> storing = new LinkedHashMap<>(Map.of(flag, Formula.ONE));
    Map<String, Formula> stored = new LinkedHashMap<>();
    values.forEach(
        (id, value) -> {
          String species = store(name + ".new." + id);
          storing.put(species, value);
          stored.put(id, FlatReactions.population(species));
        });
    Map<String, Formula> acting = new LinkedHashMap<>(Map.of(flag, Formula.ZERO));
    acting.putAll(resizing.populations(stored));
    Formula isDue =
        Formula.apply(Operator.GREATER, FlatReactions.population(flag), Formula.of(0.5));
    builder.event(
        new Event(
            name,
            isDue,
            changes(acting),
            Formula.ZERO,
            Formula.of(Double.MAX_VALUE),
            false,
            true,
            false));
    return changes(storing);
  }

  private String store(String name) {
    String species = "(" + name + ")";
    builder.fix(builder.species(species));
    builder.sign(builder.species(species));
    return species;
  }

  private static List<Event.Change> changes(Map<String, Formula> populations) {
    return populations.entrySet().stream()
        .map(
            entry ->
                new Event.Change(Parameter.population(entry.getKey()), entry.getValue(), false))
        .toList();
  }
}
