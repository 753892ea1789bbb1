package dev.fepa.ode.internal.sbml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.Spelling;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Streams one SBML model, an element to a line. Add compartments, species, parameters, initial
 * assignments, rules, reactions and events, in that order.
 */
final class SbmlDocument {
  /** The text is made in memory, so that a file is replaced whole or not at all. */
  private static final int MAX_BYTES = 1 << 30;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final XMLStreamWriter out;
  private final Set<String> species = new HashSet<>();

  /** Each identifier in use, with the last number that was put after it to make another. */
  private final Map<String, Integer> taken = new HashMap<>();

  private String openList = "";

  SbmlDocument() throws XMLStreamException {
    out =
        XMLOutputFactory.newDefaultFactory()
            .createXMLStreamWriter(new BufferedWriter(new OutputStreamWriter(bytes, UTF_8)));
    out.writeStartDocument("UTF-8", "1.0");
    out.writeCharacters("\n");
    String namespace = "http://www.sbml.org/sbml/level3/version2/core";
    new XmlElement("sbml", "xmlns", namespace, "level", "3", "version", "2").open(out);
    out.writeCharacters("\n");
    new XmlElement("model").open(out);
  }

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

  /** The size is empty if a formula gives it. */
  void compartment(String id, String name, String size, boolean isConstant)
      throws XMLStreamException {
    add(
        "listOfCompartments",
        symbol("compartment", id, name, isConstant).set("spatialDimensions", 3).set("size", size));
  }

  /**
   * A species and its initial value, which is empty if a formula gives it.
   *
   * @param isConcentration whether its symbol and that value are concentrations
   * @param isBoundary whether reactions leave it as it is
   */
  record Species(
      String id,
      String name,
      String compartment,
      String initial,
      boolean isConcentration,
      boolean isBoundary,
      boolean isConstant) {}

  void species(Species s) throws XMLStreamException {
    species.add(s.id);
    add(
        "listOfSpecies",
        symbol("species", s.id, s.name, s.isConstant)
            .set("compartment", s.compartment)
            .set(s.isConcentration ? "initialConcentration" : "initialAmount", s.initial)
            .set("hasOnlySubstanceUnits", !s.isConcentration)
            .set("boundaryCondition", s.isBoundary));
  }

  /** The value is empty if a formula gives it. */
  void parameter(String id, String name, String value, boolean isConstant)
      throws XMLStreamException {
    add("listOfParameters", symbol("parameter", id, name, isConstant).set("value", value));
  }

  private static XmlElement symbol(String tag, String id, String name, boolean isConstant) {
    return new XmlElement(tag, "id", id, "name", name).set("constant", isConstant);
  }

  void initialAssignment(String id, XmlElement value) throws XMLStreamException {
    add(
        "listOfInitialAssignments",
        new XmlElement("initialAssignment", "symbol", id).add(MathMl.math(value)));
  }

  void rule(String id, XmlElement value) throws XMLStreamException {
    add("listOfRules", new XmlElement("assignmentRule", "variable", id).add(MathMl.math(value)));
  }

  void rateRule(String id, XmlElement slope) throws XMLStreamException {
    add("listOfRules", new XmlElement("rateRule", "variable", id).add(MathMl.math(slope)));
  }

  /** The attributes of a reaction. It is reversible if its rate may be negative. */
  record Heading(String id, String name, boolean isReversible) {}

  /** Each side gives the stoichiometry of its species, by their identifiers. */
  void reaction(
      Heading heading, Map<String, Double> reactants, Map<String, Double> products, XmlElement rate)
      throws XMLStreamException {
    List<XmlElement> modifiers =
        MathMl.names(rate)
            .filter(
                id ->
                    species.contains(id) && !reactants.containsKey(id) && !products.containsKey(id))
            .distinct()
            .map(id -> new XmlElement("modifierSpeciesReference", "species", id))
            .toList();
    add(
        "listOfReactions",
        new XmlElement("reaction", "id", heading.id, "name", heading.name)
            .set("reversible", heading.isReversible)
            .addAll(side("listOfReactants", reactants))
            .addAll(side("listOfProducts", products))
            .addAll(list("listOfModifiers", modifiers))
            .add(new XmlElement("kineticLaw").add(MathMl.math(rate))));
  }

  /** An event, with the new value of each identifier in place of its changes. */
  void event(Event event, Function<Formula, XmlElement> math, Map<String, XmlElement> values)
      throws XMLStreamException {
    // Plain events of one time all see the values from before, but their increments add up.
    boolean keepsValues =
        event.keepsValues()
            || (event.isPlain()
                && event.delay().equals(Formula.ZERO)
                && event.changes().stream().noneMatch(Event.Change::adds));
    XmlElement element =
        new XmlElement(
                "event",
                "id",
                id(event.name().isEmpty() ? "event" : event.name()),
                "name",
                event.name())
            .set("useValuesFromTriggerTime", keepsValues)
            .add(
                new XmlElement("trigger")
                    .set("initialValue", event.wasTrue())
                    .set("persistent", event.isPersistent())
                    .add(MathMl.math(MathMl.isTrue(math.apply(event.condition())))));
    if (event.priority() != null) {
      element.add(new XmlElement("priority").add(MathMl.math(math.apply(event.priority()))));
    }
    if (!event.delay().equals(Formula.ZERO)) {
      element.add(new XmlElement("delay").add(MathMl.math(math.apply(event.delay()))));
    }
    List<XmlElement> assignments = new ArrayList<>();
    values.forEach(
        (id, value) ->
            assignments.add(
                new XmlElement("eventAssignment", "variable", id).add(MathMl.math(value))));
    add("listOfEvents", element.addAll(list("listOfEventAssignments", assignments)));
  }

  private static List<XmlElement> list(String tag, List<XmlElement> members) {
    return members.isEmpty() ? List.of() : List.of(new XmlElement(tag).addAll(members));
  }

  private static List<XmlElement> side(String list, Map<String, Double> species) {
    List<XmlElement> references = new ArrayList<>();
    species.forEach(
        (id, count) ->
            references.add(
                new XmlElement(
                    "speciesReference",
                    "species",
                    id,
                    "stoichiometry",
                    Spelling.number(count),
                    "constant",
                    "true")));
    return list(list, references);
  }

  private void add(String list, XmlElement element) throws XMLStreamException {
    Checks.notInterrupted();
    if (bytes.size() > MAX_BYTES) {
      throw new IllegalArgumentException("The SBML would be over 1 GB long. Lump the system first");
    }
    if (!list.equals(openList)) {
      if (!openList.isEmpty()) {
        close();
      }
      out.writeCharacters("\n");
      out.writeStartElement(list);
      openList = list;
    }
    out.writeCharacters("\n  ");
    element.write(out);
  }

  private void close() throws XMLStreamException {
    out.writeCharacters("\n");
    out.writeEndElement();
  }

  /** Closes the last list, the model and the document. */
  byte[] finish() throws XMLStreamException {
    close();
    close();
    close();
    out.writeCharacters("\n");
    out.flush();
    return bytes.toByteArray();
  }
}
