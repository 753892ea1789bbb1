package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fepa.internal.formula.Formula.ONE;
import static dev.fepa.internal.formula.Formula.ZERO;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The functions that a formula may call, under BioNetGen's names and MathML's. Each is an {@link
 * Operator} or expands to some. No expansion repeats an argument, so a formula stays as long as its
 * text.
 */
public final class Functions {
  private static final int ANY = Integer.MAX_VALUE;

  private record Definition(int least, int most, Function<List<Formula>, Formula> expansion) {}

  private static final Map<String, Operator> OPERATORS = new HashMap<>();
  private static final Map<String, Definition> DEFINITIONS = new HashMap<>();

  static {
    for (Operator operator : Operator.values()) {
      if (operator.isFunction()) {
        alias(operator.symbol, operator);
      }
      if (!Set.of("log", "root", "piecewise", "minus").contains(operator.mathMl)) {
        alias(operator.mathMl, operator);
      }
    }
    alias("pow", Operator.POWER);
    alias("sum", Operator.PLUS);
    reciprocal("sec", Operator.COS, Operator.ACOS);
    reciprocal("csc", Operator.SIN, Operator.ASIN);
    reciprocal("cot", Operator.TAN, Operator.ATAN);
    reciprocal("sech", Operator.COSH, Operator.ACOSH);
    reciprocal("csch", Operator.SINH, Operator.ASINH);
    reciprocal("coth", Operator.TANH, Operator.ATANH);
    unary("log2", x -> Formula.apply(Operator.LOG, Formula.of(2), x));
    // BioNetGen rounds a half up, not to the even neighbour.
    unary("rint", x -> Formula.apply(Operator.FLOOR, x.plus(Formula.of(0.5))));
    unary("not", Functions::not);
    define("implies", 2, 2, x -> Formula.apply(Operator.OR, not(x.get(0)), x.get(1)));
    define("minus", 1, 2, x -> Formula.apply(x.size() == 1 ? Operator.NEGATE : Operator.MINUS, x));
    define("root", 1, 2, Functions::root);
    define("avg", 1, ANY, x -> Formula.sum(x).over(Formula.of(x.size())));
    define("xor", 1, ANY, x -> chain(Operator.UNEQUAL, x.stream().map(Functions::truth).toList()));
    define("piecewise", 1, ANY, Functions::piecewise);
  }

  private Functions() {}

  public static boolean has(String name) {
    return DEFINITIONS.containsKey(name);
  }

  /** Whether a decimal comma could pass for one more argument. */
  public static boolean takesAnyNumber(String name) {
    return definition(name).most == ANY;
  }

  /** Makes the last operands of the builder the arguments of a call. */
  public static void call(Formula.Builder steps, String name, int count) {
    Operator operator = OPERATORS.get(name);
    if (operator != null && operator.arity == count) {
      steps.add(operator);
    } else {
      Checks.notInterrupted();
      steps.add(call(name, steps.removeOperands(count)));
    }
  }

  /**
   * The formula of a call.
   *
   * @throws IllegalArgumentException if there is no such function of that many arguments
   */
  public static Formula call(String name, List<Formula> arguments) {
    checkCall(name, arguments.size());
    return definition(name).expansion.apply(arguments);
  }

  /** Refuses what {@link #call} would. */
  public static void checkCall(String name, int count) {
    Definition function = definition(name);
    checkArgument(
        !name.equals("log") || count == 2,
        "log needs its base, since tools differ on it. Write ln(x), log10(x) or log(base, x)");
    if (count < function.least || count > function.most) {
      String least =
          List.of("one argument", "two arguments", "three arguments").get(function.least - 1);
      String more =
          function.most == function.least ? "" : function.most == ANY ? " or more" : " or two";
      throw new IllegalArgumentException(
          "%s takes %s%s, but is given %s".formatted(name, least, more, count));
    }
  }

  /** The refusal of a name that is no function. */
  public static String unknown(String name) {
    return "The function %s is not known. Check its spelling, or put an operator before the bracket"
        .formatted(Spelling.name(name));
  }

  private static Definition definition(String name) {
    Definition definition = DEFINITIONS.get(name);
    if (definition == null) {
      throw new IllegalArgumentException(unknown(name));
    }
    return definition;
  }

  private static void define(
      String name, int least, int most, Function<List<Formula>, Formula> expansion) {
    DEFINITIONS.put(name, new Definition(least, most, expansion));
  }

  private static void unary(String name, UnaryOperator<Formula> expansion) {
    define(name, 1, 1, x -> expansion.apply(x.get(0)));
  }

  private static void alias(String name, Operator operator) {
    OPERATORS.put(name, operator);
    if (operator.chains()) {
      define(name, 1, ANY, x -> chain(operator, x));
    } else {
      define(name, operator.arity, operator.arity, x -> Formula.apply(operator, x));
    }
  }

  /** 1/f(x), and its inverse, which is f's at 1/x. */
  private static void reciprocal(String name, Operator function, Operator inverse) {
    unary(name, x -> ONE.over(Formula.apply(function, x)));
    unary("a" + name, x -> Formula.apply(inverse, ONE.over(x)));
    unary("arc" + name, x -> Formula.apply(inverse, ONE.over(x)));
  }

  private static Formula chain(Operator operator, List<Formula> operands) {
    return operands.size() == 1 && operator.isCondition()
        ? truth(operands.get(0))
        : Formula.chain(operator, operands);
  }

  private static Formula not(Formula x) {
    return Formula.apply(Operator.EQUAL, x, ZERO);
  }

  private static Formula truth(Formula x) {
    return Formula.apply(Operator.UNEQUAL, x, ZERO);
  }

  /** The degree comes first, and is 2 if it is left out. */
  private static Formula root(List<Formula> x) {
    return x.size() == 1 || x.get(0).equals(Formula.of(2))
        ? Formula.apply(Operator.SQRT, x.get(x.size() - 1))
        : Formula.apply(Operator.POWER, x.get(1), ONE.over(x.get(0)));
  }

  /** Pairs of a value and its condition, then the value otherwise, which is NaN if left out. */
  private static Formula piecewise(List<Formula> x) {
    Formula.Builder steps = new Formula.Builder();
    for (int i = 0; i + 1 < x.size(); i += 2) {
      steps.add(x.get(i + 1));
      steps.add(x.get(i));
    }
    steps.add(x.size() % 2 == 1 ? x.get(x.size() - 1) : ZERO.over(ZERO));
    for (int i = 0; i < x.size() / 2; i++) {
      steps.add(Operator.IF);
    }
    return steps.build();
  }
}
