package dev.fepa.ode.internal.sbml;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Timetable;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds the part of MathML that SBML allows. */
final class MathMl {
  private MathMl() {}

  static XmlElement math(XmlElement expression) {
    return new XmlElement("math")
        .set("xmlns", "http://www.w3.org/1998/Math/MathML")
        .add(expression);
  }

  /** MathML's reals have no exponent, and its notation with one is rounded twice. */
  static XmlElement number(double value) {
    if (!Double.isFinite(value)) {
      return value < 0
          ? apply("minus", new XmlElement("infinity"))
          : new XmlElement(value > 0 ? "infinity" : "notanumber");
    }
    return new XmlElement("cn")
        .text(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }

  static XmlElement name(String id) {
    return new XmlElement("ci").text(id);
  }

  static XmlElement apply(String operator, XmlElement... operands) {
    return apply(operator, List.of(operands));
  }

  private static XmlElement apply(String operator, List<XmlElement> operands) {
    return new XmlElement("apply").add(new XmlElement(operator)).addAll(operands);
  }

  /** An operator that takes any number of operands, and the value that it has on none. */
  static XmlElement over(String operator, List<XmlElement> operands, double empty) {
    return switch (operands.size()) {
      case 0 -> number(empty);
      case 1 -> operands.get(0);
      default -> apply(operator, operands);
    };
  }

  static XmlElement power(XmlElement base, int exponent) {
    return exponent == 1 ? base : apply("power", base, number(exponent));
  }

  /** The identifiers that an expression mentions, with repeats. */
  static Stream<String> names(XmlElement expression) {
    return Streams.stream(
            Traverser.<XmlElement>forTree(e -> e.children).depthFirstPreOrder(expression))
        .filter(element -> element.tag.equals("ci"))
        .map(element -> element.text);
  }

  static XmlElement times(double coefficient, String id) {
    return coefficient == 1 ? name(id) : apply("times", number(coefficient), name(id));
  }

  /**
   * A product or a quotient, without the identifiers that pass the test and stand on both sides.
   */
  static XmlElement cancelled(XmlElement product, Predicate<String> cancels) {
    record Part(XmlElement element, boolean divides) {}
    List<XmlElement> above = new ArrayList<>();
    List<XmlElement> below = new ArrayList<>();
    for (Deque<Part> open = new ArrayDeque<>(List.of(new Part(product, false)));
        !open.isEmpty(); ) {
      Part next = open.pop();
      List<XmlElement> parts = next.element().children;
      boolean isQuotient = applies(next.element(), "divide");
      if (isQuotient || applies(next.element(), "times")) {
        for (int i = parts.size() - 1; i > 0; i--) {
          open.push(new Part(parts.get(i), next.divides() ^ (isQuotient && i == 2)));
        }
      } else if (!next.element().text.equals("1")) {
        (next.divides() ? below : above).add(next.element());
      }
    }
    Predicate<XmlElement> isTakenFromAbove =
        size ->
            isName(size, cancels)
                && above.stream()
                    .filter(e -> isName(e, size.text::equals))
                    .findFirst()
                    .map(above::remove)
                    .orElse(false);
    if (!below.removeIf(isTakenFromAbove)) {
      return product;
    }
    XmlElement dividend = over("times", above, 1);
    return below.isEmpty() ? dividend : apply("divide", dividend, over("times", below, 1));
  }

  private static boolean isName(XmlElement element, Predicate<String> test) {
    return element.tag.equals("ci") && test.test(element.text);
  }

  static XmlElement choice(XmlElement condition, XmlElement then, XmlElement otherwise) {
    return new XmlElement("piecewise")
        .add(new XmlElement("piece").add(then).add(condition))
        .add(new XmlElement("otherwise").add(otherwise));
  }

  static XmlElement time() {
    return new XmlElement("csymbol")
        .set("encoding", "text")
        .set("definitionURL", "http://www.sbml.org/sbml/symbols/time")
        .text("time");
  }

  static XmlElement table(Timetable table) {
    XmlElement pieces = new XmlElement("piecewise");
    for (int row = 0; row < table.rows(); row++) {
      XmlElement value = number(table.value(row - 1));
      if (table.slope(row) != 0) {
        XmlElement elapsed = apply("minus", time(), number(table.time(row - 1)));
        value = apply("plus", value, apply("times", number(table.slope(row)), elapsed));
      }
      pieces.add(
          new XmlElement("piece").add(value).add(apply("lt", time(), number(table.time(row)))));
    }
    return pieces.add(new XmlElement("otherwise").add(number(table.value(table.rows()))));
  }

  static XmlElement combine(Operator operator, List<XmlElement> operands) {
    XmlElement first = operands.get(0);
    String element = operator.mathMl;
    return switch (operator) {
      case OR, AND -> indicator(element, operands.stream().map(MathMl::isTrue).toList());
      case EQUAL, UNEQUAL, AT_MOST, AT_LEAST, LESS, GREATER -> indicator(element, operands);
      case LOG10 -> apply(element, new XmlElement("logbase").add(number(10)), first);
      case LOG -> apply(element, new XmlElement("logbase").add(first), operands.get(1));
      case SQRT -> apply(element, new XmlElement("degree").add(number(2)), first);
      case IF -> choice(isTrue(first), operands.get(1), operands.get(2));
      case SIGN ->
          choice(
              apply("lt", first, number(0)),
              number(-1),
              indicator("gt", List.of(first, number(0))));
      default -> operator.chains() ? chained(element, operands) : apply(element, operands);
    };
  }

  /** Keeps a long sum flat, since readers of XML recurse. */
  private static XmlElement chained(String operator, List<XmlElement> operands) {
    XmlElement left = operands.get(0);
    return applies(left, operator) ? left.add(operands.get(1)) : apply(operator, operands);
  }

  private static XmlElement indicator(String relation, List<XmlElement> operands) {
    return choice(apply(relation, operands), number(1), number(0));
  }

  /** A value as a condition. That of an {@link #indicator} is its relation. */
  static XmlElement isTrue(XmlElement value) {
    List<XmlElement> parts = value.children;
    boolean isIndicator =
        value.tag.equals("piecewise")
            && parts.size() == 2
            && parts.get(0).children.get(0).text.equals("1")
            && parts.get(1).children.get(0).text.equals("0");
    return isIndicator ? parts.get(0).children.get(1) : apply("neq", value, number(0));
  }

  private static boolean applies(XmlElement element, String operator) {
    return element.tag.equals("apply") && element.children.get(0).tag.equals(operator);
  }
}
