package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Internal;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.estimate.Yardstick;
import dev.fepa.ode.internal.measure.MeasureKind;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.measure.Probe;
import dev.fepa.ode.internal.measure.Readout;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.solve.Phase;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.solve.Stage;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The ODEs of a model, in full or lumped. A system is immutable and safe to share between threads.
 *
 * <p>Its {@link #variables()} are the unknowns that Hipparchus sees. Its {@link #columns()} are the
 * values that a solve reports. In a full system both are the model's states.
 */
public abstract class FluidSystem implements OrdinaryDifferentialEquation {
  private final Synchronisation synchronisation;
  private final Dynamics dynamics;
  private final Readout readout;

  /**
   * Any system.
   *
   * @hidden
   */
  @Internal
  protected FluidSystem(Synchronisation synchronisation, Dynamics dynamics, Readout readout) {
    this.synchronisation = synchronisation;
    this.dynamics = dynamics;
    this.readout = readout;
  }

  /**
   * The system of a process model.
   *
   * @hidden
   */
  @Internal
  protected FluidSystem(ModelReadout readout) {
    this(readout.unlumped.rho, new NetworkDynamics(readout.reduction.network), readout);
  }

  /** The function ρ. */
  public final Synchronisation synchronisation() {
    return synchronisation;
  }

  /** The name of each entry of a state vector. */
  public final List<String> variables() {
    return readout.variables();
  }

  /** The names of all values that a solve can report. */
  public final List<String> columns() {
    return readout.columns();
  }

  /** The names of the values that a solve with these options reports. */
  public final List<String> columns(SolveOptions options) {
    List<String> chosen = options.chosenColumns();
    Probe unused = readout.probe(chosen, List.of());
    return chosen.isEmpty() ? columns() : chosen;
  }

  /**
   * The states or species that a column adds up. A lumped sum is named after the first of them. Any
   * other column, an observable too, gives itself alone.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public final List<String> statesOf(String column) {
    return readout.statesOf(column);
  }

  /** A new array with the value of each variable at time 0. */
  public final double[] initialState() {
    return dynamics.initial().clone();
  }

  @Override
  public final int getDimension() {
    return dynamics.dimension();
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
    dynamics.field().evaluate(time, state, derivatives);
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
    List<String> columns = columns(options);
    return new Trajectory(
        columns, i -> statesOf(columns.get(i)), options.times(), rows -> stream(options, rows));
  }

  /**
   * Solves, and hands each row to the listener in the order of {@link #columns(SolveOptions)}.
   *
   * @throws SolveException if the solve fails, perhaps after some rows
   */
  public final void stream(SolveOptions options, RowListener listener) {
    stream(options, List.of(), listener);
  }

  /**
   * Solves, and hands each row to the listener: the {@link #columns(SolveOptions)}, then the
   * measures.
   *
   * @throws IllegalArgumentException before any row, if this system cannot give a measure over time
   * @throws SolveException if the solve fails, perhaps after some rows
   */
  public final void stream(SolveOptions options, List<Measure> measures, RowListener listener) {
    sample(options, columns(options), measures, listener);
  }

  /**
   * Solves, and keeps the measures alone. Each is a column, named by its {@link
   * Measure#toString()}.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public Trajectory measure(SolveOptions options, List<Measure> measures) {
    return new Trajectory(
        measures.stream().map(Measure::toString).toList(),
        options.times(),
        rows -> sample(options, List.of(), measures, rows));
  }

  /**
   * Solves, and gives each value an estimated error. For a full system that is the solver's error.
   *
   * @throws SolveException if the solve fails
   */
  public final EstimatedTrajectory estimate(SolveOptions options) {
    return estimate(options, List.of());
  }

  /**
   * Solves for the {@link #columns(SolveOptions)} and then the measures, with estimated errors.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public final EstimatedTrajectory estimate(SolveOptions options, List<Measure> measures) {
    return new EstimatedTrajectory(this, options, columns(options), List.copyOf(measures));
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
    return new SteadyState(
        readout,
        SteadyStateSearch.limit(dynamics, variables(), progress),
        (values, columns, measures) ->
            ErrorEstimator.inTheLimit(values, yardsticks(), progress, columns, measures));
  }

  /**
   * The ODEs and their initial values as text for people, linear in the size of the system.
   *
   * <p>{@code V[P]} is the variable P. For each synchronisation, {@code a1, a2, ...} are the
   * apparent rates of its sides, {@code r1} is ρ of them, and {@code g1, g2, ...} scale each side's
   * transitions to that rate. 0/0 is 0.
   */
  public final String equations() {
    return readout.equations();
  }

  /**
   * The equations, for the solvers.
   *
   * @hidden
   */
  @Internal
  public final Dynamics dynamics() {
    return dynamics;
  }

  /**
   * What the variables mean.
   *
   * @hidden
   */
  @Internal
  public final Readout readout() {
    return readout;
  }

  /**
   * This system as something to hold results against.
   *
   * @hidden
   */
  @Internal
  public final Yardstick yardstick() {
    return new Yardstick() {
      @Override
      public void sample(
          SolveOptions options, List<String> columns, List<Measure> measures, RowListener rows) {
        FluidSystem.this.sample(options, columns, measures, rows);
      }

      @Override
      public double[] limit(
          List<String> columns, List<Measure> measures, ProgressListener progress) {
        double[] first = SteadyStateSearch.limit(dynamics, variables(), progress);
        double[] again = SteadyStateSearch.limit(dynamics.startingAt(first), variables(), progress);
        return readout.probe(columns, measures).readState(again).clone();
      }
    };
  }

  /**
   * What this system's errors are estimated against: one or more systems with its columns, each
   * better than the one before. The last has no lumping error. The default is this system alone,
   * which suits any that is not lumped, or lumped exactly.
   *
   * @hidden
   */
  @Internal
  public Iterator<Yardstick> yardsticks() {
    return List.of(yardstick()).iterator();
  }

  /**
   * This system in a {@link Stage} of a schedule: the same variables, columns and initial state,
   * with the rates that these values give.
   *
   * @throws IllegalArgumentException if the values change a population, or this system cannot
   *     follow them
   * @hidden
   */
  @Internal
  public FluidSystem under(Map<Parameter, Double> values) {
    throw new IllegalArgumentException(
        "This system cannot follow rates that change at given times. Solve the full one");
  }

  private void sample(
      SolveOptions options, List<String> columns, List<Measure> measures, RowListener listener) {
    for (Measure measure : measures) {
      checkArgument(
          measure.kind() != MeasureKind.RESPONSE_TIME,
          "Little's law gives %s only in a steady state. Use steadyState().value(...)",
          measure.brief());
    }
    List<Stage> stages =
        options.schedule().isEmpty() ? List.of(new Stage(0, Map.of())) : options.schedule();
    List<Phase> phases = new ArrayList<>();
    NavigableMap<Double, Probe> probes = new TreeMap<>();
    Map<Map<Parameter, Double>, FluidSystem> systems = new HashMap<>(Map.of(Map.of(), this));
    for (Stage stage : stages) {
      Checks.notInterrupted();
      FluidSystem system = systems.computeIfAbsent(stage.values(), this::under);
      phases.add(new Phase(stage.start(), system.dynamics));
      probes.put(stage.start(), system.readout.probe(columns, measures));
    }
    int[] first = probes.firstEntry().getValue().variables;
    boolean alike = probes.values().stream().allMatch(p -> Arrays.equals(p.variables, first));
    Solver.sample(
            phases,
            options,
            alike ? first : Indices.range(getDimension()),
            (time, values) -> {
              Probe probe = Objects.requireNonNull(probes.floorEntry(time)).getValue();
              listener.row(time, alike ? probe.read(values) : probe.readState(values));
            })
        .warning(this::variables)
        .ifPresent(listener::warning);
  }
}
