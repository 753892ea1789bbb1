package dev.fepa.internal.formula;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.internal.collect.Distinct;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What keeps the rates of a model or a network from being constant. A rate is a constant times an
 * optional <i>modulator</i>: a formula of time and of the state. So constant rates keep their fast
 * path, and a lumping still compares constants. The value is immutable.
 */
public final class Laws {
  public static final Laws NONE = new Laws(Map.of(), List.of(), new int[0]);

  /** Named formulas of time and the state. Each comes after those that it mentions. */
  public final Map<String, Formula> functions;

  /** The distinct modulators, by first use. */
  public final List<Formula> modulators;

  /** By rate: 1 plus the index of its modulator. It is 0, or missing, for a constant rate. */
  private final int[] modulatorOf;

  private Laws(Map<String, Formula> functions, List<Formula> modulators, int[] modulatorOf) {
    this.functions = ImmutableMap.copyOf(functions);
    this.modulators = ImmutableList.copyOf(modulators);
    this.modulatorOf = modulatorOf;
  }

  /** The laws of that many rates, with no functions. A constant rate has the modulator 1. */
  public static Laws of(int rates, IntFunction<Formula> modulator) {
    return of(rates, modulator, Map.of());
  }

  private static Laws of(
      int rates, IntFunction<Formula> modulator, Map<String, Formula> functions) {
    Builder laws = new Builder();
    for (int rate = 0; rate < rates; rate++) {
      laws.set(rate, modulator.apply(rate));
    }
    return laws.build(functions);
  }

  /** The laws of just these rates, in this order. */
  public Laws select(int[] rates) {
    return isConstant() ? this : of(rates.length, i -> modulator(rates[i]), functions);
  }

  /** These laws with each function and modulator rewritten. Modulators that become equal merge. */
  public Laws map(UnaryOperator<Formula> rewriting) {
    List<Formula> rewritten = modulators.stream().map(rewriting).toList();
    return of(
        modulatorOf.length,
        rate -> modulatorOf(rate) < 0 ? Formula.ONE : rewritten.get(modulatorOf(rate)),
        Maps.transformValues(functions, rewriting::apply));
  }

  /** These laws with numbers in place of the parameters. */
  public Laws at(ParameterTable parameters) {
    return map(parameters::inNumbers);
  }

  /** Whether every rate is constant. There may still be functions to read. */
  public boolean isConstant() {
    return modulators.isEmpty();
  }

  /** The index in {@link #modulators} of a rate's modulator, or −1 if the rate is constant. */
  public int modulatorOf(int rate) {
    return rate < modulatorOf.length ? modulatorOf[rate] - 1 : -1;
  }

  /** The modulator of a rate, which for a constant one is 1. */
  public Formula modulator(int rate) {
    return modulatorOf(rate) < 0 ? Formula.ONE : modulators.get(modulatorOf(rate));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Laws that
        && functions.equals(that.functions)
        && modulators.equals(that.modulators)
        && Arrays.equals(modulatorOf, that.modulatorOf);
  }

  @Override
  public int hashCode() {
    return Objects.hash(functions, modulators, Arrays.hashCode(modulatorOf));
  }

  /** Collects modulators, by rising rate. A rate that gets none is constant. */
  public static final class Builder {
    private final Distinct<Formula> modulators = new Distinct<>();
    private int[] modulatorOf = new int[0];
    private int size;

    public void set(int rate, Formula modulator) {
      if (modulator.equals(Formula.ONE)) {
        return;
      }
      if (rate >= modulatorOf.length) {
        modulatorOf = Arrays.copyOf(modulatorOf, rate + rate / 2 + 8);
      }
      modulatorOf[rate] = 1 + modulators.add(modulator);
      size = Math.max(size, rate + 1);
    }

    /** Takes the functions in an order in which each comes after those that it mentions. */
    public Laws build(Map<String, Formula> functions) {
      return size == 0 && functions.isEmpty()
          ? NONE
          : new Laws(functions, modulators.values(), Arrays.copyOf(modulatorOf, size));
    }
  }
}
