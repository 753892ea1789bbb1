package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.IntList;
import java.util.Arrays;

/** Values in rising order, each with the range that it can move in, to be cut into pieces. */
final class ValueRanges {
  /** A gap narrower than this share of a range says nothing about which values belong together. */
  private static final double NOTABLE = 1.0 / 16;

  private final IntList positions = new IntList();
  private double[] value = new double[0];
  private double[] low = new double[0];
  private double[] high = new double[0];

  /** The least of {@link #low} from each range on. */
  private double[] lowest = new double[0];

  private double lastRounding;

  void clear() {
    positions.clear();
  }

  int count() {
    return positions.size();
  }

  /** The position that came with the first value of a range. */
  int position(int range) {
    return positions.get(range);
  }

  /** Appends a value. One that equals the last but for rounding joins its range. */
  void add(int position, double next, double rounding, double below, double above) {
    int last = count() - 1;
    if (last < 0 || next - value[last] > rounding + lastRounding) {
      if (++last == value.length) {
        value = Arrays.copyOf(value, 2 * last + 2);
        low = Arrays.copyOf(low, value.length);
        high = Arrays.copyOf(high, value.length);
        lowest = new double[value.length];
      }
      positions.add(position);
      value[last] = next;
      low[last] = Double.NEGATIVE_INFINITY;
      high[last] = Double.POSITIVE_INFINITY;
      lastRounding = rounding;
    }
    low[last] = Math.min(value[last], Math.max(low[last], next - below - rounding));
    high[last] = Math.min(high[last], next + above + rounding);
  }

  /**
   * Lists the first range of each piece, and says whether each piece has a common point. Pieces end
   * at the gaps that no range spans, and if asked for also where a chain has to be cut.
   */
  boolean cut(boolean cutChains, IntList starts) {
    int count = count();
    for (int i = count - 1; i >= 0; i--) {
      lowest[i] = i == count - 1 ? low[i] : Math.min(low[i], lowest[i + 1]);
    }
    boolean settled = true;
    double highest = Double.NEGATIVE_INFINITY;
    for (int from = 0, to = 1; from < count; to++) {
      highest = Math.max(highest, high[to - 1]);
      if (to == count || lowest[to] > highest) {
        while (from < to) {
          starts.add(from);
          int end = endOfCommonPoint(from, to);
          settled &= cutChains || end == to;
          from = cutChains && end < to ? bestCut(from, end) : to;
        }
      }
    }
    return settled;
  }

  private int endOfCommonPoint(int from, int to) {
    double floor = low[from];
    double ceiling = high[from];
    for (int next = from + 1; next < to; next++) {
      floor = Math.max(floor, low[next]);
      ceiling = Math.min(ceiling, high[next]);
      if (floor > ceiling) {
        return next;
      }
    }
    return to;
  }

  /**
   * The latest cut makes the fewest pieces, but a much wider gap before it is the likelier border.
   */
  private int bestCut(int from, int latest) {
    int best = latest;
    double widest = Math.max(2 * gapBefore(latest), NOTABLE * (high[from] - low[from]));
    for (int cut = latest - 1; cut > from; cut--) {
      if (gapBefore(cut) > widest) {
        best = cut;
        widest = gapBefore(cut);
      }
    }
    return best;
  }

  private double gapBefore(int range) {
    return value[range] - value[range - 1];
  }
}
