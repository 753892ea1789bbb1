package dev.fepa.ode;

import dev.fepa.ProgressListener;
import dev.fepa.ode.internal.network.Network;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the limit of a solution: the state where a {@link Watch} sees it rest, if that is no
 * artefact.
 *
 * <p>A population that was once positive never reaches 0, but it can fall below what the solver
 * resolves. The computed solution then rests where the true one only pauses. So such populations
 * are given a tiny seed, which must not grow.
 */
final class Settling {
  private static final String TASK = "settling";

  /** A seed, in multiples of the least value that the solver resolves. */
  private static final double SEED = 1e4;

  /** Seeds that move some variable by this share of its capacity have grown. */
  private static final double DEPARTURE = 1e-3;

  private final Network network;
  private final List<String> names;
  private final ProgressListener progress;
  private final Scales scales;
  private double done;

  private Settling(Network network, List<String> names, ProgressListener progress) {
    this.network = network;
    this.names = names;
    this.progress = progress;
    scales = new Scales(network);
  }

  /** The limit of each variable. */
  static double[] limit(Network network, List<String> names, ProgressListener progress) {
    return new Settling(network, names, progress).limit();
  }

  private double[] limit() {
    progress.progress(TASK, 0);
    Watch watch = new Watch(network, scales, names, this::report);
    watch.follow();
    double[] rest = watch.rest();
    // Without synchronisation the ODEs are linear, and nothing small can grow.
    if (network.joins.count() > 0) {
      confirm(watch, rest);
    }
    progress.progress(TASK, 1);
    return rest;
  }

  private void confirm(Watch watch, double[] rest) {
    int[] lost =
        IntStream.range(0, rest.length)
            .filter(v -> rest[v] < scales.resolution(v))
            .filter(v -> network.initial[v] > 0 || watch.peak(v) > scales.resolution(v))
            .toArray();
    if (lost.length == 0) {
      return;
    }
    double[] seeded = rest.clone();
    for (int v : lost) {
      seeded[v] = SEED * scales.resolution(v);
    }
    Watch again = new Watch(network.withInitial(seeded), scales, names, this::report);
    again.follow();
    if (IntStream.range(0, rest.length)
        .anyMatch(v -> scales.share(v, again.peak(v) - rest[v]) > DEPARTURE)) {
      Comparator<Integer> byPeak = Comparator.comparingDouble(v -> scales.share(v, again.peak(v)));
      throw watch.lost(IntStream.of(lost).boxed().max(byPeak).orElseThrow());
    }
  }

  /** The end is not known in advance, so this is an estimate that never falls. */
  private void report(double fraction) {
    done = Math.max(done, Math.min(fraction, 0.99));
    progress.progress(TASK, done);
  }
}
