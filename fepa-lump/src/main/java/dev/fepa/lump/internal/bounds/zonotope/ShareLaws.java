package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.lump.internal.bounds.sets.Identities;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The sums of shares that no move changes, such as held servers less the clients that hold them.
 * {@link JoinReactions} finds them exactly, and here they are only added to each other.
 */
final class ShareLaws {
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * The laws beyond those of single blocks, with a coefficient for each share but the pivots'. Each
   * is listed under a variable at which it is 1, and the others are 0.
   */
  final Map<Integer, double[]> acrossBlocks;

  private final BlockSystem system;

  /** It knows no law across blocks if some are tagged. */
  ShareLaws(PhasedSystem phases, Nesting nesting) {
    system = phases.structure;
    List<double[]> laws = new ArrayList<>();
    List<double[]> worths =
        nesting.isFlat() ? JoinReactions.laws(phases.systems.values()) : List.of();
    for (double[] worth : worths) {
      double[] law = new double[worth.length];
      for (ClassBlock block : system.blocks) {
        for (int v : block.variables()) {
          law[v] = (worth[v] - worth[block.pivot()]) * block.population();
        }
      }
      laws.add(law);
    }
    acrossBlocks = Identities.reduce(laws);
  }

  /**
   * Whether the laws show that Σ f_v m_v is never negative, where f_v is a whole multiple of its
   * block's agents.
   */
  boolean isNeverNegative(double[] f) {
    return Identities.showNonNegative(identities(), Arrays.copyOf(f, f.length + 1), floors(f));
  }

  /**
   * By entry, what counts as rounding. A coefficient is measured by its own block's agents, and the
   * constant by the least term: a share of a large population may be the whole of a small one.
   */
  private double[] floors(double[] f) {
    double[] floors = new double[f.length + 1];
    for (int v = 0; v < f.length; v++) {
      floors[v] = -NEGLIGIBLE * system.blockAt(v).population();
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
      rows.add(Doubles.concat(law, new double[] {-Vectors.dot(law, system.start)}));
    }
    for (ClassBlock block : system.blocks) {
      double[] row = new double[n + 1];
      Arrays.stream(block.variables()).forEach(v -> row[v] = 1);
      row[n] = -1;
      rows.add(row);
    }
    return rows;
  }
}
