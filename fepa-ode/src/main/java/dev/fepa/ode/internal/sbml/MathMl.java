package dev.fepa.ode.internal.sbml;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;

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

  static XmlElement power(String id, int exponent) {
    return exponent == 1 ? name(id) : apply("power", name(id), number(exponent));
  }

  static XmlElement choice(XmlElement condition, XmlElement then, XmlElement otherwise) {
    return new XmlElement("piecewise")
        .add(new XmlElement("piece").add(then).add(condition))
        .add(new XmlElement("otherwise").add(otherwise));
  }

  /** A formula, given the identifier of each parameter. */
  static XmlElement of(Formula formula, UnaryOperator<String> id) {
    return formula.fold(MathMl::number, name -> name(id.apply(name)), MathMl::combine);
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
    return left.tag.equals("apply") && left.children.get(0).tag.equals(operator)
        ? left.add(operands.get(1))
        : apply(operator, operands);
  }

  private static XmlElement indicator(String relation, List<XmlElement> operands) {
    return choice(apply(relation, operands), number(1), number(0));
  }

  private static XmlElement isTrue(XmlElement value) {
    return apply("neq", value, number(0));
  }
}
