package dev.fepa.lump.internal.refine;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.lump.internal.Request.Slack;
import dev.fepa.lump.internal.Rounding;
import dev.fepa.lump.internal.centre.Spread;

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
    order = new int[distinct.size()];
    long[] key = new long[order.length];
    int[] end = new int[Numbering.count(groupOf) + 1];
    for (int pair = 0; pair < key.length; pair++) {
      key[pair] = distinct.second(pair);
      end[(int) distinct.first(pair) + 1]++;
    }
    for (int group = 1; group < end.length; group++) {
      end[group] += end[group - 1];
    }
    for (int pair = 0; pair < key.length; pair++) {
      order[end[(int) distinct.first(pair)]++] = pair;
    }
    for (int group = 0; group < end.length; group++) {
      Sorting.byKey(order, group == 0 ? 0 : end[group - 1], end[group], key);
    }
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
              : Spread.canMeet(value(i - 1), value(i), slack);
      if (!together || distinct.first(order[i]) != distinct.first(order[first])) {
        colour++;
        first = i;
      }
      colourOfPair[order[i]] = colour;
    }
    int[] colours = new int[pairOf.length];
    for (int i = 0; i < colours.length; i++) {
      colours[i] = colourOfPair[pairOf[i]];
    }
    return colours;
  }

  private double value(int rank) {
    return Double.longBitsToDouble(distinct.second(order[rank]));
  }
}
