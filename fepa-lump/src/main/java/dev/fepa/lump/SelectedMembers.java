package dev.fepa.lump;

import dev.fepa.internal.model.Spelling;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.correct.MemberProblem;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.Optional;

/**
 * Some recovered classes of an OFL lumping, as a system whose columns are their chosen states. Make
 * one with {@link Members#select}. Each value of a solve comes with a guaranteed error.
 */
public final class SelectedMembers extends FluidSystem {
  private final Corrected sums;
  private final Optional<ErrorTarget> target;

  SelectedMembers(
      Corrected sums, Optional<ErrorTarget> target, List<String> columns, List<Measure> needed) {
    super(new MemberProblem(sums, columns, needed));
    this.sums = sums;
    this.target = target;
  }

  @Override
  public LumpedTrajectory solve(double until) {
    return solve(SolveOptions.until(until));
  }

  @Override
  public LumpedTrajectory solve(SolveOptions options) {
    return solve(options, List.of());
  }

  @Override
  public LumpedTrajectory solve(SolveOptions options, List<Measure> measures) {
    return trajectory(options, columns(options), measures);
  }

  @Override
  public LumpedTrajectory measure(SolveOptions options, List<Measure> measures) {
    return trajectory(options, List.of(), measures);
  }

  private LumpedTrajectory trajectory(
      SolveOptions options, List<String> columns, List<Measure> measures) {
    return new LumpedTrajectory(
        inside(), new LumpedSolve(sums, true, options, columns, measures, target));
  }

  /** Such as "2 recovered states, in 6 ODEs". */
  @Override
  public String toString() {
    return Spelling.count(columns().size(), "recovered state") + ", in " + getDimension() + " ODEs";
  }
}
