package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.Program;
import java.util.Arrays;

/**
 * Estimates how large each species gets, from the network's own numbers, so that accuracy depends
 * neither on the units nor on the amounts of other species.
 *
 * <p>A species that is there at the start has that amount. The others are reached in waves, through
 * reactions whose reactants all have a scale. Each gets what such a reaction supplies within the
 * span of time and within the species' own lifetime, but no more than the reaction has to use up.
 * Too low an estimate costs only steps, so other routes to a species are not added.
 *
 * <p>A modulator is taken at the scales found so far, so the waves are repeated while they reach
 * more.
 */
final class SpeciesScales {
  /** No species is followed below this share of the least amount that it is made from. */
  private static final double DEEPEST = 1e-60;

  private static final int MAX_ROUNDS = 12;

  private final FlatReactions network;
  private final NetChanges changes;
  private final double[] rates;
  private final double span;
  private final double[] scale;

  /** By species that has been reached: its best supply, the limit on that, and its least source. */
  private final double[] supply;

  private final double[] limit;
  private final double[] source;
  private final IntList queue = new IntList();

  /** By reaction: how many reactants have no scale yet. */
  private final int[] missing;

  private final int[] reactionOf;
  private final Buckets places;

  private SpeciesScales(FlatReactions network, double[] rates, double[] start, double span) {
    this.network = network;
    this.span = span;
    this.rates = rates;
    changes = network.changes();
    scale = new double[start.length];
    supply = new double[start.length];
    limit = new double[start.length];
    source = start.clone();
    missing = new int[network.rate.length];
    reactionOf = Indices.owners(network.firstFactor);
    for (int r = 0; r < missing.length; r++) {
      missing[r] = network.firstFactor[r + 1] - network.firstFactor[r];
    }
    places = Buckets.of(start.length, network.factor);
  }

  /** The scale of each species, or 0 if it stays 0. The span may be infinite. */
  static double[] of(FlatReactions network, Program laws, double[] start, double span) {
    double[] scales = Arrays.stream(start).map(Math::abs).toArray();
    if (network.laws.isConstant()) {
      return new SpeciesScales(network, network.rate, scales, span).spread(scales);
    }
    PresentRates present = new PresentRates(network, laws, s -> false);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] before = scales;
      scales =
          new SpeciesScales(network, largest(present, before, span), before, span).spread(before);
      if (Arrays.equals(scales, before)) {
        break;
      }
    }
    // A law that has been 0 so far, such as a pulse, may yet act at about its constant.
    double[] rates = largest(present, scales, span);
    Arrays.setAll(rates, r -> rates[r] == 0 ? network.rate[r] : rates[r]);
    return new SpeciesScales(network, rates, scales, span).spread(scales);
  }

  /** Each rate at its largest finite size among a few times. */
  private static double[] largest(PresentRates present, double[] state, double span) {
    double[] rates = present.network.rate.clone();
    Arrays.stream(present.modulated).forEach(r -> rates[r] = 0);
    for (double share : new double[] {0, 0.382, 1}) {
      present.moveTo(share * (Double.isFinite(span) ? span : 1), state);
      for (int r : present.modulated) {
        if (Double.isFinite(present.rate[r]) && Math.abs(present.rate[r]) > Math.abs(rates[r])) {
          rates[r] = present.rate[r];
        }
      }
    }
    return rates;
  }

  private double[] spread(double[] start) {
    for (int s = 0; s < start.length; s++) {
      if (start[s] > 0) {
        queue.add(s);
      }
    }
    for (int r = 0; r < missing.length; r++) {
      if (missing[r] == 0) {
        fire(r);
      }
    }
    for (int next = 0; next < queue.size(); next++) {
      int s = queue.get(next);
      scale[s] = start[s] > 0 ? start[s] : estimate(s);
      for (int q = places.first[s]; q < places.first[s + 1]; q++) {
        if (--missing[reactionOf[places.members[q]]] == 0) {
          fire(reactionOf[places.members[q]]);
        }
      }
    }
    return scale;
  }

  private void fire(int r) {
    if (rates[r] == 0) {
      return;
    }
    double flux = Math.abs(PresentRates.timesFactors(network, r, rates[r], scale));
    double stock = Double.POSITIVE_INFINITY;
    for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
      if (changes.amount[c] * rates[r] < 0 && scale[changes.species[c]] > 0) {
        stock = Math.min(stock, scale[changes.species[c]]);
      }
    }
    double least = network.firstFactor[r] == network.firstFactor[r + 1] ? 0 : Double.MAX_VALUE;
    for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
      least = Math.min(least, source[network.factor[p]]);
    }
    for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
      int s = changes.species[c];
      boolean isNew = source[s] == 0 && limit[s] == 0;
      if (isNew) {
        queue.add(s);
      }
      if (isNew || (limit[s] > 0 && scale[s] == 0 && flux > supply[s])) {
        supply[s] = flux;
        limit[s] = stock;
        source[s] = least;
      }
    }
  }

  private double estimate(int s) {
    double estimate = Math.min(limit[s], supply[s] == 0 ? 0 : supply[s] * span);
    for (int q = places.first[s]; q < places.first[s + 1]; q++) {
      estimate = Math.min(estimate, balance(s, reactionOf[places.members[q]]));
    }
    // Nothing limits it and no time is given, so any unit of time is as good as another.
    estimate = estimate < Double.POSITIVE_INFINITY ? estimate : Math.min(supply[s], 1e300);
    source[s] = source[s] > 0 ? source[s] : estimate;
    return Math.max(estimate, Math.max(DEEPEST * source[s], Double.MIN_NORMAL));
  }

  /** The amount of a species at which a reaction changes it as fast as it is supplied. */
  private double balance(int s, int r) {
    if (Arrays.binarySearch(changes.species, changes.first[r], changes.first[r + 1], s) < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double rate = Math.abs(rates[r]);
    int power = 0;
    for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
      if (network.factor[p] == s) {
        power++;
      } else {
        rate *= scale[network.factor[p]];
      }
    }
    if (!(rate > 0 && rate < Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    return power == 1 ? supply[s] / rate : Math.pow(supply[s] / rate, 1.0 / power);
  }
}
