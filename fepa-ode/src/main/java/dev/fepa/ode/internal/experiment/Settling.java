package dev.fepa.ode.internal.experiment;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.internal.program.Ranges;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.solve.Integration.Controls;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.solve.SolveFailure;
import dev.fepa.ode.internal.steady.Limit;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds the limit of a system whose rates may follow the clock, and that may have events, if both
 * come to an end.
 *
 * <p>The solution is followed until no rate or condition reads the time any more, and no change
 * waits. The search for a steady state goes on from there. What it finds stands only if no event
 * fires on the way to it. If one does, all is done again from a later time.
 */
public final class Settling {
  /** The time at which a limit is read. */
  public static final double LATE = 1e30;

  /** The first and the last time that is tried for the end of the clock. */
  private static final double EARLIEST = 0x1p-20;

  private static final double LATEST = 1e20;
  private static final double TOLERANCE = 1e-9;
  private static final int MAX_STEPS = 1_000_000;
  private static final int MAX_FIRINGS = 2000;

  /**
   * How many times as long as the search events are watched for: near a limit, or with none in
   * sight.
   */
  private static final double WATCH = 1e3;

  private static final double LONG_WATCH = 1e12;

  /** Two late values that differ by more than this, also as a share, still follow the time. */
  private static final double SAME = 1e-12;

  /**
   * Where a system ends up.
   *
   * @param values those that events have given to parameters
   * @param quiet from this time on nothing reads the clock, and no event fires
   * @param dynamics hold from then on, and start at the state of that time
   */
  public record Outcome(
      Map<Parameter, Double> values, double quiet, Dynamics dynamics, Limit limit) {}

  private final Protocol protocol;
  private final ProgressListener progress;

  private Settling(Problem problem, ProgressListener progress) {
    protocol = protocol(problem);
    this.progress = progress;
  }

  /** Nothing but the system's own events, for ever. */
  public static Protocol protocol(Problem problem) {
    return new Protocol(
        problem, new Experiment(List.of(), List.of(), false, Double.POSITIVE_INFINITY));
  }

  /** Whether the system has no events, and no rate reads the time. */
  public static boolean isTimeless(Problem problem, Dynamics dynamics) {
    return !dynamics.laws().followsClock() && problem.events().isEmpty();
  }

  /**
   * Follows a problem with these dynamics to its limit.
   *
   * @throws NoSteadyStateException also if the clock or the events never come to an end
   */
  public static Outcome of(Problem problem, Dynamics dynamics, ProgressListener progress) {
    return isTimeless(problem, dynamics)
        ? new Outcome(
            Map.of(),
            0,
            dynamics,
            SteadyStateSearch.find(dynamics, problem.readout().variables(), progress))
        : new Settling(problem, progress).follow();
  }

  private Outcome follow() {
    double[] done = {0};
    ProgressListener rising =
        (task, fraction) -> {
          done[0] = Math.max(done[0], fraction);
          progress.progress(task, done[0]);
        };
    for (double end = EARLIEST; ; ) {
      Run run = new Run(end, end, false).toEnd();
      double later = run.laterEnd();
      if (later > end) {
        end = later;
        continue;
      }
      // What is too small to have any digits now may grow under the last rates.
      run = run.hasTraces() ? new Run(end, end, true).toEnd() : run;
      Situation last = run.course.situation();
      Dynamics dynamics =
          last.problem
              .dynamics()
              .withClockStopped(LATE)
              .startingAt(last.clean(run.integration.state()));
      Limit limit;
      try {
        limit = SteadyStateSearch.find(dynamics, protocol.problem.readout().variables(), rising);
      } catch (NoSteadyStateException none) {
        boolean drifts = none.reason() == NoSteadyStateException.Reason.DRIFTS;
        end = 2 * run.nextFiring(none.time(), drifts ? LONG_WATCH : 2).orElseThrow(() -> none);
        continue;
      }
      boolean mayTurn = run.course.readsState() && !run.course.holdsAt(end, limit.state());
      OptionalDouble firing = run.nextFiring(limit.time, mayTurn ? LONG_WATCH : WATCH);
      if (firing.isEmpty()) {
        return new Outcome(last.values, end, dynamics, limit);
      }
      end = 2 * firing.getAsDouble();
    }
  }

