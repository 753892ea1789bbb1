package dev.fepa.lump.internal.states;

import dev.fepa.Model;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.centre.Centring;
import dev.fepa.lump.internal.near.Leeway;
import dev.fepa.lump.internal.near.NearLumping;
import dev.fepa.lump.internal.turns.LumpingStage;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import java.util.Arrays;

/** Forward, backward and smallest lumping of a process model, exact or within ε. */
public final class StateLumping {
  private StateLumping() {}

  /** Finds the partition of the kind, and lumps it. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    Network network = full.network;
    int flows = network.flows.count();
    NearLumping.Result<FixedFlows> found =
        new NearLumping(kind, request)
            .lump(
                new FixedFlows(network),
                () -> MovableFlows.of(network),
                () ->
                    new Leeway(
                        network.flows.rate,
                        weights(full, request.centre),
                        network.initial,
                        request),
                (rates, initial) -> new FixedFlows(network.withRates(rates).withInitial(initial)));
    LumpingStage<FixedFlows> stage = found.stage();
    Reduction reduction = new Reduction(stage.system().network(), stage.columnOf, stage.variableOf);
    Network moved = found.moved().network();
    double[] rates = full.model.rate.clone();
    for (int k = 0; k < flows; k++) {
      rates[full.transitionOfFlow[k]] = moved.flows.rate[k];
    }
    return new Lumped(kind, model, full, reduction, null, rates, moved.initial);
  }

  /** Each flow counts as its atom does in the centring of atoms. */
  private static double[] weights(Compilation full, Centre centre) {
    double[] weightOfAtom = Centring.weights(full.model.firstState, full.model.initial, centre);
    return Arrays.stream(full.network.flows.source)
        .mapToDouble(state -> weightOfAtom[full.model.atomOf(state)])
        .toArray();
  }
}
