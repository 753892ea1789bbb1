package dev.fepa.lump.internal.reactions;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.Event;
import dev.fepa.lump.internal.search.EventDemands;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.reactions.ReactionRisks;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.ReactionProblem;
import dev.fepa.ode.internal.problem.SummedProblem;
import dev.fepa.ode.internal.reactions.ReactionDynamics;
import dev.fepa.ode.internal.reactions.ReactionKinetics;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import dev.fepa.ode.internal.sbml.ReactionSbml;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The problem of a lumped reaction network, with the columns of the original. */
public final class LumpedReactionProblem implements Problem {
  private final NetworkLumping lumping;
  private final ReactionDynamics dynamics;
  private final ReactionReadout readout;
  private final Supplier<FullProblem> full;

  public LumpedReactionProblem(NetworkLumping lumping) {
    this.lumping = lumping;
    dynamics = new ReactionDynamics(lumping.lumped());
    readout = new ReactionReadout(lumping.moved(), lumping.lumped(), lumping.map());
    full = Suppliers.memoize(() -> new ReactionProblem(lumping.original()));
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
    return new ReactionKinetics(lumping.lumped());
  }

  @Override
  public ReactionReadout readout() {
    return readout;
  }

  @Override
  public JumpProcess jumps() {
    throw new IllegalArgumentException(
        "A lumping of a reaction network holds for its ODEs, and not in general for its Markov chain. Use the full network");
  }

  @Override
  public FluidRisks risks() {
    return new ReactionRisks(readout);
  }

  @Override
  public byte[] sbml() {
    return ReactionSbml.of(lumping.lumped());
  }

  @Override
  public List<Event> events() {
    return lumping.original().events;
  }

  @Override
  public FullProblem full() {
    return full.get();
  }

  @Override
  public Problem under(Map<Parameter, Double> values) {
    return new LumpedReactionProblem(lumping.under(values));
  }

  /** The full network, if a number has moved or may do so when the rates change. */
  @Override
  public Iterator<Problem> references() {
    return Iterators.singletonIterator(lumping.staysExact() ? this : SummedProblem.of(this));
  }

  /** A variable is a sum, so only a species that is one on its own can be given a value. */
  @Override
  public int[] variablesToDose(Collection<String> names) {
    SpeciesMap map = lumping.map();
    List<WeightedSum> variables = lumping.variables();
    int[] species = lumping.original().select(names);
    for (int s : species) {
      if (!Arrays.equals(variables.get(map.variableOf[s]).indices, new int[] {s})) {
        throw EventDemands.refusalOfDose(lumping.original().species[s]);
      }
    }
    return Indices.select(map.variableOf, species);
  }
}
