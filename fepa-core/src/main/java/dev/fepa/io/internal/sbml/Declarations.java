package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.io.internal.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a document says of each identifier. All formulas are over identifiers and time. */
final class Declarations {
  /** A species in a reaction, and what one unit of the reaction's rate adds to its amount. */
  record Participant(String reaction, String species, boolean isReactant, Formula count) {
    Formula change() {
      return isReactant ? Formula.apply(Operator.NEGATE, count) : count;
    }
  }

  /**
   * An event that can change something, over identifiers.
   *
   * @param timing all but its changes
   * @param at the place of its trigger
   */
  record DeclaredEvent(Event timing, Map<String, Formula> assignments, int at) {}

  final Element model;

  /**
   * Whatever has a value: compartments, species, parameters, reactions and species references. A
   * local parameter is here as {@code REACTION.k}.
   */
  final Map<String, Element> symbols = new LinkedHashMap<>();

  final Map<String, Formula> initialAssignments = new HashMap<>();

  /** The assignment rules, and the rate of each reaction. */
  final Map<String, Formula> rules = new LinkedHashMap<>();

  final Map<String, Formula> rateRules = new LinkedHashMap<>();
  final ListMultimap<String, Participant> byReaction = ArrayListMultimap.create();
  final ListMultimap<String, Participant> bySpecies = ArrayListMultimap.create();

  final List<DeclaredEvent> events = new ArrayList<>();
  final Set<String> eventTargets = new HashSet<>();

  private final Source source;
  private final boolean isLevel2;
  private final MathReader math;
  private final Map<String, Element> functions = new LinkedHashMap<>();

  Declarations(Source source, Element root) {
    this.source = source;
    model = root.child("model").orElseThrow(() -> root.fault("This SBML has no <model>"));
    isLevel2 = root.attribute("level").orElseThrow().equals("2");
    model.list("listOfFunctionDefinitions").forEach(e -> declare(functions, e.identifier("id"), e));
    for (String list :
        List.of("listOfCompartments", "listOfSpecies", "listOfParameters", "listOfReactions")) {
      model.list(list).forEach(element -> declare(symbols, element.identifier("id"), element));
    }
    for (Element reaction : model.list("listOfReactions")) {
      for (String side : List.of("listOfReactants", "listOfProducts")) {
        reaction.list(side).stream()
            .filter(reference -> reference.attribute("id").isPresent())
            .forEach(reference -> declare(symbols, reference.identifier("id"), reference));
      }
    }
    model.list("listOfSpecies").forEach(s -> reference(s, "compartment", "compartment"));
    math = new MathReader(source, functions, symbols::containsKey);
    model.list("listOfRules").forEach(this::rule);
    model.list("listOfInitialAssignments").forEach(this::initialAssignment);
    model.list("listOfReactions").forEach(this::reaction);
    model.list("listOfEvents").forEach(this::event);
    for (Element constraint : model.list("listOfConstraints")) {
      source.warn(constraint.at, "This constraint is not checked. It has no effect on a solution");
    }
  }

  Element element(String id) {
    return requireNonNull(symbols.get(id));
  }

  boolean is(String id, String tag) {
    return symbols.containsKey(id) && element(id).tag.equals(tag);
  }

  /** Whether an assignment rule or a rate rule sets it. */
  boolean hasRule(String id) {
    return rules.containsKey(id) || rateRules.containsKey(id);
  }

  String compartment(String species) {
    return element(species).identifier("compartment");
  }

  /**
   * Whether the identifier is a species whose symbol means its amount over its compartment's size.
   */
  boolean isConcentration(String id) {
    if (!is(id, "species") || element(id).flag("hasOnlySubstanceUnits", false)) {
      return false;
    }
    String compartment = compartment(id);
    boolean hasSize =
        element(compartment).attribute("size").isPresent()
            || rules.containsKey(compartment)
            || initialAssignments.containsKey(compartment);
    return !isPoint(compartment) || (hasSize && !isLevel2);
  }

  boolean isPoint(String compartment) {
    return element(compartment).number("spatialDimensions").orElse(3.0) == 0;
  }

  /** Whether reactions change the species. */
  boolean reacts(String species) {
    return !element(species).flag("boundaryCondition", false)
        && !element(species).flag("constant", false);
  }

  private void declare(Map<String, Element> kind, String id, Element element) {
    Element earlier = symbols.getOrDefault(id, functions.get(id));
    if (earlier != null) {
      throw element.fault(
          "%s is defined on line %s already. Keep one definition",
          shown(id), source.line(earlier.at));
    }
    kind.put(id, element);
  }

  private String reference(Element element, String attribute, String... tags) {
    String id = element.identifier(attribute);
    if (Arrays.stream(tags).noneMatch(tag -> is(id, tag))) {
      throw element.fault(
          "There is no %s named %s. Declare it, or mend its name",
          String.join(" or ", tags), shown(id));
    }
    return id;
  }

  /** What an element gives a value to, which no assignment rule may do as well. */
  private String target(Element element, String attribute) {
    String id =
        reference(element, attribute, "species", "parameter", "compartment", "speciesReference");
    if (rules.containsKey(id)) {
      throw element.fault(
          "%s has an assignment rule, so nothing else can set it. Keep one", shown(id));
    }
    return id;
  }

