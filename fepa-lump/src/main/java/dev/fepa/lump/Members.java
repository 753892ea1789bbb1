package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The classes that an OFL lumping merged, each with its own trajectory again.
 *
 * <pre>{@code
 * LumpedTrajectory one = lumped.members().solve(SolveOptions.until(100).only("P7"));
 * }</pre>
 *
 * <p>A class is recovered as an <i>observer</i>: it keeps its own rates and initial state, and
 * feels the lumped system without acting on it. After an exact lumping that is its true trajectory,
 * and a higher {@link Lumping#order} brings it as near to that as it brings the sums. Only the
 * classes with a state among the chosen columns are solved.
 */
public final class Members implements SystemSelector {
  private final Corrected corrected;
  private final Optional<ErrorTarget> target;
  private final Lumped lumped;
  private final List<String> states;

  Members(Corrected corrected, Optional<ErrorTarget> target) {
    this.target = target;
    this.corrected = corrected;
    lumped = corrected.lumped;
    states = List.of(lumped.full.model.states);
  }

  /** The names of the values that a solve with these options reports: by default, every state. */
  public List<String> columns(SolveOptions options) {
    options.chosenColumns().forEach(lumped.full.model::state);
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
    return solve(options, List.of());
  }

  /**
   * Solves for the {@link #columns(SolveOptions)} and then the measures. A measure may be of all
   * the classes or of just some, which are then recovered too.
   *
   * @throws IllegalArgumentException if a measure cannot be given over time
   * @throws dev.fepa.ode.SolveException if the solve fails
   */
  public LumpedTrajectory solve(SolveOptions options, List<Measure> measures) {
    return recover(columns(options), measures).solve(options, measures);
  }

  /**
   * Solves, and hands each row to the listener in the order of {@link #columns(SolveOptions)}.
   *
   * @throws dev.fepa.ode.SolveException if the solve fails, perhaps after some rows
   */
  public void stream(SolveOptions options, RowListener listener) {
    recover(columns(options), List.of()).stream(options, listener);
  }

  /** The same as {@link #select(Collection)}. */
  @Override
  public SelectedMembers select(String... chosen) {
    return select(List.of(chosen));
  }

  /**
   * The classes of these states as a system, whose columns are these states. It gives their
   * guaranteed trajectories, their steady state, and any measure of them, such as the response time
   * of one class.
   *
   * @throws IllegalArgumentException if there is none, or the model lacks one
   */
  @Override
  public SelectedMembers select(Collection<String> chosen) {
    checkArgument(!chosen.isEmpty(), "select(...) needs at least one state");
    int[] numbers = lumped.full.model.select(chosen);
    return recover(Arrays.stream(numbers).mapToObj(states::get).toList(), List.of());
  }

  private SelectedMembers recover(List<String> columns, List<Measure> measures) {
    return new SelectedMembers(corrected, target, columns, measures);
  }

  /** Such as "The classes behind 24 states". */
  @Override
  public String toString() {
    return "The classes behind " + states.size() + " states";
  }
}
