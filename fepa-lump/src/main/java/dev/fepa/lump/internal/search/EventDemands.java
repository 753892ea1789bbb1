package dev.fepa.lump.internal.search;

import com.google.common.collect.ImmutableMap;
import com.google.common.graph.Traverser;
import dev.fepa.Parameter;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** What some events ask of a lumping, so that they read and do in it what they would in full. */
public record EventDemands(List<Event> events, EventScope scope) {
  /** The starting partition, split by the doses. */
  int[] split(int[] colourOf) {
    SumClasses classes = new SumClasses(colourOf.length);
    if (scope.dosesEqualStates()) {
      doses().forEach(classes::add);
    } else {
      doses().flatMapToInt(Arrays::stream).forEach(classes::add);
    }
    return PairTable.meet(colourOf, classes.classOf());
  }

  /** By state: equal where no reading tells the states apart, and no dose reaches them. */
  int[] sumClasses(int states) {
    SumClasses classes = new SumClasses(states);
    sums().forEach(sum -> classes.add(sum.indices, i -> sum.weights[i]));
    return classes.classOf();
  }

  /** The sums that must be known: each dosed state, and what each reading needs. */
  public List<WeightedSum> sums() {
    List<WeightedSum> sums = new ArrayList<>();
    doses().flatMapToInt(Arrays::stream).forEach(s -> sums.add(WeightedSum.of(new int[] {s})));
    doses().flatMapToInt(Arrays::stream).boxed().flatMap(scope::needsOfDose).forEach(sums::add);
    Map<String, Formula> functions = scope.functions();
    for (Formula formula : formulas(events, functions)) {
      for (String name : formula.names()) {
        if (!functions.containsKey(name)
            && !scope.variation().parameters().containsKey(name)
            && !scope.isAlwaysKept(name)
            && !name.equals("time")) {
          sums.add(WeightedSum.of(scope.select(List.of(name))));
        }
      }
      for (Reading reading : formula.readings()) {
        if (!reading.isClock()) {
          sums.add(WeightedSum.of(scope.select(reading.states())));
          scope.needs(reading).forEach(sums::add);
        }
      }
    }
    return sums.stream().filter(sum -> sum.indices.length > 0).toList();
  }

  /** The formulas of these events, and the bodies of the functions that they call at any remove. */
  public static Iterable<Formula> formulas(List<Event> events, Map<String, Formula> functions) {
    return Traverser.<Formula>forGraph(
            formula ->
                formula.names().stream().map(functions::get).filter(Objects::nonNull).toList())
        .depthFirstPreOrder(events.stream().flatMap(Event::formulas).toList());
  }

  private Stream<int[]> doses() {
    return changes(events)
        .filter(EventDemands::isDose)
        .map(dose -> scope.select(ParameterSpec.of(dose.target()).states()));
  }

  private static Stream<Event.Change> changes(List<Event> events) {
    return events.stream().flatMap(event -> event.changes().stream());
  }

  private static boolean isDose(Event.Change change) {
    return ParameterSpec.of(change.target()).kind() == ParameterKind.POPULATION;
  }

  /** For a dose that a lumping cannot follow. */
  public static IllegalArgumentException refusalOfDose(String state) {
    return new IllegalArgumentException(
        "The lumping has merged %s, and so cannot follow this change to a population. Lump with throughout(options), which keeps what they dose"
            .formatted(state));
  }

  /** The parameters that these events change. */
  public static List<Parameter> targets(List<Event> events) {
    return changes(events)
        .filter(change -> !isDose(change))
        .map(Event.Change::target)
        .distinct()
        .toList();
  }

  /**
   * Values that stand for whatever the events may give their parameters in each phase: the numbers
   * that they name, and random ones, at which rates are equal only if they always are. A solve
   * still checks the lumping at the values that it meets.
   */
  public static List<Map<Parameter, Double>> probes(
      List<Event> events, Variation variation, Timeline<Map<Parameter, Double>> schedule) {
    SplittableRandom random = new SplittableRandom(0);
    Map<Parameter, Double> drawn = new LinkedHashMap<>();
    targets(events)
        .forEach(
            target -> drawn.put(target, size(target, variation) * random.nextDouble(0.1, 0.5)));
    Set<Map<Parameter, Double>> changes = new LinkedHashSet<>(List.of(drawn));
    for (Event event : events) {
      Map<Parameter, Double> named = new LinkedHashMap<>();
      event.changes().stream()
          .filter(change -> !isDose(change) && !change.adds() && change.value().isConstant())
          .forEach(change -> named.put(change.target(), change.value().value(name -> 0)));
      changes.add(named);
    }
    changes.remove(Map.of());
    Set<Map<Parameter, Double>> probes = new LinkedHashSet<>();
    for (Map<Parameter, Double> phase : schedule.values()) {
      for (Map<Parameter, Double> values : changes) {
        probes.add(
            ImmutableMap.<Parameter, Double>builder()
                .putAll(phase)
                .putAll(values)
                .buildKeepingLast());
      }
    }
    return probes.stream().filter(values -> isPossible(values, variation)).toList();
  }

  private static double size(Parameter target, Variation variation) {
    ParameterSpec spec = ParameterSpec.of(target);
    double value = spec.kind() == ParameterKind.NAMED ? variation.value(target) : 0;
    return value == 0 ? 1 : value;
  }

  /** Values that the full system refuses are never met. */
  private static boolean isPossible(Map<Parameter, Double> values, Variation variation) {
    try {
      variation.checkSchedulable(values);
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
