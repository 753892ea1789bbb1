package dev.fepa.internal.formula;

import dev.fepa.internal.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a formula by precedence climbing. Powers group to the right, and -a^b is -(a^b). */
public final class FormulaParser {
  /** Far more than any real formula has, and little enough for a small stack. */
  private static final int MAX_DEPTH = 400;

  private static final Map<String, Double> CONSTANTS = Map.of("_pi", Math.PI, "_e", Math.E);

  private static final Operator[] INFIX =
      Arrays.stream(Operator.values())
          .filter(operator -> operator.arity == 2 && !operator.isFunction())
          .toArray(Operator[]::new);

  private final Cursor in;
  private final List<Formula.Step> steps = new ArrayList<>();
  private int depth;

  private FormulaParser(Cursor in) {
    this.in = in;
  }

  /** Reads the longest formula that starts at the cursor, and leaves what follows it. */
  public static Formula parse(Cursor in) {
    FormulaParser parser = new FormulaParser(in);
    parser.expression(0);
    return new Formula(parser.steps);
  }

  /**
   * Refuses a formula whose text, even as one factor of a product, nests too deep to be read.
   *
   * @throws TextFault if it does
   */
  public static void checkReadable(Formula formula) {
    // Each step adds at most a bracket and an operator to the depth.
    if (2 * formula.length() >= MAX_DEPTH - 2) {
      Formula unused = Formula.parse("(" + formula + ")");
    }
  }

  /** Whether the name, without quotes, stands for π or e. */
  public static boolean isConstant(String name) {
    return CONSTANTS.containsKey(name);
  }

  private void expression(int weakest) {
    if (++depth > MAX_DEPTH) {
      throw new TextFault(
          in.at(),
          "This formula nests more than " + MAX_DEPTH + " deep. Give a part of it its own name");
    }
    operand();
    for (Operator next = infix(); next != null && next.precedence >= weakest; next = infix()) {
      if (!in.accept("**")) {
        in.expect(next.symbol);
      }
      expression(next == Operator.POWER ? next.precedence : next.precedence + 1);
      steps.add(next);
    }
    depth--;
  }

  private @Nullable Operator infix() {
    int c = in.peek();
    if (in.sees("**")) {
      return Operator.POWER;
    }
    for (Operator operator : INFIX) {
      if (operator.symbol.charAt(0) == c && in.sees(operator.symbol) && !in.sees("->")) {
        return operator;
      }
    }
    return null;
  }

  private void operand() {
    if (in.accept("-")) {
      expression(Operator.NEGATE.precedence);
      Formula.append(steps, Operator.NEGATE);
    } else if (in.accept("+")) {
      expression(Operator.NEGATE.precedence);
    } else if (in.accept("(")) {
      expression(0);
      in.expect(")");
    } else if (in.seesNumber()) {
      steps.add(new Formula.Literal(in.number()));
    } else if (in.sees("\"")) {
      steps.add(new Formula.Name(in.name("a name")));
    } else {
      word();
    }
  }

  private void word() {
    int at = in.at();
    String name = in.name("a number, a parameter or '('");
    Operator function = Operator.function(name);
    if (function != null && in.accept("(")) {
      arguments(function, at);
      return;
    }
    int after = in.position();
    // f() is a name too. Brackets round quotes are the label of a species, and are left.
    if (in.accept("(") && !in.accept(")")) {
      if (!in.sees("\"")) {
        throw new TextFault(
            at,
            "The function %s is not known. Use exp, ln, log10, sqrt, abs, min, max or if"
                .formatted(Spelling.name(name)));
      }
      in.moveTo(after);
    }
    Double constant = CONSTANTS.get(name);
    steps.add(constant == null ? new Formula.Name(name) : new Formula.Literal(constant));
  }

  private void arguments(Operator function, int at) {
    boolean anyNumber = function == Operator.MIN || function == Operator.MAX;
    int count = 0;
    do {
      expression(0);
      if (++count > 1 && anyNumber) {
        steps.add(function);
      }
    } while (in.accept(","));
    in.expect(")");
    if (!anyNumber) {
      if (count != function.arity) {
        throw new TextFault(
            at,
            "%s takes %s, but is given %s"
                .formatted(
                    function.symbol,
                    function.arity == 1 ? "one argument" : "three arguments",
                    count));
      }
      steps.add(function);
    }
  }
}
