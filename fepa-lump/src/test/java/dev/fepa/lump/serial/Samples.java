package dev.fepa.lump.serial;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Moments;
import dev.fepa.chain.Passage;
import dev.fepa.chain.PassageTime;
import dev.fepa.chain.Runs;
import dev.fepa.chain.SimulatedMoments;
import dev.fepa.chain.SimulatedPassageTime;
import dev.fepa.chain.SimulatedSteadyMoments;
import dev.fepa.chain.SteadyMoments;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.Centre;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Peak;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SensitivityTrajectory;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Sweep;
import dev.fepa.ode.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A value of each kind that has a stable form, and all that a result can be asked. */
final class Samples {
  /** It has names, a rate of 0, and passive rates with weights, of which one is hidden. */
  static final Model MODEL =
      ModelFile.parse(
              """
              n = 3; think = 0.5; ask = 2 * think; off = 0;
              A = (req, ask).A2;   A2 = (think, think).A + (quit, off).A;
              B = (req, 1.05).B2;  B2 = (think, 0.52).B;
              Idle = (req, 2 * infty).Busy + (req, infty).Idle;  Busy = (reply, 4).Idle;
              Log = (note, 1).Log;  Disk = (note, infty).Full;  Full = (flush, 3).Disk;
              ((A[n] || B[2]) <req> Idle[2]) || (Log[n] <note> Disk[1])/<note>
              """)
          .model(MIN);

  static final ReactionNetwork NETWORK =
      Fepa.network(
          n ->
              n.parameter("k", 0.5)
                  .species("S", 9)
                  .fixed("Í\ud800", "2 * k")
                  .species("I", 1)
                  .reaction("infect: S + I -> 2 I", "k / 10")
                  .reaction("I -> S", 0.2)
                  .observable("load", "S + k * I"));

  static final Parameter THINK = Parameter.named("think");
  static final Measure SERVED = Measure.throughput("reply").named("served");
  static final List<Measure> STEADY = List.of(SERVED, Measure.responseTime("Busy"));
  static final SolveOptions OPTIONS = SolveOptions.until(2).step(1);

  private Samples() {}

  /** Their bytes depend on no solver. */
  static Map<String, Object> inputs() {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("model", MODEL);
    all.put("network", NETWORK);
    all.put(
        "formulas",
        Fepa.network(
            n ->
                n.parameter("a", 2)
                    .parameter("b", "if(a < 1 || a > 2 && a <= 3, a >= 4, (a == 5) + (a != 6))")
                    .parameter("c", "min(exp(-a), ln(a)) - max(log10(a), sqrt(a)) * abs(b) / a^2")
                    .species("X", 1)));
    all.put("min", MIN);
    all.put("mass-action", MASS_ACTION);
    all.put(
        "options",
        OPTIONS
            .threads(3)
            .tolerance(1e-6)
            .only("Busy", "A")
            .at(1, THINK, 2)
            .at(0.5, Parameter.rate("reply", "Busy"), 3)
            .at(3, Parameter.scale("req"), 2)
            .at(3, Parameter.scale("req", List.of("A", "B")), 2)
            .at(3, Parameter.reaction("infect"), 2)
            .at(3, Parameter.reaction(1), 2));
    all.put("runs", Runs.of(10).range(3, 4).seed(-7).threads(3).length(20));
    all.put("passage", Passage.through("Busy").enteringAt(1).at(0.5, THINK, 2));
    all.put("model-sweep", Sweep.of(MODEL, MIN).vary(THINK, 1, 2).population("Idle", 1, 3));
    all.put("network-sweep", Sweep.of(NETWORK).vary(Parameter.named("k"), 1, 2).threads(1));
    List<Measure> measures =
        List.of(
            SERVED,
            Measure.throughput("req", List.of("A")),
            Measure.population("A*"),
            Measure.utilisation("Busy"));
    all.put("response-time", Measure.responseTime("Busy"));
    all.put("target", ErrorTarget.measures(0.01, 5, measures));
    all.put(
        "ordinary-lumping",
        Lumping.ordinary()
            .relativeEpsilon(0.1)
            .order(1)
            .anyOrder()
            .keep("Busy")
            .within(List.of(List.of("A", "B")))
            .throughout(OPTIONS.at(1, THINK, 2).at(1.5, Parameter.scale("reply"), 2))
            .maxError(ErrorTarget.columns(0.01, 5)));
    all.put(
        "exact-lumping",
        Lumping.exact()
            .epsilon(0.2)
            .delta(1)
            .centre(Centre.PLAIN)
            .maxError(ErrorTarget.members(0.02, 3).and(List.of(SERVED))));
    return all;
  }

