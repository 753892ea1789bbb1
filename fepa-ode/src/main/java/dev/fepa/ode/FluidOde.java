package dev.fepa.ode;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import java.util.List;

/**
 * The full initial value problem of a model, with one ODE for each state, in the model's order.
 *
 * <pre>{@code
 * Trajectory trajectory = FluidOde.of(model, Synchronisation.MIN).solve(100);
 * double idle = trajectory.last("Idle");
 * }</pre>
 */
public final class FluidOde extends FluidSystem {
  private final Compilation compilation;
  private final Network network;

  private FluidOde(Compilation compilation, Network network) {
    super(new ModelReadout(compilation, network, Reduction.identity(network)));
    this.network = network;
    this.compilation = compilation;
  }

  /** Compiles the model, in time and memory linear in its size. */
  public static FluidOde of(Model model, Synchronisation synchronisation) {
    Compilation compilation = Compilation.of(model.flat(), synchronisation);
    return new FluidOde(compilation, compilation.network);
  }

  /** The ODEs of {@link Model#withRates}, without analysing the structure again. */
  public FluidOde withRates(double[] rates) {
    Network changed = compilation.networkWithRates(compilation.model.checkedRates(rates));
    return new FluidOde(compilation, changed.withInitial(network.initial));
  }

  /** The ODEs of {@link Model#withInitialPopulations}, without analysing the structure again. */
  public FluidOde withInitialPopulations(double[] populations) {
    return new FluidOde(
        compilation, network.withInitial(compilation.model.checkedPopulations(populations)));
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
    compilation.model.state(state);
    return rate(Measure.throughput(action, List.of(state)), populations);
  }

  private double rate(Measure throughput, double[] populations) {
    double[] checked = compilation.model.checkedPopulations(populations);
    boolean performed = compilation.model.findAction(throughput.action()) >= 0;
    return performed ? readout().probe(List.of(), List.of(throughput)).readState(checked)[0] : 0;
  }
}
