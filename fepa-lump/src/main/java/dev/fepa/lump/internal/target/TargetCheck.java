package dev.fepa.lump.internal.target;

import dev.fepa.ProgressListener;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.guarantee.Guarantee;
import dev.fepa.lump.internal.bounds.guarantee.Guarantees;
import dev.fepa.lump.internal.bounds.guarantee.Output;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  /** How the curves stand. Errors are in multiples of what the target allows. */
  static final class Assessment {
    final double worst;
    final boolean isGuaranteed;

    /** What kept a guarantee wide, if one was sought. */
    final Optional<Obstacle.Reason> obstacle;

    private final BitSet missing = new BitSet();

    private Assessment(
        double[] errors, int[] states, boolean isGuaranteed, Optional<Obstacle.Reason> obstacle) {
      this.isGuaranteed = isGuaranteed;
      this.obstacle = obstacle;
      worst = Arrays.stream(errors).max().orElse(0);
      for (int i = 0; i < states.length; i++) {
        missing.set(states[i], errors[i] > 1);
      }
    }

    boolean isMet() {
      return isGuaranteed && worst <= 1;
    }

    /** Whether the state names a column that misses the target. */
    boolean includes(int state) {
      return missing.get(state);
    }
  }

  /** The next order, unless there is none or it cannot be solved. */
  final Optional<Corrected> higher;

  private final Lumped lumped;
  private final ErrorTarget target;
  private final SolveOptions options;
  private final List<Output> outputs;
  private final double[] times;
  private final double[][] reported;

  /** The options end when the target does, and the system follows their schedule. */
  TargetCheck(
      Corrected system, Optional<Corrected> nextOrder, ErrorTarget target, SolveOptions options) {
    this.options = options;
    this.target = target;
    lumped = system.lumped;
    outputs = TargetCurves.outputs(system, target);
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
      errors[i] /= limit();
    }
    return new Assessment(errors, TargetCurves.states(lumped, target), false, Optional.empty());
  }

  Assessment guaranteed(ProgressListener progress) {
    SolveOptions heard = options.progress(progress);
    Guarantees guarantees =
        TargetCurves.isForMembers(lumped, target)
            ? Guarantees.ofMembers(lumped, times, heard)
            : Guarantees.ofColumns(lumped, times, heard);
    Guarantee guarantee =
        guarantees.decide(outputs.stream().map(Output::reading).toList(), this::read, limit());
    double[] errors = new double[reported.length];
    Arrays.setAll(errors, i -> guarantee.worstShare(outputs.get(i).reading(), read(i)) / limit());
    return new Assessment(
        errors,
        TargetCurves.states(lumped, target),
        true,
        guarantee.obstacle().map(Obstacle::reason));
  }

  private double[] read(int curve) {
    return outputs.get(curve).toReading(reported[curve]);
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
