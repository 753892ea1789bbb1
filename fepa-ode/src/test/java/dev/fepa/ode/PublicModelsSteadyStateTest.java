package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.io.ModelFileException;
import dev.fepa.testing.Corpus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicModelsSteadyStateTest {
  /** The larger models would take seconds each. */
  private static final int MAX_STATES = 20;

  @Test
  void answersForEveryModelUnderBothFunctions() throws IOException {
    int answered = 0;
    for (Corpus.Entry entry : Corpus.entries()) {
      ModelFile file;
      try {
        file = ModelFile.read(entry.path());
      } catch (ModelFileException refused) {
        continue;
      }
      for (Synchronisation rho : List.of(MIN, Synchronisation.MASS_ACTION)) {
        SteadyState steady = FluidOde.of(file.model(rho), rho).steadyState();
        answered++;
        if (entry.name().equals("plugin__acs-cpu.pepa") && !rho.equals(MIN)) {
          assertThat(steady.value("Queue0")).isCloseTo(0.263992063, within(1e-8));
        }
      }
    }
    assertThat(answered).isEqualTo(2 * 102);
  }

  @Test
  void isWhereALongSolveEnds() throws IOException {
    List<Model> models = new ArrayList<>();
    for (Corpus.Entry entry : Corpus.withReference()) {
      models.add(ModelFile.read(entry.path()).model(MIN));
    }
    models.removeIf(model -> model.states().size() > MAX_STATES);

    assertThat(models).hasSizeGreaterThan(40);
    for (Model model : models) {
      FluidOde ode = FluidOde.of(model, MIN);
      Trajectory late = ode.solve(1e6);
      SteadyState steady = ode.steadyState();
      double agents = Arrays.stream(model.initialPopulations()).max().orElseThrow();
      for (String state : model.states()) {
        assertThat(steady.value(state))
            .as("%s in %s", state, model)
            .isCloseTo(late.last(state), within(1e-6 * agents));
      }
    }
  }
}
