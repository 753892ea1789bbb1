package dev.fepa.ode;

import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import java.util.List;
import org.junit.jupiter.api.Test;

class FluidSystemTest {
  private static final FluidOde FAST =
      FluidOde.of(cycle("P", "go", 1e200, "back", 1), Synchronisation.MIN);

  @Test
  void theFieldRefusesABadState() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FAST.computeDerivatives(0, new double[3]))
        .withMessageContaining("2 variables, but 3 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FAST.computeDerivatives(0, new double[] {1, Double.NaN}))
        .withMessageContaining("P' must be finite");
  }

  @Test
  void aModelAndItsNetworkAnswerTheSameCalls() {
    Model model =
        Fepa.atom(
            "Up", a -> a.population(8).on("fail", 1, "Down").state("Down").on("fix", 3, "Up"));
    Measure failures = Measure.throughput("fail");
    Parameter strain = Parameter.scale("fail");
    SolveOptions options = SolveOptions.until(1).only("Up");
    double up = 6 + 2 * Math.exp(-4);
    for (FluidSystem system :
        List.of(
            FluidOde.of(model, Synchronisation.MIN), ReactionOde.of(ReactionNetwork.of(model)))) {
      Trajectory both = system.solve(options, List.of(failures));
      assertThat(both.columns()).containsExactly("Up", "throughput(fail)");
      assertThat(both.last("throughput(fail)")).isCloseTo(up, within(1e-6));
      assertThat(system.peaks(options)).containsExactly(new Peak("Up", 0, 8));
      assertThat(system.sensitivities(options, List.of(strain)).derivatives("Up", strain)[100])
          .isCloseTo(-1.5 - 0.5 * Math.exp(-4), within(1e-6));
      assertThat(system.steadyState().derivative("Up", strain)).isCloseTo(-1.5, within(1e-6));
      assertThat(system.steadyState().derivative(failures, strain)).isCloseTo(4.5, within(1e-6));
    }
    assertThat(model.with(Parameter.scale("fix", "Down"), 2).rates()).containsExactly(1, 6);
  }

  @Test
  void anOverflowIsNeverAValue() {
    double[] huge = {1e200, 0};

    assertThatThrownBy(() -> FAST.computeDerivatives(0, huge))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("derivative of P overflows");
    assertThatThrownBy(() -> FAST.apparentRate("go", huge))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("throughput(go) overflows");
  }
}
