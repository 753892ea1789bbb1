package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.SplitModels;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CorrectedLumpingTest {
  private static final Lumping NEAR = Lumping.ordinary().relativeEpsilon(1);
  private static final SolveOptions OPTIONS = SolveOptions.until(10).step(0.5).tolerance(1e-11);
  private static final Measure SERVED = Measure.throughput("ask");
  private static final Measure WAIT = Measure.responseTime("Wait*");

  static List<Synchronisation> functions() {
    return RandomModels.SYNCHRONISATIONS;
  }

  /** Under min the server is saturated. */
  private static Model clients(int classes, double spread) {
    Model one = cycle("Wait", "ask", 2, "think", 1).renamed(s -> s.equals("Wait") ? s : "Think");
    Model server = cycle("Idle", "ask", 1, "reset", 3).population(2);
    return SplitModels.split(
        one.withInitialPopulation("Wait", 5).par(server, "ask"), classes, spread);
  }

  /** Of a sum, a class and a throughput over time, and of a steady response time. */
  private static double[] errors(Model model, Synchronisation rho, int order) {
    FluidOde full = FluidOde.of(model, rho);
    LumpedSystem lumped = NEAR.order(order).lump(model, rho);
    double[] truth = full.measure(OPTIONS, List.of(SERVED)).values(SERVED.toString());
    double[] served = lumped.measure(OPTIONS, List.of(SERVED)).values(SERVED.toString());
    return new double[] {
      lumped.solve(OPTIONS).compare().largestError(),
      lumped.members().solve(OPTIONS.only("Wait_c7")).compare().largestError(),
      IntStream.range(0, truth.length)
          .mapToDouble(row -> Math.abs(served[row] - truth[row]))
          .max()
          .orElseThrow(),
      Math.abs(lumped.steadyState().value(WAIT) - full.steadyState().value(WAIT))
    };
  }

  @ParameterizedTest
  @MethodSource("functions")
  void halvingTheSpreadDividesTheErrorAsTheOrderSays(Synchronisation rho) {
    for (int order = 1; order <= 3; order++) {
      double[] wide = errors(clients(40, 0.3), rho, order);
      double[] narrow = errors(clients(40, 0.15), rho, order);
      for (int i = 0; i < wide.length; i++) {
        double expected = wide[i] / Math.pow(2, order + 2);
        assertTrue(
            narrow[i] <= 1.5 * expected + 1e-8,
            "Error %s of order %s went from %s to %s".formatted(i, order, wide[i], narrow[i]));
      }
    }
  }

  @Test
  void theSizeFollowsTheOrderAndNotTheClasses() {
    for (int classes : new int[] {50, 500}) {
      assertEquals(2 * 6 + 2, NEAR.order(1).lump(clients(classes, 0.2), MIN).getDimension());
      assertEquals(2 * 15 + 2, NEAR.order(3).lump(clients(classes, 0.2), MIN).getDimension());
    }
    // One rate varies.
    assertEquals(2 * 5 + 2, NEAR.order(3).lump(PaperModels.section5(12, 0.04), MIN).getDimension());
  }

  @Test
  void aHighOrderIsTheFullSystem() {
    Model model = clients(20, 0.3);
    for (int order : new int[] {5, 1000, Integer.MAX_VALUE - 1, Integer.MAX_VALUE}) {
      LumpedSystem lumped = NEAR.order(order).lump(model, MASS_ACTION);
      assertEquals(model.states().size(), lumped.getDimension());
      assertTrue(lumped.solve(OPTIONS).compare().largestError() < 1e-9);
    }
  }

  @Test
  void anExactLumpingHasNothingToCorrect() {
    LumpedSystem lumped = Lumping.ordinary().order(3).lump(PaperModels.example1(5), MIN);
    assertEquals(0, lumped.order());
    assertEquals(4, lumped.lumpedModel().states().size());
  }

  @Test
  void whatOneSideSendsTheOtherReceives() {
    SteadyState rest = NEAR.order(2).lump(clients(40, 0.3), MASS_ACTION).steadyState();
    assertEquals(rest.value(SERVED), rest.value(Measure.throughput("reset")), 1e-8);
    assertEquals(rest.value(SERVED), rest.value(Measure.throughput("think")), 1e-8);
    assertEquals(5, rest.value("Wait") + rest.value("Think"), 1e-12);
  }

  @Test
  void aSelectedClassHasItsOwnMeasures() {
    Model model = clients(40, 0.3);
    Measure own = Measure.responseTime("Wait_c7");
    FluidSystem one = NEAR.order(3).lump(model, MIN).members().select("*_c7");
    assertEquals(List.of("Wait_c7", "Think_c7"), one.columns());
    double truth = FluidOde.of(model, MIN).steadyState().value(own);
    assertEquals(truth, one.steadyState().value(own), 1e-4 * truth);
    Measure other = Measure.responseTime("Wait_c8");
    String refusal =
        assertThrows(IllegalArgumentException.class, () -> one.steadyState().value(other))
            .getMessage();
    assertTrue(refusal.contains("not among those that are recovered"), refusal);
  }

  @Test
  void itIsASystemLikeAnyOther() {
    LumpedSystem lumped = NEAR.order(1).lump(clients(40, 0.3), MASS_ACTION);
    assertEquals(List.of("Wait", "Think", "Idle", "Idle'"), lumped.columns());
    assertEquals(40, lumped.statesOf("Think").size());
    assertEquals(lumped.statesOf("Think"), lumped.solve(1).statesOf("Think"));
    assertEquals(List.of("Idle"), lumped.statesOf("Idle"));
    assertEquals(List.of("Wait@0", "Think@0", "Wait@1"), lumped.variables().subList(0, 3));
    assertTrue(lumped.equations().matches("(?s).*\nWait = \\S*V\\[Wait@0] \\+ .*"));
    SolveOptions foreign =
        OPTIONS.integrator(() -> new DormandPrince54Integrator(1e-9, 1, 1e-11, 1e-11));
    assertArrayEquals(
        lumped.solve(OPTIONS).values("Wait"), lumped.solve(foreign).values("Wait"), 1e-8);
  }

  @Test
  void whatCannotBeCorrectedIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> NEAR.order(-1));
    assertThrows(IllegalStateException.class, () -> Lumping.exact().order(1));
    LumpedSystem lumped = NEAR.order(1).lump(clients(10, 0.3), MIN);
    assertThrows(IllegalStateException.class, lumped::lumpedModel);
    List<Measure> oneClass = List.of(Measure.population("Wait_c7"));
    assertThrows(IllegalArgumentException.class, () -> lumped.measure(OPTIONS, oneClass));
  }
}
