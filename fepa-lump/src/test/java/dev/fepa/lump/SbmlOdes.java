package dev.fepa.lump;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The ODEs of an SBML file, read literally from its XML with none of Fepa's code. */
final class SbmlOdes {
  private final Document document;
  private final List<Element> species;
  private final Map<String, Element> formulas = new HashMap<>();
  private final Map<String, Double> constants = new HashMap<>();

  SbmlOdes(Path path) throws Exception {
    document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(path.toFile());
    species = all("species");
    all("assignmentRule").forEach(e -> formulas.put(e.getAttribute("variable"), first(e)));
    all("initialAssignment").forEach(e -> formulas.put(e.getAttribute("symbol"), first(e)));
    species.forEach(e -> constant(e, "initialAmount"));
    all("parameter").forEach(e -> constant(e, "value"));
  }

  private void constant(Element element, String attribute) {
    if (!formulas.containsKey(element.getAttribute("id"))) {
      constants.put(element.getAttribute("id"), Double.valueOf(element.getAttribute(attribute)));
    }
  }

  double[] initial() {
    Map<String, Double> known = new HashMap<>(constants);
    return species.stream().mapToDouble(e -> value(e.getAttribute("id"), known)).toArray();
  }

  /** The parameters that rules set, at this state. */
  double[] ruled(double[] state) {
    Map<String, Double> known = known(state);
    return all("assignmentRule").stream()
        .mapToDouble(e -> value(e.getAttribute("variable"), known))
        .toArray();
  }

  double[] derivatives(double[] state) {
    Map<String, Double> known = known(state);
    Map<String, Double> change = new HashMap<>();
    for (Element reaction : all("reaction")) {
      List<Element> parts = children(reaction);
      double rate = evaluate(first(parts.remove(parts.size() - 1)), known);
      for (Element side : parts) {
        double sign = side.getTagName().equals("listOfReactants") ? -1 : 1;
        for (Element reference : children(side)) {
          double count = Double.parseDouble(reference.getAttribute("stoichiometry"));
          change.merge(reference.getAttribute("species"), sign * count * rate, Double::sum);
        }
      }
    }
    return species.stream()
        .mapToDouble(
            e ->
                e.getAttribute("boundaryCondition").equals("true")
                    ? 0
                    : change.getOrDefault(e.getAttribute("id"), 0.0))
        .toArray();
  }

  private Map<String, Double> known(double[] state) {
    Map<String, Double> known = new HashMap<>(constants);
    for (int s = 0; s < state.length; s++) {
      known.put(species.get(s).getAttribute("id"), state[s]);
    }
    return known;
  }

  private double value(String id, Map<String, Double> known) {
    if (!known.containsKey(id)) {
      known.put(id, evaluate(formulas.get(id), known));
    }
    return known.get(id);
  }

  private double evaluate(Element node, Map<String, Double> known) {
    List<Element> parts = children(node);
    return switch (node.getTagName()) {
      case "cn" -> Double.parseDouble(node.getTextContent());
      case "ci" -> value(node.getTextContent(), known);
      case "math", "otherwise", "logbase", "degree" -> evaluate(parts.get(0), known);
      case "piecewise" -> {
        List<Element> piece = children(parts.get(0));
        yield evaluate(evaluate(piece.get(1), known) != 0 ? piece.get(0) : parts.get(1), known);
      }
      case "apply" ->
          apply(
              parts.get(0).getTagName(),
              parts.stream().skip(1).mapToDouble(part -> evaluate(part, known)).toArray());
      default -> throw new AssertionError(node.getTagName());
    };
  }

  private static double apply(String operator, double[] x) {
    return switch (operator) {
      case "plus" -> Arrays.stream(x).reduce(0, Double::sum);
      case "times" -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
      case "min" -> Arrays.stream(x).min().orElseThrow();
      case "max" -> Arrays.stream(x).max().orElseThrow();
      case "minus" -> x.length == 1 ? -x[0] : x[0] - x[1];
      case "divide" -> x[0] / x[1];
      case "power" -> Math.pow(x[0], x[1]);
      case "root" -> Math.pow(x[1], 1 / x[0]);
      case "log" -> Math.log(x[1]) / Math.log(x[0]);
      case "ln" -> Math.log(x[0]);
      case "exp" -> Math.exp(x[0]);
      case "abs" -> Math.abs(x[0]);
      default -> holds(operator, x[0], x[1]) ? 1 : 0;
    };
  }

  private static boolean holds(String relation, double a, double b) {
    return switch (relation) {
      case "eq" -> a == b;
      case "neq" -> a != b;
      case "lt" -> a < b;
      case "leq" -> a <= b;
      case "gt" -> a > b;
      case "geq" -> a >= b;
      case "and" -> a != 0 && b != 0;
      case "or" -> a != 0 || b != 0;
      default -> throw new AssertionError(relation);
    };
  }

  private List<Element> all(String tag) {
    return elements(document.getElementsByTagName(tag));
  }

  private static Element first(Element parent) {
    return children(parent).get(0);
  }

  private static List<Element> children(Element parent) {
    return elements(parent.getChildNodes());
  }

  private static List<Element> elements(NodeList nodes) {
    return new ArrayList<>(
        IntStream.range(0, nodes.getLength())
            .mapToObj(nodes::item)
            .filter(Element.class::isInstance)
            .map(Element.class::cast)
            .toList());
  }
}
