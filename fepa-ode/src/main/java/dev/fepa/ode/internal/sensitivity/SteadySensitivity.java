package dev.fepa.ode.internal.sensitivity;

import dev.fepa.ProgressListener;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.experiment.Settling;
import dev.fepa.ode.internal.experiment.Situation;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.solve.Course;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.steady.Limit;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a steady state of the full system that a problem is, or stands for. They are
 * followed until they stand still, and not solved for their zero, since where agents end up can
 * depend on the way there, as the final size of an epidemic does.
 */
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

  /**
   * A steady state with its derivatives.
   *
   * @param state by variable
   * @param tangents by parameter and variable
   * @param values by column, then by measure
   * @param slopes by parameter and value
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Result(double[] state, double[][] tangents, double[] values, double[][] slopes) {}

  private final Readout asked;
  private final Protocol protocol;
  private final ParameterSlopes parameters;
  private final int n;
  private long mostSteps = Long.MAX_VALUE;

  public SteadySensitivity(Problem problem, List<Perturbation> parameters) {
    this(problem.readout(), problem.full().withIdleFluxes(), parameters);
  }

  private SteadySensitivity(Readout asked, FullProblem full, List<Perturbation> parameters) {
    this(asked, full, new ParameterSlopes(full, parameters));
  }

  SteadySensitivity(Readout asked, FullProblem full, ParameterSlopes parameters) {
    this.asked = asked;
    this.parameters = parameters;
    protocol = Settling.protocol(full);
    n = full.dynamics().dimension();
  }

  /** Lets it fail once the derivatives have been followed for so many steps. */
  public SteadySensitivity limitSteps(long most) {
    mostSteps = most;
    return this;
  }

  /**
   * In the limit of the solution.
   *
   * @throws SolveException if the steady state jumps, or the derivatives do not come to rest
   */
  public Result inTheLimit(List<String> columns, List<Measure> measures) {
    Dynamics dynamics = protocol.problem.dynamics();
    if (Settling.isTimeless(protocol.problem, dynamics)) {
      return follow(dynamics).read(Settling.LATE, columns, measures);
    }
    Settling.Outcome outcome =
        ofFullSystem(() -> Settling.of(protocol.problem, dynamics, ProgressListener.NONE));
    return follow(outcome.dynamics(), outcome.quiet(), outcome.limit())
        .read(Settling.LATE, columns, measures);
  }

  /** The same with the clock held at 0 and no events, as for a start from the steady state. */
  public Result withClockStopped(List<String> columns, List<Measure> measures) {
    return follow(protocol.problem.dynamics().withClockStopped(0)).read(0, columns, measures);
  }

  /** For equations that do not read the clock. */
  private Run follow(Dynamics dynamics) {
    if (dynamics.isLinear()) {
      return follow(dynamics, 0, null);
    }
    List<String> names = protocol.problem.readout().variables();
    return follow(
        dynamics,
        0,
        ofFullSystem(() -> SteadyStateSearch.find(dynamics, names, ProgressListener.NONE)));
  }

  /** A run that has come to rest, at the limit if that is known. */
  private Run follow(Dynamics dynamics, double quiet, @Nullable Limit limit) {
    Consumer<double[]> keepTies = limit == null ? values -> {} : tiesToKeep(limit, dynamics, quiet);
    Run run = new Run(dynamics, quiet);
    run.follow(
        step -> {
          step.project(keepTies);
          return run.movesOn(step);
        });
    if (!run.isAtRest) {
      throw refusal(run.checked, "the sensitivities still move, so the steady state may jump");
    }
    if (limit != null && !limit.isNear(run.earlier[0], SAME_LIMIT)) {
      throw refusal(run.checked, "rounding alone leads to another steady state, so it may jump");
    }
    return run;
  }

  private static <T> T ofFullSystem(Supplier<T> search) {
    try {
      return search.get();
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
  private Consumer<double[]> tiesToKeep(Limit limit, Dynamics dynamics, double quiet) {
    double growth = limit.growth();
    if (growth == 0) {
      return values -> {};
    }
    Consumer<double[][]> note =
        now ->
            Arrays.stream(now, 1, now.length)
                .forEach(neighbour -> limit.noteNeighbour(now[0], neighbour));
    Run run = new Run(dynamics, quiet);
    if (quiet == 0) {
      note.accept(run.earlier);
    }
    run.follow(
        step -> {
          run.checked = step.end();
          double[][] now = run.at(step);
          note.accept(now);
          boolean hasArrived =
              (step.end() - quiet) * growth >= E_FOLDS && limit.isNear(now[0], ARRIVED);
          return !hasArrived && !hasRunAway(now);
        });
    if (limit.repelsNeighbour()) {
      throw refusal(
          run.checked,
          "the parameter breaks an unstable tie, such as two equal rivals or an empty state that"
              + " would multiply. So the steady state has no derivative, but jumps");
    }
    return limit.symmetriser();
  }

  private static boolean hasRunAway(double[][] states) {
    return Arrays.stream(states)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> Math.abs(value) > RUNAWAY);
  }

  private static SolveException refusal(double time, String finding) {
    return new SolveException(
        time, finding + " as the parameter changes. Compare steady states at two values instead");
  }

  /** One solve towards the limit. It compares the state and its neighbours at doubling times. */
  private final class Run {
    final ExperimentCourse course = new ExperimentCourse(protocol, ProgressListener.NONE);
    private final double quiet;
    final Legs legs;
    final Derivatives derivatives;
    double[][] earlier;
    double checked;
    boolean isAtRest;
    private final Pace pace;
    private final double[] floors;
    private final double[][] peak = new double[parameters.size() + 1][n];
    private int steps;

    /** The dynamics hold from the quiet time on. If that is not 0, the clock and the events run. */
    Run(Dynamics dynamics, double quiet) {
      this.quiet = quiet;
      pace = dynamics.pace();
      floors = dynamics.errorFloors();
      double[][] initial = parameters.ofInitialState();
      earlier = withNeighbours(dynamics.initial().clone(), initial);
      double own = longestWait();
      double wait = own > 0 && Double.isFinite(own) ? own : 1;
      // A course that is never entered leaves the system as it is.
      legs =
          new Legs(
              quiet > 0 ? course : Course.through(Timeline.constant(dynamics)),
              Math.min(LATEST * (quiet + wait), quiet > 0 ? Settling.LATE : Double.MAX_VALUE),
              TOLERANCE);
      derivatives = new Derivatives(protocol, course, parameters, initial, wait, time -> false);
      legs.carry(derivatives);
      if (dynamics.laws().size() > 0) {
        legs.resolveAsOver(quiet > 0 ? quiet : wait);
      }
      legs.limitSteps(mostSteps);
    }

    void follow(Predicate<Stepper> listener) {
      Solver.steps(legs, step -> step.end() < quiet || listener.test(step));
    }

    /** Reads the columns and measures where it rests, at the time of that clock. */
    Result read(double clock, List<String> columns, List<Measure> measures) {
      double[] state = earlier[0];
      Arrays.setAll(state, v -> legs.clean(v, state[v]) + 0.0);
      Situation last = course.situation();
      Probe probe =
          SystemFormulas.probe(
              new SummedProblem(last.problem.full(), asked), last.values, columns, measures);
      return new Result(
          state,
          derivatives.tangents(checked),
          probe.readState(clock, state, legs),
          derivatives.row(probe, checked, clock, state));
    }

    /** The state x, and then x + h·s for each derivative s and its reach h. */
    private double[][] withNeighbours(double[] state, double[][] tangents) {
      double[][] all = new double[tangents.length + 1][];
      all[0] = state;
      for (int p = 0; p < tangents.length; p++) {
        all[p + 1] = state.clone();
        Vectors.add(all[p + 1], parameters.reaches[p], tangents[p]);
      }
      return all;
    }

    double[][] at(Stepper step) {
      return withNeighbours(step.stateAt(step.end()), derivatives.tangents(step.end()));
    }

    /** Noise in a state that has drained would make the wait for it endless. */
    private double longestWait() {
      double[] x = new double[n];
      Arrays.setAll(x, i -> Math.abs(earlier[0][i]) > floors[i] ? earlier[0][i] : 0);
      return pace.at(x).longestWait();
    }

    boolean movesOn(Stepper step) {
      if (step.end() < 2 * checked) {
        return ++steps < MAX_STEPS;
      }
      checked = step.end();
      double[][] now = at(step);
      boolean isStill = true;
      for (int p = 0; p < now.length; p++) {
        for (int v = 0; v < n; v++) {
          peak[p][v] = Math.max(peak[p][v], Math.abs(now[p][v]));
          double size =
              Math.max(Math.abs(now[p][v]), Math.abs(now[0][v])) + 1e-3 * peak[p][v] + floors[v];
          isStill &= Math.abs(now[p][v] - earlier[p][v]) <= STILL * size;
        }
      }
      earlier = now;
      isAtRest = isStill && checked - 2 * quiet >= EARLIEST * longestWait();
      return !isAtRest && !hasRunAway(now);
    }
  }
}
