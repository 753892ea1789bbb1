package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.testing.Definitions;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@ThoroughTimes(10)
class VectorFieldTest {
  @Property(tries = 300, seed = "1")
  void equalsTheLiteralDefinitions(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = RandomModels.model(random);
    double[] state = RandomModels.populations(random, model.states().size());
    for (Synchronisation rho : RandomModels.SYNCHRONISATIONS) {
      double[] expected = new Definitions(rho).field(model, state);
      double scale = 1 + Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(FluidOde.of(model, rho).computeDerivatives(0, state))
          .containsExactly(expected, within(1e-11 * scale));
    }
  }
}
