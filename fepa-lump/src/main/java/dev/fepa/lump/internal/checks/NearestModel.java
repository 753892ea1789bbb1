package dev.fepa.lump.internal.checks;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.internal.AtomBlocks;
import dev.fepa.lump.internal.Rounding;
import dev.fepa.lump.internal.checks.AtomViews.Edge;
import dev.fepa.ode.internal.network.Compilation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The least perturbation under which given bijections are semi-isomorphisms. A norm grows with the
 * distance within each set of matching numbers, so each set is centred on its own.
 */
final class NearestModel {
  private final FlatModel model;
  private final Centre centre;
  private final Norm norm;
  private final double[] rates;

  private NearestModel(FlatModel model, Centre centre, Norm norm) {
    this.model = model;
    this.centre = centre;
    this.norm = norm;
    rates = model.rate.clone();
  }

  static Perturbation find(
      LumpingKind kind, Compilation full, AtomBlocks blocks, Centre centre, Norm norm) {
    NearestModel nearest = new NearestModel(full.model, centre, norm);
    double[] weightOfAtom = nearest.weights();
    for (int[] flows : matchingFlows(full, blocks.blockOfState)) {
      Checks.notInterrupted();
      nearest.centreRates(
          Arrays.stream(flows).map(flow -> full.transitionOfFlow[flow]).toArray(), weightOfAtom);
    }
    return new Perturbation(
        nearest.rates,
        kind == LumpingKind.EFL ? nearest.populations(blocks.blockOfState) : full.model.initial);
  }

  private static int[][] matchingFlows(Compilation full, int[] blockOfState) {
    FlatModel model = full.model;
    Map<Edge, Integer> numbers = new HashMap<>();
    return Numbering.members(
        Arrays.stream(full.transitionOfFlow)
            .mapToObj(
                k ->
                    new Edge(
                        blockOfState[model.source[k]],
                        model.actions[model.action[k]],
                        blockOfState[model.target[k]]))
            .mapToInt(edge -> numbers.computeIfAbsent(edge, unseen -> numbers.size()))
            .toArray());
  }

  /** Populations are scaled by a power of two, which is exact, so that no sum of them overflows. */
  private double[] weights() {
    double[] weights = new double[model.atoms.length];
    int exponent = Math.getExponent(Arrays.stream(model.initial).reduce(1, Math::max));
    Arrays.setAll(
        weights,
        atom ->
            centre == Centre.PLAIN
                ? 1
                : Arrays.stream(model.atoms[atom].graph().initial)
                    .map(agents -> Math.scalb(agents, -exponent))
                    .sum());
    return weights;
  }

  /** The transitions are in order, so those of one atom are adjacent, and have one source. */
  private void centreRates(int[] transitions, double[] weightOfAtom) {
    int[] sources = Arrays.stream(transitions).map(k -> model.source[k]).toArray();
    int[] start = new int[sources.length + 1];
    int atoms = 0;
    for (int i = 1; i <= sources.length; i++) {
      if (i == sources.length || sources[i] != sources[i - 1]) {
        start[++atoms] = i;
      }
    }
    double[] totals = new double[atoms];
    double[] weights = new double[atoms];
    for (int j = 0; j < atoms; j++) {
      totals[j] =
          Arrays.stream(transitions, start[j], start[j + 1]).mapToDouble(k -> model.rate[k]).sum();
      weights[j] = weightOfAtom[model.atomOf(sources[start[j]])];
    }
    if (differ(totals)) {
      double middle = Centres.of(totals, weights, norm);
      for (int j = 0; j < atoms; j++) {
        for (int i = start[j]; i < start[j + 1] && totals[j] != middle; i++) {
          rates[transitions[i]] = model.rate[transitions[i]] / totals[j] * middle;
        }
      }
    }
  }

  private double[] populations(int[] blockOfState) {
    double[] initial = model.initial.clone();
    for (int[] states : Numbering.members(blockOfState)) {
      double[] values = Arrays.stream(states).mapToDouble(s -> model.initial[s]).toArray();
      if (differ(values)) {
        double middle = Centres.of(values, norm);
        Arrays.stream(states).forEach(s -> initial[s] = middle);
      }
    }
    return initial;
  }

  private static boolean differ(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    return values.length > 1 && !Rounding.equal(range.getMin(), range.getMax());
  }
}
