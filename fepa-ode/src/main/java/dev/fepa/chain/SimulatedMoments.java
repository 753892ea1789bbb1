package dev.fepa.chain;

import com.google.common.primitives.Doubles;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.simulate.Tally;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Moments over time that were estimated from runs. With one run, all but the means are NaN. */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SimulatedMoments extends Moments {
  final Provenance provenance;
  final Tally tally;
  private final Trajectory ci;

  SimulatedMoments(Provenance provenance, Tally tally) {
    this(provenance, tally, Doubles.toArray(provenance.times()), rows(provenance, tally));
  }

  private SimulatedMoments(
      Provenance provenance, Tally tally, double[] times, List<MeansAndDeviations> rows) {
    super(provenance.subjects(), times, rows);
    this.provenance = provenance;
    this.tally = tally;
    double factor = Tally.intervalFactor(tally.runs());
    ci =
        table(
            provenance.subjects(),
            times,
            row -> Arrays.stream(rows.get(row).sd).map(sd -> factor * sd).toArray());
  }

  private static List<MeansAndDeviations> rows(Provenance provenance, Tally tally) {
    int width = provenance.subjects().size();
    return IntStream.range(0, provenance.times().size())
        .mapToObj(row -> tally.moments(row * width, (row + 1) * width))
        .toList();
  }

  /**
   * Half the width of each mean's 95% confidence interval, by Student's t. It is too narrow for a
   * column that moves in only a handful of the runs, and 0 if it moves in none.
   */
  public Trajectory ci() {
    return ci;
  }

  /** The number of runs. */
  public int runs() {
    return tally.runs();
  }

  /**
   * The result of the runs of both, in whichever order and grouping ranges are merged.
   *
   * @throws IllegalArgumentException if they share a run, or are not ranges of one simulation
   */
  public SimulatedMoments merge(SimulatedMoments other) {
    provenance.checkSame(other.provenance);
    return new SimulatedMoments(provenance, tally.merge(other.tally));
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }
}
