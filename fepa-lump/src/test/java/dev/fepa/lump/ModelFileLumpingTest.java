package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Model;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lumping of models that come from files, and of those that go back to them. */
class ModelFileLumpingTest {
  @Test
  void twoSelfLoopsLumpToOneConstant() {
    LumpedSystem lumped =
        Lumping.ordinary().lump(model("P = (a, 1).P; Q = (a, 1).Q; P[5] || Q[7]"), MIN);
    assertThat(lumped.getDimension()).isOne();
    assertThat(lumped.solve(1).last("P")).isEqualTo(12);
  }

  @Test
  void theRelativeErrorOfAStateThatEmptiesIsFinite() {
    Model model =
        model("P = (a, 50).Q; Q = (b, 1).Q; R = (a, 51).S; S = (b, 1).S; P[1000] || R[1000]");
    LumpedSystem lumped = Lumping.exact().epsilon(1).lump(model, MIN);
    assertThat(lumped.solve(SolveOptions.until(100).step(0.1)).compare().largestError())
        .isStrictlyBetween(0.0, 0.01);
  }

  @Test
  void hidingKeepsReplicasSymmetric() {
    Model model = model("P = (a, 1).(b, 2).P; Q = (a, 3).(c, 4).Q; ((P[9] <a> Q[2])/<a>)[50]");
    assertThat(Lumping.exact().lump(model, MIN).getDimension()).isEqualTo(4);
  }

  @Test
  void aLumpedModelIsSavedAndReadBackEqual(@TempDir Path folder) throws IOException {
    Model model =
        model("P = (a, 1).(b, 2).P; R = (b, 2).(a, 1).R; S = (a, 5).S; (P[3] || R[4]) <a> S");
    Model lumped = Lumping.ordinary().lump(model, MIN).lumpedModel();
    Path file = folder.resolve("lumped.pepa");
    ModelFile.write(lumped, file);
    assertThat(lumped.initialPopulations()).containsExactly(3, 4, 1);
    assertThat(ModelFile.read(file).model(MIN)).isEqualTo(lumped);
  }

  private static Model model(String text) {
    return ModelFile.parse(text).model(MIN);
  }
}
