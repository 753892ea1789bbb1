package dev.fepa.ode.internal.sbml;

import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.formula.Timetable;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Builds the part of MathML that SBML allows. */
final class MathMl {
  private MathMl() {}

  static XmlElement math(XmlElement expression) {
    return new XmlElement("math", "xmlns", "http://www.w3.org/1998/Math/MathML").add(expression);
  }

  /** MathML's reals have no exponent, and its notation with one is rounded twice. */
  static XmlElement number(double value) {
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

  /** A quotient, in which a last factor that is the divisor's identifier cancels. */
  static XmlElement cancelled(XmlElement dividend, XmlElement divisor) {
    List<XmlElement> parts = dividend.children;
    boolean cancels =
        applies(dividend, "times")
            && divisor.tag.equals("ci")
            && parts.get(parts.size() - 1).text.equals(divisor.text);
    return cancels
        ? over("times", parts.subList(1, parts.size() - 1), 1)
        : apply("divide", dividend, divisor);
  }

  static XmlElement choice(XmlElement condition, XmlElement then, XmlElement otherwise) {
    return new XmlElement("piecewise")
        .add(new XmlElement("piece").add(then).add(condition))
        .add(new XmlElement("otherwise").add(otherwise));
  }

  /** What the names and the readings of a formula are in a document. */
  interface Scope {
    String id(String name);

    /** Any reading but the clock. Each call gives a new element. */
    XmlElement read(Reading reading);

    /** Whether the identifier is that of a compartment. */
    default boolean isSize(String id) {
      return false;
    }
  }

  static XmlElement of(Formula formula, Scope scope) {
    return formula.fold(
        MathMl::number,
        name -> name(scope.id(name)),
        reading ->
            !reading.isClock()
                ? scope.read(reading)
                : reading.equals(Reading.TIME) ? time() : table(reading.timetable()),
        (operator, operands) ->
            operator == Operator.DIVIDE && scope.isSize(operands.get(1).text)
                ? cancelled(operands.get(0), operands.get(1))
                : combine(operator, operands));
  }

  private static XmlElement time() {
    return new XmlElement(
            "csymbol", "encoding", "text", "definitionURL", "http://www.sbml.org/sbml/symbols/time")
        .text("time");
  }

  private static XmlElement table(Timetable table) {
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

  private static XmlElement combine(Operator operator, List<XmlElement> operands) {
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
