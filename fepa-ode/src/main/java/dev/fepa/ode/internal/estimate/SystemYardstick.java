package dev.fepa.ode.internal.estimate;

import dev.fepa.ProgressListener;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.measure.StagedSolve;
import dev.fepa.ode.internal.solve.Dynamics;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.List;

/** A system, solved as it is, as something to hold results against. */
public record SystemYardstick(FluidSystem system) implements Yardstick {
  @Override
  public void sample(
      SolveOptions options, List<String> columns, List<Measure> measures, RowListener listener) {
    new StagedSolve(system, options, columns, measures).sample(listener);
  }

  @Override
  public double[] limit(List<String> columns, List<Measure> measures, ProgressListener progress) {
    Dynamics dynamics = system.dynamics();
    List<String> variables = system.variables();
    double[] first = SteadyStateSearch.limit(dynamics, variables, progress);
    double[] again = SteadyStateSearch.limit(dynamics.startingAt(first), variables, progress);
    return system.readout().probe(columns, measures).readState(again).clone();
  }
}
