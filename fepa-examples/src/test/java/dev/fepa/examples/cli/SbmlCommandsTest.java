package dev.fepa.examples.cli;

import static dev.fepa.testing.SbmlText.compartment;
import static dev.fepa.testing.SbmlText.model;
import static dev.fepa.testing.SbmlText.parameter;
import static dev.fepa.testing.SbmlText.reaction;
import static dev.fepa.testing.SbmlText.species;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbmlCommandsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeModel() throws IOException {
    String text =
        model(
            compartment("C", 2),
            species("A", "name='Cyclin' initialConcentration='3'"),
            reaction("decay", "A ->", "(times C k A)", parameter("k", 0.5)));
    file = Files.writeString(folder.resolve("model.txt"), text);
  }

  @Test
  void whatCheckListsCanBeSetAndSwept() {
    assertThat(Run.ok("check ?", file).out())
        .containsPattern("decay.k +0.5")
        .containsPattern("A +3 +Cyclin");
    assertThat(
            Run.ok("sweep ? --vary decay.k=0,1 --set A=5 --until 1 --only amount(A),decay", file)
                .column("amount(A)"))
        .containsExactly(new double[] {10, 10 / Math.E}, within(1e-6));
  }

  @Test
  void aConditionAndItsChangeAreInConcentrations() {
    double reached = 2 * Math.log(1.5);
    assertThat(Run.ok("solve ? --times 1 --when A<2:A=4", file).column("A"))
        .containsExactly(new double[] {4 * Math.exp((reached - 1) / 2)}, within(1e-6));
  }

  @Test
  void aPlotShowsTheNames() throws IOException {
    Path picture = folder.resolve("picture.svg");
    Run.ok("solve ? --until 1 --plot ?", file, picture);
    assertThat(Files.readString(picture)).contains("Cyclin");
  }

  @Test
  void aFormulaMayReadAnAmountOrAConcentration() {
    assertThat(
            Run.ok(
                    "solve ? --times 2 --when amount(A)<3:decay.k=0 --measure m=amount(A)+concentration(A)",
                    file)
                .column("m"))
        .containsExactly(new double[] {4.5}, within(1e-6));
  }

  @Test
  void aSweptConcentrationIsNotCalledAPopulation() {
    assertThat(Run.ok("sweep ? --vary A=1,2 --until 2", file).column("value(A)"))
        .containsExactly(new double[] {1 / Math.E, 2 / Math.E}, within(1e-6));
  }
}
