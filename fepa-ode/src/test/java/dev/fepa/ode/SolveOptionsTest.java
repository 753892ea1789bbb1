package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Model;
import dev.fepa.testing.PaperModels;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;

/** What a caller can ask of a solve, and how one fails. */
class SolveOptionsTest {
  private static final Model MODEL = PaperModels.section5(12, 0.01);
  private static final FluidOde ODE = FluidOde.of(MODEL, MIN);

  @Test
  void chosenColumnsAreThoseOfTheWholeSolution() {
    Trajectory all = ODE.solve(5);
    Trajectory some = ODE.solve(SolveOptions.until(5).only("Q", "P2"));

    assertThat(some.columns()).containsExactly("Q", "P2");
    assertThat(some.values("P2")).isEqualTo(all.values("P2"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> some.last("P1"))
        .withMessageContaining("P1");
    assertThatIllegalArgumentException().isThrownBy(() -> some.value("Q", 0.01));
  }

  @Test
  void rowsStreamInOrderWithProgress() {
    List<Double> times = new ArrayList<>();
    List<Double> fractions = new ArrayList<>();

    ODE.stream(
        SolveOptions.until(0.25).step(0.1).progress((task, fraction) -> fractions.add(fraction)),
        (time, values) -> times.add(time));

    assertThat(times).containsExactly(0.0, 0.1, 0.2, 0.25);
    assertThat(fractions).isSorted().startsWith(0.0).endsWith(1.0);
  }

  @Test
  void newRatesFromManyThreadsGiveTheSolutionsOfFreshSystems() {
    FluidOde shared = FluidOde.of(MODEL, MASS_ACTION);
    IntStream.range(0, 16)
        .parallel()
        .forEach(
            i -> {
              double[] rates = MODEL.rates();
              rates[i] *= 2;
              assertThat(shared.withRates(rates).solve(5).values("Q"))
                  .isEqualTo(FluidOde.of(MODEL.withRates(rates), MASS_ACTION).solve(5).values("Q"));
            });
  }

  @Test
  void anInterruptStopsEitherKindOfSolver() {
    SolveOptions interrupted =
        SolveOptions.until(5).progress((task, fraction) -> Thread.currentThread().interrupt());
    for (SolveOptions options :
        List.of(interrupted, interrupted.integrator(() -> new EulerIntegrator(1e-3)))) {
      assertThatThrownBy(() -> ODE.solve(options)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anOverflowIsNamed() {
    Model huge = cycle("P", "a", 1e200, "b", 1).population(1e200);

    assertThatThrownBy(() -> FluidOde.of(huge, MIN).solve(1))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("overflows");
  }

  @Test
  void aSynchronisationThatBreaksItsContractIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FluidOde.of(MODEL, Math::max))
        .withMessageContaining("must be 0");
    assertThatThrownBy(() -> FluidOde.of(MODEL, (a, b) -> -a * b).solve(1))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("at least 0");
  }

  @Test
  void anIntegratorThatFailsOrGoesUnstableGivesNoResult() {
    SolveOptions options = SolveOptions.until(5);
    FluidOde stiff = FluidOde.of(MODEL, MASS_ACTION);

    assertThatThrownBy(() -> stiff.solve(options.integrator(() -> new EulerIntegrator(0.1))))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("shorter steps");
    assertThatThrownBy(
            () ->
                stiff.solve(
                    options.integrator(() -> new DormandPrince54Integrator(0.1, 1, 1e-9, 1e-9))))
        .isInstanceOf(SolveException.class);
  }

  @Test
  void badOptionsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> SolveOptions.until(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> SolveOptions.until(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> SolveOptions.until(1).step(0));
    assertThatIllegalArgumentException().isThrownBy(() -> SolveOptions.until(1).step(1e-12));
    assertThatIllegalArgumentException().isThrownBy(() -> SolveOptions.until(1).tolerance(0));
  }
}
