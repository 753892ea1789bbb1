package dev.fepa.chain.internal.simulate;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.Observation;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Walker;
import dev.fepa.ode.internal.solve.SolveFailure;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Finds how long a run must be for its start to be forgotten, by trying ever longer ones. They have
 * negative numbers, so the length depends on the seed alone, and is independent of the runs that
 * count. It is a statistical test, not a proof: it cannot see what none of its runs meets.
 */
public final class Pilot {
  private static final String TASK = "finding a run's length";
  private static final int RUNS = 8;

  /**
   * The most that the squared drift of a run may be, as a share of its variance. Over a third of
   * length W that share is 4τ/W for a correlation time τ, but 2 for a random walk and 3 for a
   * trend.
   */
  private static final double MAX_DRIFT = 0.25;

  /** How many time scales of the slowest process a run must last. */
  private static final double WAITS = 12;

  /** Enough states are read for a run's averages to be nearly normal. */
  private static final double READINGS = 1000;

  private static final double MAX_EVENTS = 5e7;
  private static final double MAX_EVENTS_PER_AGENT = 1000;

  private Pilot() {}

  /**
   * The length of a run.
   *
   * @throws NoSteadyStateException if a run would need too many events
   */
  public static double length(
      JumpProcess process, Observation observation, RunRange runs, ProgressListener progress) {
    Walker walker = process.walker();
    try {
      walker.restart(process.initial(), process.laws().reader().at(0, process.initial()));
    } catch (ArithmeticException e) {
      throw SolveFailure.at(0, e);
    }
    double rate = walker.totalRate();
    if (rate == 0) {
      return 1;
    }
    RunRange trials = new RunRange(runs.seed(), -RUNS, 0, runs.threads());
    double[] caps = process.caps();
    double individuals =
        IntStream.range(0, caps.length)
            .mapToDouble(v -> Math.min(process.initial()[v], caps[v]))
            .sum();
    double mostEvents = Math.max(MAX_EVENTS, MAX_EVENTS_PER_AGENT * individuals);
    double fewestEvents = READINGS * TimeAverages.eventsPerReading(process, observation);
    double length = 100 / rate;
    String objection = "the populations still move";
    while (length < 1e300) {
      double tried = length;
      String reason = objection;
      LongConsumer limit =
          events -> {
            if (events > mostEvents) {
              throw unsettled(tried, reason);
            }
          };
      Tally tally =
          Tally.of(
              trials, () -> new TimeAverages(process, observation, tried, limit), TASK, progress);
      double alive = tally.mean(AverageCells.ALIVE);
      double events = alive == 0 ? fewestEvents : tally.mean(AverageCells.EVENTS) / alive;
      // This mean leans to the longest wait, even if just one run has it.
      double wait =
          alive == 0 ? 0 : tally.meanSquare(AverageCells.WAIT) / tally.mean(AverageCells.WAIT);
      int drifting = drifting(tally, observation.width());
      if (tally.mean(AverageCells.DIED) > 0) {
        objection = "runs still come to a deadlock";
      } else if (drifting >= 0) {
        objection = observation.nameOf(drifting) + " still drifts";
      } else if (length < WAITS * wait) {
        objection = String.format(Locale.ROOT, "one transition takes a time of about %.3g", wait);
      } else if (events >= fewestEvents) {
        return length;
      }
      // What is known to be missing is made up quickly, though a longer run may yet behave
      // otherwise.
      double missing = 1.2 * Math.max(WAITS * wait / length, fewestEvents / Math.max(events, 1));
      length *= Math.max(2, Math.min(missing, 16));
    }
    throw unsettled(length, objection);
  }

  /** An entry that drifts too much beside its variance, or −1. */
  private static int drifting(Tally tally, int width) {
    AverageCells cells = new AverageCells(width);
    for (int i = 0; i < width; i++) {
      double rounding = 1e-12 * tally.mean(cells.mean(i));
      if (tally.meanSquare(cells.drift(i))
          > MAX_DRIFT * tally.mean(cells.variance(i)) + rounding * rounding) {
        return i;
      }
    }
    return -1;
  }

  private static NoSteadyStateException unsettled(double length, String objection) {
    return new NoSteadyStateException(
        NoSteadyStateException.Reason.DRIFTS,
        length,
        objection
            + ", and longer runs take too many events. If you know how long it takes to settle,"
            + " give the runs a length");
  }
}
