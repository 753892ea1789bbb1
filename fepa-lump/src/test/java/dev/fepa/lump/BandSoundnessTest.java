package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Parameter;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** No solution leaves its band. The solves share no code with the enclosure's equations. */
class BandSoundnessTest {
  private static final double EFFORT = Trials.count(2, 10) / 1000.0;

  /** What the solver may be off by at its tolerance of 1e-12, as a share of a column's peak. */
  private static final double SOLVER = 2e-9;

  @Test
  void randomModels() {
    int first = Integer.getInteger("fepa.bounds.seed", 0);
    int count = Trials.count(8, 2000);
    int tight = 0;
    int finite = 0;
    for (int seed = first; seed < first + count; seed++) {
      RoughModel model = new RoughModel(seed);
      Band band =
          model.uncertainty().effort(EFFORT).guarantee(model.system, model.options, model.measures);
      for (int sample = 0; sample < 12; sample++) {
        Map<Parameter, Double> values = model.sample();
        check(
            band,
            model.system.with(values).solve(model.options.tolerance(1e-12), model.measures),
            "seed " + seed + " with " + values);
      }
      tight += band.isTight() ? 1 : 0;
      finite += band.widthRatio() <= 2 ? 1 : 0;
    }
    System.out.printf(
        "%d bands at the effort %s: %d ran out of work, of which %d are within twice the true width%n",
        count, EFFORT, count - tight, finite - tight);
    assertThat(tight).isGreaterThan(count / 2);
  }

  static void check(Band band, Trajectory solution, String label) {
    for (String column : solution.columns()) {
      double[] values = solution.values(column);
      double[] low = band.low(column);
      double[] high = band.high(column);
      double slack = SOLVER * Arrays.stream(values).map(Math::abs).max().orElseThrow() + 1e-14;
      for (int row = 0; row < values.length; row++) {
        assertThat(values[row])
            .as("%s in row %d, %s", column, row, label)
            .isBetween(low[row] - slack, high[row] + slack);
      }
    }
  }
}
