package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.ode.internal.models.Reduction;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Writes sums over a model's states as sums over the variables of an exact lumping. */
final class ColumnSums {
  /** Lumping takes rates as equal when they differ by rounding, and so must we. */
  private static final double ROUNDING = 1e-12;

  private final Reduction reduction;
  private final Buckets columns;

  ColumnSums(Reduction reduction) {
    this.reduction = reduction;
    columns = Buckets.of(Numbering.count(reduction.columnOf), reduction.columnOf);
  }

  /** Nothing if the sum tells the states of a column apart. */
  Optional<StateSum> translate(StateSum sum) {
    Map<Integer, Integer> firstTerms = new LinkedHashMap<>();
    int covered = 0;
    for (int i = 0; i < sum.states().length; i++) {
      int column = reduction.columnOf[sum.states()[i]];
      Integer first = firstTerms.putIfAbsent(column, i);
      if (first == null) {
        covered += columns.size(column);
      } else if (Math.abs(sum.coefficients()[i] - sum.coefficients()[first])
          > ROUNDING * sum.coefficients()[first]) {
        return Optional.empty();
      }
    }
    int[] terms = Ints.toArray(firstTerms.values());
    return covered > sum.states().length
        ? Optional.empty()
        : Optional.of(
            StateSum.gather(
                terms.length,
                i -> reduction.variableOf[sum.states()[terms[i]]],
                i -> sum.coefficients()[terms[i]]));
  }
}
