package dev.fepa.ode.internal.sbml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.Spelling;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Streams one SBML model, an element to a line. Species are amounts in one compartment of size 1.
 * Add species, parameters, initial assignments, rules and reactions, in that order.
 */
final class SbmlDocument {
  /** The text is made in memory, so that a file is replaced whole or not at all. */
  private static final int MAX_BYTES = 1 << 30;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final XMLStreamWriter out;
  private final String compartment;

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
    compartment = id("compartment");
    add(
        "listOfCompartments",
        new XmlElement(
            "compartment",
            "id",
            compartment,
            "spatialDimensions",
            "3",
            "size",
            "1",
            "constant",
            "true"));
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

  void species(String id, String name, double initial, boolean fixed) throws XMLStreamException {
    add(
        "listOfSpecies",
        new XmlElement(
            "species",
            "id",
            id,
            "name",
            name,
            "compartment",
            compartment,
            "initialAmount",
            Spelling.number(initial),
            "hasOnlySubstanceUnits",
            "true",
            "boundaryCondition",
            Boolean.toString(fixed),
            "constant",
            Boolean.toString(fixed)));
  }

  void constant(String id, String name, double value) throws XMLStreamException {
    add(
        "listOfParameters",
        new XmlElement(
            "parameter",
            "id",
            id,
            "name",
            name,
            "value",
            Spelling.number(value),
            "constant",
            "true"));
  }

  /** Declares a parameter that a {@link #rule} will set. */
  void variable(String id, String name) throws XMLStreamException {
    add(
        "listOfParameters",
        new XmlElement("parameter", "id", id, "name", name, "constant", "false"));
  }

  void initialAssignment(String id, XmlElement value) throws XMLStreamException {
    add(
        "listOfInitialAssignments",
        new XmlElement("initialAssignment", "symbol", id).add(MathMl.math(value)));
  }

  void rule(String id, XmlElement value) throws XMLStreamException {
    add("listOfRules", new XmlElement("assignmentRule", "variable", id).add(MathMl.math(value)));
  }

  /** Each side gives the stoichiometry of its species, by their identifiers. */
  void reaction(
      String name, Map<String, Double> reactants, Map<String, Double> products, XmlElement rate)
      throws XMLStreamException {
    add(
        "listOfReactions",
        new XmlElement("reaction", "id", id("reaction"), "name", name, "reversible", "false")
            .addAll(side("listOfReactants", reactants))
            .addAll(side("listOfProducts", products))
            .add(new XmlElement("kineticLaw").add(MathMl.math(rate))));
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
    return references.isEmpty() ? List.of() : List.of(new XmlElement(list).addAll(references));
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
