package dev.fepa.lump.internal.reactions;

import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.TurnPlan;
import dev.fepa.lump.internal.search.near.NearLumping;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One lumping of one reaction network by a partition of its species.
 *
 * @param lumped its species are the sums of the blocks, and its numbers are plain unless nothing
 *     merged
 */
public record ReactionLumping(
    LumpingKind kind,
    FlatReactions original,
    FlatReactions moved,
    FlatReactions lumped,
    SpeciesMap map,
    Request request,
    TurnPlan plan)
    implements NetworkLumping {
  private static ReactionLumping of(
      LumpingKind kind,
      FlatReactions network,
      Request request,
      NearLumping.Result<LumpableNetwork> found) {
    PartialLumping<LumpableNetwork> lumping = found.lumping();
    SpeciesMap map = SpeciesMap.of(lumping.variableOf, lumping.columnOf, shares(lumping));
    return new ReactionLumping(
        kind,
        network,
        found.moved().network,
        lumping.system().network,
        map,
        request,
        lumping.plan());
  }

  /** Finds the partition of the kind, and lumps it. */
  public static ReactionLumping find(LumpingKind kind, FlatReactions network, Request request) {
    List<LumpableNetwork> later =
        request.otherValues().stream()
            .map(values -> LumpableNetwork.of(NetworkLumping.inPhase(network, values)))
            .toList();
    return of(
        kind,
        network,
        request,
        new NearLumping<>(kind, request, LumpableNetwork.of(network)).find(later));
  }

  @Override
  public ReactionLumping under(Map<Parameter, Double> values) {
    if (values.isEmpty()) {
      return this;
    }
    FlatReactions network = NetworkLumping.inPhase(original, values);
    return new NearLumping<>(kind, request, LumpableNetwork.of(network))
        .repeat(plan)
        .map(found -> of(kind, network, request, found))
        .orElseThrow(() -> PhaseRates.refusal(values));
  }

  @Override
  public List<WeightedSum> variables() {
    return Arrays.stream(Numbering.members(map.variableOf)).map(WeightedSum::of).toList();
  }

  @Override
  public boolean staysExact() {
    return request.rates.isNone()
        && Arrays.equals(original.rate, moved.rate)
        && Arrays.equals(original.initial, moved.initial);
  }

  @Override
  public List<ReactionLumping> throughout() {
    return request.throughout(this, this::under);
  }

  /** By species: the share of its variable that its column is. */
  private static double[] shares(PartialLumping<LumpableNetwork> lumping) {
    int[] variableOf = Indices.range(lumping.variableOf.length);
    double[] share = new double[variableOf.length];
    Arrays.fill(share, 1);
    for (PartialLumping.Turn<LumpableNetwork> turn : lumping.turns) {
      int[] size = Numbering.sizes(turn.blockOf());
      variableOf = Indices.select(turn.blockOf(), variableOf);
      for (int s = 0; s < share.length; s++) {
        int members = size[variableOf[s]];
        share[s] = turn.isForward() && members > 1 ? 1 : share[s] / members;
      }
    }
    return share;
  }

  @Override
  public FlatReactions withParameters() {
    return lumped.species.length == moved.species.length
        ? lumped
        : new StandaloneQuotient(original, moved, plan).network().orElse(lumped);
  }
}
