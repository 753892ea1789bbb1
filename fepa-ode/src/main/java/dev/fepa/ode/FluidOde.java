package dev.fepa.ode;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.Compilation;
import dev.fepa.ode.internal.Network;
import dev.fepa.ode.internal.Reduction;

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

  private FluidOde(Compilation compilation, Network network) {
    super(compilation, Reduction.identity(network));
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
    return new FluidOde(compilation, changed.withInitial(network().initial));
  }

  /** The ODEs of {@link Model#withInitialPopulations}, without analysing the structure again. */
  public FluidOde withInitialPopulations(double[] populations) {
    return new FluidOde(
        compilation, network().withInitial(compilation.model.checkedPopulations(populations)));
  }
}
