package dev.fepa.ode.internal.sensitivity;

import dev.fepa.ProgressListener;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.solve.Pace;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.steady.Limit;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Follows the {@link SensitivityDynamics} of a system in one parameter to their limit. */
public final class SteadySensitivity {
  /** In the limit: the tolerance, and the movement that still counts as none. */
  private static final double TOLERANCE = 1e-9;

  private static final double STILL = 1e-7;

  /** A limit is sought from this many of the longest waits on, and given up after that many. */
  private static final double EARLIEST = 30;

  private static final double LATEST = 1e14;

  private static final int MAX_STEPS = 1_000_000;
  private static final double RUNAWAY = 1e100;

  /**
   * A tie is watched until the state is this near its limit, and for this many e-folds at least.
   */
  private static final double ARRIVED = 1e-5;

  private static final double E_FOLDS = 3;

  /** Two limits that differ by more than this share are different equilibria. */
  private static final double SAME_LIMIT = 1e-3;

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
   * @throws SolveException if the steady state jumps, or they do not come to rest
   */
  public double[][] of(List<String> columns, List<Measure> measures) {
    Function<double[], double[][]> reader = solve.reader(columns, measures);
    Rest rest = new Rest();
    double wait = rest.longestWait();
    double end = LATEST * (wait > 0 && Double.isFinite(wait) ? wait : 1);
    Limit limit = dynamics.isLinear() ? null : limit();
    Consumer<double[]> keepTies = limit == null ? values -> {} : tiesToKeep(limit, end);
    Solver.steps(
        dynamics,
        end,
        TOLERANCE,
        step -> {
          step.project(keepTies);
          return rest.test(step);
        });
    if (!rest.isReached) {
      throw refusal(rest.checked, "the sensitivities still move, so the steady state may jump");
    }
    if (limit != null && !limit.isNear(rest.earlier, SAME_LIMIT)) {
      throw refusal(rest.checked, "rounding alone leads to another steady state, so it may jump");
    }
    return reader.apply(rest.earlier);
  }

  private Limit limit() {
    List<String> names = Collections.nCopies(n, "a population");
    try {
      return SteadyStateSearch.find(dynamics.base(), names, ProgressListener.NONE);
    } catch (NoSteadyStateException none) {
      SolveException failure =
          new SolveException(
              none.time(), "the derivatives are those of the full system. " + none.getMessage());
      failure.initCause(none);
      throw failure;
    }
  }

  /**
   * Refuses a parameter that breaks an unstable tie. Otherwise gives what keeps such ties in a
   * state of the equations, since rounding would break them on the long way to rest.
   */
  private Consumer<double[]> tiesToKeep(Limit limit, double end) {
    double growth = limit.growth();
    if (growth == 0) {
      return values -> {};
    }
    double[] now = dynamics.initial().clone();
    double[] reached = {0};
    limit.noteNeighbour(now, Arrays.copyOfRange(now, n, 2 * n));
    Solver.steps(
        dynamics,
        end,
        TOLERANCE,
        step -> {
          reached[0] = step.end();
          step.values(step.end(), now);
          limit.noteNeighbour(now, Arrays.copyOfRange(now, n, 2 * n));
          boolean hasArrived = step.end() * growth >= E_FOLDS && limit.isNear(now, ARRIVED);
          return !hasArrived && !hasRunAway(now);
        });
    if (limit.repelsNeighbour()) {
      throw refusal(
          reached[0],
          "the parameter breaks an unstable tie, such as two equal rivals or an empty state that"
              + " would multiply. So the steady state has no derivative, but jumps");
    }
    Consumer<double[]> symmetriser = limit.symmetriser();
    return values -> {
      for (int start = 0; start < values.length; start += n) {
        double[] block = Arrays.copyOfRange(values, start, start + n);
        symmetriser.accept(block);
        System.arraycopy(block, 0, values, start, n);
      }
    };
  }

  private static boolean hasRunAway(double[] state) {
    return Arrays.stream(state).anyMatch(value -> Math.abs(value) > RUNAWAY);
  }

  private static SolveException refusal(double time, String finding) {
    return new SolveException(
        time, finding + " as the parameter changes. Compare steady states at two values instead");
  }

  /** Compares the state at doubling times. */
  private final class Rest implements Predicate<Stepper> {
    private final Pace pace = dynamics.base().pace();
    private final double[] floors = dynamics.base().errorFloors();
    private final double[] earlier = dynamics.initial().clone();
    private final double[] peak = new double[earlier.length];
    private double checked;
    private int steps;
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
        return ++steps < MAX_STEPS;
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
      return !isReached && !hasRunAway(now);
    }
  }
}
