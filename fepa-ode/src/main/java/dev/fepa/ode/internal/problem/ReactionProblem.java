package dev.fepa.ode.internal.problem;

import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Inputs;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.reactions.ReactionProcess;
import dev.fepa.ode.internal.jumps.reactions.ReactionRisks;
import dev.fepa.ode.internal.reactions.NetworkEquations;
import dev.fepa.ode.internal.reactions.ReactionDynamics;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.sbml.ReactionSbml;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The full system of a reaction network, with a variable for each species. */
public final class ReactionProblem implements Problem.FullProblem {
  private final ReactionDynamics dynamics;
  private final ReactionReadout readout;
  private final NetworkVariation variation;

  /** Compiles the network, in time and memory linear in its size. */
  public ReactionProblem(FlatReactions network) {
    this(new ReactionDynamics(network));
  }

  private ReactionProblem(ReactionDynamics dynamics) {
    this.dynamics = dynamics;
    readout = new ReactionReadout(dynamics.network, dynamics::kinetics);
    variation = new NetworkVariation(dynamics.network);
  }

  public FlatReactions network() {
    return dynamics.network;
  }

  /** The system of a network that differs only in its numbers, without analysing it again. */
  public ReactionProblem withNumbersOf(FlatReactions other) {
    return new ReactionProblem(dynamics.withNumbersOf(other));
  }

  @Override
  public Synchronisation synchronisation() {
    return Synchronisation.MASS_ACTION;
  }

  @Override
  public Dynamics dynamics() {
    return dynamics;
  }

  @Override
  public Kinetics kinetics() {
    return dynamics.kinetics();
  }

  @Override
  public ReactionReadout readout() {
    return readout;
  }

  @Override
  public JumpProcess jumps() {
    return new ReactionProcess(new ChainNames(this), dynamics);
  }

  @Override
  public FluidRisks risks() {
    return new ReactionRisks(readout);
  }

  @Override
  public byte[] sbml() {
    return ReactionSbml.of(network());
  }

  @Override
  public Variation variation() {
    return variation;
  }

  @Override
  public ReactionProblem with(Map<Parameter, Double> values) {
    return withNumbersOf(variation.with(values));
  }

  @Override
  public ReactionProblem under(Map<Parameter, Double> values) {
    return withNumbersOf(variation.during(values));
  }

  @Override
  public FullProblem withIdleFluxes() {
    return this;
  }

  @Override
  public List<Event> events() {
    return network().events;
  }

  @Override
  public Map<String, Formula> functions() {
    return network().laws.functions;
  }

  @Override
  public Optional<Equations> equations(Inputs inputs, List<Reported> reported) {
    return Optional.of(new NetworkEquations(readout, variation, inputs, reported));
  }

  @Override
  public double[] rates() {
    return network().rate;
  }

  @Override
  public Direction direction(Parameter parameter, Map<Parameter, Double> values) {
    Variation.Numbers slopes = variation.derivative(parameter, values);
    return new Direction(
        slopes.rates(), slopes.populations(), variation.namedSlopes(parameter, values));
  }

  @Override
  public Legend legend() {
    return network().legend;
  }

  @Override
  public int[] variablesToDose(Collection<String> species) {
    return network().select(species);
  }
}
