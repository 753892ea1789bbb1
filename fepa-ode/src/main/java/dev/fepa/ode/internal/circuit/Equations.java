package dev.fepa.ode.internal.circuit;

import dev.fepa.internal.program.Interval;
import java.util.List;

/** An initial value problem with outputs, which can write itself into a {@link Circuit}. */
public interface Equations {
  /** A column or a measure, and a range that it is known to keep to. */
  record LimitedValue(Expression value, Interval limits) {}

  /** By variable, and by output. */
  record Written(List<Expression> derivatives, List<LimitedValue> outputs) {}

  List<Expression> initial(Circuit circuit);

  /** The equations of one phase, where the variables have these values. */
  Written write(Circuit circuit, int phase, List<Expression> state, Orders orders);

  /** Whether the form of the equations keeps every variable at 0 or above. */
  boolean isNonNegative();

  /** Sets of variables whose totals are known not to change. */
  default List<int[]> closedSets() {
    return List.of();
  }
}
