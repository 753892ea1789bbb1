package dev.fepa.ode.internal.sensitivity;

import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.solve.Pace;
import dev.fepa.ode.internal.solve.Phase;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Follows the {@link SensitivityDynamics} of a system to their limit. */
public final class SteadySensitivity {
  /** In the limit: the tolerance, and the movement that still counts as none. */
  private static final double TOLERANCE = 1e-9;

  private static final double STILL = 1e-7;

  /** A limit is sought from this many of the longest waits on, and given up after that many. */
  private static final double EARLIEST = 30;

  private static final double LATEST = 1e14;

  private final SensitivitySolve solve;
  private final SensitivityDynamics dynamics;
  private final int n;

  public SteadySensitivity(SensitivitySolve solve) {
    this.solve = solve;
    dynamics = solve.dynamics();
    n = dynamics.blockLength();
  }

  /**
   * The derivatives of the steady state, by parameter and output. The equations are followed until
   * they stand still, and not solved for their zero, since where agents end up can depend on the
   * way there, as the final size of an epidemic does.
   *
   * @throws SolveException if they do not come to rest
   */
  public double[][] of(List<List<String>> columns, List<Measure> measures) {
    Function<double[], double[][]> reader = solve.reader(columns, measures);
    Rest rest = new Rest();
    double wait = rest.longestWait();
    double end = LATEST * (wait > 0 && Double.isFinite(wait) ? wait : 1);
    Solver.steps(List.of(new Phase(0, dynamics)), end, TOLERANCE, rest);
    if (!rest.isReached) {
      throw new SolveException(
          end,
          "the sensitivities still move, so the steady state may jump as the parameter changes."
              + " Compare steady states at two values instead");
    }
    return reader.apply(rest.earlier);
  }

  /** Compares the state at doubling times. */
  private final class Rest implements Predicate<Stepper> {
    private final Pace pace = dynamics.base().pace();
    private final double[] floors = dynamics.base().errorFloors();
    private final double[] earlier = dynamics.initial().clone();
    private final double[] peak = new double[earlier.length];
    private double checked;
    private boolean isReached;

    /** Noise in a state that has drained would make the wait for it endless. */
    double longestWait() {
      double[] x = new double[n];
      Arrays.setAll(x, i -> Math.abs(earlier[i]) > floors[i] ? earlier[i] : 0);
      return pace.at(x).longestWait();
    }

    @Override
    public boolean test(Stepper step) {
      if (step.end() < 2 * checked) {
        return true;
      }
      checked = step.end();
      double[] now = new double[earlier.length];
      step.values(checked, now);
      boolean isStill = true;
      for (int i = 0; i < now.length; i++) {
        peak[i] = Math.max(peak[i], Math.abs(now[i]));
        double size =
            Math.max(Math.abs(now[i]), Math.abs(now[i % n])) + 1e-3 * peak[i] + floors[i % n];
        isStill &= Math.abs(now[i] - earlier[i]) <= STILL * size;
      }
      System.arraycopy(now, 0, earlier, 0, now.length);
      isReached = isStill && checked >= EARLIEST * longestWait();
      return !isReached;
    }
  }
}
