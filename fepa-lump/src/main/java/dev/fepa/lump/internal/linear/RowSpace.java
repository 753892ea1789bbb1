package dev.fepa.lump.internal.linear;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.fepa.internal.collect.IntList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A space of weighted sums of species, as sparse rows in reduced echelon form. The first species of
 * a row is its <i>pivot</i>: it has the weight 1 there, and is in no other row. A space has just
 * one such form, in whatever order its sums are added.
 */
final class RowSpace<T> {
  private final Arithmetic<T> numbers;

  /** By pivot: the rest of its row. */
  private final Map<Integer, Map<Integer, T>> tails = new HashMap<>();

  /** By species that is no pivot: the pivots of the rows that have it, or once had. */
  private final SetMultimap<Integer, Integer> rowsWith = HashMultimap.create();

  private final IntList pivots = new IntList();
  private long work;

  RowSpace(Arithmetic<T> numbers) {
    this.numbers = numbers;
  }

  int rank() {
    return pivots.size();
  }

  /** How many products it has taken. */
  long work() {
    return work;
  }

  /** A copy of a row as it is now. Rows are numbered as they were added. */
  Map<Integer, T> row(int index) {
    int pivot = pivots.get(index);
    Map<Integer, T> row = new HashMap<>(tails.get(pivot));
    row.put(pivot, numbers.of(1));
    return row;
  }

  boolean holds(Map<Integer, T> sum) {
    return remainder(sum).isEmpty();
  }

  /** Widens the space so that it holds a sum. */
  void add(Map<Integer, T> sum) {
    Map<Integer, T> rest = remainder(sum);
    if (!rest.isEmpty()) {
      addRow(rest);
    }
  }

  /** The sum, less the rows of the pivots in it. */
  private Map<Integer, T> remainder(Map<Integer, T> sum) {
    Map<Integer, T> rest = new HashMap<>();
    sum.forEach(
        (species, weight) -> {
          Map<Integer, T> tail = tails.get(species);
          if (tail == null) {
            numbers.addTo(rest, species, weight);
          } else {
            subtract(rest, weight, tail);
          }
        });
    return rest;
  }

  private void addRow(Map<Integer, T> tail) {
    int pivot = Collections.min(tail.keySet());
    T scale = numbers.invert(Objects.requireNonNull(tail.remove(pivot)));
    tail.replaceAll((species, weight) -> numbers.multiply(scale, weight));
    for (int other : rowsWith.removeAll(pivot)) {
      Map<Integer, T> othersTail = Objects.requireNonNull(tails.get(other));
      T weight = othersTail.remove(pivot);
      if (weight != null) {
        for (int species : tail.keySet()) {
          if (!othersTail.containsKey(species)) {
            rowsWith.put(species, other);
          }
        }
        subtract(othersTail, weight, tail);
      }
    }
    tail.keySet().forEach(species -> rowsWith.put(species, pivot));
    tails.put(pivot, tail);
    pivots.add(pivot);
  }

  private void subtract(Map<Integer, T> from, T times, Map<Integer, T> tail) {
    T factor = numbers.negate(times);
    tail.forEach(
        (species, weight) -> numbers.addTo(from, species, numbers.multiply(factor, weight)));
    work += tail.size();
  }
}
