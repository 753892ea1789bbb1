package dev.fepa.lump;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Model;
import dev.fepa.ode.FluidOde;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Holds an OFL or EFL system against the full equations of the model that it lumps exactly. */
final class LumpedEquations {
  private LumpedEquations() {}

  /** The initial states agree, and so do the derivatives at a random state. */
  static void assertExact(LumpedSystem system, Random random) {
    Model model = system.perturbedModel();
    FluidOde full = FluidOde.of(model, system.synchronisation());
    int[] blockOf = new int[full.getDimension()];
    List<List<String>> blocks = system.partition().stateBlocks();
    for (int block = 0; block < blocks.size(); block++) {
      for (String state : blocks.get(block)) {
        blockOf[model.states().indexOf(state)] = block;
      }
    }
    if (system.kind() == LumpingKind.OFL) {
      double[] state = RandomModels.populations(random, blockOf.length);
      double[] sums = sums(state, blockOf, blocks.size());
      double[] expected = sums(full.computeDerivatives(0, state), blockOf, blocks.size());
      FluidOde ofModel = FluidOde.of(system.lumpedModel(), system.synchronisation());
      assertEquals(system.variables(), ofModel.variables());
      for (var lumped : List.of(system, ofModel)) {
        assertClose(sums(full.initialState(), blockOf, blocks.size()), lumped.initialState());
        assertClose(expected, lumped.computeDerivatives(0, sums));
      }
    } else {
      double[] shared = RandomModels.populations(random, blocks.size());
      assertClose(full.initialState(), copies(system.initialState(), blockOf));
      assertClose(
          full.computeDerivatives(0, copies(shared, blockOf)),
          copies(system.computeDerivatives(0, shared), blockOf));
    }
  }

  private static double[] sums(double[] values, int[] blockOf, int blocks) {
    double[] sums = new double[blocks];
    for (int s = 0; s < values.length; s++) {
      sums[blockOf[s]] += values[s];
    }
    return sums;
  }

  private static double[] copies(double[] values, int[] blockOf) {
    return Arrays.stream(blockOf).mapToDouble(block -> values[block]).toArray();
  }

  private static void assertClose(double[] expected, double[] actual) {
    double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
    assertArrayEquals(expected, actual, 1e-9 * scale);
  }
}
