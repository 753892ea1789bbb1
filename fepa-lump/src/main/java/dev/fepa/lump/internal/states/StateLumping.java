package dev.fepa.lump.internal.states;

import static java.util.Objects.requireNonNull;

import dev.fepa.Model;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.centre.Centring;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.near.NearLumping;
import dev.fepa.lump.internal.search.near.Perturbable;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Forward, backward and smallest lumping of a process model, exact or within ε. */
public final class StateLumping {
  private StateLumping() {}

  /** A compiled model with the rates of one phase. */
  private record RatedModel(Compilation full, FlowSystem network)
      implements Perturbable<LumpableFlows> {
    @Override
    public double[] rates() {
      return network.flows.rate;
    }

    @Override
    public double[] initial() {
      return network.initial;
    }

    /** Each flow counts as its atom does in the centring of atoms. */
    @Override
    public double[] weights(Centre centre) {
      double[] weightOfAtom = Centring.weights(full.model.firstState, network.initial, centre);
      return Arrays.stream(network.flows.source)
          .mapToDouble(state -> weightOfAtom[full.model.atomOf(state)])
          .toArray();
    }

    @Override
    public FixedFlows with(double[] rates, double[] initial) {
      return new FixedFlows(network.withRates(rates).withInitial(initial));
    }

    @Override
    public MovableFlows movable() {
      return MovableFlows.of(network);
    }
  }

  /** Finds the partition of the kind, and lumps it. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    List<RatedModel> later =
        request.otherValues().stream()
            .map(values -> new RatedModel(full, PhaseRates.network(model, full, values)))
            .toList();
    return lumped(
        kind,
        model,
        full,
        null,
        request,
        new NearLumping<>(kind, request, new RatedModel(full, full.network)).find(later));
  }

  /** The same partition of the same model with other rates, if it holds within the slack. */
  public static Optional<Lumped> repeat(Lumped lumped, Model model, Compilation full) {
    Request request = requireNonNull(lumped.request);
    return new NearLumping<>(lumped.kind, request, new RatedModel(full, full.network))
        .repeat(requireNonNull(lumped.plan))
        .map(found -> lumped(lumped.kind, model, full, lumped.atoms, request, found));
  }

  private static Lumped lumped(
      LumpingKind kind,
      Model model,
      Compilation full,
      @Nullable AtomBlocks atoms,
      Request request,
      NearLumping.Result<LumpableFlows> found) {
    PartialLumping<LumpableFlows> lumping = found.lumping();
    Reduction reduction =
        new Reduction(lumping.system().network(), lumping.columnOf, lumping.variableOf);
    FlowSystem moved = found.moved().network();
    double[] rates = full.model.rate.clone();
    for (int k = 0; k < moved.flows.count(); k++) {
      rates[full.transitionOfFlow[k]] = moved.flows.rate[k];
    }
    return new Lumped(
        kind, model, full, reduction, atoms, rates, moved.initial, request, lumping.plan());
  }
}
