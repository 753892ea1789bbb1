package dev.fepa.ode;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.flows.ModelProblem;
import java.util.List;
import java.util.Map;

/**
 * The full initial value problem of a model, with one ODE for each state, in the model's order.
 *
 * <pre>{@code
 * Trajectory trajectory = FluidOde.of(model, Synchronisation.MIN).solve(100);
 * double idle = trajectory.last("Idle");
 * }</pre>
 */
public final class FluidOde extends FluidSystem {
  private final ModelProblem problem;

  private FluidOde(ModelProblem problem) {
    super(problem);
    this.problem = problem;
  }

  /** Compiles the model, in time and memory linear in its size. */
  public static FluidOde of(Model model, Synchronisation synchronisation) {
    return new FluidOde(ModelProblem.of(model, synchronisation));
  }

  /** The ODEs of {@link Model#withRates}, without analysing the structure again. */
  public FluidOde withRates(double[] rates) {
    return new FluidOde(problem.withRates(rates));
  }

  /** The ODEs of {@link Model#withInitialPopulations}, without analysing the structure again. */
  public FluidOde withInitialPopulations(double[] populations) {
    return new FluidOde(problem.withInitial(populations));
  }

  /** The ODEs of {@link Model#with(Map)}, without analysing the structure again. */
  FluidOde with(Map<Parameter, Double> values) {
    return new FluidOde(problem.with(values));
  }

  /**
   * The paper's parameterised apparent rate r<sub>α</sub>(M, V): how often the model performs the
   * action. It is 0 for an action that is blocked or that no state performs.
   *
   * @param populations V: one value for each of the {@link #variables()}
   */
  public double apparentRate(String action, double[] populations) {
    return rate(Measure.throughput(action), populations);
  }

  /**
   * The paper's parameterised component rate R<sub>α</sub>(M, V, P): how often agents in the state
   * perform the action, once its synchronisations are taken into account. 0/0 is 0.
   *
   * @param populations V: one value for each of the {@link #variables()}
   * @throws IllegalArgumentException if the model has no such state
   */
  public double componentRate(String action, double[] populations, String state) {
    problem.readout().model.state(state);
    return rate(Measure.throughput(action, List.of(state)), populations);
  }

  private double rate(Measure throughput, double[] populations) {
    double[] checked = problem.readout().model.checkedPopulations(populations);
    boolean performed = problem.readout().model.findAction(throughput.action()) >= 0;
    return performed
        ? problem.readout().probe(List.of(), List.of(throughput)).readState(checked)[0]
        : 0;
  }
}
