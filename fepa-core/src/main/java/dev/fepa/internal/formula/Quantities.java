package dev.fepa.internal.formula;

import dev.fepa.internal.collect.Distinct;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector of numbers, some of which follow formulas over parameters. Millions of
 * entries can share a few formulas, each of which is kept and evaluated once.
 */
public final class Quantities {
  /** The present values, which are never written. */
  public final double[] values;

  /** For each entry, 1 plus the index of its formula. It is 0, or missing, for a plain number. */
  private final int[] formulaOf;

  private final Formula[] formulas;

  private Quantities(double[] values, int[] formulaOf, Formula[] formulas) {
    this.values = values;
    this.formulaOf = formulaOf;
    this.formulas = formulas;
  }

  /** Plain numbers. The array is not copied. */
  public static Quantities of(double[] values) {
    return new Quantities(values, new int[0], new Formula[0]);
  }

  /** Whether the entry mentions no parameter. */
  public boolean isPlain(int entry) {
    return entry >= formulaOf.length || formulaOf[entry] == 0;
  }

  /** The formula of an entry, which for a plain one is its number. */
  public Formula formula(int entry) {
    return isPlain(entry) ? Formula.of(values[entry]) : formulas[formulaOf[entry] - 1];
  }

  /** Each formula that an entry follows or once followed. */
  public Stream<Formula> distinctFormulas() {
    return Arrays.stream(formulas);
  }

  /** The same formulas under other parameters. */
  public Quantities under(ParameterTable parameters) {
    double[] result = values.clone();
    spread(formula -> formula.value(parameters::value), result);
    return new Quantities(result, formulaOf, formulas);
  }

  /** These values instead, uncopied. An entry that changes becomes plain, and the rest stay. */
  public Quantities withValues(double[] replacements) {
    int[] kept = formulaOf.clone();
    Arrays.setAll(kept, i -> replacements[i] == values[i] ? kept[i] : 0);
    return new Quantities(replacements, kept, formulas);
  }

  /** A new array with the derivative of each entry in one of the parameters. */
  public double[] derivatives(ParameterTable parameters, String parameter) {
    ToDoubleFunction<String> slopes = parameters.slopes(parameter);
    double[] result = new double[values.length];
    spread(formula -> formula.derivative(parameters::value, slopes), result);
    return result;
  }

  private void spread(ToDoubleFunction<Formula> function, double[] into) {
    double[] results = Arrays.stream(formulas).mapToDouble(function).toArray();
    for (int i = 0; i < formulaOf.length; i++) {
      if (formulaOf[i] != 0) {
        into[i] = results[formulaOf[i] - 1];
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quantities that
        && Arrays.equals(values, that.values)
        && IntStream.range(0, values.length)
            .allMatch(i -> (isPlain(i) && that.isPlain(i)) || formula(i).equals(that.formula(i)));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** Collects entries in any order. One that is never set is 0. */
  public static final class Builder {
    private final Distinct<Formula> formulas = new Distinct<>();
    private double[] plain = new double[0];
    private int[] formulaOf = new int[0];

    public void set(int entry, double value) {
      if (entry >= plain.length) {
        plain = Arrays.copyOf(plain, roomFor(entry));
      }
      plain[entry] = value + 0.0;
      if (entry < formulaOf.length) {
        formulaOf[entry] = 0;
      }
    }

    /** A formula that mentions no parameter is kept as its value. */
    public void set(int entry, Formula formula) {
      if (formula.isConstant()) {
        set(entry, formula.value(ParameterTable.EMPTY::value));
        return;
      }
      if (entry >= formulaOf.length) {
        formulaOf = Arrays.copyOf(formulaOf, roomFor(entry));
      }
      formulaOf[entry] = 1 + formulas.add(formula);
    }

    private static int roomFor(int entry) {
      return entry + entry / 2 + 8;
    }

    /**
     * The first entries, evaluated.
     *
     * @throws IllegalArgumentException if a formula mentions what is no parameter
     */
    public Quantities build(int size, ParameterTable parameters) {
      Quantities result =
          new Quantities(
              Arrays.copyOf(plain, size),
              Arrays.copyOf(formulaOf, Math.min(size, formulaOf.length)),
              formulas.values().toArray(new Formula[0]));
      result.spread(formula -> formula.value(parameters::value), result.values);
      return result;
    }
  }
}
