package dev.fepa.chain.internal.passage;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.flows.VectorField;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.StateSet;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.switching.Switching;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A stay in the fluid limit. The agent is an observer: it moves at its own rates times the system's
 * factors, and starts in the set in proportion to the inflow.
 *
 * <p>The network gets one more variable for each state of the set, and a last one for having left.
 */
public final class FluidStay {
  private static final String TASK = "following the passage";
  private static final double TOLERANCE = 1e-10;

  /** So many observers that a millionth of them is still followed to the tolerance. */
  private static final double OBSERVERS = 1e6;

  /** The share of the observers at which all count as gone. */
  private static final double GONE = 1e-13;

  /** Whoever stays for this many time scales of the slowest transition stays for good. */
  private static final double PATIENCE = 1e9;

  private static final int MAX_STEPS = 1_000_000;

  private final StateSet set;
  private final ProgressListener progress;
  private final int dimension;

  /** The observer of each variable. Those outside the set have the last. */
  private final int[] observerOf;

  private final int last;

  private final DoubleStream.Builder times = DoubleStream.builder().add(0);
  private final DoubleStream.Builder values = DoubleStream.builder().add(1);
  private double survival = 1;
  private int steps;

  private FluidStay(JumpProcess process, Collection<String> states, ProgressListener progress) {
    set = process.agents().select(states);
    this.progress = progress;
    dimension = set.inside.length;
    int[] members = IntStream.range(0, dimension).filter(v -> set.inside[v]).toArray();
    last = dimension + members.length;
    observerOf = new int[dimension];
    Arrays.fill(observerOf, last);
    for (int i = 0; i < members.length; i++) {
      observerOf[members[i]] = dimension + i;
    }
  }

  /** In the steady state the factors stand still, so the distribution is phase-type. */
  public static StayDistribution steady(
      JumpProcess process, Collection<String> states, ProgressListener progress) {
    FluidStay stay = new FluidStay(process, states, progress);
    double[] rest =
        SteadyStateSearch.limit(process.dynamics(), process.readout().variables(), progress);
    checkArgument(
        Switching.atRest(process.dynamics(), rest).corners(0, rest).isEmpty(),
        "The steady state lies where a rate switches, so the ODEs do not tell one agent's rates. Simulate the passage");
    checkHasMean(process, states, rest);
    FlowSystem network = network(process);
    FlowSystem frozen = stay.frozen(network, stay.entered(network, rest, "in the steady state"));
    stay.follow(frozen, 0, Double.POSITIVE_INFINITY);
    return stay.curve();
  }

  /** For an agent that enters at a time, and then meets the factors of the solution. */
  public static StayDistribution entering(
      Timeline<JumpProcess> phases,
      Collection<String> states,
      double entry,
      ProgressListener progress) {
    checkArgument(
        network(phases.first()).isClosedAndConstant(),
        "With rate laws or fixed states, the ODEs give a passage only in the steady state. Simulate it");
    int current = phases.phaseAt(entry);
    FluidStay stay = new FluidStay(phases.get(current), states, progress);
    double[] state = phases.first().initial().clone();
    if (entry > 0) {
      Solver.steps(
          phases.map(JumpProcess::dynamics),
          entry,
          TOLERANCE,
          step -> {
            progress.progress("solving", step.end() / entry);
            keepIfLast(step, state);
            return true;
          });
    }
    double[] all = stay.entered(network(phases.get(current)), state, "at t = " + entry);
    for (int p = current; p < phases.size() && stay.survival > GONE; p++) {
      FlowSystem watched = stay.watched(network(phases.get(p)), all);
      double from = Math.max(0, phases.start(p) - entry);
      all = stay.follow(watched, from, phases.end(p) - entry);
    }
    return stay.curve();
  }

  /** A stay has a distribution just where it has a mean, and is refused in the same words. */
  private static void checkHasMean(JumpProcess process, Collection<String> states, double[] rest) {
    process.readout().probe(List.of(), List.of(Measure.responseTime(states))).readState(rest);
  }

  private static FlowSystem network(JumpProcess process) {
    return process.agents().network();
  }

