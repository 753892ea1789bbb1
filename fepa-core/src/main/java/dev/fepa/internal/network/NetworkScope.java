package dev.fepa.internal.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import dev.fepa.Parameter;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the names in a network's laws their meaning. A name is a parameter, a function, an
 * observable, a species or the clock, in that order. The last two become readings.
 */
final class NetworkScope {
  final ParameterTable parameters;
  final NameTable species;

  /** Resolved, and each after those that it mentions. */
  final Map<String, Formula> functions = new LinkedHashMap<>();

  private final NameTable observables;
  private final Set<String> functionNames;
  private final List<String> speciesNames;
  private final Set<Reading> checked = new HashSet<>();

  NetworkScope(
      ParameterTable parameters,
      NameTable species,
      NameTable observables,
      Map<String, Formula> declared) {
    this.parameters = parameters;
    this.species = species;
    this.observables = observables;
    functionNames = declared.keySet();
    speciesNames = Arrays.asList(species.toArray());
    Function<String, Formula> body = name -> Objects.requireNonNull(declared.get(name));
    SuccessorsFunction<String> mentions =
        name -> body.apply(name).names().stream().filter(declared::containsKey).toList();
    for (String name : Traverser.forGraph(mentions).depthFirstPostOrder(functionNames)) {
      checkArgument(
          !isParameter(name) && observables.find(name) < 0,
          "The function %s has the name of a parameter or an observable. Rename one",
          name);
      checkArgument(
          Iterables.all(mentions.successors(name), functions::containsKey),
          "The function %s is defined in terms of itself",
          name);
      functions.put(name, resolve(body.apply(name), () -> "The function " + name));
    }
  }

  boolean isParameter(String name) {
    return parameters.values().containsKey(name);
  }

  /** The formula as a network stores it. The owner starts a message about it. */
  Formula resolve(Formula formula, Supplier<String> owner) {
    return formula.substitute(name -> reading(name, owner), reading -> check(reading, owner));
  }

  private @Nullable Formula reading(String name, Supplier<String> owner) {
    if (isParameter(name) || functionNames.contains(name) || observables.find(name) >= 0) {
      return null;
    }
    if (species.find(name) >= 0) {
      return Formula.population(List.of(name));
    }
    if (!name.equals("time")) {
      throw new IllegalArgumentException(
          "%s mentions %s, which is no parameter, species, observable or function. Declare it"
              .formatted(owner.get(), name));
    }
    return Formula.of(Reading.TIME);
  }

  private @Nullable Formula check(Reading reading, Supplier<String> owner) {
    if (!reading.isClock() && checked.add(reading)) {
      if (!reading.kind().equals("population")) {
        throw new IllegalArgumentException(
            "%s reads %s, but a network's laws read only time, species, observables and functions"
                .formatted(owner.get(), reading));
      }
      checkSpecies(reading.states());
    }
    return null;
  }

  @SuppressWarnings("CheckReturnValue") // Selecting them is the check.
  private void checkSpecies(Collection<String> names) {
    NamePatterns.select(names, speciesNames, species::find, "The network has no species");
  }

  Legend resolve(Legend legend) {
    Map<String, Legend.Symbol> resolved = new LinkedHashMap<>();
    legend
        .symbols()
        .forEach(
            (name, symbol) -> {
              Supplier<String> owner = () -> "The symbol " + name;
              Formula size = symbol.size();
              resolved.put(
                  name,
                  new Legend.Symbol(
                      symbol.label(),
                      resolve(symbol.value(), owner),
                      size == null ? null : resolve(size, owner),
                      symbol.isConcentration(),
                      symbol.isShown()));
            });
    return new Legend(resolved);
  }

  Event resolve(Event event) {
    Supplier<String> owner =
        () -> "The event " + (event.name().isEmpty() ? "at " + event.condition() : event.name());
    return event.map(formula -> resolve(formula, owner), target -> target(target, owner));
  }

  private Parameter target(Parameter target, Supplier<String> owner) {
    ParameterSpec spec = ParameterSpec.of(target);
    if (spec.kind() == ParameterKind.POPULATION) {
      checkSpecies(spec.states());
    } else if (spec.isNamed() && !isParameter(spec.name())) {
      checkArgument(
          species.find(spec.name()) >= 0 && !functionNames.contains(spec.name()),
          "%s changes %s, which is no parameter or species",
          owner.get(),
          spec.name());
      return Parameter.population(spec.name());
    }
    return target;
  }
}
