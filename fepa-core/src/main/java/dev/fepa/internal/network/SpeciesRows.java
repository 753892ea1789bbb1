package dev.fepa.internal.network;

import com.google.common.base.Splitter;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.NameTable;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorted rows of species: row i is from {@code first[i]} up to {@code first[i + 1]}. */
public final class SpeciesRows {
  /** The largest count before a species in an equation, since each repeat is stored. */
  public static final int MAX_COUNT = 100_000;

  /** A plus in brackets is part of a name, as in BioNetGen's {@code A(b!+)}. */
  private static final Splitter MEMBERS = Splitter.onPattern("\\+(?![^()]*+\\))");

  private static final Pattern COUNTED = Pattern.compile("([1-9]\\d{0,4})\\*?(.+)");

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
      while (next < to && next - i < MAX_COUNT && species[next] == species[i]) {
        next++;
      }
      text.append(i == from ? "" : " + ");
      if (next - i > 1) {
        text.append(next - i).append(times);
      }
      text.append(names[species[i]]);
    }
  }

  /**
   * An equation without spaces, with its sides as they are stored: {@code B+A+A->0} may give {@code
   * 2A + B -> 0}. It is empty unless the text has two sides of these species.
   */
  static String inOrder(String equation, NameTable names) {
    Builder rows = new Builder();
    for (String side : Splitter.on("->").split(equation)) {
      for (String member :
          side.isEmpty() || side.equals("0") ? List.<String>of() : MEMBERS.split(side)) {
        Matcher counted = COUNTED.matcher(member);
        boolean hasCount = names.find(member) < 0 && counted.matches();
        int species = names.find(hasCount ? counted.group(2) : member);
        if (species < 0) {
          return "";
        }
        for (int left = hasCount ? Integer.parseInt(counted.group(1)) : 1; left > 0; left--) {
          rows.species.add(species);
        }
      }
      rows.endRow();
    }
    SpeciesRows sides = rows.build();
    if (sides.first.length != 3) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    sides.append(text, 0, names.toArray(), "");
    sides.append(text.append(" -> "), 1, names.toArray(), "");
    return text.toString();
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
