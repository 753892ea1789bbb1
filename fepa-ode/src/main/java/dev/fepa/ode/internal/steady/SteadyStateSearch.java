package dev.fepa.ode.internal.steady;

import dev.fepa.ProgressListener;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the limit of a solution: the state where a {@link SteadyStateDetector} sees it rest, if
 * that is no artefact.
 *
 * <p>A population that was once positive never reaches 0, but it can fall below what the solver
 * resolves. The computed solution then rests where the true one only pauses. So such populations
 * are given a tiny seed, which must not grow.
 */
public final class SteadyStateSearch {
  private static final String TASK = "settling";

  /** A seed, in multiples of the least value that the solver resolves. */
  private static final double SEED = 1e4;

  /** Seeds that move some variable by this share of its capacity have grown. */
  private static final double DEPARTURE = 1e-3;

  private final Dynamics dynamics;
  private final List<String> names;
  private final ProgressListener progress;
  private final VariableScales scales;
  private double done;

  private SteadyStateSearch(Dynamics dynamics, List<String> names, ProgressListener progress) {
    this.dynamics = dynamics;
    this.names = names;
    this.progress = progress;
    scales = new VariableScales(dynamics);
  }

  /** The limit of each variable. */
  public static double[] limit(Dynamics dynamics, List<String> names, ProgressListener progress) {
    return new SteadyStateSearch(dynamics, names, progress).limit();
  }

  private double[] limit() {
    progress.progress(TASK, 0);
    SteadyStateDetector detector = new SteadyStateDetector(dynamics, scales, names, this::report);
    detector.follow();
    double[] rest = detector.rest();
    if (!dynamics.isLinear()) {
      confirm(detector, rest);
    }
    progress.progress(TASK, 1);
    return rest;
  }

  private void confirm(SteadyStateDetector detector, double[] rest) {
    int[] lost =
        IntStream.range(0, rest.length)
            .filter(v -> dynamics.isNonNegative(v) && rest[v] < scales.resolution(v))
            .filter(v -> dynamics.initial()[v] > 0 || detector.peak(v) > scales.resolution(v))
            .toArray();
    if (lost.length == 0) {
      return;
    }
    double[] seeded = rest.clone();
    for (int v : lost) {
      seeded[v] = SEED * scales.resolution(v);
    }
    SteadyStateDetector again =
        new SteadyStateDetector(dynamics.startingAt(seeded), scales, names, this::report);
    again.follow();
    if (IntStream.range(0, rest.length)
        .anyMatch(v -> scales.share(v, again.peak(v) - rest[v]) > DEPARTURE)) {
      Comparator<Integer> byPeak = Comparator.comparingDouble(v -> scales.share(v, again.peak(v)));
      throw detector.lost(IntStream.of(lost).boxed().max(byPeak).orElseThrow());
    }
  }

  /** The end is not known in advance, so this is an estimate that never falls. */
  private void report(double fraction) {
    done = Math.max(done, Math.min(fraction, 0.99));
    progress.progress(TASK, done);
  }
}
