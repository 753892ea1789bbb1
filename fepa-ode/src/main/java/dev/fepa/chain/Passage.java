package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.passage.FluidStay;
import dev.fepa.chain.internal.passage.StayTimer;
import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.NoSteadyStateException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.StateSet;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One agent's stay in a set of states, from entering it to leaving it. It is an immutable question,
 * which the ODEs or a simulation can answer.
 *
 * <pre>{@code
 * Passage waiting = Passage.through("Queued", "Served");
 * double fluid = waiting.solve(system).percentile(95);
 * double simulated = waiting.simulate(system, Runs.of(40)).percentile(95);
 * }</pre>
 *
 * <p>The agents in a state are served in random order. First come, first served has the same mean
 * and a shorter tail. The system is that of a model, in full or lumped exactly by OFL or forward.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Passage implements Serializable {
  final List<String> states;

  /** Empty for the steady state. */
  final OptionalDouble entry;

  /** Holds the changes of rate, and has no end before them. */
  final SolveOptions changes;

  Passage(List<String> states, OptionalDouble entry, SolveOptions changes) {
    this.states = states;
    this.entry = entry;
    this.changes = changes;
  }

  /** The same as {@link #through(Collection)}. */
  public static Passage through(String... states) {
    return through(List.of(states));
  }

  /** A stay in these states, in whose names {@code *} stands for any text, in the steady state. */
  public static Passage through(Collection<String> states) {
    checkArgument(!states.isEmpty(), "A passage needs at least one state");
    return new Passage(
        ImmutableList.copyOf(states), OptionalDouble.empty(), SolveOptions.until(Double.MAX_VALUE));
  }

  /** The stay of an agent that enters at this time, not in the steady state. */
  public Passage enteringAt(double time) {
    return new Passage(
        states, OptionalDouble.of(Checks.nonNegative(time, "The time of entry")), changes);
  }

  /**
   * From that time of the model on, the parameter has this value, as under {@link SolveOptions#at}.
   * The change may come before the agent enters or during its stay. It needs {@link #enteringAt}.
   */
  public Passage at(double time, Parameter parameter, double value) {
    return new Passage(states, entry, changes.at(time, parameter, value));
  }

  /** Adds all the changes that the options make up to their end, as if by {@link #at}. */
  public Passage throughout(SolveOptions options) {
    Passage result = this;
    Map<Parameter, Double> before = Map.of();
    Timeline<Map<Parameter, Double>> values = Experiment.of(options).schedule();
    for (int p = 0; p < values.size(); p++) {
      for (Map.Entry<Parameter, Double> change :
          Sets.difference(values.get(p).entrySet(), before.entrySet())) {
        result = result.at(values.start(p), change.getKey(), change.getValue());
      }
      before = values.get(p);
    }
    return result;
  }

  /** The distribution in the limit of large populations, from the ODEs. */
  public PassageTime solve(FluidSystem system) {
    return solve(system, ProgressListener.NONE);
  }

  /**
   * The distribution from the ODEs, with reports of progress. In the steady state its mean is the
   * response time of the states.
   *
   * @throws IllegalArgumentException if nobody enters the states, or the system is a network's or
   *     is lumped in a way that does not hold for the chain or cuts through the states
   * @throws NoSteadyStateException if the steady state is asked for, and there is none
   */
  public PassageTime solve(FluidSystem system, ProgressListener progress) {
    Timeline<JumpProcess> phases = phases(system);
    return new PassageTime(
        entry.isPresent()
            ? FluidStay.entering(phases, states, entry.getAsDouble(), progress)
            : FluidStay.steady(phases.first(), states, progress));
  }

  /** Estimates the distribution in the Markov chain. */
  public SimulatedPassageTime simulate(FluidSystem system, Runs runs) {
    return simulate(system, runs, ProgressListener.NONE);
  }

  /**
   * Estimates the distribution in the Markov chain, with reports of progress. A run in the steady
   * state times up to about 2,000 agents, so a few dozen runs are enough. A run with a time of
   * entry times one, so take thousands.
   *
   * @throws IllegalArgumentException if a population is not a whole number, or the system is a
   *     network's or is lumped in a way that does not hold for the chain or cuts through the states
   * @throws NoSteadyStateException if the steady state is asked for, the runs have no {@link
   *     Runs#length}, and trial runs do not settle
   */
  public SimulatedPassageTime simulate(FluidSystem system, Runs runs, ProgressListener progress) {
    Timeline<JumpProcess> phases = phases(system);
    JumpProcess process = phases.at(entry.orElse(0));
    StateSet set = process.agents().select(states);
    process.checkWhole();
    long chain = Provenance.fingerprint(phases);
    long seed = runs.all().seed();
    if (entry.isPresent()) {
      return new SimulatedPassageTime(
          new Provenance(chain, seed, states, List.of(entry.getAsDouble())),
          StayTimer.entering(phases, set, entry.getAsDouble(), runs.overTime(), progress));
    }
    double length = runs.lengthFor(process, Observation.inTheLongRun(process, List.of()), progress);
    return new SimulatedPassageTime(
        new Provenance(chain, seed, states, List.of(length / 3, length)),
        StayTimer.steady(phases, set, length, runs.all(), progress));
  }

  private Timeline<JumpProcess> phases(FluidSystem system) {
    checkArgument(
        entry.isPresent()
            || Experiment.of(changes).schedule().values().stream().allMatch(Map::isEmpty),
        "A steady state has no rates that change at given times. Say when the agent enters");
    Timeline<JumpProcess> phases = JumpProcesses.phases(Problem.of(system), changes, "A passage");
    if (entry.isEmpty()) {
      phases
          .first()
          .laws()
          .checkTimeless("A passage in the steady state", "Say when the agent enters");
    }
    return phases;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
