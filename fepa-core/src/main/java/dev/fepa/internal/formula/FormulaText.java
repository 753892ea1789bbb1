package dev.fepa.internal.formula;

import dev.fepa.internal.model.Spelling;
import java.util.List;

/** The text of a formula, which grows from its leaves up, and which reads back equal. */
public final class FormulaText {
  private final StringBuilder text;

  /** That of the outermost operator. */
  private final int precedence;

  private FormulaText(StringBuilder text, int precedence) {
    this.text = text;
    this.precedence = precedence;
  }

  static FormulaText number(String digits, boolean isNegative) {
    return new FormulaText(
        new StringBuilder(digits), isNegative ? Operator.NEGATE.precedence : Operator.TIGHTEST);
  }

  static FormulaText word(String word) {
    return new FormulaText(new StringBuilder(word), Operator.TIGHTEST);
  }

  /** The name as a formula spells it: in quotes, unless it is an identifier with no other sense. */
  public static String name(String name) {
    boolean plain =
        name.indexOf('\'') < 0 && !Keywords.isFunction(name) && !Keywords.isConstant(name);
    return plain ? Spelling.name(name) : Spelling.quoted(name);
  }

  /** It uses up the operands. */
  static FormulaText apply(Operator operator, List<FormulaText> operands) {
    int level = operator.precedence;
    FormulaText first = operands.get(0);
    if (operator.isFunction()) {
      // One quoted name in brackets would pass for the label of a species.
      if (operands.size() == 1
          && first.precedence == Operator.TIGHTEST
          && first.text.charAt(0) == '"'
          && !Keywords.isFunction(operator.symbol)) {
        first.text.insert(0, '(').append(')');
      }
      StringBuilder call = first.text.insert(0, operator.symbol + "(");
      operands.subList(1, operands.size()).forEach(next -> call.append(", ").append(next.text));
      return new FormulaText(call.append(')'), level);
    }
    if (operator == Operator.NEGATE) {
      return new FormulaText(first.atLeast(Operator.TIGHTEST).insert(0, '-'), level);
    }
    // Tools disagree on how powers and comparisons group, so their operands never rely on it.
    StringBuilder text =
        first.atLeast(operator == Operator.POWER || operator.isComparison() ? level + 1 : level);
    text.append(level < Operator.TIMES.precedence ? " " + operator.symbol + " " : operator.symbol);
    return new FormulaText(text.append(operands.get(1).atLeast(level + 1)), level);
  }

  private StringBuilder atLeast(int needed) {
    return precedence >= needed ? text : text.insert(0, '(').append(')');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
