package dev.fepa.lump.internal.bounds.circuit;

import dev.fepa.internal.program.Interval;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.circuit.Orders;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.FlowTerms;
import java.util.Arrays;
import java.util.List;

/** Flows with constant rates between the same variables in each phase. Those are the outputs. */
record FlowEquations(Timeline<FlowSystem> phases) implements Equations {
  @Override
  public List<Expression> initial(Circuit circuit) {
    return constants(phases.first().initial);
  }

  @Override
  public Written write(Circuit circuit, int phase, List<Expression> state, Orders orders) {
    FlowSystem system = phases.get(phase);
    return new Written(
        new FlowTerms(circuit, system, constants(system.flows.rate), state, orders)
            .derivatives(variable -> false),
        state.stream().map(value -> new LimitedValue(value, Interval.NON_NEGATIVE)).toList());
  }

  private static List<Expression> constants(double[] values) {
    return Arrays.stream(values).mapToObj(Expression::of).toList();
  }

  @Override
  public boolean isNonNegative() {
    return true;
  }
}
