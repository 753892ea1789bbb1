package dev.fepa.lump.internal.bounds.band;

import com.google.common.base.Functions;
import com.google.common.collect.Maps;
import com.google.common.collect.Ordering;
import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Covers the ranges of the uncertain numbers with boxes, and halves those whose enclosures reach
 * too far beyond the solutions that are known. Every cover is sound, so the choices here affect
 * only tightness and time. They do not depend on the number of threads.
 */
public final class BandSearch {
  private static final String TASK = "bounding the band";

  /**
   * How far an enclosure may reach beyond each end of the known solutions, as a share of their
   * width.
   */
  private static final double SLACK = 0.1;

  /** A width counts as at least this share of the output's largest, and that share of its peak. */
  private static final double OF_WIDEST = 0.01;

  private static final double OF_PEAK = 1e-4;

  /** How many boxes are halved at once. */
  private static final int BATCH = 4;

  /** The degree in θ is as high as keeps a product within this many multiplications. */
  private static final int MOST_PAIRS = 12_000;

  /**
   * All solutions lie in the outer hull, and some reach the ends of the inner one.
   *
   * @param excess how far the outer one reaches beyond an end of the inner, in widths of that
   * @param isTight whether every box became narrow enough
   */
  public record Result(Hull outer, Hull inner, double excess, boolean isTight) {}

  private final BoxRun.Task task;
  private final SolveOptions options;
  private final Hull inner;
  private final double[] floors;

  /** The boxes that are narrow enough, as one, and the others. */
  private final Hull settled;

  private final List<BoxRun> open = new ArrayList<>();
  private double settledVolume;
  private double work;

  /** Starts from the hull of some solutions. */
  public BandSearch(CompiledEquations equations, SolveOptions options, Hull solutions) {
    this.options = options;
    inner = solutions.copy();
    double[] times = options.times();
    settled = new Hull(equations.outputs(), times.length);
    floors = new double[equations.outputs()];
    double largest =
        IntStream.range(0, floors.length).mapToDouble(o -> inner.get(o).peak()).max().orElse(0);
    double finest = 1;
    for (int o = 0; o < floors.length; o++) {
      double peak = inner.get(o).peak() > 0 ? inner.get(o).peak() : largest > 0 ? largest : 1;
      floors[o] = Math.max(OF_WIDEST * inner.get(o).widest(), OF_PEAK * peak);
      finest = Math.min(finest, floors[o] / peak);
    }
    int n = equations.coordinates;
    int part = n <= LinearParts.LARGEST_WHOLE ? n : LinearParts.PART;
    task = new BoxRun.Task(equations, times, part, 5e-4 * finest);
  }

  /** Makes the band hold these values too. */
  public void include(Hull values) {
    settled.widen(values);
  }

  /** Stops when the band is narrow enough, or after that much {@link BoxRun#work}. */
  public Result run(double budget) {
    BoxRun whole =
        new BoxRun(task, wholeBox(), Hull.ofLimits(task.equations(), task.times()), inner.copy());
    whole.run(budget, share -> options.progress().progress("enclosing the solutions", share));
    sort(List.of(whole));
    try (Workers workers = Workers.forSearch(options.threads())) {
      while (!open.isEmpty()
          && work < budget
          && whole.box.ranges().stream().anyMatch(range -> range.width() > 0)) {
        options.progress().progress(TASK, Math.min(1, Math.max(work / budget, settledVolume)));
        List<BoxRun> worst = open.subList(0, Math.min(BATCH, open.size()));
        Hull enough = inner.copy();
        List<BoxRun> halves = new ArrayList<>();
        for (BoxRun run : worst) {
          run.box
              .halves(mostInfluential(run))
              .forEach(half -> halves.add(new BoxRun(task, half, run.outer, enough)));
        }

        worst.clear();
        double share = (budget - work) / halves.size();
        sort(
            workers.map(
                halves,
                half -> {
                  half.run(Math.max(share, whole.work), time -> {});
                  return half;
                }));
      }
    }
    options.progress().progress(TASK, 1);
    open.forEach(run -> settled.widen(run.outer));
    return new Result(settled, inner, excess(settled), open.isEmpty());
  }

  private Box wholeBox() {
    List<Interval> ranges = task.equations().numbers;
    int k = ranges.size();
    boolean hasKinks =
        task.equations().phases.values().stream().anyMatch(phase -> phase.tape().kinks() > 0);
    int degree = hasKinks ? 3 : 6;
    while (degree > 1 && LongMath.binomial(2 * k + degree, degree) > MOST_PAIRS) {
      degree--;
    }
    return new Box(new Powers(k, degree), ranges);
  }

  /** A run that failed at once knows no influences, so the share of each range decides. */
  private int mostInfluential(BoxRun run) {
    List<Interval> whole = task.equations().numbers;
    boolean isKnown =
        Arrays.stream(run.influence).allMatch(Double::isFinite) && Doubles.max(run.influence) > 0;
    return IntStream.range(0, whole.size())
        .filter(i -> whole.get(i).width() > 0)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i ->
                    isKnown
                        ? run.influence[i]
                        : run.box.ranges().get(i).width() / whole.get(i).width()))
        .orElseThrow();
  }

  /** Takes in finished runs, settles the boxes that are narrow enough, and puts the worst first. */
  private void sort(List<BoxRun> finished) {
    for (BoxRun run : finished) {
      inner.widen(run.inner);
      work += run.work;
      open.add(run);
    }
    Map<BoxRun, Double> excess = Maps.toMap(open, run -> excess(run.outer));
    open.sort(Ordering.natural().reverse().onResultOf(Functions.forMap(excess)));
    while (!open.isEmpty() && excess(open.get(open.size() - 1).outer) <= SLACK) {
      BoxRun run = open.remove(open.size() - 1);
      settled.widen(run.outer);
      settledVolume += volume(run.box);
    }
  }

  private double volume(Box box) {
    double volume = 1;
    for (int i = 0; i < box.ranges().size(); i++) {
      double whole = task.equations().numbers.get(i).width();
      volume *= whole > 0 ? box.ranges().get(i).width() / whole : 1;
    }
    return volume;
  }

  private double excess(Hull outer) {
    double excess = 0;
    for (int o = 0; o < floors.length; o++) {
      for (int row = 0; row < task.times().length; row++) {
        double low = inner.get(o).low[row];
        double high = inner.get(o).high[row];
        double beyond = Math.max(outer.get(o).high[row] - high, low - outer.get(o).low[row]);
        excess = Math.max(excess, beyond / Math.max(high - low, floors[o]));
      }
    }
    return excess;
  }
}
