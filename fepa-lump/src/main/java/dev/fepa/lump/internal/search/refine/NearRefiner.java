package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Refines until the totals of each cell could be made equal, each by moving its own numbers within
 * their ranges. Whether one move serves all the totals at once is left to the caller.
 *
 * <p>A cut at a gap that no range spans parts only nodes that no perturbation can lump, so all such
 * cuts come first. What is left are chains of ranges with no common point. Cutting those is a
 * matter of choice, and each choice is followed by the cuts that it forces. Equal totals are never
 * parted, so the result is at least as coarse as the exact one.
 */
public final class NearRefiner extends TolerantRefiner {
  private final TermGraph terms;
  private final double[] value;
  private final IntToDoubleFunction fall;
  private final IntToDoubleFunction rise;

  // By total: how far it can go down and up.
  private double[] below = new double[0];
  private double[] above = new double[0];
  private int totalCount;

  private final ValueRanges ranges = new ValueRanges();
  private final IntList pieces = new IntList();

  /** The splitters that left a chain uncut. */
  private final BitSet undecided = new BitSet();

  private int splitter;
  private boolean cutsChains;

  private NearRefiner(
      Rule rule, double[] value, IntToDoubleFunction fall, IntToDoubleFunction rise) {
    super(rule);
    terms = new TermGraph(rule);
    this.value = value;
    this.fall = fall;
    this.rise = rise;
  }

  /**
   * The cell of each node, numbered in the order of first nodes, if each number may fall and rise
   * that far from its value.
   */
  public static int[] cells(
      Rule rule, double[] value, IntToDoubleFunction fall, IntToDoubleFunction rise) {
    NearRefiner refiner = new NearRefiner(rule, value, fall, rise);
    int[] cells = refiner.run();
    while (!refiner.undecided.isEmpty()) {
      refiner.cutChains();
      cells = refiner.run();
    }
    return cells;
  }

  private void cutChains() {
    int[] splitters = undecided.stream().toArray();
    undecided.clear();
    for (int cell : splitters) {
      Checks.notInterrupted();
      cutsChains = true;
      splitBy(cell);
      cutsChains = false;
      refine();
    }
  }

  @Override
  void addEdges(int splitter) {
    this.splitter = splitter;
    totalCount = 0;
    terms.gather(nodes, start[splitter], end[splitter], this::addTerm);
  }

  private void addTerm(int slot, double coefficient, int number) {
    if (size(cellOf[rule.node(slot)]) == 1) {
      return;
    }
    int total = total(slot);
    if (total == totalCount) {
      if (totalCount++ == below.length) {
        below = Arrays.copyOf(below, 2 * totalCount);
        above = Arrays.copyOf(above, 2 * totalCount);
      }
      below[total] = 0;
      above[total] = 0;
    }
    if (number == TermGraph.CONSTANT) {
      totals.add(total, coefficient);
    } else {
      totals.add(total, coefficient * value[number]);
      (coefficient > 0 ? below : above)[total] +=
          Math.abs(coefficient) * fall.applyAsDouble(number);
      (coefficient > 0 ? above : below)[total] +=
          Math.abs(coefficient) * rise.applyAsDouble(number);
    }
  }

  /** A total of 0 may still have room to meet another, so it is compared like the rest. */
  @Override
  boolean isZero(int total) {
    return false;
  }

  /** It does if all its ranges have a point in common. Unmarked nodes are at 0. */
  @Override
  boolean staysWhole(int from, int to) {
    boolean hasUnmarked = from > start[cellOf[nodes[from]]];
    double floor = hasUnmarked ? 0 : Double.NEGATIVE_INFINITY;
    double ceiling = hasUnmarked ? 0 : Double.POSITIVE_INFINITY;
    for (int position = from; position < to && floor <= ceiling; position++) {
      int total = totalOf[nodes[position]];
      floor = Math.max(floor, totals.value(total) - below[total]);
      ceiling = Math.min(ceiling, totals.value(total) + above[total]);
    }
    return floor <= ceiling;
  }

  @Override
  void findCuts(int from, int to, IntList starts) {
    boolean hasUnmarked = from > start[cellOf[nodes[from]]];
    int zero = listRanges(from, to, hasUnmarked);
    pieces.clear();
    if (!ranges.cut(cutsChains, pieces)) {
      undecided.set(splitter);
    }
    pieces.add(ranges.count());
    int first = 0;
    if (hasUnmarked) {
      // The piece with 0 stays with the unmarked nodes, so it changes places with those below it.
      while (pieces.get(first) <= zero) {
        first++;
      }
      int end = position(pieces.get(first), to);
      for (int low = from, high = end - 1; low < high; low++, high--) {
        swap(low, high);
      }
      for (int piece = first - 1; piece > 0; piece--) {
        starts.add(from + end - position(pieces.get(piece), to));
      }
    }
    for (int piece = first; piece < pieces.size() - 1; piece++) {
      starts.add(position(pieces.get(piece), to));
    }
  }

  private int position(int range, int end) {
    return range == ranges.count() ? end : ranges.position(range);
  }

  /** Lists the sorted totals, with a 0 for the unmarked nodes. Returns the range that holds it. */
  private int listRanges(int from, int to, boolean hasUnmarked) {
    ranges.clear();
    int zero = -1;
    for (int position = from; position <= to; position++) {
      if (hasUnmarked
          && zero < 0
          && (position == to || totals.value(totalOf[nodes[position]]) > 0)) {
        ranges.add(position, 0, 0, 0, 0);
        zero = ranges.count() - 1;
      }
      if (position < to) {
        int total = totalOf[nodes[position]];
        ranges.add(
            position,
            totals.value(total),
            totals.slack(total, rule.tolerance),
            below[total],
            above[total]);
      }
    }
    return zero;
  }
}
