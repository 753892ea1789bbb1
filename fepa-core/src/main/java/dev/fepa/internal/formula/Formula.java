package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable arithmetic expression over named parameters. Its text parses to an equal formula.
 * The steps are kept in postfix order, so nothing that walks them recurses.
 */
public final class Formula {
  public static final Formula ZERO = of(0);
  public static final Formula ONE = of(1);

  /** Pushes one value, after popping its operands if it has any. */
  sealed interface Step permits Literal, Name, Operator {}

  record Literal(double value) implements Step {}

  record Name(String name) implements Step {}

  /** What an operator makes of its operands, in a {@link #fold}. */
  @FunctionalInterface
  public interface Combiner<T> {
    T combine(Operator operator, List<T> operands);
  }

  private final Step[] steps;
  private final int hash;

  Formula(List<Step> steps) {
    this.steps = steps.toArray(new Step[0]);
    this.hash = steps.hashCode();
  }

  /** A finite number. */
  public static Formula of(double value) {
    checkArgument(Double.isFinite(value), "A number must be finite, but is %s", value);
    return new Formula(List.of(new Literal(value + 0.0)));
  }

  /** The parameter of that name, which may be any text. */
  public static Formula name(String name) {
    return new Formula(List.of(new Name(name)));
  }

  /**
   * Reads a whole text as one formula.
   *
   * @throws TextFault if it is not one
   */
  public static Formula parse(String text) {
    return Cursor.readAll(text, FormulaParser::parse);
  }

  /** The operator on that many operands as it takes. It costs their total length. */
  public static Formula apply(Operator operator, List<Formula> operands) {
    checkArgument(operands.size() == operator.arity, "%s on %s", operator, operands);
    List<Step> steps = new ArrayList<>();
    operands.forEach(operand -> steps.addAll(Arrays.asList(operand.steps)));
    append(steps, operator);
    return new Formula(steps);
  }

  /** Keeps one form for a negative number, so that its text reads back equal. */
  static void append(List<Step> steps, Operator operator) {
    int last = steps.size() - 1;
    if (operator == Operator.NEGATE && steps.get(last) instanceof Literal literal) {
      steps.set(last, new Literal(0.0 - literal.value()));
    } else {
      steps.add(operator);
    }
  }

  /** The sum of any number of terms, in linear time. */
  public static Formula sum(List<Formula> terms) {
    List<Step> steps = new ArrayList<>();
    for (Formula term : terms) {
      boolean first = steps.isEmpty();
      steps.addAll(Arrays.asList(term.steps));
      if (!first) {
        steps.add(Operator.PLUS);
      }
    }
    return steps.isEmpty() ? ZERO : new Formula(steps);
  }

  /** The product, without a factor that is the number 1. */
  public Formula times(Formula other) {
    if (equals(ONE) || other.equals(ONE)) {
      return equals(ONE) ? other : this;
    }
    return apply(Operator.TIMES, List.of(this, other));
  }

  /** Collects operands and operators in postfix order, in linear time. */
  public static final class Builder {
    private final List<Step> steps = new ArrayList<>();

    public void add(Formula operand) {
      steps.addAll(Arrays.asList(operand.steps));
    }

    public void add(Operator operator) {
      append(steps, operator);
    }

    public Formula build() {
      return new Formula(steps);
    }
  }

  /** The parameters that it mentions, in the order of their first mentions. */
  public List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    for (Step step : steps) {
      if (step instanceof Name name) {
        names.add(name.name());
      }
    }
    return ImmutableList.copyOf(names);
  }

  /** How many numbers, names and operators it has. */
  public int length() {
    return steps.length;
  }

  /** Whether it mentions no parameter. */
  public boolean isConstant() {
    for (Step step : steps) {
      if (step instanceof Name) {
        return false;
      }
    }
    return true;
  }

  /** The value, which need not be finite, where each parameter has the given one. */
  public double value(ToDoubleFunction<String> values) {
    return evaluate(values, name -> 0, false);
  }

  /** The derivative, where each parameter has the given value and moves at the given slope. */
  public double derivative(ToDoubleFunction<String> values, ToDoubleFunction<String> slopes) {
    return evaluate(values, slopes, true);
  }

  private double evaluate(
      ToDoubleFunction<String> values, ToDoubleFunction<String> slopes, boolean derivative) {
    double[] x = new double[steps.length];
    double[] dx = new double[steps.length];
    int top = 0;
    for (Step step : steps) {
      if (step instanceof Operator operator) {
        top -= operator.arity;
        dx[top] = operator.slope(x, dx, top);
        x[top] = operator.apply(x, top);
      } else if (step instanceof Name name) {
        dx[top] = slopes.applyAsDouble(name.name());
        x[top] = values.applyAsDouble(name.name());
      } else {
        dx[top] = 0;
        x[top] = ((Literal) step).value();
      }
      top++;
    }
    return (derivative ? dx[0] : x[0]) + 0.0;
  }

  /** Combines results from the leaves up, and from left to right. */
  public <T> T fold(DoubleFunction<T> number, Function<String, T> name, Combiner<T> combiner) {
    List<T> stack = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Operator operator) {
        List<T> operands = stack.subList(stack.size() - operator.arity, stack.size());
        T result = combiner.combine(operator, List.copyOf(operands));
        operands.clear();
        stack.add(result);
      } else if (step instanceof Name mention) {
        stack.add(name.apply(mention.name()));
      } else {
        stack.add(number.apply(((Literal) step).value()));
      }
    }
    return stack.get(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula that && Arrays.equals(steps, that.steps);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The text, with the brackets that it needs. */
  @Override
  public String toString() {
    return FormulaText.of(this);
  }
}
