package dev.fepa.lump.internal.bounds.guarantee;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.models.MeasureTerms;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.List;

/**
 * A reported column or measure. It is a <i>reading</i> of the full model's solution, in some unit:
 * the agents in some distinct states, or else what some flows carry in all.
 *
 * @param population that of the atoms whose states it counts, or NaN for a throughput
 * @param unit the reading for which the output is 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Output(int[] states, int[] flows, double population, double unit) {
  static Output ofStates(int[] states, double population, double unit) {
    return new Output(states, new int[0], population, unit);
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
    return kind == MeasureKind.THROUGHPUT
        ? new Output(new int[0], terms.flows, Double.NaN, 1)
        : ofStates(terms.states, terms.agents, kind == MeasureKind.UTILISATION ? terms.agents : 1);
  }

  /** What its errors are shares of, given its values: the most that it can be, or else its peak. */
  public double scale(double[] values) {
    return scaleOfReadings(values) / unit;
  }

  double scaleOfReadings(double[] readings) {
    return Double.isNaN(population) ? Doubles.max(readings) : population;
  }

  double[] readings(double[] values) {
    return unit == 1 ? values : Arrays.stream(values).map(value -> value * unit).toArray();
  }
}
