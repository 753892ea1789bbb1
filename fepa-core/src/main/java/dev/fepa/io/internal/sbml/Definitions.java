package dev.fepa.io.internal.sbml;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fepa.io.internal.Source.shown;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.io.internal.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The formula that gives each name its value at the start: a rule, an initial assignment or an
 * attribute. A name is an identifier, or the {@link MathReader#rateOf} one.
 */
final class Definitions {
  private final Source source;
  private final Declarations declared;
  private final Map<String, Double> overrides;
  private final Set<String> mentioned;
  private final Map<String, Formula> known = new HashMap<>();

  Definitions(Source source, Declarations declared, Map<String, Double> overrides) {
    this.source = source;
    this.declared = declared;
    this.overrides = overrides;
    mentioned =
        Streams.concat(
                declared.runningFormulas(), declared.initialAssignments.values().stream(), sizes())
            .flatMap(formula -> formula.names().stream())
            .collect(ImmutableSet.toImmutableSet());
    overrides.forEach(
        (name, value) -> {
          checkArgument(declared.symbols.containsKey(name), "There is no parameter named %s", name);
          checkArgument(Double.isFinite(value), "%s must be finite, but is %s", name, value);
        });
  }

  /** The compartments that turn amounts into concentrations or back. */
  private Stream<Formula> sizes() {
    return declared.model.list("listOfSpecies").stream()
        .filter(
            s ->
                declared.isConcentration(s.identifier("id"))
                    || s.attribute("initialConcentration").isPresent())
        .map(s -> Formula.name(s.identifier("compartment")));
  }

  /** The names, each after those that it mentions. Of the reactions, only those that are read. */
  Set<String> order() {
    return Mentions.order(
        Sets.union(
            Sets.filter(declared.symbols.keySet(), id -> !declared.is(id, "reaction")), mentioned),
        name -> of(name).names(),
        name ->
            place(name).fault("%s is defined in terms of itself. Break the circle", shown(name)));
  }

  Element place(String name) {
    return declared.element(MathReader.differentiated(name).orElse(name));
  }

  /** Whether the formula gives the value at every time, and not only at the start. */
  boolean holdsThroughout(String name) {
    return declared.rules.containsKey(name) || !declared.symbols.containsKey(name);
  }

  Formula of(String name) {
    return known.computeIfAbsent(name, this::define);
  }

  private Formula define(String name) {
    if (!declared.symbols.containsKey(name)) {
      return derivative(MathReader.differentiated(name).orElseThrow());
    } else if (declared.rules.containsKey(name)) {
      return declared.rules.get(name);
    } else if (overrides.containsKey(name)) {
      return Formula.of(overrides.get(name));
    }
    Formula assigned = declared.initialAssignments.get(name);
    return assigned != null ? assigned : attribute(name, declared.element(name));
  }

  private Formula attribute(String id, Element element) {
    return switch (element.tag) {
      case "speciesReference" -> Formula.ofAny(declared.stoichiometry(element));
      case "compartment" ->
          given(element, "size")
              .orElseGet(() -> needsSize(id) ? assumed(id, "size", 1) : Formula.ONE);
      case "species" -> species(id, element);
      default ->
          (varies(id) ? given(element, "value") : element.number("value").map(Formula::ofAny))
              .orElseGet(() -> unvalued(id));
    };
  }

  private boolean needsSize(String compartment) {
    return !declared.isPoint(compartment) && mentioned.contains(compartment);
  }

  private Formula species(String id, Element species) {
    Formula size = Formula.name(declared.compartment(id));
    Optional<Formula> amount = given(species, "initialAmount");
    Optional<Formula> concentration = given(species, "initialConcentration");
    if (amount.isPresent() && concentration.isPresent()) {
      throw species.fault(
          "%s has both an initial amount and an initial concentration. Keep one", shown(id));
    }
    return (declared.isConcentration(id)
            ? concentration.or(
                () -> amount.map(value -> value.equals(Formula.ZERO) ? value : value.over(size)))
            : amount.or(() -> concentration.map(value -> value.times(size))))
        .orElseGet(() -> assumed(id, "initial value", 0));
  }

  /** Some writers put NaN for what they leave out. */
  private static Optional<Formula> given(Element element, String attribute) {
    return element.number(attribute).filter(value -> !value.isNaN()).map(Formula::ofAny);
  }

  private boolean varies(String id) {
    return declared.rateRules.containsKey(id) || declared.eventTargets.contains(id);
  }

  private Formula unvalued(String id) {
    if (varies(id)) {
      return assumed(id, "initial value", 0);
    } else if (mentioned.contains(id)) {
      throw place(id).fault("The parameter %s is used, but has no value. Give it one", shown(id));
    }
    return Formula.ofAny(Double.NaN);
  }

  private Formula assumed(String id, String what, int value) {
    source.warn(
        place(id).at, "%s has no %s, so it is taken as %s".formatted(shown(id), what, value));
    return Formula.of(value);
  }

  /** Of a concentration c = n/V that reactions change, it is (n′ − c·V′)/V. */
  private Formula derivative(String id) {
    if (!declared.is(id, "species") || declared.hasRule(id)) {
      return declared.rateRules.getOrDefault(id, Formula.ZERO);
    }
    Formula gain =
        Formula.sum(
            declared.bySpecies.get(id).stream()
                .filter(participant -> declared.reacts(id))
                .map(
                    participant -> participant.change().times(Formula.name(participant.reaction())))
                .toList());
    if (!declared.isConcentration(id)) {
      return gain;
    }
    String compartment = declared.compartment(id);
    if (declared.hasRule(compartment)) {
      gain = gain.minus(Formula.name(id).times(Formula.name(MathReader.rateOf(compartment))));
    }
    return gain.over(Formula.name(compartment));
  }
}
