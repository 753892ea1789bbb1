package dev.fepa.lump.internal.target;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.correct.Observers;
import dev.fepa.lump.internal.guarantee.Columns;
import dev.fepa.lump.internal.guarantee.Guarantee;
import dev.fepa.lump.internal.guarantee.Guarantees;
import dev.fepa.lump.internal.guarantee.Reading;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.solve.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The columns of a lumping whose guaranteed error misses a target.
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

  private final BitSet states = new BitSet();

  TargetCheck(Lumped lumped, ErrorTarget target) {
    SolveOptions options = SolveOptions.until(target.until());
    boolean isForMembers = target.isForMembers() && lumped.kind == LumpingKind.OFL;
    int[] all = IntStream.range(0, lumped.full.network.dimension()).toArray();
    Network corrected = Corrected.of(lumped, 1).network;
    double[] times = times(lumped, isForMembers ? lumped.full.network : corrected, options);
    int[] first = isForMembers ? all : Numbering.firstMembers(lumped.reduction.columnOf);
    Columns columns =
        isForMembers
            ? Columns.ofStates(lumped.full)
            : new Columns(lumped.full, lumped.reduction.columnOf);
    Observers observers = isForMembers ? Observers.of(lumped, all) : null;
    int[] variables =
        observers == null
            ? Indices.select(lumped.reduction.variableOf, first)
            : observers.variablesOf(all);
    double[][] values =
        sample(observers == null ? lumped.reduction.network : observers.network, times, options);
    List<Reading> readings = Arrays.stream(first).mapToObj(columns::reading).toList();
    double limit = MARGIN * target.share();
    Guarantee guarantee =
        (isForMembers
                ? Guarantees.ofMembers(lumped, times, options)
                : Guarantees.ofColumns(lumped, times, options))
            .decide(readings, i -> values[variables[i]], limit);
    for (int i = 0; i < first.length; i++) {
      states.set(first[i], guarantee.worstShare(readings.get(i), values[variables[i]]) > limit);
    }
  }

  boolean isMet() {
    return states.isEmpty();
  }

  /** Whether the state names a column that misses the target. */
  boolean includes(int state) {
    return states.get(state);
  }

  /** Rising times from 0 to the end, among them the steps of the lumped and the reference ODEs. */
  private static double[] times(Lumped lumped, Network reference, SolveOptions options) {
    DoubleStream.Builder ends = DoubleStream.builder().add(0);
    for (double share = 1; share > EARLIEST_SHARE; share /= GROWTH) {
      ends.add(share * options.end());
    }
    addSteps(lumped.reduction.network, options, ends);
    try {
      addSteps(reference, options, ends);
    } catch (SolveException noReference) {
      // Then no zonotope reaches the end either, and only intervals count.
    }
    double[] all = ends.build().sorted().distinct().toArray();
    double rows = Math.max(FEWEST_ROWS, MOST_VALUES / lumped.full.network.dimension());
    int stride = (int) Math.ceil(all.length / rows);
    return IntStream.range(0, all.length)
        .filter(i -> i % stride == 0 || i == all.length - 1)
        .mapToDouble(i -> all[i])
        .toArray();
  }

  private static void addSteps(Network network, SolveOptions options, DoubleStream.Builder ends) {
    if (options.end() > 0) {
      Solver.steps(
          new NetworkDynamics(network),
          options.end(),
          options.tolerance(),
          step -> {
            ends.add(step.end());
            return true;
          });
    }
  }

  /** By variable and row. */
  private static double[][] sample(Network network, double[] times, SolveOptions options) {
    double[][] rows = new double[network.dimension()][times.length];
    for (int v = 0; v < rows.length; v++) {
      rows[v][0] = network.initial[v];
    }
    int[] row = {1};
    if (options.end() > 0) {
      Solver.steps(
          new NetworkDynamics(network),
          options.end(),
          options.tolerance(),
          step -> {
            for (; row[0] < times.length && times[row[0]] <= step.end(); row[0]++) {
              for (int v = 0; v < rows.length; v++) {
                rows[v][row[0]] = step.value(times[row[0]], v);
              }
            }
            return true;
          });
    }
    return rows;
  }
}
