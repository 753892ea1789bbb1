package dev.fepa.lump.internal.refine;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.refine.Totals.Tolerance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The coarsest partition of a graph in which the nodes of a block get the same total weight from
 * every block.
 *
 * <p>Each block in turn is a <i>splitter</i>: its edges are added up at their heads, and blocks are
 * split by those totals. When a block splits, its largest piece need not be a splitter again, since
 * its totals follow by subtraction. So an edge is read O(log n) times (Hopcroft's rule).
 *
 * <p>But a subtraction within a tolerance can hide a small weight behind a large one. So the
 * largest pieces are only put off, and are read once nothing else is left. That takes one more pass
 * over the edges, and a further one only if it does uncover such a weight.
 */
public final class TolerantRefiner {
  private final WeightedGraph graph;
  private final Tolerance tolerance;

  /**
   * The totals of one splitter, packed in the order of {@link #reachedNodes} to spare the cache.
   */
  private final Totals totals;

  /** By node: its place in {@link #totals}, or −1 if the splitter has not reached it. */
  private final int[] totalOf;

  /** Block b is the range of this permutation from {@code start[b]} up to {@code end[b]}. */
  private final int[] nodes;

  private final int[] positionOf;
  private final int[] blockOf;
  private final int[] start;
  private final int[] end;
  private int blocks;

  /** By block: how many nodes, at the start of its range, have a total other than 0. */
  private final int[] marked;

  private final IntStack splitters;
  private final IntStack putOff;

  /** The blocks that have changed since they were last a splitter: those on the two stacks. */
  private final boolean[] waiting;

  private final IntStack reachedNodes;
  private final IntStack reachedBlocks;
  private final IntStack cuts;
  private final BitSet members = new BitSet();
  private final SplittableRandom pivots = new SplittableRandom(0);

  private static final class IntStack {
    final int[] items;
    int size;

    IntStack(int capacity) {
      items = new int[capacity];
    }

    void push(int item) {
      items[size++] = item;
    }

    int pop() {
      return items[--size];
    }
  }

  /** The block of each node, numbered in the order of first nodes. Colours are never merged. */
  public static int[] coarsest(WeightedGraph graph, int[] colourOf, Tolerance tolerance) {
    TolerantRefiner refinement = new TolerantRefiner(graph, colourOf, tolerance);
    refinement.run();
    return Numbering.canonical(refinement.blockOf);
  }

  private TolerantRefiner(WeightedGraph graph, int[] colourOf, Tolerance tolerance) {
    int count = colourOf.length;
    this.graph = graph;
    this.tolerance = tolerance;
    totals = new Totals(count);
    totalOf = new int[count];
    Arrays.fill(totalOf, -1);
    blockOf = Numbering.canonical(colourOf);
    blocks = Numbering.count(blockOf);
    nodes = Orders.sortedBy(blockOf, Indices.range(count));
    positionOf = new int[count];
    start = new int[count];
    end = new int[count];
    marked = new int[count];
    waiting = new boolean[count];
    splitters = new IntStack(count);
    putOff = new IntStack(count);
    reachedNodes = new IntStack(count);
    reachedBlocks = new IntStack(count);
    cuts = new IntStack(count + 1);
    for (int position = 0; position < count; position++) {
      positionOf[nodes[position]] = position;
      end[blockOf[nodes[position]]] = position + 1;
    }
    for (int block = 0; block < blocks; block++) {
      start[block] = block == 0 ? 0 : end[block - 1];
      await(block, splitters);
    }
  }

  private void run() {
    while (splitters.size > 0) {
      Checks.notInterrupted();
      splitBy(splitters.pop());
      if (splitters.size == 0) {
        while (putOff.size > 0) {
          splitters.push(putOff.pop());
        }
      }
    }
  }

  private void await(int block, IntStack stack) {
    if (!waiting[block]) {
      waiting[block] = true;
      stack.push(block);
    }
  }

  private void splitBy(int splitter) {
    waiting[splitter] = false;
    if (end[splitter] - start[splitter] > nodes.length / Long.SIZE) {
      putInOrder(splitter);
    }
    for (int position = start[splitter]; position < end[splitter]; position++) {
      addEdgesOf(nodes[position]);
    }
    for (int total = 0; total < reachedNodes.size; total++) {
      if (Math.abs(totals.value(total)) > totals.slack(total, tolerance)) {
        mark(reachedNodes.items[total]);
      }
    }
    while (reachedBlocks.size > 0) {
      split(reachedBlocks.pop());
    }
    while (reachedNodes.size > 0) {
      totalOf[reachedNodes.pop()] = -1;
    }
  }

  /**
   * Splitting shuffles a block, and its edges would then be read from all over memory. For a large
   * block, one pass over a bit for each node sorts it in time linear in its size.
   */
  private void putInOrder(int block) {
    for (int position = start[block]; position < end[block]; position++) {
      members.set(nodes[position]);
    }
    int position = start[block];
    for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
      nodes[position] = node;
      positionOf[node] = position++;
    }
    members.clear();
  }

  private void addEdgesOf(int node) {
    for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      int head = graph.head[edge];
      if (totalOf[head] < 0) {
        totalOf[head] = reachedNodes.size;
        totals.clear(reachedNodes.size);
        reachedNodes.push(head);
      }
      totals.add(totalOf[head], graph.weight[edge]);
    }
  }

  private void mark(int node) {
    int block = blockOf[node];
    if (end[block] - start[block] > 1) {
      if (marked[block] == 0) {
        reachedBlocks.push(block);
      }
      swap(positionOf[node], start[block] + marked[block]++);
    }
  }

  /** Splits a block into its unmarked nodes and the runs of equal totals among the marked ones. */
  private void split(int block) {
    int unmarked = start[block] + marked[block];
    marked[block] = 0;
    sort(start[block], unmarked);
    cuts.size = 0;
    cutBetweenTotals(start[block], unmarked);
    if (unmarked < end[block]) {
      cuts.push(unmarked);
    }
    cuts.push(end[block]);
    if (cuts.size > 2) {
      separate(block);
    }
  }

  /**
   * Notes where each piece starts. The totals of a piece have one value within the slack of them
   * all, so a long chain of totals that are each close to the next is not one piece.
   */
  private void cutBetweenTotals(int from, int to) {
    int first = totalAt(from);
    double reach = Double.NEGATIVE_INFINITY;
    int next = from;
    while (next < to) {
      int run = next;
      double slack = Double.POSITIVE_INFINITY;
      for (; next < to && totals.difference(totalAt(next), totalAt(run)) == 0; next++) {
        slack = Math.min(slack, totals.slack(totalAt(next), tolerance));
      }
      double offset = totals.difference(totalAt(run), first);
      if (offset - slack > reach) {
        cuts.push(run);
        first = totalAt(run);
        reach = slack;
      } else {
        reach = Math.min(reach, offset + slack);
      }
    }
  }

  /** The largest piece keeps the block's number, so only the smaller ones are walked. */
  private void separate(int block) {
    int[] cut = cuts.items;
    int largest = 0;
    for (int piece = 1; piece < cuts.size - 1; piece++) {
      if (cut[piece + 1] - cut[piece] > cut[largest + 1] - cut[largest]) {
        largest = piece;
      }
    }
    for (int piece = 0; piece < cuts.size - 1; piece++) {
      int number = piece == largest ? block : blocks++;
      start[number] = cut[piece];
      end[number] = cut[piece + 1];
      if (number != block) {
        for (int position = start[number]; position < end[number]; position++) {
          blockOf[nodes[position]] = number;
        }
      }
      await(number, number == block ? putOff : splitters);
    }
  }

  /**
   * Three-way quicksort by total. A node in a piece of size p, out of s, is compared O(log(s / p))
   * times on average, which adds up to O(log n) over all its splits and not to O(log² n).
   */
  private void sort(int from, int to) {
    while (to - from > 1) {
      int pivot = totalAt(pivots.nextInt(from, to));
      int less = from;
      int greater = to;
      int position = from;
      while (position < greater) {
        double difference = totals.difference(totalAt(position), pivot);
        if (difference < 0) {
          swap(less++, position++);
        } else if (difference > 0) {
          swap(position, --greater);
        } else {
          position++;
        }
      }
      // Only the smaller part recurses, so the depth is logarithmic.
      if (less - from < to - greater) {
        sort(from, less);
        from = greater;
      } else {
        sort(greater, to);
        to = less;
      }
    }
  }

  private int totalAt(int position) {
    return totalOf[nodes[position]];
  }

  private void swap(int first, int second) {
    int node = nodes[first];
    nodes[first] = nodes[second];
    nodes[second] = node;
    positionOf[nodes[first]] = first;
    positionOf[node] = second;
  }
}
