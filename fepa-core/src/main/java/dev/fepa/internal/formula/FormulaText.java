package dev.fepa.internal.formula;

import dev.fepa.internal.model.Spelling;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** Writes a formula so that {@link FormulaParser} reads it back equal. */
public final class FormulaText {
  private FormulaText() {}

  /** Text whose outermost operator has the given precedence. */
  private record Phrase(StringBuilder text, int precedence) {
    Phrase(String text, int precedence) {
      this(new StringBuilder(text), precedence);
    }

    StringBuilder atLeast(int needed) {
      return precedence >= needed ? text : text.insert(0, '(').append(')');
    }
  }

  static String of(Formula formula) {
    return of(formula, Spelling::number, FormulaText::name);
  }

  /** The text, with other spellings of numbers and names. */
  public static String of(
      Formula formula, DoubleFunction<String> numbers, UnaryOperator<String> names) {
    return formula
        .fold(
            value ->
                new Phrase(
                    numbers.apply(value),
                    value < 0 ? Operator.NEGATE.precedence : Operator.TIGHTEST),
            name -> new Phrase(names.apply(name), Operator.TIGHTEST),
            reading -> new Phrase(reading.toString(), Operator.TIGHTEST),
            FormulaText::combine)
        .text
        .toString();
  }

  /** The name as a formula spells it: in quotes, unless it is an identifier with no other sense. */
  public static String name(String name) {
    boolean plain =
        name.indexOf('\'') < 0 && !Functions.isReserved(name) && !FormulaParser.isConstant(name);
    return plain ? Spelling.name(name) : Spelling.quoted(name);
  }

  private static Phrase combine(Operator operator, List<Phrase> operands) {
    int level = operator.precedence;
    Phrase first = operands.get(0);
    if (operator.isFunction()) {
      // One quoted name in brackets would pass for the label of a species.
      if (operands.size() == 1
          && first.precedence == Operator.TIGHTEST
          && first.text.charAt(0) == '"'
          && !Functions.isReserved(operator.symbol)) {
        first.text.insert(0, '(').append(')');
      }
      StringBuilder call = first.text.insert(0, operator.symbol + "(");
      operands.subList(1, operands.size()).forEach(next -> call.append(", ").append(next.text));
      return new Phrase(call.append(')'), level);
    }
    if (operator == Operator.NEGATE) {
      return new Phrase(first.atLeast(Operator.TIGHTEST).insert(0, '-'), level);
    }
    // Tools disagree on how powers and comparisons group, so their operands never rely on it.
    StringBuilder text =
        first.atLeast(operator == Operator.POWER || operator.isComparison() ? level + 1 : level);
    text.append(level < Operator.TIMES.precedence ? " " + operator.symbol + " " : operator.symbol);
    return new Phrase(text.append(operands.get(1).atLeast(level + 1)), level);
  }
}
