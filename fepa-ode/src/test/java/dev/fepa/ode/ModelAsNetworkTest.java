package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ModelAsNetworkTest {
  @Test
  void theNetworkOfAModelHasItsOdesUnderMassAction() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Model model = RandomModels.model(random);
      ReactionOde converted = ReactionOde.of(ReactionNetwork.of(model));
      double[] state = random.doubles(model.states().size()).toArray();
      double[] expected = FluidOde.of(model, MASS_ACTION).computeDerivatives(0, state);
      double scale = 1 + Arrays.stream(expected).map(Math::abs).sum();

      assertThat(converted.variables()).isEqualTo(model.states());
      assertThat(converted.initialState()).isEqualTo(model.initialPopulations());
      assertThat(converted.computeDerivatives(0, state))
          .containsExactly(expected, within(1e-12 * scale));
    }
  }
}
