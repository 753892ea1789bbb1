package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Facade;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.experiment.Settling;
import dev.fepa.ode.internal.measure.TimeSolve;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.sensitivity.DenseJacobians;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The ODEs of a model or a reaction network, in full or lumped. A system is immutable and safe to
 * share between threads.
 *
 * <p>Its {@link #variables()} are the unknowns that Hipparchus sees. Its {@link #columns()} are the
 * values that a solve reports. In a model's full system both are its states.
 */
public abstract class FluidSystem extends Facade<Problem> implements OrdinaryDifferentialEquation {
  private final Problem problem;
  private final Supplier<Dynamics> dynamics;
  private final Readout readout;

  /**
   * Any system.
   *
   * @hidden
   */
  protected FluidSystem(Problem problem) {
    this.problem = problem;
    dynamics = Suppliers.memoize(problem::dynamics);
    readout = problem.readout();
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected final Problem inside() {
    return problem;
  }

  /** The function ρ. */
  public final Synchronisation synchronisation() {
    return problem.synchronisation();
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
    readout.checkColumns(chosen);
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
    return dynamics.get().initial().clone();
  }

  @Override
  public final int getDimension() {
    return dynamics.get().dimension();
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
    dynamics.get().field().evaluate(time, state, derivatives);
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
    return solve(options, List.of());
  }

  /**
   * Solves for the {@link #columns(SolveOptions)} and then the measures, each of which is a column
   * named by its {@link Measure#toString()}.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public Trajectory solve(SolveOptions options, List<Measure> measures) {
    return new Trajectory(problem, options, columns(options), measures);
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
    new TimeSolve(problem, options, columns(options), measures).sample(listener);
  }

  /**
   * Solves, and keeps the measures alone. Each is a column, named by its {@link
   * Measure#toString()}.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public Trajectory measure(SolveOptions options, List<Measure> measures) {
    return new Trajectory(problem, options, List.of(), measures);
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
    return new EstimatedTrajectory(
        ErrorEstimator.solve(problem, options, columns(options), measures));
  }

  /** The {@linkplain #peaks(SolveOptions, List) peak} of each of the columns. */
  public final List<Peak> peaks(SolveOptions options) {
    return peaks(options, List.of());
  }

  /**
   * The peak of each of the {@link #columns(SolveOptions)}, and then of each measure. Peaks are
   * found within the steps of the default solver, so the options' rows play no part.
   *
   * @throws IllegalArgumentException if this system cannot give a measure over time
   * @throws SolveException if the solve fails
   */
  public final List<Peak> peaks(SolveOptions options, List<Measure> measures) {
    return new TimeSolve(problem, options, columns(options), measures).peaks();
  }

  /** The {@linkplain #sensitivities(SolveOptions, List, List) sensitivities} of the columns. */
  public final SensitivityTrajectory sensitivities(
      SolveOptions options, List<Parameter> parameters) {
    return sensitivities(options, List.of(), parameters);
  }

  /**
   * Solves for the {@link #columns(SolveOptions)} and then the measures, with their derivatives in
   * the parameters. Those come from the sensitivity equations of the original model or network,
   * even if this system is lumped, so a parameter need not respect the lumping. At a kink of min
   * they are derivatives to the right.
   *
   * @throws IllegalArgumentException if there is no such parameter, or this system cannot give a
   *     measure over time
   * @throws SolveException if the solve fails
   */
  public final SensitivityTrajectory sensitivities(
      SolveOptions options, List<Measure> measures, List<Parameter> parameters) {
    return SensitivityTrajectory.solve(problem, options, columns(options), measures, parameters);
  }

  /**
   * These ODEs with their exact Jacobians, as Hipparchus's {@link
   * org.hipparchus.ode.VariationalEquation} takes them. The matrices are dense. Each parameter goes
   * by its {@link Parameter#toString()}. One thread may use the result at a time.
   *
   * @throws IllegalArgumentException if a parameter moves the initial state, or is asked of a
   *     lumped system, whose variables it might split
   */
  public final ODEJacobiansProvider jacobians(List<Parameter> parameters) {
    if (parameters.isEmpty()) {
      return new DenseJacobians(problem);
    }
    checkArgument(
        problem.isFull(),
        "A lumped system has no Jacobian in a parameter. Use sensitivities(...), or the full system");
    return new DenseJacobians(problem.full().withIdleFluxes(), parameters);
  }

  /**
   * The state that the solution tends to from its initial state. The solution is followed until it
   * stays still for a time that is long beside its slowest transition. That is a numerical test,
   * not a proof. Rates may follow the time, and a network may have events, if both come to an end.
   *
   * @throws NoSteadyStateException if the solution oscillates or does not settle, or they go on for
   *     ever
   * @throws SolveException if the solve fails
   */
  public final SteadyState steadyState() {
    return steadyState(ProgressListener.NONE);
  }

  /** The {@link #steadyState()}, with reports of progress. */
  public final SteadyState steadyState(ProgressListener progress) {
    Settling.Outcome outcome = Settling.of(problem, dynamics.get(), progress);
    return new SteadyState(problem, outcome.values(), outcome.limit().state(), progress);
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
}
