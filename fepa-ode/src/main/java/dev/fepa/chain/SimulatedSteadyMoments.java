package dev.fepa.chain;

import dev.fepa.chain.internal.simulate.LongRun;
import dev.fepa.ode.Measure;
import java.util.List;

/** Long-run moments that were estimated from independent runs, each averaged over time. */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SimulatedSteadyMoments extends SteadyMoments {
  final Provenance provenance;
  final LongRun averages;
  private final double[] ci;

  SimulatedSteadyMoments(Provenance provenance, List<Measure> measures, LongRun averages) {
    super(averages.names, measures, averages.moments(), List.of());
    this.provenance = provenance;
    this.averages = averages;
    ci = averages.intervals();
  }

  /** Half the width of the 95% confidence interval of a column's mean. With one run it is NaN. */
  public double ci(String column) {
    return ci[indexOf(column)];
  }

  /** The {@link #ci(String)} of a measure that was asked for. */
  public double ci(Measure measure) {
    return ci[indexOf(measure)];
  }

  /** The number of runs. */
  public int runs() {
    return averages.runs();
  }

  /** How long each run lasted, its warm-up included. */
  public double length() {
    return provenance.times().get(0);
  }

  /** Signs that the runs were too short for the intervals to hold. It is usually empty. */
  @Override
  public List<String> warnings() {
    return List.copyOf(averages.warnings());
  }

  /**
   * The result of the runs of both, in whichever order and grouping ranges are merged.
   *
   * @throws IllegalArgumentException if they share a run, or are not ranges of one simulation
   */
  public SimulatedSteadyMoments merge(SimulatedSteadyMoments other) {
    provenance.checkSame(other.provenance);
    return new SimulatedSteadyMoments(
        provenance, measures.isEmpty() ? other.measures : measures, averages.merge(other.averages));
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }
}
