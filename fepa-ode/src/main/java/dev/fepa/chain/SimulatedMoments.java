package dev.fepa.chain;

import com.google.common.primitives.Doubles;
import dev.fepa.chain.internal.simulate.TimeCourse;
import dev.fepa.ode.Trajectory;
import java.util.List;
import java.util.stream.IntStream;

/** Moments over time that were estimated from runs. With one run, all but the means are NaN. */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SimulatedMoments extends Moments {
  final Provenance provenance;
  final TimeCourse course;
  private final Trajectory ci;

  SimulatedMoments(Provenance provenance, TimeCourse course) {
    super(
        provenance.subjects(),
        Doubles.toArray(provenance.times()),
        IntStream.range(0, provenance.times().size()).mapToObj(course::moments).toList(),
        List.of());
    this.provenance = provenance;
    this.course = course;
    ci = table(provenance.subjects(), Doubles.toArray(provenance.times()), course.intervals());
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
    return course.runs();
  }

  /**
   * The result of the runs of both, in whichever order and grouping ranges are merged.
   *
   * @throws IllegalArgumentException if they share a run, or are not ranges of one simulation
   */
  public SimulatedMoments merge(SimulatedMoments other) {
    provenance.checkSame(other.provenance);
    return new SimulatedMoments(provenance, course.merge(other.course));
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }
}
