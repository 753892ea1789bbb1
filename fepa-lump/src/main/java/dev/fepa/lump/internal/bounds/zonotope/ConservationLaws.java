package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.BlockTransition;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.ode.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the sums of shares that no move changes, such as held servers less the clients that hold
 * them.
 *
 * <p>Give an agent at variable v the worth λ_v, and a unit of context c's throughput the worth u_c,
 * with u_0 = 0. Let each channel change the worth by u_c for each unit that it adds to its context
 * c, and let the u of a join's operands add up to the join's weight times its parent's u. Then all
 * changes cancel from the leaves up, since the operands of a join have one throughput.
 *
 * <p>The equations have small ratios of counts as coefficients. The laws only choose {@link
 * Coordinates}, so no bound rests on this elimination.
 */
final class ConservationLaws {
  private static final double NEGLIGIBLE = 1e-9;

  private ConservationLaws() {}

  /**
   * The laws beyond those of single blocks, with a coefficient for each share but the pivots'. Each
   * is listed under a variable at which it is 1, and the others are 0.
   */
  static Map<Integer, double[]> of(BlockSystem system) {
    int n = system.dimension();
    int unknowns = n + system.joins.contextCount();
    Map<Integer, double[]> solved = reduce(equations(system, unknowns));
    List<double[]> laws = new ArrayList<>();
    for (int free = 0; free < unknowns; free++) {
      if (!solved.containsKey(free)) {
        double[] law = new double[n];
        for (int v = 0; v < n; v++) {
          double[] row = solved.get(v);
          double worth = v == free ? 1 : row == null ? 0 : -row[free];
          law[v] = worth * system.blocks[system.blockOf[v]].population;
        }
        laws.add(law);
      }
    }
    return reduce(laws);
  }

  /** In the unknowns λ by variable, and then u by context. */
  private static List<double[]> equations(BlockSystem system, int unknowns) {
    int n = system.dimension();
    List<double[]> equations = new ArrayList<>();
    equations.add(unit(n, unknowns));
    for (ClassBlock block : system.blocks) {
      equations.add(unit(block.variables[block.coordinates()], unknowns));
    }
    for (BlockTransition channel : system.channels) {
      double[] row = unit(channel.target, unknowns);
      equations.add(row);
      row[channel.source] -= 1;
      row[n + channel.context] =
          -channel.weight / system.blocks[system.blockOf[channel.source]].population;
    }
    Network.Joins joins = system.joins;
    for (int j = 0; j < joins.count(); j++) {
      double[] row = new double[unknowns];
      equations.add(row);
      row[n + joins.parent[j]] = -joins.weight[j];
      Arrays.fill(row, n + joins.firstOperand[j], n + joins.firstOperand[j + 1], 1);
    }
    return equations;
  }

  private static double[] unit(int unknown, int unknowns) {
    double[] row = new double[unknowns];
    row[unknown] = 1;
    return row;
  }

  /** Gauss–Jordan elimination in place. Each row that remains is listed under its largest entry. */
  private static Map<Integer, double[]> reduce(List<double[]> rows) {
    Map<Integer, double[]> reduced = new LinkedHashMap<>();
    for (double[] row : rows) {
      double floor = NEGLIGIBLE * Matrices.oneNorm(row);
      reduced.forEach((lead, other) -> eliminate(row, lead, other));
      int lead = 0;
      for (int i = 0; i < row.length; i++) {
        lead = Math.abs(row[i]) > Math.abs(row[lead]) ? i : lead;
      }
      if (Math.abs(row[lead]) > floor) {
        double largest = row[lead];
        Arrays.setAll(row, i -> row[i] / largest);
        for (double[] other : reduced.values()) {
          eliminate(other, lead, row);
        }
        reduced.put(lead, row);
      }
    }
    return reduced;
  }

  private static void eliminate(double[] row, int lead, double[] other) {
    if (row[lead] != 0) {
      Matrices.add(row, -row[lead], other);
    }
  }
}
