package dev.fepa.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.testing.RandomModels;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PassiveSweepTest {
  private static final Synchronisation MIN = Synchronisation.MIN;
  private static final String TEXT =
      """
      n = 1; r = 2;
      Think = (never, 0).Think + (think, 1).Wait;
      Wait = (ask, infty).Think + (ask, 3 * infty).Wait;
      Idle = (ask, r / 2).Busy + (ask, r / 2).Idle;
      Busy = (work, 8).Idle + (ask, 5).Busy;
      Spare = (ask, 3).Spare;
      Think[100] <ask> (Idle[n] || Spare[2])
      """;

  @Test
  void eachPointIsTheFileReadWithItsValues() {
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      Sweep sweep =
          Sweep.of(ModelFile.parse(TEXT).model(rho), rho)
              .population("Idle", 0, 1, 100)
              .rate("ask", "Idle", 2, 50);
      for (Sweep.Point point : sweep.points()) {
        Map<String, Double> values = Map.of("n", point.values().get(0), "r", point.values().get(1));
        Model read = ModelFile.parse(TEXT, values).model(rho);
        assertArrayEquals(read.rates(), point.model().rates(), 1e-9);
        double expected = FluidOde.of(read, rho).solve(2).last("Wait");
        assertEquals(expected, point.ode().solve(2).last("Wait"), 1e-6);
      }
    }
  }

  @Test
  void aFileWithNoActiveAgentsGetsAWarningAndASweepRevivesIt() {
    ModelFile file = ModelFile.parse(TEXT.replace("Spare[2]", "Spare[0]"), Map.of("n", 0.0));
    assertTrue(file.warnings().get(0).contains("this passive transition is dropped"));
    Sweep.Point point =
        Sweep.of(file.model(MIN), MIN).population("Idle", 1).population("Spare", 2).points().get(0);
    Model expected = ModelFile.parse(TEXT).model(MIN);
    assertEquals(expected, point.model());
    assertEquals(
        FluidOde.of(expected, MIN).solve(2).last("Wait"), point.ode().solve(2).last("Wait"), 1e-6);
    assertTrue(ModelFile.parse(TEXT).warnings().isEmpty());
  }

  @Test
  void aPassiveRateIsNoAxis() {
    Sweep sweep = Sweep.of(ModelFile.parse(TEXT).model(MIN), MIN);
    var refusal = assertThrows(IllegalArgumentException.class, () -> sweep.rate("ask", "Wait", 1));
    assertTrue(refusal.getMessage().contains("passively"));
  }
}
