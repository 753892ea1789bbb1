package dev.fepa.lump.internal.search.refine;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Refines by a {@link Rule} whose totals count as equal within some tolerance.
 *
 * <p>A subtraction within a tolerance can hide a small weight behind a large one. So the pieces
 * that Hopcroft's rule spares are only put off, and are read once nothing else is left. That takes
 * one more pass over the edges, and a further one only if it does uncover such a weight.
 */
abstract class TolerantRefiner extends RefinablePartition {
  final Rule rule;

  /** The totals of one splitter, packed in the order of {@link #reached} to spare the cache. */
  final Totals totals;

  /** By marked node: its place in {@link #totals}. */
  final int[] totalOf;

  /** By slot: its place in {@link #totals}, or −1 if the splitter has not reached it. */
  private final int[] totalOfSlot;

  private final IntList reached = new IntList();

  // The totals with a label form linked lists, which end at −1.
  private final int[] lastWithLabel;
  private final IntList previousWithLabel = new IntList();
  private final IntList labels = new IntList();

  private final BitSet putOff = new BitSet();
  private final BitSet members = new BitSet();

  TolerantRefiner(Rule rule) {
    super(rule.colourOf);
    this.rule = rule;
    totals = new Totals(Math.min(nodes.length, rule.slotCount()));
    totalOfSlot = new int[rule.slotCount()];
    totalOf = totalOfSlot.length == nodes.length ? totalOfSlot : new int[nodes.length];
    lastWithLabel = new int[rule.labelCount()];
    Arrays.fill(totalOfSlot, -1);
    Arrays.fill(lastWithLabel, -1);
  }

  /** Adds each of the splitter's edges to the {@link #total} of its slot. */
  abstract void addEdges(int splitter);

  /** Whether the total is as good as none. */
  abstract boolean isZero(int total);

  /** The cell of each node, numbered in the order of first nodes. */
  final int[] run() {
    do {
      putOff.stream().forEach(this::await);
      putOff.clear();
      refine();
    } while (!putOff.isEmpty());
    return Numbering.canonical(cellOf);
  }

  @Override
  final void spare(int cell) {
    putOff.set(cell);
  }

  /** The place of a slot's total, which starts at 0. */
  final int total(int slot) {
    if (totalOfSlot[slot] < 0) {
      totalOfSlot[slot] = reached.size();
      totals.clear(reached.size());
      reached.add(slot);
    }
    return totalOfSlot[slot];
  }

  @Override
  final void splitBy(int splitter) {
    if (size(splitter) > nodes.length / Long.SIZE) {
      putInOrder(splitter);
    }
    addEdges(splitter);
    for (int total = 0; total < reached.size(); total++) {
      int label = rule.label(reached.get(total));
      previousWithLabel.add(lastWithLabel[label]);
      if (!isZero(total)) {
        if (lastWithLabel[label] < 0) {
          labels.add(label);
        }
        lastWithLabel[label] = total;
      }
    }
    while (!labels.isEmpty()) {
      int label = labels.removeLast();
      for (int total = lastWithLabel[label]; total >= 0; total = previousWithLabel.get(total)) {
        int node = rule.node(reached.get(total));
        totalOf[node] = total;
        mark(node);
      }
      lastWithLabel[label] = -1;
      splitMarked();
    }
    previousWithLabel.clear();
    while (!reached.isEmpty()) {
      totalOfSlot[reached.removeLast()] = -1;
    }
  }

  /**
   * Splitting shuffles a cell, and its edges would then be read from all over memory. For a large
   * cell, one pass over a bit for each node sorts it in time linear in its size.
   */
  private void putInOrder(int cell) {
    for (int position = start[cell]; position < end[cell]; position++) {
      members.set(nodes[position]);
    }
    int position = start[cell];
    for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
      nodes[position] = node;
      positionOf[node] = position++;
    }
    members.clear();
  }

  @Override
  final double rounded(int node) {
    return totals.value(totalOf[node]);
  }

  @Override
  final double remainder(int node) {
    return totals.remainder(totalOf[node]);
  }

  /** The first marked node's total less the second's. */
  final double difference(int first, int second) {
    return totals.difference(totalOf[first], totalOf[second]);
  }
}
