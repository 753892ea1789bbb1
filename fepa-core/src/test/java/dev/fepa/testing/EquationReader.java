package dev.fepa.testing;

import com.google.common.base.Splitter;
import dev.fepa.Synchronisation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates the text of a system's equations at time 0, as a person who reads it would. */
public final class EquationReader {
  private final Map<String, String> definitions = new HashMap<>();
  private final Synchronisation rho;

  public EquationReader(String text, Synchronisation rho) {
    this.rho = rho;
    text.lines()
        .filter(line -> line.contains(" = "))
        .map(Splitter.on(" = ")::splitToList)
        .forEach(sides -> definitions.put(sides.get(0).replace("(0)", ""), sides.get(1)));
  }

  /** The derivative of each of these variables. */
  public double[] initialDerivatives(List<String> variables) {
    return variables.stream().mapToDouble(name -> value("dV[" + name + "]/dt")).toArray();
  }

  private double value(String text) {
    if (definitions.containsKey(text)) {
      return value(definitions.get(text));
    }
    if (text.startsWith("min(") || text.startsWith("rho(")) {
      Synchronisation function = text.startsWith("min") ? Math::min : rho;
      return Splitter.on(", ")
          .splitToStream(text.substring(4, text.length() - 1))
          .mapToDouble(this::value)
          .reduce(function::apply)
          .orElseThrow();
    }
    if (text.startsWith("- ")) {
      return value("0 " + text);
    }
    for (String operator : List.of(" + ", " - ", "*", "/", "^")) {
      int at = text.lastIndexOf(operator);
      if (at >= 0) {
        String right = text.substring(at + operator.length());
        return apply(operator, value(text.substring(0, at)), value(right));
      }
    }
    return Double.parseDouble(text);
  }

  private static double apply(String operator, double left, double right) {
    return switch (operator) {
      case " + " -> left + right;
      case " - " -> left - right;
      case "*" -> left * right;
      case "/" -> left == 0 ? 0 : left / right;
      default -> Math.pow(left, right);
    };
  }
}
