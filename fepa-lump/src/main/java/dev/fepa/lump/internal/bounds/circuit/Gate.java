package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.lump.internal.bounds.sets.Smooth;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operation of an {@link Algebra}, or one that it lacks.
 *
 * @param index of a variable, an uncertain number or an operation that is lacking
 * @param function that is applied, or for an operation that is lacking its operator
 */
record Gate(Kind kind, int index, List<Expression> operands, @Nullable Smooth function) {
  enum Kind {
    VARIABLE,
    UNCERTAIN,
    TIME,
    SUM,
    PRODUCT,
    QUOTIENT,
    FUNCTION,
    POWER,
    MIN,
    THROTTLE,
    LACKING;

    boolean hasKink() {
      return this == POWER || this == MIN || this == THROTTLE;
    }
  }

  static Gate of(Kind kind, Expression... operands) {
    return new Gate(kind, 0, List.of(operands), null);
  }

  Smooth smooth() {
    return Objects.requireNonNull(function);
  }
}
