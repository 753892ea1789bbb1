package dev.fepa.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** What the rate of an atom may be: a constant that is not negative, times a modulator. */
public final class AtomLaws {
  private AtomLaws() {}

  /**
   * Splits a rate over parameters, which have these values, and readings.
   *
   * @throws IllegalArgumentException if it reads what itself depends on the rates
   */
  public static Factors split(Formula rate, ToDoubleFunction<String> values) {
    checkReadings(rate);
    Factors factors = Factors.of(rate, name -> false);
    return !factors.isConstant() && factors.constant().value(values) < 0
        ? new Factors(
            Formula.apply(Operator.NEGATE, factors.constant()),
            Formula.apply(Operator.NEGATE, factors.varying()))
        : factors;
  }

  /** Refuses a reading of what itself depends on the rates. */
  public static void checkReadings(Formula rate) {
    for (Reading reading : rate.readings()) {
      checkArgument(
          reading.isClock() || reading.kind().equals("population") || isUtilisation(reading),
          "A rate cannot read %s, which depends on the rates. It may read time, population(STATES) and utilisation(STATES)",
          reading);
    }
  }

  public static boolean isUtilisation(Reading reading) {
    return reading.kind().equals("utilisation");
  }

  /** The readings of states, each once. */
  public static Set<Reading> readingsOfStates(Laws laws) {
    return laws.modulators.stream()
        .flatMap(modulator -> modulator.readings().stream())
        .filter(reading -> !reading.isClock())
        .collect(ImmutableSet.toImmutableSet());
  }
}
