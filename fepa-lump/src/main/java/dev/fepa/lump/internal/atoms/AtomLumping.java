package dev.fepa.lump.internal.atoms;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.internal.atoms.centre.Centring;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** OFL and EFL, exact or within ε. */
public final class AtomLumping {
  private AtomLumping() {}

  /** Finds the blocks, and lumps them. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    AtomBlockSearch.report(request, 0);
    LawMatch laws = new LawMatch(kind, full);
    int[] colourOf =
        laws.split(
            kind == LumpingKind.OFL && Numbering.count(request.sumClassOf) > 1
                ? PairTable.meet(request.colourOf, request.sumClassOf)
                : request.colourOf);
    AtomEdges edges = laws.edges(colourOf);
    AtomBlocks blocks =
        new AtomBlockSearch(kind, edges, full.network, request.from(colourOf, request.progress))
            .blocks();
    blocks = settle(laws, model, request, blocks);
    edges = laws.dependsOnBlocks() ? laws.edges(blocks.blockOfState) : edges;
    AtomBlockSearch.report(request, 0.8);
    Lumped lumped =
        build(
            kind,
            model,
            full,
            blocks,
            new Centring(full, edges, blocks, request.centre, Norm.TWO),
            request);
    AtomBlockSearch.report(request, 1);
    return lumped;
  }

  /** Lets each phase in turn split the blocks, until a whole round of them splits none. */
  private static AtomBlocks settle(LawMatch own, Model model, Request request, AtomBlocks start) {
    List<LawMatch> phases = new ArrayList<>();
    request
        .otherValues()
        .forEach(
            values ->
                phases.add(
                    new LawMatch(
                        own.kind(), own.full(), PhaseRates.network(model, own.full(), values))));
    phases.add(own);
    // A search that has split blocks may have told more laws apart, and is then repeated too.
    int settled = own.dependsOnBlocks() ? 0 : 1;
    AtomBlocks blocks = start;
    for (int phase = 0, kept = settled; kept < phases.size(); phase = (phase + 1) % phases.size()) {
      LawMatch laws = phases.get(phase);
      int[] colourOf = laws.split(blocks.blockOfState);
      AtomBlocks next =
          new AtomBlockSearch(
                  own.kind(),
                  laws.edges(colourOf),
                  laws.network(),
                  request.from(colourOf, ProgressListener.NONE))
              .blocks();
      kept = Arrays.equals(next.blockOfState, blocks.blockOfState) ? kept + 1 : settled;
      blocks = next;
    }
    return blocks;
  }

  /**
   * The same blocks of the same model with other rates, if those can be centred within the slack.
   * Blocks that were given, and that needed a move, have no limit.
   */
  public static Optional<Lumped> repeat(Lumped lumped, Model model, Compilation full) {
    Request request = lumped.request;
    Slack slack =
        request != null
            ? request.rates
            : lumped.isExact() ? Slack.NONE : new Slack(Double.MAX_VALUE, 0);
    AtomBlocks blocks = Objects.requireNonNull(lumped.atoms);
    LawMatch laws = new LawMatch(lumped.kind, full);
    if (laws.misfit(blocks, false).isPresent()) {
      return Optional.empty();
    }
    Centring centring =
        new Centring(
            full,
            laws.edges(blocks.blockOfState),
            blocks,
            request != null ? request.centre : Centre.WEIGHTED,
            Norm.TWO);
    return centring.fits(slack)
        ? Optional.of(build(lumped.kind, model, full, blocks, centring, request))
        : Optional.empty();
  }

  /**
   * Lumps blocks that are lumpable once their rates, and under EFL their populations, are centred.
   */
  public static Lumped centred(
      LumpingKind kind,
      Model model,
      Compilation full,
      AtomBlocks blocks,
      Centre centre,
      Norm norm) {
    return build(
        kind,
        model,
        full,
        blocks,
        new Centring(
            full, new LawMatch(kind, full).edges(blocks.blockOfState), blocks, centre, norm),
        null);
  }

  /** Lumps blocks that are known to be lumpable as they are, so any spread is rounding. */
  public static Lumped unperturbed(
      LumpingKind kind, Model model, Compilation full, AtomBlocks blocks) {
    Reduction reduction = centred(kind, model, full, blocks, Centre.PLAIN, Norm.TWO).reduction;
    return new Lumped(
        kind, model, full, reduction, blocks, full.model.rate, full.model.initial, null, null);
  }

  private static Lumped build(
      LumpingKind kind,
      Model model,
      Compilation full,
      AtomBlocks blocks,
      Centring centring,
      @Nullable Request request) {
    boolean sums = kind == LumpingKind.OFL;
    double[] initial = sums ? full.model.initial : centring.populations();
    FlowSystem centred = centring.network(initial);
    int[] blockOf = blocks.blockOfState;
    Reduction reduction =
        sums
            ? new Reduction(Quotient.forward(centred, blockOf), blockOf, blockOf)
            : new Reduction(
                Quotient.backward(centred, blockOf), Indices.range(blockOf.length), blockOf);
    return new Lumped(
        kind, model, full, reduction, blocks, centring.rates(), initial, request, null);
  }

  /** The model whose full ODEs are those of an OFL lumping. */
  public static Model lumpedModel(Lumped lumped) {
    FlatModel flat = lumped.full.model;
    double[] sums = Indices.select(lumped.reduction.network.initial, lumped.reduction.variableOf);
    UnaryOperator<Formula> overHeads = PrunedModel.overHeads(lumped);
    return PrunedModel.ofHeads(
        lumped,
        atom -> {
          AtomGraph graph = AtomGraph.of(flat.atoms[atom]);
          int[] transitions = flat.firstTransition;
          return graph
              .withLaws(graph.laws.map(overHeads), graph.fixed)
              .withRates(
                  Arrays.copyOfRange(lumped.centreRates, transitions[atom], transitions[atom + 1]))
              .withInitial(
                  Arrays.copyOfRange(sums, flat.firstState[atom], flat.firstState[atom + 1]));
        });
  }
}
