package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Internal;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import dev.fepa.ode.internal.network.VectorField;
import dev.fepa.ode.internal.solve.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The ODEs of a model, in full or lumped. A system is immutable and safe to share between threads.
 *
 * <p>Its {@link #variables()} are the unknowns that Hipparchus sees. Its {@link #columns()} are the
 * values that a solve reports. In a full system both are the model's states.
 */
public abstract class FluidSystem implements OrdinaryDifferentialEquation {
  private final Compilation full;
  private final Network unlumped;
  private final Reduction reduction;
  private final Supplier<int[]> firstOfColumn;
  private final Supplier<Unlumping> unlumping;

  /**
   * A system that solves the reduction, which is an exact lumping of {@code unlumped}: the full
   * network, perhaps with other rates and initial populations than those that were compiled.
   *
   * @hidden
   */
  @Internal
  protected FluidSystem(Compilation full, Network unlumped, Reduction reduction) {
    this.full = full;
    this.unlumped = unlumped;
    this.reduction = reduction;
    firstOfColumn = Suppliers.memoize(() -> Numbering.firstMembers(reduction.columnOf));
    unlumping = Suppliers.memoize(() -> new Unlumping(full, unlumped, reduction));
  }

  /** The function ρ. */
  public final Synchronisation synchronisation() {
    return network().rho;
  }

  /** The name of each entry of a state vector. */
  public final List<String> variables() {
    return names(Numbering.firstMembers(reduction.variableOf));
  }

  /** The names of all values that a solve can report. */
  public final List<String> columns() {
    return names(firstOfColumn.get());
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

  /**
   * A new array with the vector field at this state.
   *
   * @throws IllegalArgumentException unless the state has one finite value for each variable
   * @throws ArithmeticException if a derivative overflows
   */
  @Override
  public final double[] computeDerivatives(double time, double[] state) {
    checkArgument(
        state.length == getDimension(),
        "The system has %s variables, but %s values were given",
        getDimension(),
        state.length);
    double[] derivatives = new double[getDimension()];
    new VectorField(network()).evaluate(state, derivatives);
    for (int v = 0; v < derivatives.length; v++) {
      if (!Double.isFinite(derivatives[v]) || !Double.isFinite(state[v])) {
        throw notFinite(state, v);
      }
    }
    return derivatives;
  }

  /** A bad value is a likelier cause than an overflow, wherever it is. */
  private RuntimeException notFinite(double[] state, int variable) {
    for (int v = 0; v < state.length; v++) {
      if (!Double.isFinite(state[v])) {
        return new IllegalArgumentException(
            "The value of " + variables().get(v) + " must be finite, but is " + state[v]);
      }
    }
    return new ArithmeticException(
        "The derivative of %s overflows. Scale the rates or the populations down"
            .formatted(variables().get(variable)));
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
    Solver.sample(network(), options, reportedVariables(options), listener);
  }

  /**
   * Solves, and hands each row to the listener: the {@link #columns(SolveOptions)}, then the
   * measures.
   *
   * @throws IllegalArgumentException before any row, if this system cannot give a measure over time
   * @throws SolveException if the solve fails, perhaps after some rows
   */
  public final void stream(SolveOptions options, List<Measure> measures, RowListener listener) {
    if (measures.isEmpty()) {
      stream(options, listener);
    } else {
      sample(options, reportedVariables(options), measures, listener);
    }
  }

  /**
   * Solves, and keeps the measures alone. Each is a column, named by its {@link
   * Measure#toString()}.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public final Trajectory measure(SolveOptions options, List<Measure> measures) {
    return new Trajectory(
        measures.stream().map(Measure::toString).toList(),
        options.times(),
        rows -> sample(options, new int[0], measures, rows));
  }

  /**
   * The state that the solution tends to from its initial state. The solution is followed until it
   * stays still for a time that is long beside its slowest transition. That is a numerical test,
   * not a proof.
   *
   * @throws NoSteadyStateException if the solution oscillates or does not settle
   * @throws SolveException if the solve fails
   */
  public final SteadyState steadyState() {
    return steadyState(ProgressListener.NONE);
  }

  /** The {@link #steadyState()}, with reports of progress. */
  public final SteadyState steadyState(ProgressListener progress) {
    return new SteadyState(this, Settling.limit(network(), variables(), progress));
  }

  /**
   * The ODEs and their initial values as text for people, linear in the size of the system.
   *
   * <p>{@code V[P]} is the variable P. For each synchronisation, {@code a1, a2, ...} are the
   * apparent rates of its sides, {@code r1} is ρ of them, and {@code g1, g2, ...} scale each side's
   * transitions to that rate. 0/0 is 0.
   */
  public final String equations() {
    // A lumped flow can stand for several actions.
    return Equations.of(
        network(),
        variables(),
        k -> network() == unlumped ? full.model.actions[unlumping.get().actionOf(k)] : "");
  }

  final Meter meter(List<Measure> measures) {
    return new Meter(unlumping.get(), measures);
  }

  /** The variable that a column equals. */
  final int variableOf(String column) {
    return reduction.variableOf[stateThatNames(column)];
  }

  private void sample(
      SolveOptions options, int[] reported, List<Measure> measures, RowListener listener) {
    for (Measure measure : measures) {
      checkArgument(
          measure.kind != Measure.Kind.RESPONSE_TIME,
          "Little's law gives %s only in a steady state. Use steadyState().value(...)",
          measure.brief());
    }
    Meter meter = meter(measures);
    double[] row = new double[reported.length + measures.size()];
    Solver.sample(
        network(),
        options,
        IntStream.range(0, getDimension()).toArray(),
        (time, state) -> {
          for (int column = 0; column < reported.length; column++) {
            row[column] = state[reported[column]];
          }
          System.arraycopy(meter.read(state), 0, row, reported.length, measures.size());
          listener.row(time, row);
        });
  }

  private int[] reportedVariables(SolveOptions options) {
    return Arrays.stream(reportedStates(options)).map(s -> reduction.variableOf[s]).toArray();
  }

  final Network network() {
    return reduction.network;
  }

  /** The first state of each reported column. */
  private int[] reportedStates(SolveOptions options) {
    if (options.chosenColumns().isEmpty()) {
      return firstOfColumn.get();
    }
    return options.chosenColumns().stream().mapToInt(this::stateThatNames).toArray();
  }

  private int stateThatNames(String column) {
    int state = full.model.state(column);
    int head = firstOfColumn.get()[reduction.columnOf[state]];
    checkArgument(
        head == state,
        "%s is lumped into the sum named %s. Ask for that, or keep %s when lumping",
        column,
        full.model.states[head],
        column);
    return state;
  }

  private List<String> names(int[] states) {
    return Arrays.stream(states)
        .mapToObj(s -> full.model.states[s])
        .collect(ImmutableList.toImmutableList());
  }
}
