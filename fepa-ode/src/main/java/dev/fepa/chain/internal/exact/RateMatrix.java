package dev.fepa.chain.internal.exact;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import java.util.Arrays;

/**
 * The jumps of a chain, row by row: those from state s are {@code first[s]} up to {@code first[s +
 * 1]}. None is a self-loop, and two may have one target. A target ~v, which is negative, stands for
 * all the states in which variable v has passed its cap.
 */
final class RateMatrix {
  final int[] first;
  final int[] target;
  final double[] rate;

  private RateMatrix(int[] first, int[] target, double[] rate) {
    this.first = first;
    this.target = target;
    this.rate = rate;
  }

  int states() {
    return first.length - 1;
  }

  /** A new array with the sum of each row. */
  double[] exitRates() {
    double[] exit = new double[states()];
    for (int s = 0; s < exit.length; s++) {
      for (int p = first[s]; p < first[s + 1]; p++) {
        exit[s] += rate[p];
      }
    }
    return exit;
  }

  /** A new array with the row of each jump. */
  int[] sources() {
    int[] source = new int[target.length];
    for (int s = 0; s < states(); s++) {
      Arrays.fill(source, first[s], first[s + 1], s);
    }
    return source;
  }

  /** The matrix whose row s has the jumps into s, each with its source in place of its target. */
  RateMatrix transposed() {
    Buckets incoming = Buckets.of(states(), target);
    return new RateMatrix(
        incoming.first,
        Indices.select(sources(), incoming.members),
        Indices.select(rate, incoming.members));
  }

  /** Takes the rows in order. */
  static final class Builder {
    private final IntList ends = new IntList();
    private final IntList targets = new IntList();
    private double[] rates = new double[4];

    Builder() {
      ends.add(0);
    }

    /** Adds a jump to the present row, unless it is a self-loop. */
    void add(int target, double rate) {
      if (target != ends.size() - 1) {
        if (targets.size() == rates.length) {
          rates = Arrays.copyOf(rates, rates.length + rates.length / 2);
        }
        rates[targets.size()] = rate;
        targets.add(target);
      }
    }

    void endRow() {
      ends.add(targets.size());
    }

    RateMatrix build() {
      return new RateMatrix(
          ends.toArray(), targets.toArray(), Arrays.copyOf(rates, targets.size()));
    }
  }
}
