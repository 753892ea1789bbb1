package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.fepa.internal.formula.TextFault;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;

/**
 * Which elements of a document are read, which mean nothing to a solution, and which are refused.
 */
final class Grammar {
  private static final String MATHML = "http://www.w3.org/1998/Math/MathML";
  private static final Pattern PACKAGE = Pattern.compile("/level3/version\\d+/(\\w+)/version");

  /** Units are only labels: SBML never converts between them. */
  private static final Set<String> REMARKS =
      Set.of(
          "notes",
          "annotation",
          "annotation-xml",
          "message",
          "listOfUnitDefinitions",
          "listOfCompartmentTypes",
          "listOfSpeciesTypes",
          "listOfModifiers");

  /** These parts of the package comp mean nothing until a submodel uses them. */
  private static final Set<String> OFFERS =
      Set.of("listOfPorts", "listOfModelDefinitions", "listOfExternalModelDefinitions");

  /** Each line is a tag and then those that it may hold. Any tag in a file may hold remarks. */
  private static final String NESTING =
      """
      sbml model
      model listOfFunctionDefinitions listOfCompartments listOfSpecies listOfParameters
      model listOfInitialAssignments listOfRules listOfConstraints listOfReactions listOfEvents
      listOfFunctionDefinitions functionDefinition
      listOfCompartments compartment
      listOfSpecies species
      listOfParameters parameter
      listOfInitialAssignments initialAssignment
      listOfRules assignmentRule rateRule algebraicRule
      listOfConstraints constraint
      listOfReactions reaction
      listOfEvents event
      reaction listOfReactants listOfProducts kineticLaw
      listOfReactants speciesReference
      listOfProducts speciesReference
      speciesReference stoichiometryMath
      kineticLaw math listOfParameters listOfLocalParameters
      listOfLocalParameters localParameter
      event trigger delay priority listOfEventAssignments
      listOfEventAssignments eventAssignment
      functionDefinition math
      initialAssignment math
      assignmentRule math
      rateRule math
      algebraicRule math
      constraint math
      stoichiometryMath math
      trigger math
      delay math
      priority math
      eventAssignment math
      """;

  private static final SetMultimap<String, String> CHILDREN = HashMultimap.create();

  static {
    NESTING
        .lines()
        .map(Splitter.on(' ')::splitToList)
        .forEach(tags -> CHILDREN.putAll(tags.get(0), tags.subList(1, tags.size())));
  }

  private final String core;

  /** By namespace: whether the document says that its meaning depends on the package. */
  private final Map<String, Boolean> packages = new HashMap<>();

  /** The grammar of the document whose first element the parser is at. */
  Grammar(XMLStreamReader in, Element root) {
    if (!root.tag.equals("sbml")) {
      throw root.fault(
          "This is not SBML: its first element is <%s>, not <sbml>%s",
          shown(root.tag),
          root.tag.equalsIgnoreCase("html") ? ". It is a web page, so fetch the model again" : "");
    }
    String level = root.attribute("level").orElse("none");
    if (!level.equals("2") && !level.equals("3")) {
      throw root.fault(
          "Only SBML Levels 2 and 3 are supported, but this file's level is %s. Convert it with libSBML",
          level.equals("1") ? level : shown(level));
    }
    core = Strings.nullToEmpty(in.getNamespaceURI());
    for (int i = 0; i < in.getAttributeCount(); i++) {
      if (in.getAttributeLocalName(i).equals("required")) {
        boolean isOptional = Set.of("false", "0").contains(in.getAttributeValue(i).strip());
        packages.put(in.getAttributeNamespace(i), !isOptional);
      }
    }
  }

  /** Whether to keep the element that the parser is at. If not, all that it holds is skipped. */
  boolean keeps(XMLStreamReader in, Element parent, Element element, boolean isInMath) {
    String namespace = Strings.nullToEmpty(in.getNamespaceURI());
    if (REMARKS.contains(element.tag)) {
      return false;
    }
    if (!namespace.equals(core) && !namespace.equals(MATHML)) {
      checkHarmless(namespace, element);
      return false;
    }
    if (!isInMath && !CHILDREN.containsEntry(parent.tag, element.tag)) {
      throw element.fault(
          "SBML has no <%s> in <%s>. Mend its name, or move it into an <annotation>",
          shown(element.tag), parent.tag);
    }
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String owner = Strings.nullToEmpty(in.getAttributeNamespace(i));
      if (packages.getOrDefault(owner, false)
          || in.getAttributeLocalName(i).endsWith("FluxBound")) {
        throw unsupported(owner, element);
      }
    }
    return true;
  }

  /** The package fbc calls itself optional, but a model with its bounds has no dynamics. */
  private void checkHarmless(String namespace, Element element) {
    boolean isFluxBalance = Set.of("listOfObjectives", "listOfFluxBounds").contains(element.tag);

    if (isFluxBalance
        || (packages.getOrDefault(namespace, true) && !OFFERS.contains(element.tag))) {
      throw unsupported(namespace, element);
    }
  }

  private static TextFault unsupported(String namespace, Element element) {
    Matcher known = PACKAGE.matcher(namespace);
    if (!known.find()) {
      return element.fault(
          "<%s> is in the namespace %s, which is no part of SBML. Move it into an <annotation>",
          shown(element.tag), shown(namespace));
    }
    return element.fault(
        "The package %s is not supported, and this <%s> uses it. %s",
        shown(known.group(1)),
        shown(element.tag),
        known.group(1).equals("comp")
            ? "Flatten the model with libSBML first"
            : "Fepa reads models of rate laws, rules and events");
  }
}
