package dev.fepa.lump;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;

/** Holds the solution of a lumped system against that of the full one. */
final class Solutions {
  private static final SolveOptions OPTIONS = SolveOptions.until(1).step(0.25).tolerance(1e-9);

  private Solutions() {}

  /** Each column is the sum of its states in the full solution of the perturbed model. */
  static void assertRecovered(LumpedSystem system) {
    Trajectory full = FluidOde.of(system.perturbedModel(), system.synchronisation()).solve(OPTIONS);
    Trajectory small = system.solve(OPTIONS);
    for (List<String> column : system.partition().columnBlocks()) {
      double[] sum = new double[full.times().length];
      for (String state : column) {
        double[] values = full.values(state);
        Arrays.setAll(sum, row -> sum[row] + values[row]);
      }
      assertArrayEquals(sum, small.values(column.get(0)), 1e-5, column.toString());
    }
  }
}
