package dev.fepa.chain.internal.exact;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The exact moments of a chain over time. */
public final class ExactCourse {
  private static final String TASK = "solving the chain";

  /** Each step can round away 2^−53 of the probability. */
  private static final double MAX_STEPS = 1e9;

  private static final double MAX_OPERATIONS = 1e12;

  private final Timeline<JumpProcess> phases;
  private final StateSpace space;
  private final List<Uniformisation> steppers;
  private final double end;
  private final ProgressListener progress;
  private double[] probability;
  private double time;

  private ExactCourse(Timeline<JumpProcess> phases, double[] caps, SolveOptions options) {
    this.phases = phases;
    end = options.end();
    progress = options.progress();
    space = StateSpace.explore(phases, caps, progress);
    steppers =
        IntStream.range(0, phases.size())
            .mapToObj(phase -> new Uniformisation(space.matrix(phase)))
            .toList();
    probability = new double[space.size() + caps.length];
    probability[0] = 1;
    checkEffort();
  }

  /** The moments at each of the options' times. */
  public static List<MeansAndDeviations> solve(
      Timeline<JumpProcess> phases, Observation observation, SolveOptions options) {
    Timeline<Probe> probes = phases.map(observation::probe);
    double[] times = options.times();
    double[] caps = Caps.first(phases);
    List<MeansAndDeviations> rows = new ArrayList<>();
    while (rows.size() < times.length) {
      rows.clear();
      ExactCourse course = new ExactCourse(phases, caps, options);
      for (double time : times) {
        course.advanceTo(time);
        if (Caps.raise(caps, course.passed())) {
          break;
        }
        rows.add(course.space.moments(course.probability, observation, probes.at(time), time));
      }
    }
    options.progress().progress(TASK, 1);
    return rows;
  }

  private void checkEffort() {
    double steps = 0;
    double operations = 0;
    for (int phase = 0; phase < phases.size(); phase++) {
      double span = Math.min(phases.end(phase), end) - phases.start(phase);
      double own = steppers.get(phase).steps(Math.max(0, span));
      steps += own;
      operations += own * (space.size() + space.matrix(phase).target.length);
    }
    if (steps > MAX_STEPS || operations > MAX_OPERATIONS) {
      throw StateSpace.tooLarge(
          "needs %.2g steps over %,d states to reach t = %s, which is past the limit. An earlier"
              + " time or the steady state may be within it",
          steps, space.size(), end);
    }
  }

  private void advanceTo(double until) {
    while (time < until) {
      int phase = phases.phaseAt(time);
      double start = time;
      time = Math.min(until, phases.end(phase));
      probability =
          steppers
              .get(phase)
              .advance(
                  probability,
                  time - start,
                  t -> progress.progress(TASK, Math.min(1, (start + t) / end)));
      progress.progress(TASK, time / end);
    }
  }

  private double[] passed() {
    return Arrays.copyOfRange(probability, space.size(), probability.length);
  }
}
