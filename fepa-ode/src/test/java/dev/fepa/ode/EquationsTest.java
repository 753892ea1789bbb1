package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.EquationReader;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@ThoroughTimes(5)
class EquationsTest {
  @Test
  void writesThePapersFirstExample() {
    assertThat(FluidOde.of(PaperModels.example1(2), MIN).equations())
        .isEqualTo(
            """
            dV[P1]/dt = 0.5*V[P1'] - V[P1]*g1
            dV[P1']/dt = V[P1]*g1 - 0.5*V[P1']
            dV[P2]/dt = 0.5*V[P2'] - V[P2]*g1
            dV[P2']/dt = V[P2]*g1 - 0.5*V[P2']
            dV[Q]/dt = 15*V[Q'] - V[Q]*g2
            dV[Q']/dt = V[Q]*g2 - 15*V[Q']

            // alpha
            a1 = V[P1] + V[P2]
            a2 = V[Q]
            r1 = min(a1, a2)
            g1 = r1/a1
            g2 = r1/a2

            V[P1](0) = 200
            V[P1'](0) = 0
            V[P2](0) = 200
            V[P2'](0) = 0
            V[Q](0) = 400
            V[Q'](0) = 0
            """);
  }

  @Property(tries = 60, seed = "1")
  void meansWhatTheLiteralDefinitionsDo(@ForAll long seed) {
    Model model = RandomModels.model(new Random(seed));
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      double[] expected = new Definitions(rho).field(model, model.initialPopulations());
      double scale = 1 + Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      EquationReader text = new EquationReader(FluidOde.of(model, rho).equations(), rho);

      assertThat(text.initialDerivatives(model.states()))
          .containsExactly(expected, within(1e-11 * scale));
    }
  }

  @Test
  void growsInProportionToTheModel() {
    int small = FluidOde.of(PaperModels.example2(200), MASS_ACTION).equations().length();
    int large = FluidOde.of(PaperModels.example2(2000), MASS_ACTION).equations().length();

    assertThat(large).isBetween(10 * small, 12 * small);
  }

  @Test
  void aNameCannotEndItsBracketOrItsLine() {
    assertThat(FluidOde.of(Fepa.atom("a]\nb", a -> {}), MIN).equations())
        .startsWith("dV[a\\]\\nb]/dt = 0\n");
  }
}
