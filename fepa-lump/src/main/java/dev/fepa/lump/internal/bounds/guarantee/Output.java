package dev.fepa.lump.internal.bounds.guarantee;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.models.MeasureTerms;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.models.Reduction;
import dev.fepa.ode.internal.problem.MeasureKind;
import dev.fepa.ode.internal.problem.MeasureSpec;
import java.util.Arrays;
import java.util.List;

/**
 * A reported column or measure, as a {@link BoundedQuantity} in some unit.
 *
 * @param population that of the atoms whose states it counts, or NaN for a throughput
 * @param unit the reading for which the output is 1
 */
public record Output(BoundedQuantity reading, double population, double unit) {
  /** The column of this state. */
  public static Output of(Columns columns, int state) {
    return new Output(columns.reading(state), columns.population(state), 1);
  }

  /** Any measures of the model but response times. */
  public static List<Output> of(Compilation full, List<Measure> measures) {
    if (measures.isEmpty()) {
      return List.of();
    }
    ModelReadout readout = new ModelReadout(full, full.network, Reduction.identity(full.network));
    return measures.stream().map(readout::terms).map(Output::of).toList();
  }

  private static Output of(MeasureTerms terms) {
    MeasureKind kind = MeasureSpec.of(terms.measure).kind();
    checkArgument(
        kind != MeasureKind.LOAD,
        "The error of %s is not guaranteed, only estimated",
        MeasureSpec.of(terms.measure).brief());
    if (kind == MeasureKind.THROUGHPUT) {
      return new Output(BoundedQuantity.ofFlows(terms.flows), Double.NaN, 1);
    }
    double unit = kind == MeasureKind.UTILISATION ? terms.agents : 1;
    return new Output(BoundedQuantity.ofStates(terms.states), terms.agents, unit);
  }

  /** What its errors are shares of, given its values: the most that it can be, or else its peak. */
  public double scale(double[] values) {
    return Double.isNaN(population) ? Doubles.max(values) : population / unit;
  }

  /** Its values as those of the reading. */
  public double[] toReading(double[] values) {
    return unit == 1 ? values : Arrays.stream(values).map(value -> value * unit).toArray();
  }

  /** By row, the guaranteed error of its values. */
  public double[] errors(Guarantee guarantee, double[] values) {
    double[] errors = guarantee.errors(reading, toReading(values));
    Arrays.setAll(errors, row -> errors[row] / unit);
    return errors;
  }
}
