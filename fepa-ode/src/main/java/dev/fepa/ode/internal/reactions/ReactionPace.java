package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.equations.Pace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The pace of a reaction network, from its fluxes. */
final class ReactionPace implements Pace {
  private final FlatReactions network;
  private final PresentRates rates;
  private final NetChanges changes;
  private final double[] magnitude;

  ReactionPace(PresentRates rates, double[] magnitude) {
    this.rates = rates;
    network = rates.network;
    this.magnitude = magnitude;
    changes = network.changes();
  }

  @Override
  public Tempo at(double[] state) {
    double longestWait = 0;
    double largestFlow = 0;
    double[] gross = grossFluxes(state);
    for (int r = 0; r < network.rate.length; r++) {
      double flux = gross[r];
      double share = share(r, flux, state);
      if (share > 0) {
        double wait = Math.max(stock(r, state) / Math.abs(flux), NOTICEABLE / share);
        longestWait = Math.max(longestWait, wait);
        largestFlow = Math.max(largestFlow, share);
      }
    }
    return new Tempo(longestWait > 0 ? longestWait : shortestWait(), largestFlow);
  }

  private double[] grossFluxes(double[] state) {
    rates.moveTo(0, state);
    return rates.grossFluxes(state);
  }

  /** The least amount that a reaction uses up, or failing that the least that it adds to. */
  private double stock(int r, double[] x) {
    double used = Double.POSITIVE_INFINITY;
    double addedTo = Double.POSITIVE_INFINITY;
    for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
      int s = changes.species[c];
      if (changes.amount[c] * rates.rate[r] < 0 && x[s] != 0) {
        used = Math.min(used, Math.abs(x[s]));
      }
      addedTo = Math.min(addedTo, x[s] != 0 ? Math.abs(x[s]) : magnitude[s]);
    }
    return used < Double.POSITIVE_INFINITY ? used : addedTo;
  }

  /** A flux as a share of the largest species that it changes. */
  private double share(int r, double flux, double[] x) {
    double largest = 0;
    for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
      int s = changes.species[c];
      largest = Math.max(largest, Math.max(magnitude[s], Math.abs(x[s])));
    }
    return largest == 0 ? 0 : Math.abs(flux) / largest;
  }

  /** For a state where nothing happens: the time of the fastest reaction among full species. */
  private double shortestWait() {
    double fastest = 0;
    double[] gross = grossFluxes(magnitude);
    for (int r = 0; r < network.rate.length; r++) {
      fastest = Math.max(fastest, share(r, gross[r], magnitude));
    }
    return fastest > 0 && fastest < Double.POSITIVE_INFINITY ? 1 / fastest : 1;
  }

  /**
   * Takes the conservation laws of the reactions above the limit. What the others add to each must
   * equal what they take from it. The large fluxes stay out of those sums, so their rounding hides
   * nothing. For the same reason the limit is then lowered, level by level.
   */
  @Override
  public boolean smallFlowsBalance(double[] state, double limit) {
    double[] flux = new double[network.rate.length];
    double[] share = new double[flux.length];
    double[] size = grossFluxes(state);
    Arrays.setAll(flux, r -> rates.flux(r, state));
    Arrays.setAll(share, r -> share(r, size[r], state));
    for (double level = limit; level > NEGLIGIBLE; ) {
      double least = level;
      Buckets bySize =
          Buckets.of(2, flux.length, r -> share[r] > least ? 1 : share[r] > NEGLIGIBLE ? 0 : -1);
      if (bySize.size(0) == 0) {
        return true;
      }
      Invariants laws = ConservationLaws.of(changes, state.length, bySize.toArray(1)).orElse(null);
      if (laws == null || !balance(laws, bySize.toArray(0), flux, size)) {
        return false;
      }
      level = LEVEL * bySize.members(0).mapToDouble(r -> share[r]).max().orElseThrow();
    }
    return true;
  }

  private boolean balance(Invariants laws, int[] reactions, double[] flux, double[] size) {
    Buckets terms = Buckets.of(magnitude.length, laws.variable);
    int[] lawOf = Indices.owners(laws.first);
    double[] net = new double[laws.count()];
    double[] gross = new double[net.length];
    double[] gain = new double[net.length];
    IntList touched = new IntList();
    for (int r : reactions) {
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        for (int q = terms.first[changes.species[c]];
            q < terms.first[changes.species[c] + 1];
            q++) {
          int p = terms.members[q];
          gain[lawOf[p]] += laws.weight[p] * changes.amount[c];
          touched.add(lawOf[p]);
        }
      }
      while (!touched.isEmpty()) {
        int law = touched.removeLast();
        net[law] += gain[law] * flux[r];
        gross[law] += Math.abs(gain[law]) * size[r];
        gain[law] = 0;
      }
    }
    return IntStream.range(0, net.length).allMatch(l -> Math.abs(net[l]) <= IMBALANCE * gross[l]);
  }
}
