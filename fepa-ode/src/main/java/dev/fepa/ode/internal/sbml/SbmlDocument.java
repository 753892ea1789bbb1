package dev.fepa.ode.internal.sbml;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Bytes;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Collects one SBML model, an element to a line. Each list keeps the order in which it is filled.
 */
final class SbmlDocument {
  /** The text is made in memory, so that a file is replaced whole or not at all. */
  private static final int MAX_BYTES = 1 << 30;

  private static final String START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
      <model>
      """;

  /** The model's lists, in SBML's order, as their tags end. */
  private static final List<String> LISTS =
      List.of(
          "Compartments",
          "Species",
          "Parameters",
          "InitialAssignments",
          "Rules",
          "Reactions",
          "Events");

  /**
   * A compartment, a species or a parameter.
   *
   * @param value at the start. It is empty if a formula gives it
   * @param isBoundary whether reactions leave it as it is
   */
  record Symbol(String id, String name, String value, boolean isBoundary, boolean isConstant) {
    /** One whose value an assignment rule gives. */
    static Symbol ruled(String id, String name) {
      return new Symbol(id, name, "", true, false);
    }

    private XmlElement as(String tag) {
      return new XmlElement(tag).set("id", id).set("name", name).set("constant", isConstant);
    }
  }

  private final ListMultimap<String, byte[]> lines = ArrayListMultimap.create();
  private long length;
  private final Set<String> species = new HashSet<>();

  /** Each identifier in use, with the last number that was put after it to make another. */
  private final Map<String, Integer> taken = new HashMap<>();

  /** A new identifier, as close to the name as SBML allows. */
  String id(String name) {
    String plain = name.replaceAll("\\W", "_");
    String stem = Character.isDigit(plain.charAt(0)) ? "_" + plain : plain;
    String id = stem;
    while (taken.putIfAbsent(id, 1) != null) {
      id = stem + "_" + taken.merge(stem, 1, Integer::sum);
    }
    return id;
  }

  void compartment(Symbol symbol) {
    add(
        "Compartments",
        symbol.as("compartment").set("spatialDimensions", 3).set("size", symbol.value));
  }

  /** Adds a compartment of size 1, and returns its identifier. */
  String unitCompartment() {
    String id = id("compartment");
    compartment(new Symbol(id, "", "1", true, true));
    return id;
  }

  /** Adds a species, whose symbol and value are a concentration or else an amount. */
  void species(Symbol symbol, String compartment, boolean isConcentration) {
    species.add(symbol.id);
    add(
        "Species",
        symbol
            .as("species")
            .set("compartment", compartment)
            .set(isConcentration ? "initialConcentration" : "initialAmount", symbol.value)
            .set("hasOnlySubstanceUnits", !isConcentration)
            .set("boundaryCondition", symbol.isBoundary));
  }

  void parameter(Symbol symbol) {
    add("Parameters", symbol.as("parameter").set("value", symbol.value));
  }

  void initialAssignment(String id, XmlElement value) {
    add("InitialAssignments", withMath("initialAssignment", value).set("symbol", id));
  }

  void rule(String id, XmlElement value) {
    add("Rules", withMath("assignmentRule", value).set("variable", id));
  }

  void rateRule(String id, XmlElement slope) {
    add("Rules", withMath("rateRule", slope).set("variable", id));
  }

  /** The attributes of a reaction. It is reversible if its rate may be negative. */
  record Heading(String id, String name, boolean isReversible) {}

  /** Each side gives the stoichiometry of its species, by their identifiers. */
  void reaction(
      Heading heading,
      Map<String, Double> reactants,
      Map<String, Double> products,
      XmlElement rate) {
    List<XmlElement> modifiers =
        MathMl.names(rate)
            .filter(
                id ->
                    species.contains(id) && !reactants.containsKey(id) && !products.containsKey(id))
            .distinct()
            .map(id -> new XmlElement("modifierSpeciesReference").set("species", id))
            .toList();
    add(
        "Reactions",
        new XmlElement("reaction")
            .set("id", heading.id)
            .set("name", heading.name)
            .set("reversible", heading.isReversible)
            .addAll(side("listOfReactants", reactants))
            .addAll(side("listOfProducts", products))
            .addAll(list("listOfModifiers", modifiers))
            .add(withMath("kineticLaw", rate)));
  }

  /** An event, with the new value of each identifier in place of its changes. */
  void event(Event event, Function<Formula, XmlElement> math, Map<String, XmlElement> values) {
    // Plain events of one time all see the values from before, but their increments add up.
    boolean keepsValues =
        event.keepsValues()
            || (event.isPlain()
                && event.delay().equals(Formula.ZERO)
                && event.changes().stream().noneMatch(Event.Change::adds));
    XmlElement element =
        new XmlElement("event")
            .set("id", id(event.name().isEmpty() ? "event" : event.name()))
            .set("name", event.name())
            .set("useValuesFromTriggerTime", keepsValues)
            .add(
                withMath("trigger", MathMl.isTrue(math.apply(event.condition())))
                    .set("initialValue", event.wasTrue())
                    .set("persistent", event.isPersistent()));
    if (event.priority() != null) {
      element.add(withMath("priority", math.apply(event.priority())));
    }
    if (!event.delay().equals(Formula.ZERO)) {
      element.add(withMath("delay", math.apply(event.delay())));
    }
    List<XmlElement> assignments = new ArrayList<>();
    values.forEach(
        (id, value) -> assignments.add(withMath("eventAssignment", value).set("variable", id)));
    add("Events", element.addAll(list("listOfEventAssignments", assignments)));
  }

  private static XmlElement withMath(String tag, XmlElement expression) {
    return new XmlElement(tag).add(MathMl.math(expression));
  }

  private static List<XmlElement> list(String tag, List<XmlElement> members) {
    return members.isEmpty() ? List.of() : List.of(new XmlElement(tag).addAll(members));
  }

  private static List<XmlElement> side(String list, Map<String, Double> species) {
    List<XmlElement> references = new ArrayList<>();
    species.forEach(
        (id, count) ->
            references.add(
                new XmlElement("speciesReference")
                    .set("species", id)
                    .set("stoichiometry", Spelling.number(count))
                    .set("constant", true)));
    return list(list, references);
  }

  private void add(String list, XmlElement element) {
    Checks.notInterrupted();
    byte[] line = ("  " + element + "\n").getBytes(UTF_8);
    length += line.length;
    checkArgument(length <= MAX_BYTES, "The SBML would be over 1 GB long. Lump the system first");
    lines.put(list, line);
  }

  byte[] toBytes() {
    List<byte[]> parts = new ArrayList<>(List.of(START.getBytes(UTF_8)));
    for (String list : Iterables.filter(LISTS, lines::containsKey)) {
      parts.add(("<listOf" + list + ">\n").getBytes(UTF_8));
      parts.addAll(lines.get(list));
      parts.add(("</listOf" + list + ">\n").getBytes(UTF_8));
    }
    parts.add("</model>\n</sbml>\n".getBytes(UTF_8));
    return Bytes.concat(parts.toArray(byte[][]::new));
  }
}
