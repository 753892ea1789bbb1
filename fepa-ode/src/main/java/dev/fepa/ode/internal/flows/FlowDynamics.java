package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Invariants;
import dev.fepa.ode.internal.solve.Pace;
import dev.fepa.ode.internal.stiff.ImplicitSystem;

/** The ODEs of a {@link FlowSystem}: no population is negative, and each atom keeps its agents. */
public record FlowDynamics(FlowSystem network) implements Dynamics {
  /** Errors are relative down to this many agents... */
  private static final double SMALLEST_SEED = 1e-6;

  /** ...and to this share of an atom, which leaves six digits in a trace of 1e-12. */
  private static final double SMALLEST_SHARE = 1e-10;

  @Override
  public double[] initial() {
    return network.initial;
  }

  @Override
  public Dynamics startingAt(double[] state) {
    return new FlowDynamics(network.withInitial(state));
  }

  @Override
  public Field field() {
    VectorField field = new VectorField(network);
    return (t, x, dx) -> field.evaluate(x, dx);
  }

  @Override
  public double[] magnitudes() {
    return network.ceilings();
  }

  @Override
  public double[] errorFloors() {
    double[] floors = network.ceilings();
    for (int i = 0; i < floors.length; i++) {
      // An empty atom stays empty, whatever is allowed.
      floors[i] = floors[i] == 0 ? 1 : Math.min(SMALLEST_SEED, SMALLEST_SHARE * floors[i]);
    }
    return floors;
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new FlowNewtonSystem(network, tolerance, span);
  }

  @Override
  public Pace pace() {
    return new FlowPace(network);
  }

  @Override
  public Invariants invariants() {
    int[] atomOf = Numbering.canonical(network.components());
    Buckets atoms = Buckets.of(Numbering.count(atomOf), atomOf);
    return new Invariants(atoms.first, atoms.members, Indices.select(network.size, atoms.members));
  }

  @Override
  public boolean isNonNegative(int variable) {
    return true;
  }

  @Override
  public boolean isLinear() {
    return network.joins.count() == 0;
  }
}
