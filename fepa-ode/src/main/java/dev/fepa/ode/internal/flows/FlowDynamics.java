package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The ODEs of a {@link FlowSystem}: no population is negative, and each atom with no fixed state
 * keeps its agents.
 */
public record FlowDynamics(FlowSystem network) implements Dynamics {
  /** Errors are relative down to this many agents... */
  private static final double SMALLEST_SEED = 1e-6;

  /** ...and to this share of an atom, which leaves six digits in a trace of 1e-12. */
  private static final double SMALLEST_SHARE = 1e-10;

  /** How far off, in relative terms, the trial states of a solver that we do not know may be. */
  private static final double TRIAL_ERROR = 1e-3;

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
    return (t, x, dx) -> {
      field.synchronise(t, x);
      field.addFlows(x, dx);
      if (field.modulation.fault(t, x, TRIAL_ERROR).isPresent()) {
        Arrays.fill(dx, 0, network.dimension(), Double.NaN);
      }
    };
  }

  @Override
  public Optional<String> explain(double time, double[] state) {
    Modulation rates = new Modulation(network);
    rates.moveTo(time, state);
    return rates.fault(time, state, Modulation.LEAST_ERROR / 2);
  }

  @Override
  public Program laws() {
    return network.laws.program;
  }

  @Override
  public int partOfLaw(int law) {
    return network.layout().partOfLaw[law];
  }

  @Override
  public Dynamics holding(double[] modes) {
    return new FlowDynamics(network.running(laws().holding(modes)));
  }

  @Override
  public Dynamics withClockStopped(double time) {
    return new FlowDynamics(network.running(laws().withClockStopped(time)));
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
    int[] atomOf =
        network.fixed.isEmpty() ? Numbering.canonical(network.components()) : conserved();
    Buckets atoms = Buckets.of(Numbering.count(atomOf), atomOf);
    return new Invariants(atoms.first, atoms.members, Indices.select(network.size, atoms.members));
  }

  /**
   * Numbers the sums that are conserved: fixed variables, and components that have none. The rest
   * get −1.
   */
  private int[] conserved() {
    int[] component = network.components();
    BitSet open = new BitSet();
    network.fixed.stream().forEach(v -> open.set(component[v]));
    int[] sumOf = new int[component.length];
    int count = 0;
    for (int v = 0; v < sumOf.length; v++) {
      if (open.get(component[v])) {
        sumOf[v] = network.fixed.get(v) ? count++ : -1;
      } else {
        sumOf[v] = component[v] == v ? count++ : sumOf[component[v]];
      }
    }
    return sumOf;
  }

  @Override
  public boolean isNonNegative(int variable) {
    return true;
  }

  @Override
  public boolean isLinear() {
    return network.joins.count() == 0 && network.isClosedAndConstant();
  }
}
