package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.fail;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;

/** The full system's solution, far more accurate than any bound that it judges. */
final class Truth {
  /** The share of a population by which this solution may itself be off. */
  static final double ACCURACY = 1e-10;

  final Trajectory full;

  Truth(Model model, Synchronisation rho, SolveOptions options) {
    full = FluidOde.of(model, rho).solve(options.tolerance(1e-13));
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
    double largest = 0;
    double[] times = trajectory.times();
    for (List<String> states : columns) {
      String column = states.get(0);
      double population = trajectory.population(column);
      double[] off = trajectory.values(column);
      for (String state : states) {
        double[] values = full.values(state);
        Arrays.setAll(off, row -> off[row] - values[row]);
      }
      double[] errors = trajectory.errors(column);
      for (int row = 0; row < off.length; row++) {
        if (!(Math.abs(off[row]) <= errors[row] + ACCURACY * population)) {
          fail(
              "%s of %s is off by %s at t = %s, but %s guarantees %s"
                  .formatted(
                      column,
                      population,
                      off[row],
                      times[row],
                      trajectory.method(times[row]),
                      errors[row]));
        }
        largest = Math.max(largest, off[row] == 0 ? 0 : Math.abs(off[row]) / population);
      }
    }
    return largest;
  }
}
