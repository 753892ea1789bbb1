package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.fail;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The full system's solution, far more accurate than any bound that it judges. It comes from {@link
 * PlainOde} and Hipparchus, or from our own solver where that is too stiff for them.
 */
final class Truth {
  /** The share of a population by which this solution may itself be off. */
  static final double ACCURACY = 1e-10;

  private static final double TOLERANCE = 1e-13;
  private static final int MOST_EVALUATIONS = 100_000;

  /** The model has these rates from that time on. */
  record Stage(double start, Model model) {}

  final double[] times;

  /** By row and state. */
  final double[][] rows;

  boolean isIndependent = true;

  private final List<String> states;
  private final PlainOde[] odeOfRow;
  private final double[] ceilings;

  Truth(Model model, Synchronisation rho, SolveOptions options) {
    this(List.of(new Stage(0, model)), rho, options.times());
  }

  Truth(List<Stage> stages, Synchronisation rho, double[] times) {
    this.times = times;
    states = stages.get(0).model.states();
    ceilings =
        states.stream()
            .map(stages.get(0).model::atomOf)
            .mapToDouble(Atom::totalPopulation)
            .toArray();
    rows = new double[times.length][];
    odeOfRow = new PlainOde[times.length];
    double[] x = stages.get(0).model.initialPopulations();
    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      double next = i + 1 < stages.size() ? stages.get(i + 1).start : Double.POSITIVE_INFINITY;
      int[] own =
          IntStream.range(0, times.length)
              .filter(row -> stage.start <= times[row] && times[row] < next)
              .toArray();
      double[] wanted =
          DoubleStream.concat(
                  Arrays.stream(own).mapToDouble(row -> times[row]),
                  DoubleStream.of(Math.min(next, times[times.length - 1])))
              .map(time -> time - stage.start)
              .toArray();
      PlainOde ode = new PlainOde(stage.model, rho);
      List<double[]> found = solve(ode, stage.model.withInitialPopulations(x), rho, wanted);
      for (int j = 0; j < own.length; j++) {
        rows[own[j]] = found.get(j);
        odeOfRow[own[j]] = ode;
      }
      x = Arrays.stream(found.get(own.length)).map(value -> Math.max(0, value)).toArray();
    }
  }

  private List<double[]> solve(PlainOde ode, Model model, Synchronisation rho, double[] wanted) {
    double end = wanted[wanted.length - 1];
    if (end == 0) {
      return Collections.nCopies(wanted.length, model.initialPopulations());
    }
    List<double[]> found = new ArrayList<>();
    try {
      // Each row ends a step, since the interpolant is less accurate at the limit of stability.
      var integrator = new DormandPrince853Integrator(0, end / 50, TOLERANCE / 1000, TOLERANCE);
      ODEState state = new ODEState(0, model.initialPopulations());
      int evaluations = MOST_EVALUATIONS + 30 * wanted.length;
      for (double time : wanted) {
        if (time - state.getTime() > 1e-12 * end) {
          integrator.setMaxEvaluations(Math.max(0, evaluations));
          integrator.setInitialStepSize(Math.min(time - state.getTime(), end / 50));
          state = integrator.integrate(ode, state, time);
          evaluations -= integrator.getEvaluations();
        }
        found.add(state.getPrimaryState());
      }
    } catch (MathRuntimeException tooStiff) {
      isIndependent = false;
      found.clear();
      Solver.steps(
          new FlowDynamics(Compilation.of(FlatModel.of(model), rho).network),
          end,
          TOLERANCE,
          step -> {
            while (found.size() < wanted.length && step.end() >= wanted[found.size()]) {
              double[] x = new double[states.size()];
              step.values(wanted[found.size()], x);
              found.add(x);
            }
            return true;
          });
    }
    return found;
  }

  /** By row, the agents in these states. */
  double[] sum(List<String> chosen) {
    int[] indices = chosen.stream().mapToInt(states::indexOf).toArray();
    double[] sums = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int state : indices) {
        sums[row] += rows[row][state];
      }
    }
    return sums;
  }

  double[] throughput(String action) {
    return IntStream.range(0, rows.length)
        .mapToDouble(row -> odeOfRow[row].throughput(action, rows[row]))
        .toArray();
  }

  /** The throughput if every state held its atom's whole population. */
  double ceiling(String action) {
    return Arrays.stream(odeOfRow)
        .distinct()
        .mapToDouble(ode -> ode.throughput(action, ceilings))
        .max()
        .orElseThrow();
  }

  /** Checks every column at every row, and returns the largest true error as a share. */
  double checkColumns(LumpedSystem lumped, LumpedTrajectory trajectory) {
    return check(lumped.partition().columnBlocks(), trajectory);
  }

  /** The same for recovered classes. */
  double checkMembers(LumpedTrajectory trajectory) {
    return check(trajectory.columns().stream().map(List::of).toList(), trajectory);
  }

  private double check(List<List<String>> columns, LumpedTrajectory trajectory) {
    return columns.stream()
        .mapToDouble(
            own -> check(trajectory, own.get(0), sum(own), trajectory.population(own.get(0))))
        .max()
        .orElse(0);
  }

  /** Checks one column against its true values, and returns its largest error over the scale. */
  double check(LumpedTrajectory trajectory, String column, double[] truth, double scale) {
    double[] values = trajectory.values(column);
    double[] errors = trajectory.errors(column);
    double largest = 0;
    for (int row = 0; row < truth.length; row++) {
      double off = Math.abs(values[row] - truth[row]);
      if (!(off <= errors[row] + ACCURACY * scale)) {
        fail(
            "%s of %s is off by %s at t = %s, but %s guarantees %s"
                .formatted(
                    column, scale, off, times[row], trajectory.method(times[row]), errors[row]));
      }
      largest = Math.max(largest, off == 0 ? 0 : off / scale);
    }
    return largest;
  }
}
