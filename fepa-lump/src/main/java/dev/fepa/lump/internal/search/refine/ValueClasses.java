package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.Rounding;
import java.util.Arrays;

/** Turns rates or populations into colours, so that graphs can be compared by integers alone. */
public final class ValueClasses {
  /** The distinct pairs of a group and a value. */
  private final PairTable distinct = new PairTable();

  private final int[] pairOf;

  /** The pairs, by group and then by value. */
  private final int[] order;

  /** Values of different groups never get one colour. */
  public ValueClasses(int[] groupOf, double[] values) {
    pairOf = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      pairOf[i] = distinct.add(groupOf[i], Sorting.key(values[i]));
    }
    long[] key = new long[distinct.size()];
    Arrays.setAll(key, distinct::second);
    Buckets groups =
        Buckets.of(Numbering.count(groupOf), key.length, pair -> (int) distinct.first(pair));
    order = groups.members;
    for (int group = 0; group + 1 < groups.first.length; group++) {
      Sorting.byKey(order, groups.first[group], groups.first[group + 1], key);
    }
  }

  /** Gives each value the least of those that it equals but for rounding. */
  public static double[] withoutRounding(double[] values) {
    int[] colours = new ValueClasses(new int[values.length], values).colours(Slack.NONE);
    double[] least = new double[Numbering.count(colours)];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < values.length; i++) {
      least[colours[i]] = Math.min(least[colours[i]], values[i]);
    }
    return Indices.select(least, colours);
  }

  /**
   * A colour for each value. Without slack, the values of a colour are all equal but for rounding.
   * With slack, a colour ends only at a gap so wide that no centre can serve both sides: values of
   * different colours can never lump, and those of one colour may still be far apart.
   */
  public int[] colours(Slack slack) {
    int[] colourOfPair = new int[order.length];
    int colour = 0;
    for (int i = 1, first = 0; i < order.length; i++) {
      boolean together =
          slack.isNone()
              ? Rounding.equal(value(first), value(i))
              : slack.bridges(value(i - 1), value(i));
      if (!together || distinct.first(order[i]) != distinct.first(order[first])) {
        colour++;
        first = i;
      }
      colourOfPair[order[i]] = colour;
    }
    return Indices.select(colourOfPair, pairOf);
  }

  private double value(int rank) {
    return Double.longBitsToDouble(distinct.second(order[rank]));
  }
}
