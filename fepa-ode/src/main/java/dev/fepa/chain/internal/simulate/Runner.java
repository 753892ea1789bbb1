package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.Observation;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** One thread's way of making runs over time. */
@FunctionalInterface
public interface Runner {
  /**
   * Starts a run at time 0. The result takes it on to each of some rising times, and reads the row
   * there into an array that may be used again.
   */
  DoubleFunction<double[]> start(SplittableRandom random, SamplePath.Observer observer);

  /** Runs to which nothing is done but for these changes of rate. */
  static Runner through(Timeline<JumpProcess> phases, Observation observation) {
    Timeline<Stage> stages = Stage.of(phases, JumpProcess.walkers(phases, JumpProcess::walker));
    List<Probe> probes = phases.map(observation::probe).values();
    return (random, observer) -> {
      SamplePath path = new SamplePath(stages, random, observer);
      return time -> {
        path.runTo(time);
        return path.read(probes.get(path.phase()));
      };
    };
  }
}
