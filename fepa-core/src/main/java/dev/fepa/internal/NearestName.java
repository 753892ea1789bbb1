package dev.fepa.internal;

import dev.fepa.internal.model.Spelling;
import java.util.Optional;
import java.util.function.Function;

/** Finds the name that a misspelt one was most likely meant to be. */
public final class NearestName {
  /** Longer names are not compared with others, since that takes quadratic time. */
  private static final int MAX_COMPARED = 64;

  private NearestName() {}

  /** "Did you mean X? ", to go before a remedy, or the empty text if no name is near. */
  public static String question(String name, Iterable<String> names) {
    return among(names, candidate -> candidate, name)
        .map(nearest -> "Did you mean " + Spelling.name(nearest) + "? ")
        .orElse("");
  }

  /** The first candidate of those whose names are fewest edits away, if that is few enough. */
  public static <T> Optional<T> among(
      Iterable<T> candidates, Function<T, String> nameOf, String name) {
    T nearest = null;
    int best = name.length() > MAX_COMPARED ? 0 : Math.min(4, 2 + name.length() / 3);
    for (T candidate : candidates) {
      String other = nameOf.apply(candidate);
      if (Math.abs(other.length() - name.length()) < best) {
        int distance = name.equalsIgnoreCase(other) ? 0 : editDistance(name, other);
        if (distance < best) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Levenshtein's distance, one row at a time. */
  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
