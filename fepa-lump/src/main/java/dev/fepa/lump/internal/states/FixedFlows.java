package dev.fepa.lump.internal.states;

import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.ValueClasses;
import dev.fepa.ode.internal.flows.FlowSystem;

/** A network whose numbers stay as they are. Its quotients add up parallel flows. */
record FixedFlows(FlowSystem network) implements LumpableFlows {
  /** Net rates are compared very finely, so rates that differ by rounding are made equal first. */
  @Override
  public Rule backward(int[] colourOf, int[] variableOf) {
    int[] identity = Indices.range(dimension());
    FlowSystem merged = Quotient.forward(network, identity);
    return LumpableFlows.backwardRule(
        merged.withRates(ValueClasses.withoutRounding(merged.flows.rate)),
        colourOf,
        identity,
        merged.initial);
  }

  @Override
  public FixedFlows forwardQuotient(int[] blockOf) {
    return new FixedFlows(Quotient.forward(network, blockOf));
  }

  @Override
  public FixedFlows backwardQuotient(int[] blockOf, int[] cellOf) {
    return new FixedFlows(Quotient.backward(network, blockOf));
  }
}
