package dev.fepa.ode.internal.models;

import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.FlowKinetics;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.function.Function;

/** Where the states and flows of the full system are found in the system that is read. */
public record MeasurePlaces(
    Function<int[], WeightedSum> ofStates,
    Point.Fluxes fluxes,
    Function<int[], WeightedSum> ofFlows) {
  /** Among the variables and flows of this system. */
  public static MeasurePlaces in(
      FlowSystem system,
      Function<int[], WeightedSum> ofStates,
      Function<int[], WeightedSum> ofFlows) {
    return new MeasurePlaces(
        ofStates, new Point.Fluxes(system.dimension(), () -> new FlowKinetics(system)), ofFlows);
  }
}
