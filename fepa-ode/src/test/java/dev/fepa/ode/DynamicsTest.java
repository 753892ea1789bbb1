package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** The driver and the steady-state search, on equations that are no model. */
class DynamicsTest {
  /** x″ + 0.2 x′ + 1.01 (x + 3) = 0, whose solution is e^(−t/10) cos t − 3. */
  private static final Dynamics SPRING =
      problem(
          (t, x, dx) -> {
            dx[0] = x[1];
            dx[1] = -0.2 * x[1] - 1.01 * (x[0] + 3);
          },
          -2,
          -0.1);

  @Test
  void solvesRobertsonsProblem() {
    Dynamics robertson =
        problem(
            (t, x, dx) -> {
              dx[0] = -0.04 * x[0] + 1e4 * x[1] * x[2];
              dx[2] = 3e7 * x[1] * x[1];
              dx[1] = -dx[0] - dx[2];
            },
            1,
            0,
            0);

    double[] last = rows(robertson, SolveOptions.until(40).tolerance(1e-10)).get(100);

    assertThat(last[0]).isCloseTo(0.7158270687, withinPercentage(1e-5));
    assertThat(last[1]).isCloseTo(9.185534765e-6, withinPercentage(1e-5));
    assertThat(last[2]).isCloseTo(0.2841637457, withinPercentage(1e-5));
  }

  @Test
  void keepsNegativeValuesUnderEitherKindOfSolver() {
    SolveOptions own = SolveOptions.until(10);
    for (SolveOptions options :
        List.of(own, own.integrator(() -> new DormandPrince853Integrator(1e-9, 1, 1e-10, 1e-10)))) {
      List<double[]> rows = rows(SPRING, options);
      for (int i = 0; i <= 100; i++) {
        assertThat(rows.get(i)[0])
            .isCloseTo(Math.exp(-i / 100.0) * Math.cos(i / 10.0) - 3, within(1e-6));
      }
    }
  }

  @Test
  void findsANegativeSteadyState() {
    assertThat(SteadyStateSearch.limit(SPRING, List.of("x", "v"), ProgressListener.NONE))
        .containsExactly(new double[] {-3, 0}, within(1e-8));
  }

  private static List<double[]> rows(Dynamics dynamics, SolveOptions options) {
    List<double[]> rows = new ArrayList<>();
    Solver.sample(
        Timeline.constant(dynamics),
        options,
        Indices.range(dynamics.dimension()),
        (t, values) -> rows.add(values.clone()));
    return rows;
  }

  private static Dynamics problem(Dynamics.Field field, double... initial) {
    return new Dynamics() {
      @Override
      public double[] initial() {
        return initial;
      }

      @Override
      public Dynamics startingAt(double[] state) {
        return problem(field, state);
      }

      @Override
      public Field field() {
        return field;
      }

      @Override
      public double[] magnitudes() {
        return Arrays.stream(initial).map(x -> 1).toArray();
      }

      @Override
      public double[] errorFloors() {
        return Arrays.stream(initial).map(x -> 1e-3).toArray();
      }
    };
  }
}
