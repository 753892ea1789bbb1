package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The sums of shares that no move changes, such as held servers less the clients that hold them.
 * {@link JoinReactions} finds them exactly, and here they are only added to each other.
 */
final class ShareLaws {
  private static final double NEGLIGIBLE = 1e-12;

  /** A smaller pivot would magnify rounding. Refusing it can only lose a law or a proof. */
  private static final double SMALLEST_PIVOT = 1e-5;

  private static final int TURNS_FOR_A_VARIABLE = 4;

  /**
   * The laws beyond those of single blocks, with a coefficient for each share but the pivots'. Each
   * is listed under a variable at which it is 1, and the others are 0.
   */
  final Map<Integer, double[]> acrossBlocks;

  private final BlockSystem system;

  /** The system has no tagged block. */
  ShareLaws(PhasedSystem phases) {
    system = phases.structure;
    List<double[]> laws = new ArrayList<>();
    for (double[] worth : JoinReactions.laws(phases.systems.values())) {
      double[] law = new double[worth.length];
      for (ClassBlock block : system.blocks) {
        for (int v : block.variables) {
          law[v] = (worth[v] - worth[block.variables[block.coordinates()]]) * block.population;
        }
      }
      laws.add(law);
    }
    acrossBlocks = reduce(laws);
  }

  /**
   * Whether the laws show that Σ f_v m_v is never negative, where f_v is a whole multiple of its
   * block's agents: whether adding laws to it can leave no negative coefficient and no negative
   * constant. This is the simplex method's search for a feasible point, with Bland's rule.
   */
  boolean isNeverNegative(double[] f) {
    Map<Integer, double[]> laws = new TreeMap<>(reduce(identities()));
    double[] sum = Arrays.copyOf(f, f.length + 1);
    double[] floor = floors(f);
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

  /**
   * By entry, what counts as rounding. A coefficient is measured by its own block's agents, and the
   * constant by the least term: a share of a large population may be the whole of a small one.
   */
  private double[] floors(double[] f) {
    double[] floors = new double[f.length + 1];
    for (int v = 0; v < f.length; v++) {
      floors[v] = -NEGLIGIBLE * system.blocks[system.blockOf[v]].population;
    }
    floors[f.length] =
        -NEGLIGIBLE * Arrays.stream(f).map(Math::abs).filter(size -> size > 0).min().orElse(0);
    return floors;
  }

  /** Each law less its value, and each block's shares less 1. The last entry is the constant. */
  private List<double[]> identities() {
    int n = system.dimension();
    List<double[]> rows = new ArrayList<>();
    for (double[] law : acrossBlocks.values()) {
      rows.add(Doubles.concat(law, new double[] {-Matrices.dot(law, system.start)}));
    }
    for (ClassBlock block : system.blocks) {
      double[] row = new double[n + 1];
      Arrays.stream(block.variables).forEach(v -> row[v] = 1);
      row[n] = -1;
      rows.add(row);
    }
    return rows;
  }

  /** Gauss–Jordan elimination in place. Each row that remains is listed under its largest entry. */
  private static Map<Integer, double[]> reduce(List<double[]> rows) {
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
