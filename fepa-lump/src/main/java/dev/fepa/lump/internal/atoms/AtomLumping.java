package dev.fepa.lump.internal.atoms;

import dev.fepa.Model;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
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
import dev.fepa.ode.internal.flows.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** OFL and EFL, exact or within ε. */
public final class AtomLumping {
  private AtomLumping() {}

  /** Finds the blocks, and lumps them. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    AtomBlockSearch.report(request, 0);
    AtomEdges edges = AtomEdges.of(full);
    AtomBlocks blocks = new AtomBlockSearch(kind, edges, full.network, request).blocks();
    blocks = settle(kind, model, full, request, blocks);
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
  private static AtomBlocks settle(
      LumpingKind kind, Model model, Compilation full, Request request, AtomBlocks start) {
    List<double[]> phases = new ArrayList<>();
    request.changes().forEach(values -> phases.add(PhaseRates.of(model, values)));
    phases.add(full.model.rate);
    AtomBlocks blocks = start;
    for (int phase = 0, kept = 1; kept < phases.size(); phase = (phase + 1) % phases.size()) {
      AtomEdges edges = AtomEdges.of(full, phases.get(phase));
      AtomBlocks next =
          new AtomBlockSearch(kind, edges, full.network, request.within(blocks.blockOfState))
              .blocks();
      kept = Arrays.equals(next.blockOfState, blocks.blockOfState) ? kept + 1 : 1;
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
    Centring centring =
        new Centring(
            full,
            AtomEdges.of(full),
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
        new Centring(full, AtomEdges.of(full), blocks, centre, norm),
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
    AtomBlocks blocks = Objects.requireNonNull(lumped.atoms);
    FlatModel flat = lumped.full.model;
    return PrunedModel.of(
        lumped.model,
        lumped.full,
        Numbering.firstMembers(blocks.blockOfAtom),
        atom ->
            AtomGraph.of(flat.atoms[atom])
                .withRates(
                    Arrays.copyOfRange(
                        lumped.centreRates,
                        flat.firstTransition[atom],
                        flat.firstTransition[atom + 1]))
                .withInitial(
                    IntStream.range(flat.firstState[atom], flat.firstState[atom + 1])
                        .mapToDouble(s -> lumped.reduction.network.initial[blocks.blockOfState[s]])
                        .toArray()));
  }
}