  private static void keepIfLast(Stepper step, double[] state) {
    if (step.isDone()) {
      step.values(step.end(), state);
      Arrays.setAll(state, v -> Math.max(0, state[v]));
    }
  }

  /** The state, with observers that have just entered. */
  private double[] entered(FlowSystem network, double[] state, String when) {
    double[] inflow = StateSet.flowRates(network, new VectorField(network), set.entering, 0, state);
    double total = Arrays.stream(inflow).sum();
    checkArgument(total > 0, "No agent enters these states %s", when);
    double[] all = Arrays.copyOf(state, last + 1);
    for (int i = 0; i < inflow.length; i++) {
      all[observerOf[network.flows.target[set.entering[i]]]] += OBSERVERS * (inflow[i] / total);
    }
    return all;
  }

  /** The network and its observers. */
  private FlowSystem watched(FlowSystem network, double[] state) {
    Flows own = network.flows;
    int[] observed = observed(own);
    Flows flows =
        new Flows(
            Ints.concat(own.source, observers(own.source, observed)),
            Ints.concat(own.target, observers(own.target, observed)),
            Ints.concat(own.context, Indices.select(own.context, observed)),
            Doubles.concat(own.rate, Indices.select(own.rate, observed)),
            Doubles.concat(own.weight, new double[observed.length]));
    return new FlowSystem(network.rho, state, ones(), flows, network.joins);
  }

  /** The observers alone, under the factors of this state. */
  private FlowSystem frozen(FlowSystem network, double[] state) {
    VectorField field = new VectorField(network);
    field.synchronise(state);
    Flows own = network.flows;
    int[] observed = observed(own);
    Flows flows =
        new Flows(
            observers(own.source, observed),
            observers(own.target, observed),
            new int[observed.length],
            Arrays.stream(observed)
                .mapToDouble(k -> field.rate(k) * field.factor(own.context[k]))
                .toArray(),
            new double[observed.length]);
    Joins none = new Joins(new int[0], new double[0], new int[] {1}, new int[] {1});
    return new FlowSystem(network.rho, state, ones(), flows, none);
  }

  private int[] observed(Flows flows) {
    return IntStream.range(0, flows.count()).filter(k -> set.inside[flows.source[k]]).toArray();
  }

  private int[] observers(int[] variableOfFlow, int[] observed) {
    return Indices.select(observerOf, Indices.select(variableOfFlow, observed));
  }

  private double[] ones() {
    double[] ones = new double[last + 1];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Extends the curve over a span of the stay, and returns the state if it reaches the end. */
  private double[] follow(FlowSystem network, double from, double to) {
    FlowDynamics dynamics = new FlowDynamics(network);
    double slowest = Arrays.stream(network.flows.rate).filter(rate -> rate > 0).min().orElse(1);
    double wait = Math.max(1 / slowest, dynamics.pace().at(network.initial).longestWait());
    double[] state = network.initial.clone();
    Solver.steps(
        dynamics,
        to < Double.POSITIVE_INFINITY ? to - from : Math.min(PATIENCE * wait, 1e300),
        TOLERANCE,
        step -> {
          addPiece(step, from);
          keepIfLast(step, state);
          return survival > GONE;
        });
    return state;
  }

  private void addPiece(Stepper step, double offset) {
    for (int i = 1; i <= 3; i++) {
      double time = i == 3 ? step.end() : step.start() + i * (step.end() - step.start()) / 3;
      double staying = 0;
      for (int v = dimension; v < last; v++) {
        staying += step.value(time, v);
      }
      survival = staying / OBSERVERS;
      values.add(survival);
    }
    times.add(offset + step.end());
    if (++steps > MAX_STEPS) {
      throw new SolveException(
          offset + step.end(),
          "after %s steps, a share of %s of the agents has still not left these states"
              .formatted(MAX_STEPS, survival));
    }
    if (steps % 64 == 0) {
      progress.progress(TASK, Math.max(0, Math.log(Math.max(survival, GONE)) / Math.log(GONE)));
    }
  }

  private StayDistribution curve() {
    progress.progress(TASK, 1);
    return new SurvivalCurve(
        times.build().toArray(), values.build().toArray(), survival > GONE ? survival : 0);
  }
}
