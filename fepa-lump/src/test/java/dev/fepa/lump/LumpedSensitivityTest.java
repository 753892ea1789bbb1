package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class LumpedSensitivityTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(2).step(2);

  /** Each column must move as the sum of its states does in the full system. */
  private static void assertFollows(
      FluidSystem lumped, Parameter parameter, DoubleFunction<FluidSystem> full) {
    Trajectory above = full.apply(1e-5).solve(OPTIONS.tolerance(1e-13));
    Trajectory below = full.apply(-1e-5).solve(OPTIONS.tolerance(1e-13));
    var found = lumped.sensitivities(OPTIONS, List.of(), List.of(parameter));
    assertThat(lumped.getDimension()).isLessThan(above.columns().size());
    for (String column : lumped.columns()) {
      double expected =
          lumped.statesOf(column).stream()
              .mapToDouble(s -> (above.last(s) - below.last(s)) / 2e-5)
              .sum();
      assertThat(found.derivatives(column, parameter)[1])
          .isCloseTo(expected, within(1e-4 * (Math.abs(expected) + 0.01)));
    }
  }

  private static void assertHasTheJacobianOfItsField(FluidSystem system) {
    double[] x = system.initialState();
    double[] dx = system.computeDerivatives(0, x);
    double[][] jacobian = system.jacobians(List.of()).computeMainStateJacobian(0, x, dx);
    for (int j = 0; j < x.length; j++) {
      double[] moved = x.clone();
      moved[j] += 1e-7;
      double[] after = system.computeDerivatives(0, moved);
      for (int i = 0; i < x.length; i++) {
        assertThat(jacobian[i][j]).isCloseTo((after[i] - dx[i]) / 1e-7, within(1e-4));
      }
    }
  }

  @Test
  void aParameterMayKeepOrBreakTheSymmetryOfAModel() {
    ModelFile file =
        ModelFile.parse(
            "r = 1; P = (a, r).Q; Q = (b, 0.5).P; S = (a, 1).B; B = (c, 3).S; (P[2])[3] <a> S[4]");
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      Model model = file.model(rho);
      for (Lumping lumping :
          List.of(Lumping.exact(), Lumping.ordinary(), Lumping.forward(), Lumping.backward())) {
        LumpedSystem lumped = lumping.lump(model, rho);
        for (Parameter p : List.of(Parameter.named("r"), Parameter.rate("b", "Q#2"))) {
          assertFollows(lumped, p, h -> FluidOde.of(model.with(p, model.value(p) + h), rho));
          assertThatThrownBy(() -> lumped.jacobians(List.of(p))).hasMessageContaining("lumped");
        }
        assertHasTheJacobianOfItsField(lumped);
      }
    }
  }

  @Test
  void aParameterMayBreakTheSymmetryOfANetwork() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 1)
                    .species("B", 1)
                    .species("E", 2)
                    .reaction("A + E -> 0", 1)
                    .reaction("B + E -> 0", 1));
    Parameter p = Parameter.reaction(1);
    for (Lumping lumping : List.of(Lumping.forward().keep("E"), Lumping.backward())) {
      assertFollows(lumping.lump(network), p, h -> ReactionOde.of(network.with(p, 1 + h)));
      assertHasTheJacobianOfItsField(lumping.lump(network));
    }
  }
}
