package dev.fepa.lump;

import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.bounds.Observers;
import dev.fepa.lump.internal.guarantee.Columns;
import dev.fepa.lump.internal.guarantee.Guarantees;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.solve.Solver;
import java.util.List;

/**
 * The classes that an OFL lumping merged, each with its own trajectory again.
 *
 * <pre>{@code
 * LumpedTrajectory one = lumped.members().solve(SolveOptions.until(100).only("P7"));
 * }</pre>
 *
 * <p>A class is recovered as an <i>observer</i>: it keeps its own rates and initial state, and
 * feels the lumped system without acting on it. After an exact lumping that is its true trajectory.
 * Only the classes with a state among the chosen columns are solved.
 */
public final class Members {
  private final Lumped lumped;
  private final Columns meaning;
  private final List<String> states;

  Members(Lumped lumped) {
    this.lumped = lumped;
    meaning = Columns.ofStates(lumped.full);
    states = List.of(lumped.full.model.states);
  }

  /** The names of the values that a solve with these options reports: by default, every state. */
  public List<String> columns(SolveOptions options) {
    options.chosenColumns().forEach(meaning::state);
    return options.chosenColumns().isEmpty() ? states : options.chosenColumns();
  }

  /**
   * Recovers every class from time 0, with the default options.
   *
   * @throws dev.fepa.ode.SolveException if the solve fails
   */
  public LumpedTrajectory solve(double until) {
    return solve(SolveOptions.until(until));
  }

  /**
   * Solves, and keeps every row.
   *
   * @throws dev.fepa.ode.SolveException if the solve fails
   */
  public LumpedTrajectory solve(SolveOptions options) {
    return new LumpedTrajectory(
        columns(options),
        options,
        rows -> stream(options, rows),
        meaning,
        () -> Guarantees.of(lumped, options).members(reportedStates(options)));
  }

  /**
   * Solves, and hands each row to the listener in the order of {@link #columns(SolveOptions)}.
   *
   * @throws dev.fepa.ode.SolveException if the solve fails, perhaps after some rows
   */
  public void stream(SolveOptions options, RowListener listener) {
    int[] reported = reportedStates(options);
    Observers observers = Observers.of(lumped, reported);
    Solver.sample(
        new NetworkDynamics(observers.network), options, observers.variablesOf(reported), listener);
  }

  private int[] reportedStates(SolveOptions options) {
    return columns(options).stream().mapToInt(meaning::state).toArray();
  }
}
