package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.WeightedMoments;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Walker;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;

/**
 * Runs that are averaged over time, with the clock of their laws stopped. The first third of each
 * is a warm-up. The other two are averaged apart, since a difference between them shows that the
 * chain had not settled.
 *
 * <p>Reading a large model costs as much as many events. So only a random share of the states on
 * the path is read, and weighted up to match. A long stay is likelier to be read than a short one.
 */
final class TimeAverages implements RunRange.Worker<double[]> {
  /** About how many operations of a reading one event pays for. */
  private static final double COST_OF_EVENT = 8;

  private final Timeline<Stage> phases;
  private final Observation observation;
  private final AverageCells cells;
  private final double length;
  private final LongConsumer eventCheck;
  private final Walker walker;
  private final Probe probe;
  private final Pace pace;
  private final double eventsPerReading;

  /** The check hears now and then how many events a run has had, and may throw. */
  TimeAverages(
      JumpProcess process, Observation observation, double length, LongConsumer eventCheck) {

    this.observation = observation;
    cells = new AverageCells(observation.width());
    this.length = length;
    this.eventCheck = eventCheck;
    walker = process.walker();
    phases = Timeline.constant(new Stage(process, process.laws().withClockStopped(), walker));
    probe = observation.probe(process);
    pace = process.dynamics().pace();
    eventsPerReading = eventsPerReading(process, observation);
  }

  static double eventsPerReading(JumpProcess process, Observation observation) {
    return Math.max(1, observation.cost(process) / COST_OF_EVENT);
  }

  @Override
  public double[] run(SplittableRandom random, DoubleConsumer progress) {
    SamplePath path =
        new SamplePath(
            phases,
            random,
            (time, events) -> {
              eventCheck.accept(events);
              progress.accept(time / length);
            });
    path.runTo(length / 20);
    boolean wasAlive = walker.totalRate() > 0;
    double wait = pace.at(walker.state()).longestWait();
    path.runTo(length / 3);
    double usualStay = path.time() / (path.events() + 1);
    WeightedMoments early = average(path, 2 * length / 3, usualStay, random);
    WeightedMoments late = average(path, length, usualStay, random);

    double[] result = new double[cells.count(observation.ratios.length)];
    for (int i = 0; i < observation.width(); i++) {
      double drift = late.mean(i) - early.mean(i);
      result[cells.mean(i)] = early.mean(i) + drift / 2;
      result[cells.variance(i)] = (early.variance(i) + late.variance(i)) / 2 + drift * drift / 4;
      result[cells.drift(i)] = drift;
    }
    for (int r = 0; r < observation.ratios.length; r++) {
      result[cells.product(r)] =
          result[cells.mean(observation.ratios[r])]
              * result[cells.mean(observation.names.size() + r)];
    }
    boolean isAlive = walker.totalRate() > 0;
    result[AverageCells.DIED] = wasAlive && !isAlive ? 1 : 0;
    result[AverageCells.ALIVE] = isAlive ? 1 : 0;
    result[AverageCells.EVENTS] = isAlive ? path.events() : 0;
    result[AverageCells.WAIT] = isAlive ? Math.max(wait, pace.at(walker.state()).longestWait()) : 0;
    return result;
  }

  private WeightedMoments average(
      SamplePath path, double until, double usualStay, SplittableRandom random) {
    WeightedMoments moments = new WeightedMoments(observation.width());
    do {
      double stay = Math.min(path.nextJump(), until) - path.time();
      double chance = path.nextJump() > until ? 1 : (1 + stay / usualStay) / eventsPerReading;
      if (stay > 0 && (chance >= 1 || random.nextDouble() < chance)) {
        moments.add(probe.readState(walker.state()), stay / Math.min(chance, 1));
      }
    } while (path.step(until));
    return moments;
  }
}
