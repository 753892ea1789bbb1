package dev.fepa.lump.internal.represent;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass over all classes of a shape, for the total of each feature and for the classes that
 * stand out. A rare class that is stuck in one state may hold much of it, and a draw would miss it.
 * The result has the same bits on any number of threads.
 */
final class Census {
  /** The classes that one thread takes at a time. */
  private static final int SHARE = 32 * Features.BATCH;

  /** How many classes stand out in each way. */
  private static final int OUTLIERS = 4;

  /** The class of a batch that has the most agents in a state, or the largest share of its own. */
  private record Leader(int way, double value, int place) {}

  final double[] totals;

  /** Their places in the shape. */
  final int[] outliers;

  Census(Features features) {
    int[] atoms = features.shape.atoms();
    List<Tally> shares =
        Stream.generate(() -> new Tally(features)).limit((atoms.length - 1) / SHARE + 1).toList();
    int[] cuts =
        IntStream.rangeClosed(0, shares.size())
            .map(i -> Math.min(i * SHARE, atoms.length))
            .toArray();
    BlockRunner.of(2)
        .run(
            cuts,
            (from, to) -> {
              features.visit(atoms, from, to, shares.get(from / SHARE));
              return 0;
            });
    totals = new double[features.count()];
    shares.forEach(share -> Vectors.add(totals, share.sums));
    outliers =
        shares.stream()
            .flatMap(share -> share.leaders.stream())
            .collect(
                groupingBy(
                    Leader::way,
                    Comparators.greatest(OUTLIERS, Comparator.comparingDouble(Leader::value))))
            .values()
            .stream()
            .flatMap(List::stream)
            .mapToInt(Leader::place)
            .toArray();
  }

  private static final class Tally implements Features.Listener {
    final double[] sums;
    final List<Leader> leaders = new ArrayList<>();
    private final int numbers;
    private final int ofFirstDrive;

    /** By state and class of the batch: the population, added up over the first drive. */
    private final double[][] held;

    Tally(Features features) {
      sums = new double[features.count()];
      numbers = features.shape.numbers();
      ofFirstDrive = sums.length / features.drives.size();
      held = new double[features.shape.states()][Features.BATCH];
    }

    @Override
    public void feature(int feature, int first, double[] a, double[] b) {
      sums[feature] += dot(a, b);
      if (feature < ofFirstDrive && feature % numbers < held.length) {
        Vectors.add(held[feature % numbers], a);
      }
      if (feature == sums.length - 1) {
        endBatch(first);
      }
    }

    private void endBatch(int first) {
      double[] all = new double[Features.BATCH];
      Arrays.stream(held).forEach(state -> Vectors.add(all, state));
      for (int s = 0; s < held.length; s++) {
        double[] state = held[s];
        lead(2 * s, state, first);
        Arrays.setAll(state, i -> state[i] == 0 ? 0 : state[i] / all[i]);
        lead(2 * s + 1, state, first);
        Arrays.fill(state, 0);
      }
    }

    private void lead(int way, double[] values, int first) {
      double most = Doubles.max(values);
      if (most > 0) {
        leaders.add(new Leader(way, most, first + Doubles.indexOf(values, most)));
      }
    }
  }

  /** Four sums at once keep the adder busy. A batch is a multiple of 4 long. */
  private static double dot(double[] a, double[] b) {
    double p = 0;
    double q = 0;
    double r = 0;
    double s = 0;
    for (int i = 0; i < a.length; i += 4) {
      p += a[i] * b[i];
      q += a[i + 1] * b[i + 1];
      r += a[i + 2] * b[i + 2];
      s += a[i + 3] * b[i + 3];
    }
    return (p + q) + (r + s);
  }
}
