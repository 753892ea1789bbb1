package dev.fepa.lump.internal.target;

import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.correct.MemberReadout;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.solve.Solver;
import java.util.List;
import java.util.stream.DoubleStream;

/** The values that a target is about, as a lumping reports them at one order. */
final class TargetCurves {
  private final SolveOptions options;
  private final Timeline<Probed> phases;

  private record Probed(Dynamics dynamics, Probe probe) {}

  /** The system follows the schedule of the options. */
  TargetCurves(Corrected system, ErrorTarget target, SolveOptions options) {
    this.options = options;
    phases =
        Experiment.of(options)
            .schedule()
            .map(values -> probed(values.isEmpty() ? system : system.under(values), target));
  }

  private static Probed probed(Corrected system, ErrorTarget target) {
    if (isForMembers(system.lumped, target)) {
      List<String> all = List.of(system.lumped.full.model.states);
      MemberReadout readout = new MemberReadout(system, all, List.of());
      return new Probed(new FlowDynamics(readout.network), readout.probe(all, target.measures()));
    }
    List<String> columns = target.isForMeasuresOnly() ? List.of() : system.readout.columns();
    return new Probed(
        new FlowDynamics(system.network), system.readout.probe(columns, target.measures()));
  }

  /** After EFL every class has its columns anyway. */
  static boolean isForMembers(Lumped lumped, ErrorTarget target) {
    return target.isForMembers() && lumped.kind == LumpingKind.OFL;
  }

  /** The end of each of the solver's steps. */
  DoubleStream steps() {
    DoubleStream.Builder ends = DoubleStream.builder();
    Solver.steps(
        phases.map(Probed::dynamics),
        options.end(),
        options.tolerance(),
        step -> {
          ends.add(step.end());
          return true;
        });
    return ends.build();
  }

  /** By curve and row. The times rise from 0. */
  double[][] at(double[] times) {
    Probed first = phases.first();
    double[][] curves =
        new double[first.probe.readState(first.dynamics.initial()).length][times.length];
    int[] row = {0};
    Solver.sample(
        phases.map(Probed::dynamics),
        options.rowsAt(times).threads(1),
        Indices.range(first.dynamics.dimension()),
        (time, state) -> {
          double[] values = phases.at(time).probe.readState(state);
          for (int i = 0; i < curves.length; i++) {
            curves[i][row[0]] = values[i];
          }
          row[0]++;
        });
    return curves;
  }
}
