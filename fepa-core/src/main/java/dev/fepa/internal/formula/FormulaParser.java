package dev.fepa.internal.formula;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a formula by precedence climbing. Powers group to the right, and -a^b is -(a^b). */
public final class FormulaParser {
  /** Each spelling of an operator between two operands, before any that it starts with. */
  public static final ImmutableMap<String, Operator> INFIX = infixSpellings();

  public static final String DOUBTFUL_COMMA =
      "A comma between digits here may be a decimal comma. Write 1.5 for one number, or 1, 5 for two";

  /**
   * {@code amount(S)} and {@code concentration(S)} are names, which a legend may give a meaning.
   */
  private static final Set<String> VIEWS = Set.of("amount", "concentration");

  /** Far more than any real formula has, and little enough for a small stack. */
  private static final int MAX_DEPTH = 400;

  private enum Place {
    CONSTANT,
    BEFORE_LABEL,
    LAW
  }

  private final Cursor in;
  private final Place place;
  private final Formula.Builder steps = new Formula.Builder();
  private int depth;

  /** The place just after the last number. */
  private int numberEnd = -1;

  private FormulaParser(Cursor in, Place place) {
    this.in = in;
    this.place = place;
  }

  private static ImmutableMap<String, Operator> infixSpellings() {
    ImmutableMap.Builder<String, Operator> spellings = ImmutableMap.builder();
    spellings.put("**", Operator.POWER).put("~=", Operator.UNEQUAL);
    for (Operator operator : Operator.values()) {
      if (operator.arity == 2 && !operator.isFunction()) {
        spellings.put(operator.symbol, operator);
      }
    }
    return spellings.buildOrThrow();
  }

  /**
   * Reads the longest formula that starts at the cursor, and leaves what follows it. It refuses a
   * {@link Reading}, and takes {@code time()} for a name, as any {@code f()}.
   */
  public static Formula parse(Cursor in) {
    return new FormulaParser(in, Place.CONSTANT).formula();
  }

  /** As {@link #parse}, where a label may follow: {@code floor ("A()")} is a name and its label. */
  public static Formula parseBeforeLabel(Cursor in) {
    return new FormulaParser(in, Place.BEFORE_LABEL).formula();
  }

  /**
   * As {@link #parse}, with readings. An owner that defines the name {@code time} must put that in
   * place of {@link Reading#TIME}.
   */
  public static Formula parseLaw(Cursor in) {
    return new FormulaParser(in, Place.LAW).formula();
  }

  /**
   * Reads a whole text as one formula, which may have readings.
   *
   * @throws TextFault if it is not one
   */
  public static Formula parseText(String text) {
    return Cursor.readAll(text, FormulaParser::parseLaw);
  }

  /**
   * Refuses a formula whose text, even as one factor of a product, nests too deep to be read.
   *
   * @throws TextFault if it does
   */
  public static void checkReadable(Formula formula) {
    // Each step adds at most a bracket and an operator to the depth.
    if (2 * formula.length() >= MAX_DEPTH - 2) {
      parseText("(" + formula + ")");
    }
  }

  private Formula formula() {
    expression(0);
    return steps.build();
  }

  /** Returns whether its outermost operator is a power with no brackets round it. */
  private boolean expression(int weakest) {
    if (++depth > MAX_DEPTH) {
      throw new TextFault(
          in.at(),
          "This formula nests more than " + MAX_DEPTH + " deep. Give a part of it its own name");
    }
    operand();
    boolean isPower = false;
    for (String symbol = infix(weakest); symbol != null; symbol = infix(weakest)) {
      Operator operator = Objects.requireNonNull(INFIX.get(symbol));
      int at = in.at();
      in.expect(symbol);
      isPower = operator == Operator.POWER;
      if (expression(operator.precedence + (isPower ? 0 : 1)) && isPower) {
        in.warn(at, "a^b^c is read as a^(b^c), but ERODE reads it as (a^b)^c. Add brackets");
      }
      steps.add(operator);
    }
    depth--;
    return isPower;
  }

  private @Nullable String infix(int weakest) {
    int c = in.peek();
    for (Map.Entry<String, Operator> spelling : INFIX.entrySet()) {
      String symbol = spelling.getKey();
      if (symbol.charAt(0) == c && in.sees(symbol) && !in.sees("->")) {
        return spelling.getValue().precedence >= weakest ? symbol : null;
      }
    }
    return null;
  }

  private void operand() {
    int at = in.at();
    if (in.accept("-")) {
      if (expression(Operator.NEGATE.precedence)) {
        in.warn(at, "-a^b is read as -(a^b), but ERODE reads it as (-a)^b. Add brackets");
      }
      steps.add(Operator.NEGATE);
    } else if (in.accept("!")) {
      expression(Operator.NEGATE.precedence);
      steps.add(Formula.ZERO);
      steps.add(Operator.EQUAL);
    } else if (in.accept("+")) {
      expression(Operator.NEGATE.precedence);
    } else if (in.accept("(")) {
      expression(0);
      in.expect(")");
    } else if (in.seesNumber()) {
      steps.add(Formula.of(in.number()));
      numberEnd = in.position();
    } else if (in.sees("\"")) {
      steps.add(Formula.name(in.name("a name")));
    } else {
      word(at);
    }
  }

  private void word(int at) {
    String name = in.name("a number, a parameter or '('");
    if (!seesLabel(name) && in.accept("(")) {
      boolean isEmpty = in.sees(")") && !Keywords.isFunction(name);
      if (place == Place.LAW && Reading.isKind(name) && (!isEmpty || name.equals("time"))) {
        steps.add(Formula.of(Reading.parse(name, in)));
        return;
      } else if (place == Place.LAW && VIEWS.contains(name) && !isEmpty) {
        steps.add(Formula.name(name + "(" + in.name("a species") + ")"));
        in.expect(")");
        return;
      } else if (!isEmpty) {
        call(name, at);
        return;
      }
      in.expect(")"); // f() is a name too.
    }
    Double constant = Keywords.CONSTANTS.get(name);
    steps.add(constant == null ? Formula.name(name) : Formula.of(constant));
  }

  /** Whether brackets round one quoted text come next, and are a species' label. */
  private boolean seesLabel(String name) {
    if (place != Place.BEFORE_LABEL || Keywords.isFunction(name)) {
      return false;
    }
    int before = in.position();
    boolean found = in.accept("(") && in.sees("\"");
    if (found) {
      in.quoted();
      found = in.sees(")");
    }
    in.moveTo(before);
    return found;
  }

  private void call(String name, int at) {
    if (!Functions.has(name)) {
      throw new TextFault(
          at, Reading.isKind(name) ? Reading.refusal(name) : Functions.unknown(name));
    }
    boolean doubtful = false;
    int count = 1;
    for (expression(0); in.accept(","); count++) {
      doubtful |= in.position() == numberEnd + 1 && in.at() == in.position() && in.seesNumber();
      expression(0);
    }
    in.expect(")");
    if (doubtful && count > 2 && Functions.takesAnyNumber(name)) {
      in.warn(at, DOUBTFUL_COMMA);
    }
    try {
      Functions.call(steps, name, count);
    } catch (IllegalArgumentException e) {
      throw new TextFault(at, String.valueOf(e.getMessage()));
    }
  }
}
