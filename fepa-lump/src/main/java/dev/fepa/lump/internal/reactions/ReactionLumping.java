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
import dev.fepa.ode.internal.problem.WeightedSum;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One lumping of one reaction network by a partition of its species. */
public final class ReactionLumping implements NetworkLumping {

  private final LumpingKind kind;
  private final FlatReactions original;

  private final FlatReactions moved;

  private final FlatReactions lumped;

  private final SpeciesMap map;

  private final Request request;
  private final TurnPlan plan;

  private ReactionLumping(
      LumpingKind kind,
      FlatReactions network,
      Request request,
      NearLumping.Result<ObservedNetwork> found) {
    this.kind = kind;
    this.request = request;
    original = network;
    PartialLumping<ObservedNetwork> stage = found.stage();
    moved = found.moved().network;
    lumped = stage.system().network;
    map = SpeciesMap.of(stage.variableOf, stage.columnOf, shares(stage));
    plan = stage.plan();
  }

  /** Finds the partition of the kind, and lumps it. */
  public static ReactionLumping find(LumpingKind kind, FlatReactions network, Request request) {

    List<ObservedNetwork> later =
        request.otherValues().stream()
            .map(values -> ObservedNetwork.of(NetworkLumping.inPhase(network, values)))
            .toList();
    return new ReactionLumping(
        kind,
        network,
        request,
        new NearLumping<>(kind, request, ObservedNetwork.of(network)).find(later));
  }

  @Override
  public ReactionLumping under(Map<Parameter, Double> values) {
    if (values.isEmpty()) {
      return this;
    }
    FlatReactions network = NetworkLumping.inPhase(original, values);
    return new NearLumping<>(kind, request, ObservedNetwork.of(network))
        .repeat(plan)
        .map(found -> new ReactionLumping(kind, network, request, found))
        .orElseThrow(() -> PhaseRates.refusal(values));
  }

  @Override
  public LumpingKind kind() {
    return kind;
  }

  @Override
  public FlatReactions original() {
    return original;
  }

  @Override
  public FlatReactions moved() {
    return moved;
  }

  @Override
  public SpeciesMap map() {
    return map;
  }

  /** Its species are the sums of the blocks, and its numbers are plain unless nothing merged. */
  @Override
  public FlatReactions lumped() {
    return lumped;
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
  private static double[] shares(PartialLumping<ObservedNetwork> stage) {
    int[] variableOf = Indices.range(stage.variableOf.length);
    double[] share = new double[variableOf.length];
    Arrays.fill(share, 1);
    for (PartialLumping.Turn<ObservedNetwork> turn : stage.turns) {
      int[] size = Numbering.sizes(turn.blockOf);
      variableOf = Indices.select(turn.blockOf, variableOf);
      for (int s = 0; s < share.length; s++) {
        int members = size[variableOf[s]];
        share[s] = turn.isForward && members > 1 ? 1 : share[s] / members;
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
