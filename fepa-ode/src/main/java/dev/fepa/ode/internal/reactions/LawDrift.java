package dev.fepa.ode.internal.reactions;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.GradientPattern;
import java.util.Arrays;

/**
 * Tells how far the slopes of modulated fluxes have fallen since a matrix was factorised. A law can
 * lose its stiffness at once, and an old matrix would then make every correction look small.
 */
final class LawDrift {
  private final PresentRates rates;
  private final FlatReactions network;
  private final GradientPattern pattern;

  /**
   * Sizes of slopes: first by unknown, for all that passes through hubs, and then for each factor
   * and each species that a modulated reaction reads.
   */
  private final double[] old;

  private final double[] now;

  LawDrift(PresentRates rates) {
    this.rates = rates;
    pattern = rates.pattern;
    network = rates.network;
    int size = rates.modulated.length == 0 ? 0 : network.species.length + pattern.hubs.size();
    for (int r : rates.modulated) {
      GradientPattern.Row row = pattern.roots.get(network.laws.modulatorOf(r));
      size += network.firstFactor[r + 1] - network.firstFactor[r] + row.to() - row.from();
    }
    old = new double[size];
    now = new double[size];
  }

  /** Notes the slopes at the rates' present state, which is given again. Returns the steepest. */
  double remember(double[] x) {
    measure(x, old);
    return old.length == 0 ? 0 : Doubles.max(old);
  }

  /** The largest relative fall in any 1 + γ · slope. */
  double at(double[] x, double gamma) {
    measure(x, now);
    double drift = 0;
    for (int i = 0; i < now.length; i++) {
      double fall = Math.abs(gamma) * (old[i] - now[i]) / (1 + Math.abs(gamma) * now[i]);
      drift = fall > drift ? fall : drift;
    }
    return drift;
  }

  private void measure(double[] x, double[] slopes) {
    if (slopes.length == 0) {
      return;
    }
    int n = network.species.length;
    double[] gradients = rates.gradients();
    int next = n + pattern.hubs.size();
    Arrays.fill(slopes, 0);
    for (int r : rates.modulated) {
      for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
        slopes[next++] = network.fixed[network.factor[p]] ? 0 : Math.abs(rates.slope(r, p, x));
      }
      double rest = rates.perModulator(r, x);
      GradientPattern.Row row = pattern.roots.get(network.laws.modulatorOf(r));
      for (int e = row.from(); e < row.to(); e++, next++) {
        int unknown = pattern.unknown(e, n);
        if (unknown >= n || !network.fixed[unknown]) {
          slopes[unknown >= n ? unknown : next] += Math.abs(rest * gradients[e]);
        }
      }
    }
    for (int h = pattern.hubs.size() - 1; h >= 0; h--) {
      for (int e = pattern.hubs.get(h).from(); e < pattern.hubs.get(h).to(); e++) {
        slopes[pattern.unknown(e, n)] += slopes[n + h] * Math.abs(gradients[e]);
      }
      slopes[n + h] = 0;
    }
  }
}
