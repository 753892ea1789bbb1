package dev.fepa.lump.internal.search.near;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.search.refine.Rule;
import dev.fepa.lump.internal.search.refine.TermGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/**
 * The linear equations under which some partitions obey their rules. A <i>row</i> is one node's
 * total from one cell under one label, as a sum of terms. The rows of a <i>group</i> belong to the
 * nodes of one cell, and must be equal.
 */
final class Constraints {
  // By term.
  final int[] number;
  final double[] coefficient;

  final Buckets termsOfRow;
  final Buckets rowsOfGroup;

  /** The groups in which some node has no row, so that every row must come to 0. */
  final BitSet vanishes;

  private Constraints(Builder built) {
    number = built.numberOfTerm.toArray();
    coefficient = built.coefficients.build().toArray();
    termsOfRow = Buckets.of(built.groupOfRow.size(), built.rowOfTerm.toArray());
    rowsOfGroup = Buckets.of(built.nodesOfGroup.size(), built.groupOfRow.toArray());
    vanishes = new BitSet();
    for (int group = 0; group < built.nodesOfGroup.size(); group++) {
      vanishes.set(group, rowsOfGroup.size(group) < built.nodesOfGroup.get(group));
    }
  }

  /** The groups, in sets that share no number that can move. */
  Buckets independentSets(MoveLimits limits) {
    int groups = rowsOfGroup.first.length - 1;
    DisjointSets sets = new DisjointSets(groups);
    int[] groupOfNumber = new int[limits.value.length];
    Arrays.fill(groupOfNumber, -1);
    for (int group = 0; group < groups; group++) {
      for (int i = rowsOfGroup.first[group]; i < rowsOfGroup.first[group + 1]; i++) {
        int row = rowsOfGroup.members[i];
        for (int j = termsOfRow.first[row]; j < termsOfRow.first[row + 1]; j++) {
          int n = number[termsOfRow.members[j]];
          if (groupOfNumber[n] >= 0 && limits.canMove(n)) {
            sets.join(group, groupOfNumber[n]);
          }
          groupOfNumber[n] = group;
        }
      }
    }
    int[] setOf = Numbering.canonical(sets.leastMembers());
    return Buckets.of(Numbering.count(setOf), setOf);
  }

  /** Collects the equations of one partition after another. */
  static final class Builder {
    private final IntList numberOfTerm = new IntList();
    private final DoubleStream.Builder coefficients = DoubleStream.builder();
    private final IntList rowOfTerm = new IntList();
    private final IntList groupOfRow = new IntList();
    private final IntList nodesOfGroup = new IntList();

    /** Constant terms never share a row with numbers, and the refiner has made them agree. */
    void add(Rule rule, int[] cellOf) {
      TermGraph terms = new TermGraph(rule);
      Buckets cells = Buckets.of(Numbering.count(cellOf), cellOf);
      int[] rowOfSlot = new int[rule.slotCount()];
      Arrays.fill(rowOfSlot, -1);
      for (int splitter = 0; splitter + 1 < cells.first.length; splitter++) {
        Checks.notInterrupted();
        int firstRow = groupOfRow.size();
        int firstGroup = nodesOfGroup.size();
        PairTable groups = new PairTable();
        terms.gather(
            cells.members,
            cells.first[splitter],
            cells.first[splitter + 1],
            (slot, coefficient, number) -> {
              int cell = cellOf[rule.node(slot)];
              if (number == TermGraph.CONSTANT || cells.size(cell) == 1) {
                return;
              }
              if (rowOfSlot[slot] < firstRow) {
                rowOfSlot[slot] = groupOfRow.size();
                groupOfRow.add(firstGroup + groups.add(rule.label(slot), cell));
                if (groupOfRow.last() == nodesOfGroup.size()) {
                  nodesOfGroup.add(cells.size(cell));
                }
              }
              rowOfTerm.add(rowOfSlot[slot]);
              numberOfTerm.add(number);
              coefficients.add(coefficient);
            });
      }
    }

    Constraints build() {
      return new Constraints(this);
    }
  }
}
