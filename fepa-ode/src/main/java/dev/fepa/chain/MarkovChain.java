package dev.fepa.chain;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.exact.ExactCourse;
import dev.fepa.chain.internal.exact.ExactLimit;
import dev.fepa.chain.internal.simulate.ExperimentRunner;
import dev.fepa.chain.internal.simulate.LongRun;
import dev.fepa.chain.internal.simulate.RunRange;
import dev.fepa.chain.internal.simulate.Runner;
import dev.fepa.chain.internal.simulate.TimeCourse;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import java.util.List;
import java.util.function.Supplier;

/**
 * The Markov chain of a model or a network, to be solved exactly where it is small and simulated
 * where it is not. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * MarkovChain chain = MarkovChain.of(model, Synchronisation.MIN);
 * double exact = chain.solve(SolveOptions.until(10)).mean().last("Idle");
 * SimulatedMoments runs = chain.simulate(SolveOptions.until(10), Runs.of(1000));
 * }</pre>
 *
 * <p>The options give the times, the columns, the changes and the listener for progress. Their
 * tolerance and integrator play no part.
 */
public final class MarkovChain {
  private static final String EXACT = "The exact chain";

  private final Problem system;
  private final JumpProcess process;

  private MarkovChain(Problem system) {
    this.system = system;
    process = system.jumps();
    process.checkWhole();
  }

  /**
   * The chain behind a system. That of an exact OFL or forward lumping of a model is the chain of
   * its sums, which is smaller and gives them their true distribution.
   *
   * @throws IllegalArgumentException if a population is not a whole number, a rate is negative, or
   *     the system is lumped in a way that does not hold for the chain
   */
  public static MarkovChain of(FluidSystem system) {
    return new MarkovChain(Problem.of(system));
  }

  /** The chain {@link #of(FluidSystem) of} a model's full system. */
  public static MarkovChain of(Model model, Synchronisation synchronisation) {
    return of(FluidOde.of(model, synchronisation));
  }

  /** The chain {@link #of(FluidSystem) of} a network's full system. */
  public static MarkovChain of(ReactionNetwork network) {
    return of(ReactionOde.of(network));
  }

  /** The exact moments of the columns over time. */
  public Moments solve(SolveOptions options) {
    return solve(options, List.of());
  }

  /**
   * The exact moments of the columns and measures over time, by uniformisation. A network whose
   * states have no end is cut off where a probability of at most 10<sup>−11</sup> passes.
   *
   * @throws IllegalArgumentException if the chain has over 2,000,000 states or 30,000,000
   *     transitions, or is too fast for so long a time; or if it has events, doses or rates that
   *     follow the time
   */
  public Moments solve(SolveOptions options, List<Measure> measures) {
    Timeline<JumpProcess> phases = JumpProcesses.phases(system, options, EXACT);
    process.laws().checkTimeless(EXACT, "Simulate it, or change the rates at given times");
    Observation observation = Observation.overTime(phases.first(), options, measures);
    return new Moments(
        observation.names,
        options.times(),
        ExactCourse.solve(phases, observation, options),
        List.of());
  }

  /** The exact long-run moments of the columns. */
  public SteadyMoments steadyState() {
    return steadyState(List.of());
  }

  /** The exact long-run moments of the columns and measures. */
  public SteadyMoments steadyState(List<Measure> measures) {
    return steadyState(measures, ProgressListener.NONE);
  }

  /**
   * The exact long-run moments, with reports of progress. Each deadlock and each other closed class
   * of states counts with the probability of ending in it.
   *
   * @throws IllegalArgumentException if the chain has over 2,000,000 states or 30,000,000
   *     transitions
   * @throws ArithmeticException if it passes too seldom between some of its states for their
   *     probabilities to be found
   */
  public SteadyMoments steadyState(List<Measure> measures, ProgressListener progress) {
    JumpProcesses.checkHasLongRun(system, process);
    Observation observation = Observation.inTheLongRun(process, measures);
    return new SteadyMoments(
        observation.names, measures, ExactLimit.solve(process, observation, progress), List.of());
  }

  /** Estimates the moments of the columns over time. */
  public SimulatedMoments simulate(SolveOptions options, Runs runs) {
    return simulate(options, List.of(), runs);
  }

  /**
   * Estimates the moments of the columns and measures over time. Every event of a run is drawn, so
   * the only error is that of sampling. A steady start is a warm-up of each run, which lasts as
   * long as a run of {@link #simulateSteadyState} would.
   *
   * @throws SolveException if a rate is negative or has no value, a population explodes, or a
   *     change leaves one that is not whole
   */
  public SimulatedMoments simulate(SolveOptions options, List<Measure> measures, Runs runs) {

    Experiment experiment = Experiment.of(options).on(system);
    Observation observation = Observation.overTime(process, options, measures);
    RunRange range = experiment.startsSteady() ? runs.all() : runs.overTime();
    Supplier<Runner> runners;
    long chain;
    if (experiment.isSchedule()) {
      Timeline<JumpProcess> phases = JumpProcesses.phases(system, options, "Simulation");
      runners = () -> Runner.through(phases, observation);
      chain = Provenance.fingerprint(phases);
    } else {
      Protocol protocol = new Protocol(system, Experiment.of(options));
      double warmUp =
          experiment.startsSteady()
              ? runs.lengthFor(
                  process, Observation.inTheLongRun(process, List.of()), options.progress())
              : 0;
      runners = () -> new ExperimentRunner(protocol, observation, warmUp);
      chain = 31 * process.fingerprint() + (experiment + " " + warmUp).hashCode();
    }

    return new SimulatedMoments(
        new Provenance(chain, range.seed(), observation.names, Doubles.asList(options.times())),
        TimeCourse.simulate(runners, observation, options, range));
  }

  /** Estimates the long-run moments of the columns. */
  public SimulatedSteadyMoments simulateSteadyState(Runs runs) {
    return simulateSteadyState(List.of(), runs);
  }

  /** Estimates the long-run moments of the columns and measures. */
  public SimulatedSteadyMoments simulateSteadyState(List<Measure> measures, Runs runs) {
    return simulateSteadyState(measures, runs, ProgressListener.NONE);
  }

  /**
   * Estimates the long-run moments, with reports of progress. Each run is long, so a few dozen are
   * enough. No simulation can see what is too rare to happen in any of them, such as a deadlock
   * that takes a million times longer than all else.
   *
   * @throws NoSteadyStateException if the runs have no {@link Runs#length}, and trial runs do not
   *     settle
   * @throws SolveException if a rate overflows or a population explodes
   */
  public SimulatedSteadyMoments simulateSteadyState(
      List<Measure> measures, Runs runs, ProgressListener progress) {
    JumpProcesses.checkHasLongRun(system, process);
    Observation observation = Observation.inTheLongRun(process, measures);
    double length = runs.lengthFor(process, observation, progress);
    RunRange range = runs.all();
    return new SimulatedSteadyMoments(
        new Provenance(process.fingerprint(), range.seed(), observation.names, List.of(length)),
        measures,
        LongRun.simulate(process, observation, length, range, progress));
  }
}
