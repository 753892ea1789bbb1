package dev.fepa.lump.internal.target;

import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.guarantee.Columns;
import dev.fepa.lump.internal.bounds.guarantee.Goal;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.lump.internal.bounds.guarantee.Guarantees;
import dev.fepa.lump.internal.bounds.guarantee.Output;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds a lumping at one order against a target: cheaply by an estimate, then by the guarantee.
 *
 * <p>The sample times of a later solve are not known. So each enclosure counts as wide as it ever
 * gets, and the reported value's distance from its centre is taken at times that resolve both of
 * those curves. Either may be at rest, and be solved in a few huge steps, while the other peaks.
 */
final class TargetCheck {
  /** Leaves room for a later solve, whose steps and numerical error differ a little. */
  private static final double MARGIN = 0.95;

  /** Rows are thinned out to keep about this many values, but never below a few hundred rows. */
  private static final double MOST_VALUES = 2e7;

  private static final double FEWEST_ROWS = 200;

  /** The centres of intervals follow no solver. They get rows that spread out by this factor. */
  private static final double GROWTH = 1.1;

  private static final double EARLIEST_SHARE = 1e-8;

  /**
   * How the curves stand.
   *
   * @param worst the largest error, in multiples of what the target allows
   * @param missing the states that name a column which misses the target
   * @param obstacle what kept a guarantee wide, if one was sought
   */
  record Assessment(
      double worst, BitSet missing, boolean isGuaranteed, Optional<Obstacle.Reason> obstacle) {
    boolean isMet() {
      return isGuaranteed && worst <= 1;
    }
  }

  /** The next order, unless there is none or it cannot be solved. */
  final Optional<Corrected> higher;

  private final Lumped lumped;
  private final ErrorTarget target;
  private final SolveOptions options;
  private final boolean isForMembers;

  /** A state of each column that the target is about. Their curves come before the measures'. */
  private final int[] states;

  /** What each curve is of the full model. */
  private final List<Output> outputs;

  private final double[] times;
  private final double[][] reported;

  /** The options end when the target does, and the system follows their schedule. */
  TargetCheck(
      Corrected system, Optional<Corrected> nextOrder, ErrorTarget target, SolveOptions options) {
    this.options = options;
    this.target = target;
    lumped = system.lumped;
    isForMembers = TargetCurves.isForMembers(lumped, target);
    states =
        isForMembers
            ? Indices.range(lumped.full.network.dimension())
            : target.isForMeasuresOnly()
                ? new int[0]
                : Numbering.firstMembers(lumped.reduction.columnOf);
    outputs =
        Stream.concat(
                Arrays.stream(states).mapToObj(new Columns(lumped, isForMembers)::output),
                Output.of(lumped.full, target.measures()).stream())
            .toList();
    TargetCurves curves = new TargetCurves(system, target, options);
    DoubleStream ends = curves.steps();
    Corrected next = nextOrder.orElse(null);
    try {
      ends =
          next == null
              ? ends
              : DoubleStream.concat(ends, new TargetCurves(next, target, options).steps());
    } catch (SolveException noReference) {
      next = null;
    }
    higher = Optional.ofNullable(next);
    times = times(ends);
    reported = curves.at(times);
  }

  /** By the distance to the next order. Without one, nothing speaks against the lumping. */
  Assessment estimated() {
    double[][] better =
        higher.map(h -> new TargetCurves(h, target, options).at(times)).orElse(reported);
    double[] errors = new double[reported.length];
    for (int i = 0; i < errors.length; i++) {
      double scale = outputs.get(i).scale(reported[i]);
      for (int row = 0; scale > 0 && row < times.length; row++) {
        errors[i] = Math.max(errors[i], Math.abs(better[i][row] - reported[i][row]) / scale);
      }
    }
    return assess(errors, false, Optional.empty());
  }

  Assessment guaranteed(ProgressListener progress) {
    Goal goal = new Goal(outputs, i -> reported[i], limit(), i -> true, false);
    Guarantee guarantee =
        Guarantees.find(lumped, isForMembers, times, options.progress(progress), goal);
    double[] errors = new double[reported.length];
    Arrays.setAll(errors, i -> guarantee.worstShare(outputs.get(i), reported[i]));
    return assess(errors, true, guarantee.obstacle().map(Obstacle::reason));
  }

  /** The errors go by curve, and are shares of its scale. */
  private Assessment assess(
      double[] errors, boolean isGuaranteed, Optional<Obstacle.Reason> obstacle) {
    BitSet missing = new BitSet();
    for (int i = 0; i < states.length; i++) {
      missing.set(states[i], errors[i] / limit() > 1);
    }
    return new Assessment(
        Arrays.stream(errors).max().orElse(0) / limit(), missing, isGuaranteed, obstacle);
  }

  private double limit() {
    return MARGIN * target.share();
  }

  /** Rising times from 0 to the end, among them the solvers' steps. */
  private double[] times(DoubleStream steps) {
    DoubleStream.Builder ends = DoubleStream.builder().add(0);
    for (double share = 1; share > EARLIEST_SHARE; share /= GROWTH) {
      ends.add(share * target.until());
    }
    double[] all = DoubleStream.concat(ends.build(), steps).sorted().distinct().toArray();
    double rows = Math.max(FEWEST_ROWS, MOST_VALUES / outputs.size());
    int stride = (int) Math.ceil(all.length / rows);
    DoubleStream thinned =
        IntStream.range(0, all.length)
            .filter(i -> i % stride == 0 || i == all.length - 1)
            .mapToDouble(i -> all[i]);
    return DoubleStream.concat(thinned, aroundChanges()).sorted().distinct().toArray();
  }

  /** A throughput jumps at a change of rates, so its error may peak just before one. */
  private DoubleStream aroundChanges() {
    Timeline<?> schedule = Experiment.of(options).schedule();
    return IntStream.range(1, schedule.size())
        .mapToDouble(schedule::start)
        .flatMap(start -> DoubleStream.of(Math.nextDown(start), start));
  }
}