  private void rule(Element rule) {
    if (rule.tag.equals("algebraicRule") && rule.math().isPresent()) {
      throw rule.fault(
          "Algebraic rules are not supported. Solve this one for its unknown, and make it an"
              + " assignment rule");
    }
    math.of(rule)
        .ifPresent(
            formula -> {
              String id = target(rule, "variable");
              if (rateRules.containsKey(id)) {
                throw rule.fault("%s has a rate rule already. Keep one rule", shown(id));
              }
              (rule.tag.equals("rateRule") ? rateRules : rules).put(id, formula);
            });
  }

  private void initialAssignment(Element assignment) {
    math.of(assignment)
        .ifPresent(
            formula -> {
              String id = target(assignment, "symbol");
              if (initialAssignments.put(id, formula) != null) {
                throw assignment.fault("%s has an initial assignment already. Keep one", shown(id));
              }
            });
  }

  private void reaction(Element reaction) {
    String id = reaction.identifier("id");
    if (reaction.flag("fast", false)) {
      throw reaction.fault(
          "Fast reactions are not supported, and %s is one. Give it a high rate instead",
          shown(id));
    }
    Optional<Formula> law = reaction.child("kineticLaw").flatMap(element -> law(id, element));
    if (law.isEmpty()) {
      source.warn(
          reaction.at, "The reaction " + shown(id) + " has no kinetic law, so its rate is 0");
    }
    rules.put(id, law.orElse(Formula.ZERO));
    reaction.list("listOfReactants").forEach(reference -> participant(id, reference, true));
    reaction.list("listOfProducts").forEach(reference -> participant(id, reference, false));
  }

  private Optional<Formula> law(String reaction, Element law) {
    Map<String, String> locals = new HashMap<>();
    for (Element local :
        Iterables.concat(law.list("listOfParameters"), law.list("listOfLocalParameters"))) {
      String name = reaction + "." + local.identifier("id");
      declare(symbols, name, local);
      locals.put(local.identifier("id"), name);
    }
    return law.math().map(expression -> math.read(expression, locals));
  }

  private void participant(String reaction, Element reference, boolean isReactant) {
    String species = reference(reference, "species", "species");
    Optional<Formula> formula = reference.child("stoichiometryMath").flatMap(math::of);
    Optional<String> id = reference.attribute("id");
    formula.ifPresent(count -> id.ifPresent(name -> rules.put(name, count)));
    Formula count =
        id.map(Formula::name)
            .or(() -> formula)
            .orElseGet(() -> Formula.ofAny(stoichiometry(reference)));
    Element converter =
        element(species).attribute("conversionFactor").isPresent() ? element(species) : model;
    if (converter.attribute("conversionFactor").isPresent()) {
      count = count.times(Formula.name(reference(converter, "conversionFactor", "parameter")));
    }
    if (reacts(species) && hasRule(species)) {
      throw reference.fault(
          "Both a rule and this reaction change %s. Make it a boundary species", shown(species));
    }
    Participant participant = new Participant(reaction, species, isReactant, count);
    byReaction.put(reaction, participant);
    bySpecies.put(species, participant);
  }

  /** The number that a species reference gives itself. */
  double stoichiometry(Element reference) {
    if (!isLevel2 && reference.attribute("stoichiometry").isEmpty()) {
      source.warn(reference.at, "This stoichiometry is left out, so it is taken as 1");
    }
    return reference.number("stoichiometry").orElse(1.0);
  }

  private void event(Element event) {
    Optional<Element> trigger = event.child("trigger");
    Optional<Formula> condition = trigger.flatMap(math::of);
    Map<String, Formula> assignments = new LinkedHashMap<>();
    for (Element assignment : event.list("listOfEventAssignments")) {
      Optional<Formula> value = math.of(assignment);
      if (value.isPresent()) {
        String id = target(assignment, "variable");
        if (assignments.put(id, value.get()) != null) {
          throw assignment.fault("This event assigns %s twice. Keep one assignment", shown(id));
        }
      }
    }
    if (condition.isEmpty() || assignments.isEmpty()) {
      return;
    }
    eventTargets.addAll(assignments.keySet());
    // Events without a name would act together, but SBML's act in turn.
    Event timing =
        new Event(
            event.attribute("id").filter(id -> !id.isEmpty()).orElse("event" + (events.size() + 1)),
            condition.get(),
            List.of(),
            event.child("delay").flatMap(math::of).orElse(Formula.ZERO),
            event.child("priority").flatMap(math::of).orElse(null),
            trigger.orElseThrow().flag("initialValue", true),
            trigger.orElseThrow().flag("persistent", true),
            event.flag("useValuesFromTriggerTime", true));
    events.add(new DeclaredEvent(timing, assignments, trigger.orElseThrow().at));
  }

  /** The formulas that are read while time runs. */
  Stream<Formula> runningFormulas() {
    return Streams.concat(
        rules.values().stream(),
        rateRules.values().stream(),
        byReaction.values().stream().map(Participant::count),
        events.stream()
            .flatMap(e -> Stream.concat(e.timing.formulas(), e.assignments.values().stream())));
  }
}
