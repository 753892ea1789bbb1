package dev.fepa.fit.internal.estimate;

import com.google.common.collect.Maps;
import dev.fepa.fit.internal.likelihood.Likelihood;
import dev.fepa.fit.internal.likelihood.Prediction;
import dev.fepa.fit.internal.study.Unknown;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.MathArrays;

/**
 * What the Fisher information at the best values says of each unknown.
 *
 * <p>A fit follows the errors a little, so the noise that it finds is too small. The measurements
 * that share an estimated noise form a <i>pool</i>, whose degrees of freedom are its size less the
 * leverages of its members. Each pool's part of a variance is scaled up by size over freedom, and
 * the parts are combined as in Welch's test.
 */
final class Curvature {
  /** With less freedom than this, a pool's errors could be fitted away whatever their size. */
  private static final double LEAST_FREEDOM = 0.5;

  final Covariance covariance;
  private final List<Unknown> unknowns;
  private final List<String> noiseNames;

  /** By the names of the unknowns in their noise. */
  private final Map<List<String>, Pool> pools = new LinkedHashMap<>();

  private final class Pool {
    int size;
    double freedom;

    /** By unknown: the part of its variance that comes from these measurements. */
    final double[] parts = new double[unknowns.size()];

    void add(Prediction member) {
      double[] row = MathArrays.scale(member.precision(), member.slopes());
      double[] influence = covariance.matrix.operate(row);
      size++;
      freedom += 1 - MathArrays.linearCombination(row, influence);
      Arrays.setAll(parts, u -> parts[u] + influence[u] * influence[u]);
    }
  }

  Curvature(Likelihood likelihood, double[] point, List<Prediction> predictions) {
    unknowns = likelihood.study.unknowns();
    noiseNames = likelihood.study.noiseNames();
    covariance =
        new Covariance(unknowns, likelihood.quadratic(point, predictions, false).curvature());
    for (Prediction each : predictions) {
      List<String> names =
          each.measurement().size().names().stream().filter(noiseNames::contains).toList();
      if (!names.isEmpty()) {
        pools.computeIfAbsent(names, key -> new Pool()).add(each);
      }
    }
  }

  /** The noises that too few measurements are left to estimate. */
  List<String> starved() {
    return Maps.filterValues(pools, pool -> pool.freedom < LEAST_FREEDOM).keySet().stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether an unknown is one of those, or rests on measurements with such noise. */
  boolean isStarved(int u) {
    return starved().contains(unknowns.get(u).name())
        || pools.values().stream()
            .anyMatch(pool -> pool.freedom < LEAST_FREEDOM && pool.parts[u] > 0);
  }

  /** Whether an unknown bears on nothing but the size of some noise. */
  boolean isNoise(int u) {
    return noiseNames.contains(unknowns.get(u).name());
  }

  Reach reach(int u) {
    double variance = covariance.matrix.getEntry(u, u);
    if (covariance.idle.get(u) || isStarved(u)) {
      return Reach.ofVariance(Double.POSITIVE_INFINITY);
    }
    Reach reach = isNoise(u) ? ofNoise(u, variance) : ofParameter(u, variance);
    return covariance.entangled.get(u) ? reach.unlimited() : reach;
  }

  private Reach ofParameter(int u, double variance) {
    double inflated = variance;
    double doubt = 0;
    for (Pool pool : pools.values()) {
      if (pool.parts[u] > 0) {
        double part = pool.parts[u] * pool.size / pool.freedom;
        inflated += part - pool.parts[u];
        doubt += part * part / pool.freedom;
      }
    }
    return Reach.ofVariance(variance, inflated / variance, inflated * inflated / doubt);
  }

  private Reach ofNoise(int u, double variance) {
    Unknown unknown = unknowns.get(u);
    Collection<Pool> own = Maps.filterKeys(pools, names -> names.contains(unknown.name())).values();
    double inflation =
        own.stream().mapToInt(pool -> pool.size).sum()
            / own.stream().mapToDouble(pool -> pool.freedom).sum();
    return unknown.isLog()
        ? Reach.ofNoise(variance, inflation)
        : Reach.ofVariance(inflation * variance);
  }
}
