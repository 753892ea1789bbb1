package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.testing.SbmlText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws that were not read from SBML are written, and read back with the same derivatives. */
class SbmlWritingTest {
  @TempDir Path folder;

  private void assertReadsBack(FluidSystem system) throws IOException {
    Path file = folder.resolve("written.xml");
    SbmlFile.write(system, file);
    ReactionNetwork back = NetworkFile.read(file).network();
    assertThat(back.species().stream().map(back.labels()::get)).isEqualTo(system.variables());
    assertThat(back.initialPopulations()).containsExactly(system.initialState());
    Random random = new Random(1);
    for (double time = 0; time < 5; time += 0.25) {
      double[] state = random.doubles(system.getDimension(), 0, 6).toArray();
      assertThat(ReactionOde.of(back).computeDerivatives(time, state))
          .containsExactly(system.computeDerivatives(time, state), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(population(Q) < 3 && time > 1, 8, 0.5)",
        "2 + sign(population(Q) - 3) + (sign(time - 2) > 0.5)",
        "k * population(Q, S) / (1 + population(Q, S)) + utilisation(S)",
        "ceil(time) + rem(time, 2) + abs(time - 2) + timetable(1, 2, 3, 5, 3, 1)",
      })
  void aProcessModelKeepsItsLawsAndFixedStates(String law) throws IOException {
    ModelFile file =
        ModelFile.parse(
            "k = 2; Out = (in, %s).Q; Q = (serve, 1 + time).Out; S = (serve, 2).R; R = (rest, %1$s).S; $Out[1] <serve> S[4]"
                .formatted(law));
    for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
      assertReadsBack(FluidOde.of(file.model(rho), rho));
    }
  }

  @Test
  void aNetworkKeepsItsLawsFluxesAndEquations() throws IOException {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.parameter("k", 2)
                    .species("A", "2 * k")
                    .species("B", 1)
                    .fixed("E", 3)
                    .variable("x", -1, "total - x")
                    .observable("total", "A + 2 * B")
                    .function("season", "1 + sin(time)")
                    .reaction("2 A -> B", "season / (1 + total)")
                    .flux("swap: A -> B", "k * A - B")
                    .flux("B -> 0", "E * B / (k + population(A, B))"));
    assertReadsBack(
        ReactionOde.of(network.following("k", new double[] {1, 3}, new double[] {2, 5})));
    assertThat(Files.readString(folder.resolve("written.xml")))
        .contains("<rateRule variable=\"x\">", "<reaction id=\"swap\"");
  }

  @Test
  void aNetworkKeepsItsEvents() throws IOException {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.parameter("k", 1)
                    .parameter("twice", "2 * k")
                    .species("A", 1)
                    .fixed("E", 3)
                    .reaction("E -> A", "twice")
                    .when("A > 4 after 0.25", "k = k / 4", "A += 1")
                    .when("time > 1", "A = E")
                    .when("time > 1", "E = A"));
    SbmlFile.write(network, folder.resolve("written.xml"));
    ReactionNetwork back = NetworkFile.read(folder.resolve("written.xml")).network();

    // A is 6.5 after 0.75 and 6.875 at 1, when it swaps with E.
    for (ReactionNetwork either : List.of(network, back)) {
      assertThat(ReactionOde.of(either).solve(1.2).last("A"))
          .isCloseTo(3 + 0.1 * 6.875, within(1e-5));
    }
  }

  @Test
  void whatWasReadFromSbmlIsSerializable() throws Exception {
    ReactionNetwork network = NetworkFile.parse(SbmlText.showcase()).network();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(network);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(network);
  }

  @Test
  void anOdeFileKeepsConcentrationsAndLabels() throws IOException {
    String text = SbmlText.showcase().replaceAll("(?s)<listOfEvents.*</listOfEvents>", "");
    ReactionNetwork network = NetworkFile.parse(text).network();
    NetworkFile.write(network, folder.resolve("written.ode"));
    ReactionNetwork back = NetworkFile.read(folder.resolve("written.ode")).network();

    assertThat(back.labels()).isEqualTo(network.labels()).containsEntry("A", "Substrate");
    for (String column : ReactionOde.of(network).columns()) {
      assertThat(ReactionOde.of(back).solve(1).last(column))
          .isCloseTo(ReactionOde.of(network).solve(1).last(column), within(1e-6));
    }
  }

  @Test
  void markupInANameIsEscapedAndWhatXmlCannotHoldIsReplaced() throws IOException {
    Path file = folder.resolve("names.xml");
    SbmlFile.write(Fepa.network(n -> n.species("a<&>\"'é\u0001\uD800\uFFFF", 1)), file);

    assertThat(Files.readString(file)).contains("name=\"a&lt;&amp;&gt;&quot;'é");
    assertThat(NetworkFile.read(file).network().labels())
        .containsValue("a<&>\"'é\uFFFD\uFFFD\uFFFD");
  }
}
