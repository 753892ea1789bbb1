package dev.fepa.chain;

import com.google.common.primitives.Doubles;
import dev.fepa.chain.internal.simulate.RowCells;
import dev.fepa.chain.internal.simulate.Tally;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Moments over time that were estimated from runs. With one run, all but the means are NaN. */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SimulatedMoments extends Moments {
  final Provenance provenance;
  final RowCells layout;
  final Tally tally;
  private final Trajectory ci;

  SimulatedMoments(Provenance provenance, RowCells layout, Tally tally) {
    super(
        provenance.subjects(),
        Doubles.toArray(provenance.times()),
        IntStream.range(0, provenance.times().size())
            .mapToObj(row -> layout.moments(tally, row))
            .toList());
    this.provenance = provenance;
    this.layout = layout;
    this.tally = tally;
    double factor = Tally.intervalFactor(tally.runs());
    ci =
        table(
            provenance.subjects(),
            Doubles.toArray(provenance.times()),
            row -> Arrays.stream(layout.spreads(tally, row)).map(sd -> factor * sd).toArray());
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
    return new SimulatedMoments(provenance, layout, tally.merge(other.tally));
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }
}
