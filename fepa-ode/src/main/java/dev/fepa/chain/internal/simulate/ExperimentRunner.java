package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.Observation;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Populations;
import dev.fepa.ode.internal.jumps.Walker;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.SolveFailure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/**
 * Runs with doses, events and a steady start. What these do is left to the {@link ExperimentCourse}
 * that also serves the ODEs. It is entered when a change is due, or a jump may have turned a
 * condition.
 */
public final class ExperimentRunner implements Runner {
  private static final int KEPT_STAGES = 64;

  /** A throughput that a condition reads is followed in at least this many spans. */
  private static final int SPANS = 1000;

  private final Protocol protocol;

  private final Observation observation;
  private final double warmUp;
  private final double end;
  private final boolean turnsBetweenJumps;
  private final ExperimentCourse course;
  private final Map<Problem, Setting> settings = new HashMap<>();
  private final Map<Object, Walker> walkers = new HashMap<>();
  private final Stage timeless;

  private record Setting(Stage stage, Readout readout, Probe probe) {}

  /**
   * The working memory of one thread.
   *
   * @param warmUp how long a run goes on before time 0, with its clock stopped and no events
   */
  public ExperimentRunner(Protocol protocol, Observation observation, double warmUp) {

    this.protocol = protocol;

    this.observation = observation;
    this.warmUp = warmUp;
    end = protocol.experiment.end();
    turnsBetweenJumps = protocol.mixesClockAndState();
    course = new ExperimentCourse(protocol, problem -> settingOf(problem).readout);
    Stage first = settingOf(protocol.problem).stage;
    timeless = new Stage(first.process, first.process.laws().withClockStopped(), first.walker);
  }

  private Setting settingOf(Problem system) {
    if (settings.size() > KEPT_STAGES) {
      settings.clear();
      walkers.clear();
    }
    return settings.computeIfAbsent(
        system,
        key -> {
          JumpProcess chain = system.jumps();
          Walker walker = walkers.computeIfAbsent(chain.structure(), structure -> chain.walker());
          return new Setting(
              new Stage(chain, chain.laws(), walker),
              chain.jumpReadout(),
              observation.probe(chain));
        });
  }

  @Override
  public DoubleFunction<double[]> start(SplittableRandom random, SamplePath.Observer observer) {
    double[] state = timeless.process.initial().clone();
    if (warmUp > 0) {
      SamplePath before =
          new SamplePath(
              Timeline.constant(timeless), random, (time, events) -> observer.reached(0, 0));
      before.runTo(warmUp);
      state = before.walker().state().clone();
    }
    course.restartAtRandom(random);
    return new Run(state, random, observer)::rowAt;
  }

  private final class Run {
    private final SamplePath path;
    private Setting setting;
    private double due;

    Run(double[] state, SplittableRandom random, SamplePath.Observer observer) {
      setting = change(0, state);
      path = new SamplePath(Timeline.constant(setting.stage), state, random, observer);
    }

    double[] rowAt(double until) {
      try {
        while (path.time() < until) {
          advance(Math.min(until, due));
        }
      } catch (ArithmeticException e) {
        throw SolveFailure.at(path.time(), e);
      }
      return path.read(setting.probe);
    }

    /** Goes on to the next jump, or to the next time at which the course must be entered. */
    private void advance(double limit) {
      double from = path.time();
      double stop = limit;
      double turn = Double.POSITIVE_INFINITY;
      if (turnsBetweenJumps) {
        // Up to the next jump that is proposed, or new bounds, the state is known.
        stop = Math.min(Math.min(limit, path.nextChance()), from + end / SPANS);
        double[] state = path.walker().state();
        turn = stop > from ? course.interruption(from, stop, time -> state) : turn;
        if (turn <= stop) {
          course.leave(from, turn, stop, time -> state);
          stop = turn;
        }
      }
      path.step(stop);
      double now = path.time();
      if (now == due
          || now == turn
          || (course.readsState() && !course.holdsAt(now, path.walker().state()))) {
        double[] state = path.walker().state().clone();
        Setting next = change(now, state);
        if (next.stage != setting.stage || !Arrays.equals(state, path.walker().state())) {
          path.enter(next.stage, state);
        }
        setting = next;
      }
    }

    /** Makes the changes that are due, to the state in place. */
    @SuppressWarnings("CheckReturnValue") // The chain has no use for the ODEs that then hold.
    private Setting change(double time, double[] state) {
      course.enter(time, state);
      due = course.due(time, end);
      Setting next = settingOf(course.situation().problem);
      for (int v = 0; v < state.length; v++) {
        if (next.stage.process.counts(v)) {
          if (!Populations.isWhole(state[v])) {
            throw new SolveException(
                time,
                "a change takes %s to %s, but the Markov chain counts individuals. Round it, as with floor(...)"
                    .formatted(protocol.problem.readout().variables().get(v), state[v]));
          }
          state[v] = Math.rint(state[v]);
        }
      }
      return next;
    }
  }
}
