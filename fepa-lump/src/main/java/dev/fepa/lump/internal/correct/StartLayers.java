package dev.fepa.lump.internal.correct;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.search.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A few starts of which every class's start is a mixture. A class's shares are linear in its start,
 * so one <i>layer</i> of nodes for each of these makes the interpolation exact in the starts.
 *
 * <p>Layer 0 has the least share of each position, and the rest at the <i>pivot</i>. Each other
 * layer moves the same amount from the pivot to one position in which the classes differ.
 */
final class StartLayers {
  private final ClassTable classes;
  private final double[] least;
  private final int pivot;
  private final int[] varying;
  private final double moved;

  StartLayers(ClassTable classes) {
    this.classes = classes;
    double[][] starts = classes.starts;
    least = new double[starts.length];
    double[] most = new double[starts.length];
    for (int s = 0; s < starts.length; s++) {
      least[s] = Doubles.min(starts[s]);
      most[s] = Doubles.max(starts[s]);
    }
    pivot = ClassTable.furthest(most);
    varying =
        IntStream.range(0, starts.length)
            .filter(s -> s != pivot && !Rounding.equal(least[s], most[s]))
            .toArray();
    double largest = 0;
    for (int d = 0; varying.length > 0 && d < classes.size(); d++) {
      largest = Math.max(largest, excess(d));
    }
    moved = largest;
  }

  int count() {
    return varying.length + 1;
  }

  double start(int layer, int position) {
    return least[position] + (position == (layer == 0 ? pivot : varying[layer - 1]) ? moved : 0);
  }

  /** The share of a class that follows this layer. */
  double share(int layer, int d) {
    if (varying.length == 0) {
      return 1;
    }
    return layer == 0 ? 1 - excess(d) / moved : excess(d, varying[layer - 1]) / moved;
  }

  /** By class: the share of all agents that are in it and follow this layer. */
  double[] weights(int layer) {
    double[] weights = new double[classes.size()];
    Arrays.setAll(weights, d -> classes.weights[d] * share(layer, d));
    return weights;
  }

  private double excess(int d) {
    double sum = 0;
    for (int position : varying) {
      sum += excess(d, position);
    }
    return sum;
  }

  private double excess(int d, int position) {
    return classes.starts[position][d] - least[position];
  }
}