  static LumpedSystem lumped() {
    return Lumping.ordinary().relativeEpsilon(0.1).lump(MODEL, MIN);
  }

  static Map<String, Object> results() {
    FluidOde ode = FluidOde.of(MODEL, MIN);
    MarkovChain chain = MarkovChain.of(ode);
    Runs runs = Runs.of(8).range(1, 6);
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("trajectory", ode.solve(OPTIONS));
    all.put("estimated-trajectory", ode.estimate(OPTIONS, List.of(SERVED)));
    all.put("lumped-trajectory", lumped().solve(OPTIONS, List.of(SERVED)));
    all.put(
        "obstacle",
        Lumping.ordinary()
            .relativeEpsilon(0.1)
            .lump(MODEL, (a, b) -> a * b / (1 + a + b))
            .solve(OPTIONS.only("A")));
    all.put(
        "sensitivities",
        ode.sensitivities(
            OPTIONS.only("A"), List.of(SERVED), List.of(THINK, Parameter.named("n"))));
    all.put("peak", ode.peaks(OPTIONS.only("Busy"), List.of()).get(0));
    all.put("model-steady-state", ode.steadyState());
    all.put("network-steady-state", ReactionOde.of(NETWORK).steadyState());
    all.put("lumped-steady-state", lumped().steadyState());
    all.put("moments", chain.solve(OPTIONS.only("A", "Busy")));
    all.put("steady-moments", chain.steadyState(STEADY));
    all.put("passage-time", Passage.through("Busy").solve(ode));
    all.put("simulated-moments", chain.simulate(OPTIONS.only("A"), List.of(SERVED), runs));
    all.put("simulated-steady-moments", chain.simulateSteadyState(STEADY, runs.length(30)));
    all.put("simulated-passage-time", Passage.through("Busy").simulate(ode, runs.length(9)));
    return all;
  }

  static List<Object> answers(Object result) {
    List<Object> all = new ArrayList<>(List.of(result.getClass().getSimpleName()));
    if (result instanceof Trajectory t) {
      add(all, t.times());
      all.add(t.warnings());
      t.columns().forEach(c -> add(add(all, c, t.statesOf(c)), t.values(c)));
    }
    if (result instanceof EstimatedTrajectory t) {
      t.columns().forEach(c -> add(all, t.estimatedErrors(c)));
    }
    if (result instanceof LumpedTrajectory t) {
      t.columns().forEach(c -> add(add(all, t.population(c)), t.errors(c)));
      Arrays.stream(t.times()).forEach(time -> all.add(t.method(time)));
      t.obstacle().ifPresent(o -> add(all, o.reason(), o.time()));
      add(all, t.method(), t.largestError(), t.largestEstimatedError());
    }
    if (result instanceof SensitivityTrajectory t) {
      t.parameters().forEach(p -> t.columns().forEach(c -> add(add(all, p), t.derivatives(c, p))));
    }
    if (result instanceof Peak peak) {
      add(all, peak.column(), peak.time(), peak.value());
    }
    if (result instanceof SteadyState state) {
      state.columns().forEach(c -> add(all, c, state.value(c)));
    }
    if (result instanceof Moments m) {
      all.addAll(answers(m.mean()));
      all.addAll(answers(m.sd()));
    }
    if (result instanceof SimulatedMoments m) {
      add(all, m.runs()).addAll(answers(m.ci()));
    }
    if (result instanceof SteadyMoments m) {
      m.columns().forEach(c -> add(all, c, m.mean(c), m.sd(c)));
    }
    if (result instanceof SimulatedSteadyMoments m) {
      m.columns().forEach(c -> all.add(m.ci(c)));
      add(all, m.runs(), m.length(), m.warnings().size());
    }
    if (result instanceof PassageTime time) {
      add(all, time.mean(), time.cdf(0.2), time.percentile(90));
    }
    if (result instanceof SimulatedPassageTime time) {
      add(all, time.runs(), time.meanCi(), time.cdfCi(0.2), time.percentileCi(50));
    }
    return all;
  }

  private static List<Object> add(List<Object> all, Object... more) {
    all.addAll(List.of(more));
    return all;
  }

  private static void add(List<Object> all, double[] more) {
    DoubleStream.of(more).forEach(all::add);
  }
}
