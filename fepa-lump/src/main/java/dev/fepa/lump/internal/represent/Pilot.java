package dev.fepa.lump.internal.represent;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A rough solve of a few classes, which shows what factors all of them will feel. The solver's
 * steps are short where the solution turns, so they also show which times matter.
 */
final class Pilot {
  private static final double TOLERANCE = 1e-4;

  /** Without an end, the last phase lasts this many of its slowest transition's mean times. */
  private static final double LONG_RUN = 1e4;

  /** And it takes at most this many steps, since it may oscillate. */
  private static final int MOST_STEPS = 1500;

  /** The end of a step, and the factors there, by shape and transition. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(double time, int phase, double[][] factors) {}

  private final List<Sample> samples = new ArrayList<>();

  /** Solves the phases until a time, which may be infinite. */
  Pilot(Timeline<ModelProblem> phases, Timeline<FactorProbe> probes, double until) {
    int last = phases.size() - 1;
    double slowest =
        Arrays.stream(phases.get(last).rates()).filter(rate -> rate > 0).min().orElse(1);
    double end =
        Double.isFinite(until) ? until : Math.min(phases.start(last) + LONG_RUN / slowest, 1e200);

    double[] state = phases.first().dynamics().initial().clone();
    samples.add(new Sample(0, 0, probes.first().at(0, state)));
    int[] stepsLeft = {MOST_STEPS};
    try {
      Solver.steps(
          phases.map(ModelProblem::dynamics),
          end,
          TOLERANCE,
          step -> {
            int phase = phases.phaseAt(step.start());
            step.values(step.end(), state);
            Arrays.setAll(state, v -> Math.max(0, state[v]));
            samples.add(new Sample(step.end(), phase, probes.get(phase).at(step.end(), state)));
            return Double.isFinite(until) || phase < last || --stepsLeft[0] > 0;
          });
    } catch (SolveException e) {
      // Nobody has asked for so long a run. A solve that needs it will meet the failure itself.
      if (Double.isFinite(until)) {
        throw e;
      }
    }
  }

  /** The ends of the steps, from 0. */
  DoubleStream times() {
    return samples.stream().mapToDouble(Sample::time);
  }

  /**
   * The course of a shape in about that many steps, each of equally many of the solver's. Each
   * phase starts with a step of no length, since its fluxes jump there.
   */
  Drive drive(int shape, int steps) {
    List<Drive.Step> chosen = new ArrayList<>();
    double time = 0;
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      if (i == 0 || sample.phase != samples.get(i - 1).phase) {
        chosen.add(new Drive.Step(sample.phase, new double[sample.factors[shape].length]));
      }
      if (i + 1 == samples.size()
          || sample.phase != samples.get(i + 1).phase
          || (i + 1L) * steps / samples.size() > (long) i * steps / samples.size()) {
        double length = sample.time - time;
        chosen.add(
            new Drive.Step(
                sample.phase,
                Arrays.stream(sample.factors[shape]).map(factor -> length * factor).toArray()));
        time = sample.time;
      }
    }
    return new Drive(chosen, 1);
  }
}
