package dev.fepa.chain;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.noise.NoiseMoments;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Standard deviations of the Markov chain from the ODEs alone, by van Kampen's linear noise
 * approximation. The means are the solution of the ODEs. It is immutable.
 *
 * <pre>{@code
 * double spread = LinearNoise.of(system).solve(SolveOptions.until(10)).sd().last("Idle");
 * }</pre>
 *
 * <p>It is exact where nothing synchronises. Elsewhere it is an estimate that improves as the
 * populations grow, and is poor wherever there is a {@link Caveat}. Populations are taken to count
 * individuals, but need not be whole. The cost grows with the square of the variables, of which
 * there may be 500.
 */
public final class LinearNoise {
  private final Problem system;
  private final JumpProcess process;

  private LinearNoise(Problem system) {
    this.system = system;
    process = system.jumps();
    JumpProcesses.checkNoEvents(system, "Linear noise");
  }

  /**
   * The noise of a full system, or of the sums of an exact OFL or forward lumping of a model.
   *
   * @throws IllegalArgumentException if a rate is negative, or the system is lumped in a way that
   *     does not hold for the chain
   */
  public static LinearNoise of(FluidSystem system) {
    return new LinearNoise(Problem.of(system));
  }

  /** The moments of the columns over time. */
  public Moments solve(SolveOptions options) {
    return solve(options, List.of());
  }

  /**
   * The moments of the columns and measures over time.
   *
   * @throws IllegalArgumentException if the system has too many variables, a rate has a condition
   *     on the state, or the options do more than give rates new numbers
   * @throws SolveException if the solve fails
   */
  public Moments solve(SolveOptions options, List<Measure> measures) {
    Timeline<JumpProcess> phases = JumpProcesses.phases(system, options, "Linear noise");
    Observation observation = Observation.overTime(phases.first(), options, measures);
    List<String> warnings = new ArrayList<>();
    List<MeansAndDeviations> rows =
        NoiseMoments.overTime(phases, observation, options, warnings::add);
    return new Moments(observation.names, options.times(), rows, warnings);
  }

  /** The moments that the columns tend to. */
  public SteadyMoments steadyState() {
    return steadyState(List.of());
  }

  /** The moments that the columns and measures tend to. */
  public SteadyMoments steadyState(List<Measure> measures) {
    return steadyState(measures, ProgressListener.NONE);
  }

  /**
   * The moments that the columns and measures tend to, with reports of progress.
   *
   * @throws IllegalArgumentException if the system has too many variables
   * @throws NoSteadyStateException if a mean or a covariance does not settle
   */
  public SteadyMoments steadyState(List<Measure> measures, ProgressListener progress) {
    JumpProcesses.checkHasLongRun(system, process);
    Observation observation = Observation.inTheLongRun(process, measures);
    List<String> warnings = new ArrayList<>();
    MeansAndDeviations moments = NoiseMoments.limit(process, observation, progress, warnings::add);
    return new SteadyMoments(observation.names, measures, moments, warnings);
  }
}
