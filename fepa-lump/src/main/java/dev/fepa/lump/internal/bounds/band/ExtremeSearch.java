package dev.fepa.lump.internal.bounds.band;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multisets;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Looks for each output's lowest and highest value at each row, by solving at points of the cube
 * [−1, 1]^k. It tries the middle, the axes and the corners that their slopes point to. Then it
 * moves the best points along the axes, in ever shorter steps. All outputs and rows share each
 * solve.
 */
public final class ExtremeSearch {
  private static final String TASK = "searching for extremes";

  /** All corners are tried, up to this many numbers. */
  private static final int FEW = 6;

  private static final double SHORTEST_STEP = 1.0 / 32;

  /** A gain below this share of an output's peak may be the solver's error. */
  private static final double NOISE = 1e-7;

  private final Map<Parameter, Interval> ranges;
  private final Function<Map<Parameter, Double>, double[][]> analysis;
  private final ProgressListener progress;
  private final int numbers;
  private final int rows;
  private final Hull found;
  private final Set<List<Double>> tried = new HashSet<>();

  /** By output and row: the point of its lowest value, and then that of its highest. */
  private final List<List<Double>> best;

  private final double budget;

  /**
   * A search that has not begun.
   *
   * @param analysis from values of the parameters to the outputs in each row. Threads share it
   * @param budget about how often it may be called
   */
  public ExtremeSearch(
      Map<Parameter, Interval> ranges,
      Function<Map<Parameter, Double>, double[][]> analysis,
      int outputs,
      int rows,
      double budget,
      ProgressListener progress) {
    this.ranges = ranges;
    this.analysis = analysis;
    this.progress = progress;
    this.rows = rows;
    numbers = ranges.size();
    this.budget = Math.max(budget, 2 * numbers + 3);
    found = new Hull(outputs, rows);
    best =
        new ArrayList<>(Collections.nCopies(2 * rows * outputs, Collections.nCopies(numbers, 0.0)));
  }

  public Hull run(int threads) {
    try (Workers workers = Workers.forSearch(threads)) {
      List<Double> middle = Collections.nCopies(numbers, 0.0);
      solve(workers, List.of(middle));
      List<double[][]> axes = solve(workers, neighbours(middle, 1));
      solve(
          workers,
          mostWantedFirst(
              IntStream.range(0, best.size()).mapToObj(goal -> corner(axes, goal)).toList()));
      if (numbers <= FEW) {
        solve(workers, Lists.cartesianProduct(Collections.nCopies(numbers, List.of(-1.0, 1.0))));
      }
      for (double step = 2; step >= SHORTEST_STEP && tried.size() < budget; ) {
        double length = step;
        List<List<Double>> next =
            mostWantedFirst(best).stream()
                .flatMap(point -> neighbours(point, length).stream())
                .toList();
        step = solve(workers, next).isEmpty() ? step / 2 : step;
      }
    }
    progress.progress(TASK, 1);
    return found;
  }

  private List<List<Double>> neighbours(List<Double> point, double step) {
    List<List<Double>> all = new ArrayList<>();
    for (int i = 0; i < 2 * numbers; i++) {
      List<Double> moved = new ArrayList<>(point);
      moved.set(
          i / 2,
          Doubles.constrainToRange(point.get(i / 2) + (i % 2 == 0 ? -step : step), -1, 1) + 0.0);
      all.add(moved);
    }
    return all;
  }

  private List<Double> corner(List<double[][]> axes, int goal) {
    int output = goal / 2 / rows;
    int row = goal / 2 % rows;
    return IntStream.range(0, numbers)
        .mapToObj(
            i ->
                (axes.get(2 * i + 1)[row][output] >= axes.get(2 * i)[row][output])
                        == (goal % 2 == 1)
                    ? 1.0
                    : -1.0)
        .toList();
  }

  private static List<List<Double>> mostWantedFirst(List<List<Double>> points) {
    return Multisets.copyHighestCountFirst(ImmutableMultiset.copyOf(points)).elementSet().asList();
  }

  /** Solves at those of the points that are new, as far as the budget goes. Gives their rows. */
  private List<double[][]> solve(Workers workers, List<List<Double>> points) {
    List<List<Double>> fresh = new ArrayList<>();
    for (List<Double> point : points) {
      if (tried.size() < budget && fresh.size() < Math.max(2 * numbers, 64) && tried.add(point)) {
        fresh.add(point);
      }
    }
    List<double[][]> solutions = workers.map(fresh, this::solve);
    for (int p = 0; p < fresh.size(); p++) {
      keep(fresh.get(p), solutions.get(p));
    }
    progress.progress(TASK, Math.min(1, tried.size() / budget));
    return solutions;
  }

  private void keep(List<Double> point, double[][] solution) {
    for (int o = 0; o < found.outputs(); o++) {
      Range range = found.get(o);
      double noise = NOISE * Math.max(0, range.peak());
      for (int row = 0; row < rows; row++) {
        double value = solution[row][o];
        if (value < range.low[row] - noise) {
          best.set(2 * (o * rows + row), point);
        }
        if (value > range.high[row] + noise) {
          best.set(2 * (o * rows + row) + 1, point);
        }
        range.widen(row, value, value);
      }
    }
  }

  /** By row and output. */
  private double[][] solve(List<Double> point) {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    ranges.forEach(
        (parameter, range) -> {
          double share = (1 + point.get(values.size())) / 2;
          double value = (1 - share) * range.low() + share * range.high();
          values.put(parameter, Doubles.constrainToRange(value, range.low(), range.high()));
        });
    try {
      return analysis.apply(values);
    } catch (SolveException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("^.*?: ", "");
      throw new SolveException(e.time(), "with " + values + ", " + cause);
    }
  }
}
