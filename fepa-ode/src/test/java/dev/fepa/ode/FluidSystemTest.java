package dev.fepa.ode;

import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Synchronisation;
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
