package dev.fepa.ode;

import dev.fepa.ReactionNetwork;
import dev.fepa.ode.internal.reactions.ReactionProblem;
import java.util.List;

/**
 * The full initial value problem of a reaction network, with one ODE for each species, in the
 * network's order.
 *
 * <pre>{@code
 * ReactionOde ode = ReactionOde.of(network);
 * double cases = ode.solve(60).last("cases");
 * Trajectory all = ode.solve(SolveOptions.until(60).only(ode.speciesColumns()));
 * double turnover = ode.steadyState().value(Measure.throughput("infect"));
 * }</pre>
 *
 * <p>Its {@link #columns()} are the network's observables, or its species if it has none. A species
 * can always be asked for by name, with {@link SolveOptions#only(String...)} or {@link
 * SteadyState#value(String)}. In a {@link Measure}, states are species, and an action is the name
 * of some reactions or their two sides, as in {@code "S + I -> 2 I"}.
 *
 * <p>The error of each species is relative to its own size, whatever the units and however large
 * the other species are.
 */
public final class ReactionOde extends FluidSystem {
  private final ReactionProblem problem;

  private ReactionOde(ReactionProblem problem) {
    super(problem);
    this.problem = problem;
  }

  /** Compiles the network, in time and memory linear in its size. */
  public static ReactionOde of(ReactionNetwork network) {
    return new ReactionOde(new ReactionProblem(network.flat()));
  }

  /**
   * The column of each species. That is its name, or {@code population(NAME)} where an observable
   * with another value has that name.
   */
  public List<String> speciesColumns() {
    return problem.readout().speciesColumns();
  }

  /** The ODEs of {@link ReactionNetwork#withRates}, without analysing the structure again. */
  public ReactionOde withRates(double[] rates) {
    return withNumbersOf(network().withRates(rates));
  }

  /**
   * The ODEs of {@link ReactionNetwork#withInitialPopulations}, without analysing the structure
   * again.
   */
  public ReactionOde withInitialPopulations(double[] populations) {
    return withNumbersOf(network().withInitialPopulations(populations));
  }

  /** The ODEs of a network that differs from this one only in its numbers. */
  ReactionOde withNumbersOf(ReactionNetwork other) {
    return new ReactionOde(problem.withNumbersOf(other.flat()));
  }

  /** The network that these are the ODEs of, with its parameters. */
  public ReactionNetwork network() {
    return new ReactionNetwork(problem.network());
  }
}
