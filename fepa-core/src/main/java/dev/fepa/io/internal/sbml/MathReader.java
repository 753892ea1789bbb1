package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Functions;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns MathML into formulas over identifiers, with every function definition expanded. */
final class MathReader {
  private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";
  private static final String RATE_OF = "rateOf(";

  /** The value that Level 3 fixes. */
  private static final double AVOGADRO = 6.02214179e23;

  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "true", 1.0,
          "false", 0.0,
          "pi", Math.PI,
          "exponentiale", Math.E,
          "infinity", Double.POSITIVE_INFINITY,
          "notanumber", Double.NaN);

  /** What the operators that take any number of operands give on none. */
  private static final Map<String, Double> OF_NOTHING =
      Map.of("plus", 0.0, "times", 1.0, "and", 1.0, "or", 0.0, "xor", 0.0, "piecewise", Double.NaN);

  private static final Formula NOT_A_NUMBER = Formula.ofAny(Double.NaN);

  private static final Set<String> RELATIONS = Set.of("eq", "lt", "leq", "gt", "geq");

  /** The element of an operator's first operand, and the value if that is left out. */
  private record Qualifier(String tag, double otherwise) {}

  private static final Map<String, Qualifier> QUALIFIERS =
      Map.of("root", new Qualifier("degree", 2), "log", new Qualifier("logbase", 10));

  /** The body names its arguments by their positions. */
  private record Lambda(int arity, Formula body) {}

  /** An element, and the formulas of the first of its operands. */
  private record Frame(Element element, List<Element> operands, List<Formula> values) {}

  private final Source source;
  private final Predicate<String> isDeclared;
  private final Map<String, Lambda> lambdas = new HashMap<>();

  MathReader(Source source, Map<String, Element> definitions, Predicate<String> isDeclared) {
    this.source = source;
    this.isDeclared = isDeclared;
    Function<String, Element> definition = id -> requireNonNull(definitions.get(id));
    Mentions.order(
            definitions.keySet(),
            id -> mentions(definition.apply(id)).filter(definitions::containsKey).toList(),
            id ->
                definition
                    .apply(id)
                    .fault("The function %s calls itself, which SBML forbids", shown(id)))
        .forEach(id -> definition.apply(id).math().ifPresent(math -> define(id, math)));
  }

  /** The name under which a formula mentions the derivative of a symbol. */
  static String rateOf(String id) {
    return RATE_OF + id + ")";
  }

  /** The symbol whose derivative the name stands for, if it does. */
  static Optional<String> differentiated(String name) {
    return name.startsWith(RATE_OF)
        ? Optional.of(name.substring(RATE_OF.length(), name.length() - 1))
        : Optional.empty();
  }

  /** The functions that a definition calls. */
  private static Stream<String> mentions(Element definition) {
    Iterable<Element> all =
        Traverser.<Element>forTree(element -> element.children).breadthFirst(definition);
    return Streams.stream(all)
        .filter(element -> element.tag.equals("apply") && !element.children.isEmpty())
        .map(apply -> apply.children.get(0))
        .filter(head -> head.tag.equals("ci"))
        .map(head -> head.text);
  }

  private void define(String id, Element math) {
    Element lambda = math.tag.equals("semantics") ? math.content() : math;
    if (!lambda.tag.equals("lambda")) {
      throw lambda.fault("The function %s must be a <lambda>", shown(id));
    }
    Map<String, String> arguments = new HashMap<>();
    for (Element child : lambda.children) {
      if (arguments.size() == lambda.children.size() - 1 && !child.tag.equals("bvar")) {
        lambdas.put(id, new Lambda(arguments.size(), read(child, arguments)));
      } else if (!child.tag.equals("bvar")
          || arguments.put(child.content().identifier(), "" + arguments.size()) != null) {
        throw child.fault(
            "A <lambda> holds a <bvar> for each of its distinct arguments, then its body");
      }
    }
  }

  /** The formula in an element's {@code <math>}, if it has one. */
  Optional<Formula> of(Element owner) {
    return owner.math().map(math -> read(math, Map.of()));
  }

  /** The formula of an expression, in which local identifiers get the names that the map gives. */
  Formula read(Element expression, Map<String, String> locals) {
    Deque<Frame> open = new ArrayDeque<>(List.of(frame(expression)));
    while (true) {
      Frame top = open.element();
      if (top.values.size() < top.operands.size()) {
        open.push(frame(top.operands.get(top.values.size())));
        continue;
      }
      Formula value = combine(open.pop().element, top.values, locals);
      source.spend(Limit.STEPS, value.length(), top.element.at);
      if (open.isEmpty()) {
        return value;
      }
      open.element().values.add(value);
    }
  }

  private static Frame frame(Element element) {
    List<Element> children = element.children;
    List<Element> operands =
        switch (element.tag) {
          case "apply" -> arguments(element);
          case "piecewise" -> pieces(children);
          case "semantics" -> List.of(element.content());
          default -> List.of();
        };
    return new Frame(element, operands, new ArrayList<>());
  }

  /** A degree or a base comes first. */
  private static List<Element> arguments(Element apply) {
    if (apply.children.isEmpty()) {
      throw apply.fault("This <apply> is empty");
    }
    List<Element> rest = apply.children.subList(1, apply.children.size());
    Qualifier qualifier = QUALIFIERS.get(apply.children.get(0).tag);
    if (qualifier == null) {
      return rest;
    }
    List<Element> arguments = new ArrayList<>(rest);
    arguments.removeIf(argument -> argument.tag.equals(qualifier.tag));
    if (arguments.size() != 1) {
      throw apply.fault("This takes one argument, and perhaps a <%s>", qualifier.tag);
    }
    apply.child(qualifier.tag).ifPresent(given -> arguments.add(0, given.content()));
    return arguments;
  }

  private static List<Element> pieces(List<Element> children) {
    List<Element> operands = new ArrayList<>();
    List<Element> otherwise = new ArrayList<>();
    for (Element child : children) {
      if (child.tag.equals("piece") && child.children.size() == 2) {
        operands.addAll(child.children);
      } else if (child.tag.equals("otherwise") && otherwise.isEmpty()) {
        otherwise.add(child.content());
      } else {
        throw child.fault(
            "A <piecewise> holds <piece>s of a value and a condition, and one <otherwise> at most");
      }
    }
    operands.addAll(otherwise);
    return operands;
  }

  private Formula combine(Element element, List<Formula> operands, Map<String, String> locals) {
    return switch (element.tag) {
      case "cn" -> Formula.ofAny(literal(element));
      case "ci" -> name(element, locals);
      case "csymbol" -> symbol(element);
      case "semantics" -> operands.get(0);
      case "piecewise" -> operation(element, operands);
      case "apply" -> application(element.children.get(0), operands);
      default -> {
        Double constant = CONSTANTS.get(element.tag);
        if (constant == null || !element.children.isEmpty()) {
          throw element.fault("<%s> is no expression of SBML's MathML", shown(element.tag));
        }
        yield Formula.ofAny(constant);
      }
    };
  }

  private static double literal(Element cn) {
    List<String> parts = Splitter.on(Element.SEPARATOR).trimResults().splitToList(cn.text);
    String type = cn.attribute("type").orElse("real");
    if (cn.attribute("base").orElse("10").equals("10")) {
      if (parts.size() == 1 && Set.of("real", "integer", "double").contains(type)) {
        return cn.parseNumber(cn.text);
      } else if (parts.size() == 2 && type.equals("rational")) {
        return cn.parseNumber(parts.get(0)) / cn.parseNumber(parts.get(1));
      } else if (parts.size() == 2 && type.equals("e-notation")) {
        // As one text it is rounded once. Some writers give the mantissa an exponent too.
        return parts.get(0).toLowerCase(Locale.ROOT).contains("e")
            ? cn.parseNumber(parts.get(0)) * cn.parseNumber("1e" + parts.get(1))
            : cn.parseNumber(parts.get(0) + "e" + parts.get(1));
      }
    }
    throw cn.fault(
        "A <cn> is a real or an integer, or a rational or an e-notation with one <sep/>, in base 10");
  }

  private Formula name(Element ci, Map<String, String> locals) {
    String id = ci.identifier();
    if (!locals.containsKey(id) && !isDeclared.test(id)) {
      throw ci.fault("%s is not defined. Declare it, or mend its name", shown(id));
    }
    return Formula.name(locals.getOrDefault(id, id));
  }

  private static Formula symbol(Element csymbol) {
    return switch (csymbol.attribute("definitionURL").orElse("")) {
      case SYMBOLS + "time" -> Formula.of(Reading.TIME);
      case SYMBOLS + "avogadro" -> Formula.of(AVOGADRO);
      default -> throw unsupported(csymbol);
    };
  }

  private static TextFault unsupported(Element csymbol) {
    String address = csymbol.attribute("definitionURL").orElse("");
    return address.equals(SYMBOLS + "delay")
        ? csymbol.fault(
            "The delay symbol is not supported, since it makes a delay differential equation."
                + " Put a chain of species in its place")
        : csymbol.fault("The symbol %s is not supported here", shown(address));
  }

  private Formula application(Element head, List<Formula> arguments) {
    if (head.tag.equals("ci")) {
      return call(head, arguments);
    } else if (!head.tag.equals("csymbol")) {
      return operation(head, arguments);
    } else if (!head.attribute("definitionURL").orElse("").equals(SYMBOLS + "rateOf")) {
      throw unsupported(head);
    }
    return derivative(head, arguments);
  }

  private static Formula derivative(Element place, List<Formula> arguments) {
    List<String> names =
        arguments.size() == 1 && arguments.get(0).length() == 1
            ? arguments.get(0).names()
            : List.of();
    if (names.isEmpty() || differentiated(names.get(0)).isPresent()) {
      throw place.fault("rateOf takes one identifier");
    }
    return Formula.name(rateOf(names.get(0)));
  }

  private Formula call(Element head, List<Formula> arguments) {
    Lambda lambda = lambdas.get(head.identifier());
    if (lambda == null) {
      throw head.fault("The function %s is not defined. Give it a <lambda>", shown(head.text));
    }
    if (lambda.arity != arguments.size()) {
      throw head.fault(
          "The function %s takes %s arguments, but is given %s",
          shown(head.text), lambda.arity, arguments.size());
    }
    source.spend(Limit.EXPANSION, lambda.body.length(), head.at);
    Function<String, @Nullable Formula> argument =
        name -> Character.isDigit(name.charAt(0)) ? arguments.get(Integer.parseInt(name)) : null;
    return lambda.body.substitute(
        name -> {
          Optional<Formula> rate =
              differentiated(name).map(argument).map(of -> derivative(head, List.of(of)));
          Formula value = rate.orElseGet(() -> argument.apply(name));
          source.spend(Limit.EXPANSION, value == null ? 0 : value.length(), head.at);
          return value;
        },
        reading -> null);
  }

  private Formula operation(Element operator, List<Formula> operands) {
    String name = operator.tag;
    if (operands.isEmpty() && OF_NOTHING.containsKey(name)) {
      return Formula.ofAny(OF_NOTHING.get(name));
    }
    if (operands.size() > 1 && operands.contains(NOT_A_NUMBER)) {
      // In a formula a NaN spreads, but by IEEE 754 it is only unequal to everything.
      if (RELATIONS.contains(name)) {
        return Formula.ZERO;
      } else if (name.equals("neq") && operands.size() == 2) {
        return Formula.ONE;
      }
    }
    if (RELATIONS.contains(name) && operands.size() != 2) {
      List<Formula> links = new ArrayList<>();
      for (int i = 1; i < operands.size(); i++) {
        source.spend(Limit.EXPANSION, operands.get(i).length(), operator.at);
        links.add(Functions.call(name, operands.subList(i - 1, i + 1)));
      }
      return links.isEmpty() ? Formula.ONE : Functions.call("and", links);
    }
    if (!name.equals("plus")) {
      // As a chain of pairs, each of which is looked at on its own.
      long length = operands.stream().mapToLong(Formula::length).sum();
      source.spend(Limit.STEPS, length * Math.max(0, operands.size() - 2) / 2, operator.at);
    }
    if (!Functions.has(name)) {
      throw operator.fault("<%s> is no operator of SBML's MathML", shown(name));
    }
    Qualifier qualifier = QUALIFIERS.get(name);
    try {
      return Functions.call(
          name,
          qualifier != null && operands.size() == 1
              ? List.of(Formula.of(qualifier.otherwise), operands.get(0))
              : operands);
    } catch (IllegalArgumentException wrongCount) {
      throw operator.fault("%s", wrongCount.getMessage());
    }
  }
}