  /**
   * The first power of 2 times a time from which no formula of a program follows the clock, or
   * infinity.
   */
  private static double endOfClock(Program program, double from) {
    Graph graph = program.graph;
    Ranges ranges = new Ranges(program);
    for (double time = from; time < LATEST; time *= 2) {
      ranges.cover(new Interval(time, LATE), variable -> Interval.ALL);
      BitSet moving = new BitSet();
      Arrays.stream(graph.roots).forEach(moving::set);
      boolean readsTime = false;
      for (int n = moving.length() - 1; n >= graph.firstOfClock; n = moving.previousSetBit(n - 1)) {
        Node node = graph.nodes.get(n);
        if (ranges.ofNode(n).width() != 0) {
          readsTime |= node instanceof Node.Time;
          liveOperands(node, ranges).forEach(moving::set);
        }
      }
      if (!readsTime) {
        return time;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static List<Integer> liveOperands(Node node, Ranges ranges) {
    List<Integer> operands = node.operands();
    if (node instanceof Node.Apply apply
        && apply.operator() == Operator.IF
        && ranges.ofNode(operands.get(0)).width() == 0) {
      return List.of(operands.get(ranges.ofNode(operands.get(0)).low() != 0 ? 1 : 2));
    }
    return operands;
  }

  /**
   * Reads a row in the limit.
   *
   * @throws IllegalArgumentException if an entry never stops following the time
   */
  public static double[] read(Probe probe, double[] state, Blend blend) {
    double[] row = probe.readState(LATE, state, blend).clone();
    double[] earlier = probe.isPlain ? row : probe.readState(LATE / Math.PI, state, blend);
    for (int i = 0; i < row.length; i++) {
      checkArgument(
          !(Math.abs(row[i] - earlier[i]) > SAME * (1 + Math.abs(row[i]))),
          "%s keeps following the time, so it has no steady value. Ask for the other columns alone",
          probe.name(i));
    }
    return row;
  }

  /** One solve from the start, which counts the firings. */
  private final class Run implements Witness {
    final ExperimentCourse course = new ExperimentCourse(protocol, ProgressListener.NONE);
    private final double end;
    private final Integration integration;
    private long firings;
    private double lastFiring;
    private int steps;

    /** Values are followed as far down as a solve over the span would. */
    Run(double end, double span, boolean deep) {
      this.end = end;
      course.tell(this);
      Legs legs = new Legs(course, end, TOLERANCE);
      legs.resolveAsOver(span);
      integration = new Integration(legs, deep ? Controls.DEEP : Controls.NONE);
    }

    @Override
    public void fired(int condition, Agenda.Entry entry, double[] state) {
      lastFiring = Math.max(lastFiring, entry.time());
      if (entry.time() > 0 && ++firings > MAX_FIRINGS) {
        throw new NoSteadyStateException(
            NoSteadyStateException.Reason.OSCILLATES,
            entry.time(),
            "%s still fires, after %s firings in all"
                .formatted(entry.action().name(), MAX_FIRINGS));
      }
    }

    private void step() {
      if (++steps > MAX_STEPS) {
        throw NoSteadyStateException.ranOut(
            integration.stepper().end(), "it has taken its limit of " + MAX_STEPS + " steps");
      }
      try {
        integration.step();
      } catch (ArithmeticException e) {
        throw SolveFailure.at(integration.stepper().end(), e);
      }
    }

    Run toEnd() {
      while (!integration.isDone()) {
        step();
      }
      return this;
    }

    boolean hasTraces() {
      double[] state = integration.state();
      double[] initial = protocol.problem.dynamics().initial();
      return !integration.isDeep()
          && IntStream.range(0, state.length)
              .anyMatch(v -> state[v] != initial[v] && state[v] < integration.resolution()[v]);
    }

    /**
     * A time by which the clock and the waiting changes may be over. It is the end if they are now.
     */
    double laterEnd() {
      Situation now = course.situation();
      // A condition that turns at the very end has not fired yet.
      double ofEvents = 2 * endOfClock(Program.of(protocol.conditions.graph, now.named()), end / 2);
      if (ofEvents > LATEST || lastFiring > LATEST) {
        throw NoSteadyStateException.ranOut(end, "the events follow the time for ever");
      }
      if (ofEvents > end || lastFiring >= end / 2) {
        return Math.max(Math.max(ofEvents, 3 * lastFiring), 2 * end);
      }
      double ofRates = endOfClock(now.problem.dynamics().laws(), end);
      if (ofRates > LATEST) {
        throw NoSteadyStateException.ranOut(end, "a rate follows the time for ever");
      }
      return ofRates;
    }

    /** When an event that fires after the end is due, if one does within so many of these spans. */
    OptionalDouble nextFiring(double span, double times) {
      if (!course.readsState()) {
        return OptionalDouble.empty();
      }
      Run longer =
          new Run(Math.min(times * (end + span), LATEST), end + span, integration.isDeep());
      while (longer.lastFiring < end / 2 && !longer.integration.isDone()) {
        longer.step();
      }
      return longer.lastFiring < end / 2
          ? OptionalDouble.empty()
          : OptionalDouble.of(Math.max(end, longer.lastFiring));
    }
  }
}
