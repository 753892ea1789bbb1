package dev.fepa.internal.formula;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.internal.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable arithmetic expression over names and {@link Reading}s. Its text parses to an equal
 * formula. The steps are kept in postfix order, so nothing that walks them recurses.
 */
public final class Formula {
  public static final Formula ZERO = of(0);
  public static final Formula ONE = of(1);

  record Literal(double value) implements Step {
    /** Every run hashes {@link #ONE}, and the first generated method takes long to link. */
    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  record Name(String name) implements Step {}

  /** What an operator makes of its operands, in a {@link #fold}. */
  @FunctionalInterface
  public interface Combiner<T> {
    T combine(Operator operator, List<T> operands);
  }

  private final Step[] steps;
  private final int hash;

  private Formula(List<Step> steps) {
    this.steps = steps.toArray(new Step[0]);
    this.hash = steps.hashCode();
  }

  /** A finite number. */
  public static Formula of(double value) {
    checkArgument(Double.isFinite(value), "A number must be finite, but is %s", value);
    return new Formula(List.of(new Literal(value + 0.0)));
  }

  /** Any number. One that is not finite is a quotient by 0. */
  public static Formula ofAny(double value) {
    return Double.isFinite(value)
        ? of(value)
        : of(Double.isNaN(value) ? 0 : Math.signum(value)).over(ZERO);
  }

  public static Formula of(Reading reading) {
    return new Formula(List.of(reading));
  }

  /** The reading {@code population(...)} of these states or species. */
  public static Formula population(List<String> states) {
    return of(new Reading("population", "", states));
  }

  /** The parameter of that name, which may be any text. */
  public static Formula name(String name) {
    return new Formula(List.of(new Name(name)));
  }

  /** The operator on that many operands as it takes. It costs their total length. */
  public static Formula apply(Operator operator, List<Formula> operands) {
    checkArgument(operands.size() == operator.arity, "%s on %s", operator, operands);
    Builder steps = new Builder();
    operands.forEach(steps::add);
    steps.add(operator);
    return steps.build();
  }

  public static Formula apply(Operator operator, Formula... operands) {
    return apply(operator, List.of(operands));
  }

  /** The sum of any number of terms, in linear time. */
  public static Formula sum(List<Formula> terms) {
    return terms.isEmpty() ? ZERO : chain(Operator.PLUS, terms);
  }

  /** One operand or more, grouped to the left by an operator that takes two. */
  static Formula chain(Operator operator, List<Formula> operands) {
    Builder steps = new Builder();
    steps.add(operands.get(0));
    for (Formula operand : operands.subList(1, operands.size())) {
      steps.add(operand);
      steps.add(operator);
    }
    return steps.build();
  }

  /** The sum, without a term that is the number 0. */
  public Formula plus(Formula other) {
    return equals(ZERO) ? other : other.equals(ZERO) ? this : apply(Operator.PLUS, this, other);
  }

  public Formula minus(Formula other) {
    return other.equals(ZERO) ? this : apply(Operator.MINUS, this, other);
  }

  public Formula over(Formula other) {
    return other.equals(ONE) ? this : apply(Operator.DIVIDE, this, other);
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

    /** Keeps one form for a negative number, so that its text reads back equal. */
    public void add(Operator operator) {
      int last = steps.size() - 1;
      if (operator == Operator.NEGATE && steps.get(last) instanceof Literal literal) {
        steps.set(last, new Literal(0.0 - literal.value()));
      } else {
        steps.add(operator);
      }
    }

    /** Takes the last operands back, in their order. */
    List<Formula> removeOperands(int count) {
      Formula[] arguments = new Formula[count];
      for (int i = count - 1; i >= 0; i--) {
        int start = steps.size();
        for (int wanted = 1; wanted > 0; wanted--) {
          wanted += steps.get(--start) instanceof Operator inner ? inner.arity : 0;
        }
        List<Step> argument = steps.subList(start, steps.size());
        arguments[i] = new Formula(argument);
        argument.clear();
      }
      return List.of(arguments);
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

  /** Its readings, in the order of their first mentions. */
  public List<Reading> readings() {
    return distinct(Reading.class);
  }

  /** Its operators, in the order in which they are first applied. */
  public List<Operator> operators() {
    return distinct(Operator.class);
  }

  private <T> List<T> distinct(Class<T> kind) {
    return Arrays.stream(steps).filter(kind::isInstance).map(kind::cast).distinct().toList();
  }

  /** A copy with formulas in place of the names that the map has. */
  public Formula substitute(Map<String, Formula> names) {
    return substitute(names::get, reading -> null);
  }

  /** A copy with each leaf replaced, unless its function gives null. It costs its own length. */
  public Formula substitute(
      Function<String, @Nullable Formula> names, Function<Reading, @Nullable Formula> readings) {
    Builder result = new Builder();
    for (Step step : steps) {
      Formula replacement =
          step instanceof Name name
              ? names.apply(name.name())
              : step instanceof Reading reading ? readings.apply(reading) : null;
      if (replacement != null) {
        result.add(replacement);
      } else if (step instanceof Operator operator) {
        result.add(operator);
      } else {
        result.steps.add(step);
      }
    }
    return result.build();
  }

  /** How many numbers, names and operators it has. */
  public int length() {
    return steps.length;
  }

  /** Whether it has no name and no reading. */
  public boolean isConstant() {
    for (Step step : steps) {
      if (step instanceof Name || step instanceof Reading) {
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
    double[] x = new double[steps.length + 2];
    double[] dx = new double[steps.length + 2];
    int top = 0;
    for (Step step : steps) {
      if (step instanceof Operator operator) {
        top -= operator.arity;
        double value = operator.value(x[top], x[top + 1], x[top + 2]);
        dx[top] = derivative ? operator.slope(x, dx, top, value) : 0;
        x[top] = value;
      } else if (step instanceof Reading reading) {
        throw notConstant(reading);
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

  private static IllegalArgumentException notConstant(Reading reading) {
    return new IllegalArgumentException(Reading.refusal(reading.kind()));
  }

  /** The fold of a formula that has no readings. */
  public <T> T fold(DoubleFunction<T> number, Function<String, T> name, Combiner<T> combiner) {
    return fold(
        number,
        name,
        reading -> {
          throw notConstant(reading);
        },
        combiner);
  }

  /** Combines results from the leaves up, and from left to right. */
  public <T> T fold(
      DoubleFunction<T> number,
      Function<String, T> name,
      Function<Reading, T> reading,
      Combiner<T> combiner) {
    List<T> stack = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Operator operator) {
        List<T> operands = stack.subList(stack.size() - operator.arity, stack.size());
        T result = combiner.combine(operator, List.copyOf(operands));
        operands.clear();
        stack.add(result);
      } else if (step instanceof Name mention) {
        stack.add(name.apply(mention.name()));
      } else if (step instanceof Reading leaf) {
        stack.add(reading.apply(leaf));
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

  /** The text, with other spellings of numbers and names. */
  public String text(DoubleFunction<String> numbers, UnaryOperator<String> names) {
    return fold(
            value -> FormulaText.number(numbers.apply(value), value < 0),
            name -> FormulaText.word(names.apply(name)),
            reading -> FormulaText.word(reading.toString()),
            FormulaText::apply)
        .toString();
  }

  /** The text, with the brackets that it needs. */
  @Override
  public String toString() {
    return text(Spelling::number, FormulaText::name);
  }
}
