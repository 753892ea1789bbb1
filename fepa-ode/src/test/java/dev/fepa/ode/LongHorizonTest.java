package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.io.ModelFile;
import org.junit.jupiter.api.Test;

/** Fast cycles for a long time, where rounding in the vector field adds up. */
class LongHorizonTest {
  /** A, B and C share their agents as 1 : 10/17 : 121/340, and C leaks slowly to D. */
  private static final String CLUSTER =
      """
      k = 1e9; s = 1e-6;
      A = (a, k).B + (c, 0.3 * k).C;  B = (b, 0.7 * k).C + (e, k).A;
      C = (d, 2 * k).A + (f, s).D;    D = (g, s).A;
      A[1000]
      """;

  @Test
  void aFastCycleKeepsItsAgents() {
    Trajectory solution =
        ode("A = (v, 5e5).B + (v, 1e-4).C; B = (u, 2e6).C + (v, 8e-6).C; C = (a, 5e5).A; A[90000]")
            .solve(1e7);

    assertThat(solution.last("A")).isCloseTo(40_000, withinPercentage(1e-6));
  }

  @Test
  void aSlowLeakFromAFastClusterIsFollowed() {
    double inC = (121.0 / 340) / (1 + 10.0 / 17 + 121.0 / 340);
    double expected = 1000 * inC / (1 + inC) * -Math.expm1(-(1 + inC));

    assertThat(ode(CLUSTER).solve(1e6).last("D")).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void aSolveThatCouldNeverEndIsRefused() {
    assertThatThrownBy(() -> ode(CLUSTER).solve(1e300)).isInstanceOf(SolveException.class);
  }

  private static FluidOde ode(String text) {
    return FluidOde.of(ModelFile.parse(text).model(MIN), MIN);
  }
}
