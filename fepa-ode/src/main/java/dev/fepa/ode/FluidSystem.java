package dev.fepa.ode;

import com.google.common.collect.ImmutableList;
import dev.fepa.Synchronisation;
import dev.fepa.internal.FlatModel;
import dev.fepa.internal.Internal;
import dev.fepa.ode.internal.Compilation;
import dev.fepa.ode.internal.Network;
import dev.fepa.ode.internal.Reduction;
import dev.fepa.ode.internal.Solver;
import dev.fepa.ode.internal.VectorField;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The ODEs of a model, in full or lumped. A system is immutable and safe to share between threads.
 *
 * <p>Its {@link #variables()} are the unknowns that Hipparchus sees. Its {@link #columns()} are the
 * values that a solve reports. In a full system both are the model's states.
 */
public abstract class FluidSystem implements OrdinaryDifferentialEquation {
  private final Compilation full;
  private final Reduction reduction;

  /**
   * A system that solves the reduction in place of the full network.
   *
   * @hidden
   */
  @Internal
  protected FluidSystem(Compilation full, Reduction reduction) {
    this.full = full;
    this.reduction = reduction;
  }

  /** The function ρ. */
  public final Synchronisation synchronisation() {
    return network().rho;
  }

  /** The name of each entry of a state vector. */
  public final List<String> variables() {
    return names(Reduction.firstMembers(reduction.variableOf));
  }

  /** The names of all values that a solve can report. */
  public final List<String> columns() {
    return names(Reduction.firstMembers(reduction.columnOf));
  }

  /** The names of the values that a solve with these options reports. */
  public final List<String> columns(SolveOptions options) {
    return names(reportedStates(options));
  }

  /** A new array with the value of each variable at time 0. */
  public final double[] initialState() {
    return network().initial.clone();
  }

  @Override
  public final int getDimension() {
    return network().dimension();
  }

  @Override
  public final double[] computeDerivatives(double time, double[] state) {
    double[] derivatives = new double[getDimension()];
    new VectorField(network()).evaluate(state, derivatives);
    return derivatives;
  }

  /**
   * Solves from time 0 with the default options.
   *
   * @throws SolveException if the solve fails
   */
  public Trajectory solve(double until) {
    return solve(SolveOptions.until(until));
  }

  /**
   * Solves, and keeps every row.
   *
   * @throws SolveException if the solve fails
   */
  public Trajectory solve(SolveOptions options) {
    return new Trajectory(columns(options), options.times(), rows -> stream(options, rows));
  }

  /**
   * Solves, and hands each row to the listener in the order of {@link #columns(SolveOptions)}.
   *
   * @throws SolveException if the solve fails, perhaps after some rows
   */
  public final void stream(SolveOptions options, RowListener listener) {
    int[] variables =
        Arrays.stream(reportedStates(options)).map(s -> reduction.variableOf[s]).toArray();
    Solver.sample(network(), options, variables, listener);
  }

  final Network network() {
    return reduction.network;
  }

  /** The first state of each reported column. */
  private int[] reportedStates(SolveOptions options) {
    int[] first = Reduction.firstMembers(reduction.columnOf);
    if (options.chosenColumns().isEmpty()) {
      return first;
    }
    FlatModel model = full.model;
    int[] states = options.chosenColumns().stream().mapToInt(model::state).toArray();
    for (int state : states) {
      int head = first[reduction.columnOf[state]];
      if (head != state) {
        throw new IllegalArgumentException(
            "%s is lumped into the sum named %s. Ask for that, or keep %s when lumping"
                .formatted(model.states[state], model.states[head], model.states[state]));
      }
    }
    return states;
  }

  private List<String> names(int[] states) {
    return Arrays.stream(states)
        .mapToObj(s -> full.model.states[s])
        .collect(ImmutableList.toImmutableList());
  }
}
