package dev.fepa.ode.internal.sensitivity;

import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.reactions.ReactionDynamics;
import dev.fepa.ode.internal.solve.Dynamics;

/** Exact directional derivatives of a vector field. One thread may use it. */
interface FieldTangent {
  /** The tangent of a model's or a network's dynamics, in full or lumped. */
  static FieldTangent of(Dynamics dynamics) {
    return dynamics instanceof ReactionDynamics reactions
        ? new ReactionTangent(reactions.network)
        : new FlowTangent(((NetworkDynamics) dynamics).network());
  }

  /** How many rates there are. */
  int size();

  /** Goes to a state, which must stay as it is until the next call. */
  void moveTo(double[] x);

  /** Writes how the field moves, when the state moves by s and the rates by their slopes. */
  void apply(double[] s, double[] rateSlopes, double[] out);
}
