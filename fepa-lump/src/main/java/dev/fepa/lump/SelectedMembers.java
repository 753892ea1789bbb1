package dev.fepa.lump;

import com.google.common.collect.Iterators;
import dev.fepa.Parameter;
import dev.fepa.internal.Internal;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.correct.MemberReadout;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.estimate.SystemYardstick;
import dev.fepa.ode.internal.estimate.Yardstick;
import dev.fepa.ode.internal.network.NetworkDynamics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Some recovered classes of an OFL lumping, as a system whose columns are their chosen states. Make
 * one with {@link Members#select}. Each value of a solve comes with a guaranteed error.
 */
public final class SelectedMembers extends FluidSystem {
  private final Corrected sums;
  private final Optional<ErrorTarget> target;
  private final MemberReadout readout;

  /** Their classes are recovered too. */
  private final List<Measure> needed;

  SelectedMembers(
      Corrected sums, Optional<ErrorTarget> target, List<String> columns, List<Measure> needed) {
    this(sums, target, new MemberReadout(sums, columns, needed), needed);
  }

  private SelectedMembers(
      Corrected sums, Optional<ErrorTarget> target, MemberReadout readout, List<Measure> needed) {
    super(sums.network.rho, new NetworkDynamics(readout.network), readout);
    this.sums = sums;
    this.target = target;
    this.readout = readout;
    this.needed = List.copyOf(needed);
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
        this, new LumpedSolve(sums, true, options, columns, measures, target));
  }

  /** Such as "2 recovered states, in 6 ODEs". */
  @Override
  public String toString() {
    int states = columns().size();
    return "%s recovered state%s, in %s ODEs"
        .formatted(states, states == 1 ? "" : "s", getDimension());
  }

  private SelectedMembers behind(Corrected other) {
    return new SelectedMembers(other, target, columns(), needed);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public FluidSystem following(SolveOptions options) {
    return sums.follows(options.timeline()) ? this : behind(sums.following(options.timeline()));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public FluidSystem under(Map<Parameter, Double> values) {
    return behind(sums.under(values));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Iterator<Yardstick> yardsticks() {
    // Two orders with so many classes would cost more than the full system.
    if (!sums.isExact() && readout.isMost()) {
      return FluidOde.of(sums.lumped.model, synchronisation()).yardsticks();
    }
    return Iterators.transform(sums.higher(), next -> new SystemYardstick(behind(next)));
  }
}
