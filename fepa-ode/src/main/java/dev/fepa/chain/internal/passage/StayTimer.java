package dev.fepa.chain.internal.passage;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.passage.StaySample.Timed;
import dev.fepa.chain.internal.simulate.RunRange;
import dev.fepa.chain.internal.simulate.SamplePath;
import dev.fepa.chain.internal.simulate.Stage;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.VectorField;
import dev.fepa.ode.internal.jumps.Agents;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.StateSet;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Times stays by simulation. A run goes on until every agent that it has tagged has left, so long
 * stays are never cut short.
 */
public final class StayTimer {
  /** About how many stays a run in the steady state keeps. */
  private static final double STAYS = 2000;

  /** Beyond a multiple of a run's own events, how many more it waits for its last agents. */
  private static final long SPARE_EVENTS = 100_000_000;

  private final Timeline<JumpProcess> phases;
  private final StateSet set;
  private final boolean[] hasWayOut;
  private final List<Agents.Tracer> walkers;
  private final Timeline<Stage> stages;

  /** The set is that of the phase in which agents enter. */
  private StayTimer(Timeline<JumpProcess> phases, StateSet set) {
    this.phases = phases;
    this.set = set;
    hasWayOut = set.hasWayOut(phases.map(chain -> chain.agents().network()).values());
    walkers = JumpProcess.walkers(phases, process -> process.agents().walker());
    stages = Stage.of(phases, walkers);
  }

  /** Agents that enter in the last two thirds of runs of this length. */
  public static StaySample steady(
      Timeline<JumpProcess> phases,
      StateSet set,
      double length,
      RunRange runs,
      ProgressListener progress) {
    return sample(runs, () -> new StayTimer(phases, set).steadyRuns(length), progress);
  }

  /** One agent in each run, which enters at this very time. */
  public static StaySample entering(
      Timeline<JumpProcess> phases,
      StateSet set,
      double entry,
      RunRange runs,
      ProgressListener progress) {
    return sample(runs, () -> new StayTimer(phases, set).enteringRuns(entry), progress);
  }

  private static StaySample sample(
      RunRange runs, Supplier<RunRange.Worker<Timed>> workers, ProgressListener progress) {
    NavigableMap<Integer, Timed> byRun = new TreeMap<>();
    runs.forEach(workers, (timed, run) -> byRun.put(run, timed), "simulating", progress);
    return new StaySample(byRun);
  }

  private RunRange.Worker<Timed> steadyRuns(double length) {
    return (random, progress) -> steadyRun(length, random, progress);
  }

  private RunRange.Worker<Timed> enteringRuns(double entry) {
    FlowSystem network = phases.at(entry).agents().network();
    VectorField field = new VectorField(network);
    return (random, progress) -> enteringRun(entry, network, field, random, progress);
  }

  private Timed steadyRun(double length, SplittableRandom random, DoubleConsumer progress) {
    SamplePath path =
        new SamplePath(stages, random, (time, events) -> progress.accept(time / length));
    TaggedAgents agents = new TaggedAgents(set, hasWayOut, walkers);
    double entrants = 0;
    while (path.step(length / 3)) {
      entrants += agents.follow(path, 0, random);
    }
    double chance = Math.min(1, STAYS / (2 * entrants));
    while (path.step(length)) {
      agents.follow(path, chance, random);
    }
    return new Timed(1 / chance, waitFor(agents, path, random));
  }

  /**
   * Agents see a state on entering in proportion to its inflow. So the run counts with that weight,
   * and is made to take one of the jumps that bring an agent in.
   */
  private Timed enteringRun(
      double entry,
      FlowSystem network,
      VectorField field,
      SplittableRandom random,
      DoubleConsumer progress) {
    SamplePath path =
        new SamplePath(stages, random, (time, events) -> progress.accept(time / entry));
    path.runTo(entry);
    Agents.Tracer walker = walkers.get(path.phase());
    double[] inflow = StateSet.flowRates(network, field, set.entering, entry, walker.state());
    double total = Arrays.stream(inflow).sum();
    if (total == 0) {
      return new Timed(0, new double[0]);
    }
    int flow = -1;
    double rest = random.nextDouble() * total;
    for (int i = 0; i < inflow.length && rest >= 0; i++) {
      flow = inflow[i] > 0 ? set.entering[i] : flow;
      rest -= inflow[i];
    }
    int entrance = flow;
    path.force(() -> walker.jumpThrough(entrance, random));
    TaggedAgents agents = new TaggedAgents(set, hasWayOut, walkers);
    agents.tag(network.flows.target[flow], entry);
    return new Timed(total, waitFor(agents, path, random));
  }

  private double[] waitFor(TaggedAgents agents, SamplePath path, SplittableRandom random) {
    long limit = SPARE_EVENTS + 100 * path.events();
    while (agents.anyStaying() && path.step(Double.POSITIVE_INFINITY)) {
      agents.follow(path, 0, random);
      if (path.events() > limit) {
        throw new SolveException(
            path.time(),
            "an agent has not left these states after %s events. Its partners may be gone for good"
                .formatted(limit));
      }
    }
    return agents.lengths();
  }
}
