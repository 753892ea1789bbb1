package dev.fepa.ode.internal.equations;

import java.util.Optional;

/** Other equations for the variables of some base, which start as its do and have its scales. */
public interface ForwardingDynamics extends Dynamics {
  Dynamics base();

  @Override
  default double[] initial() {
    return base().initial();
  }

  @Override
  default double[] magnitudes() {
    return base().magnitudes();
  }

  @Override
  default double[] errorFloors() {
    return base().errorFloors();
  }

  @Override
  default double[] errorFloors(double span) {
    return base().errorFloors(span);
  }

  @Override
  default Pace pace() {
    return base().pace();
  }

  @Override
  default Invariants invariants() {
    return base().invariants();
  }

  @Override
  default boolean isNonNegative(int variable) {
    return base().isNonNegative(variable);
  }

  @Override
  default Optional<String> explain(double time, double[] state) {
    return base().explain(time, state);
  }
}
