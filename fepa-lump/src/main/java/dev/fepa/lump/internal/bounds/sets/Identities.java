package dev.fepa.lump.internal.bounds.sets;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Linear forms that are always 0, in unknowns that are never negative. A constant is one of those.
 */
public final class Identities {
  /** A smaller pivot would magnify rounding. Refusing it can only lose a law or a proof. */
  private static final double SMALLEST_PIVOT = 1e-5;

  private static final int TURNS_FOR_A_VARIABLE = 4;

  private Identities() {}

  /**
   * Whether adding identities to a form can leave no negative coefficient, so that it is never
   * negative. This is the simplex method's search for a feasible point, with Bland's rule. It takes
   * over the arrays.
   *
   * @param floor by unknown, the negative coefficient that counts as rounding
   */
  public static boolean showNonNegative(List<double[]> identities, double[] sum, double[] floor) {
    Map<Integer, double[]> laws = new TreeMap<>(reduce(identities));
    laws.forEach((lead, law) -> eliminate(sum, lead, law));
    for (int turns = TURNS_FOR_A_VARIABLE * sum.length; turns > 0; turns--) {
      int negative =
          IntStream.range(0, sum.length).filter(i -> sum[i] < floor[i]).findFirst().orElse(-1);
      if (negative < 0) {
        return true;
      }
      Optional<Integer> lead =
          laws.entrySet().stream()
              .filter(law -> law.getValue()[negative] > SMALLEST_PIVOT)
              .map(Map.Entry::getKey)
              .findFirst();
      if (lead.isEmpty()) {
        return false;
      }
      double[] law = Objects.requireNonNull(laws.remove(lead.get()));
      lead(laws, negative, law);
      eliminate(sum, negative, law);
    }
    return false;
  }

  /** Gauss–Jordan elimination in place. Each row that remains is listed under its largest entry. */
  public static Map<Integer, double[]> reduce(List<double[]> rows) {
    Map<Integer, double[]> reduced = new LinkedHashMap<>();
    for (double[] row : rows) {
      double floor = SMALLEST_PIVOT * Matrices.oneNorm(row);
      reduced.forEach((lead, other) -> eliminate(row, lead, other));
      int lead = 0;
      for (int i = 0; i < row.length; i++) {
        lead = Math.abs(row[i]) > Math.abs(row[lead]) ? i : lead;
      }
      if (Math.abs(row[lead]) > floor) {
        lead(reduced, lead, row);
      }
    }
    return reduced;
  }

  /** Lists a row under one of its entries, and clears that entry in the others. */
  private static void lead(Map<Integer, double[]> reduced, int lead, double[] row) {
    double entry = row[lead];
    Arrays.setAll(row, i -> row[i] / entry);
    reduced.values().forEach(each -> eliminate(each, lead, row));
    reduced.put(lead, row);
  }

  private static void eliminate(double[] sum, int lead, double[] law) {
    if (sum[lead] != 0) {
      Matrices.add(sum, -sum[lead], law);
    }
  }
}
