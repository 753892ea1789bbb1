package dev.fepa.ode.internal.circuit;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a {@link Circuit}.
 *
 * @param index of a variable, an uncertain number or an operation that is lacking. On a tape, those
 *     that have a kink are numbered too, from 0 in their order
 * @param function that is applied, or for an operation that is lacking its operator
 */
public record Gate(Kind kind, int index, List<Expression> operands, @Nullable Smooth function) {
  /** Those after the sum are not linear. */
  public enum Kind {
    VARIABLE,
    /** One of the numbers that are known only within a range. */
    UNCERTAIN,
    TIME,
    /** Only a tape has these. The one operand here is the whole sum. */
    SUM,
    PRODUCT,
    QUOTIENT,
    FUNCTION,
    /** A function that {@link Smooth#endsAtZero}. */
    POWER,
    MIN,
    /**
     * Of own, others and least: the factor least / own, where least is min(own, others) and neither
     * is ever below 0. Where own is 0 it multiplies only zeros, and may have any value in [0, 1].
     */
    THROTTLE,
    /** No enclosure is proved for it, so no tape has one. */
    LACKING;

    boolean hasKink() {
      return this == POWER || this == MIN || this == THROTTLE;
    }
  }

  static Gate of(Kind kind, Expression... operands) {
    return new Gate(kind, 0, List.of(operands), null);
  }

  public Smooth smooth() {
    return Objects.requireNonNull(function);
  }

  /** Of a sum. */
  public double constant() {
    return operands.get(0).constant;
  }

  /** Of a sum, by term. */
  public double[] weights() {
    return operands.get(0).weights;
  }
}
