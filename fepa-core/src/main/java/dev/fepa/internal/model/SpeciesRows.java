package dev.fepa.internal.model;

import dev.fepa.internal.collect.IntList;
import java.util.Arrays;

/** Sorted rows of species: row i is from {@code first[i]} up to {@code first[i + 1]}. */
final class SpeciesRows {
  final int[] first;
  final int[] species;

  private SpeciesRows(int[] first, int[] species) {
    this.first = first;
    this.species = species;
  }

  int[] row(int row) {
    return Arrays.copyOfRange(species, first[row], first[row + 1]);
  }

  /** Appends a row as an equation's left side, with this text between a count and its species. */
  StringBuilder appendArrow(
      StringBuilder text, SpeciesRows right, int row, String[] names, String times) {
    append(text, row, names, times);
    right.append(text.append(" -> "), row, names, times);
    return text;
  }

  private void append(StringBuilder text, int row, String[] names, String times) {
    int from = first[row];
    int to = first[row + 1];
    if (from == to) {
      text.append('0');
    }
    for (int i = from, next = from; i < to; i = next) {
      while (next < to && next - i < FlatReactions.MAX_COUNT && species[next] == species[i]) {
        next++;
      }
      text.append(i == from ? "" : " + ");
      if (next - i > 1) {
        text.append(next - i).append(times);
      }
      text.append(names[species[i]]);
    }
  }

  static final class Builder {
    final IntList species = new IntList();
    private final IntList first = new IntList();

    Builder() {
      first.add(0);
    }

    void endRow() {
      first.add(species.size());
    }

    SpeciesRows build() {
      SpeciesRows rows = new SpeciesRows(first.toArray(), species.toArray());
      for (int row = 1; row < rows.first.length; row++) {
        if (rows.first[row] - rows.first[row - 1] > 1) {
          Arrays.sort(rows.species, rows.first[row - 1], rows.first[row]);
        }
      }
      return rows;
    }
  }
}
