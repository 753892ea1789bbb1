package dev.fepa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fepa.Fepa;
import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.RandomLaws;
import dev.fepa.testing.Trials;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkLawFilesTest {
  @TempDir Path folder;

  private static ReactionNetwork ode(String parameters, String blocks) {
    return NetworkFile.parse(
            "begin model m\nbegin parameters\n%s\nend parameters\nbegin init\nA = 2\nend init\n%s\nend model"
                .formatted(parameters, blocks))
        .network();
  }

  private static List<Reaction> reactions(String parameters, String row) {
    return ode(parameters, "begin reactions\n" + row + "\nend reactions").reactions();
  }

  private static Object copy(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private void assertIsKept(ReactionNetwork network) throws Exception {
    NetworkFile.write(network, folder.resolve("saved.ode"));
    assertThat(NetworkFile.read(folder.resolve("saved.ode")).network()).isEqualTo(network);
    assertThat(copy(network)).isEqualTo(network);
  }

  @Test
  void lawsReadBackEqual() throws Exception {
    for (int seed = 0; seed < Trials.count(20, 500); seed++) {
      assertIsKept(new RandomLaws(seed, 5).network);
    }
  }

  @Test
  void namesThatClashReadBackEqual() throws Exception {
    assertIsKept(
        Fepa.network(
                n ->
                    n.parameter("arbitrary", 2)
                        .parameter("A", 3)
                        .parameter("k", 1)
                        .species("A", 1)
                        .species("B", 2)
                        .species("N", 1)
                        .species("a b", 1)
                        .species("time", 1)
                        .observable("B", "2*B")
                        .function("N", "2")
                        .flux("A -> B", "-A*population(A)/(B + population(B, N))")
                        .reaction("N -> 0", "N*\"a b\"*time*time()*arbitrary*k"))
            .following("k", new double[] {0, 1}, new double[] {1, -2}));
  }

  @Test
  void publicNetworksWithLawsReadBackEqual() throws Exception {
    for (Corpus.Entry entry : Corpus.networksWithLaws()) {
      assertIsKept(NetworkFile.read(entry.path()).network());
    }
  }

  @Test
  void eventsAreKeptByTheSerialFormAndRefusedByAFile() throws Exception {
    ReactionNetwork network =
        Fepa.network(
            n -> n.parameter("k", 1).species("A", 0).when("A > 1 after 2*k", "k = k/4", "A += 1"));
    assertThat(copy(network)).isEqualTo(network);
    assertThat(network.toString()).contains("after 2*k: k = k/4, population(A) += 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFile.write(network, folder.resolve("events.ode")))
        .withMessageContaining("cannot hold events");
  }

  @Test
  void aNameThatAFileDefinesBeatsAKeyword() {
    assertThat(reactions("arbitrary = 5 time = 2", "A -> 0 , arbitrary - time()*time"))
        .containsExactly(new Reaction("", List.of("A"), List.of(), 1));
    assertThat(ode("k = 5", "begin reactions\nA -> 0 , arbitrary -k*A\nend reactions").flux(0))
        .isEqualTo("-k*population(A)");
    assertThat(reactions("A = 5", "A -> 0 , arbitrary A").get(0).rate()).isEqualTo(5);
  }

  @Test
  void equationsMakeSignedVariables() {
    ReactionNetwork network =
        NetworkFile.parse(
                "begin model m\nbegin init\nx = -1\nend init\nbegin ODE\nd(x) = y\nd(y) = -sin(x)\nend ODE\nend model")
            .network();
    assertThat(network)
        .isEqualTo(Fepa.network(n -> n.variable("x", -1, "y").variable("y", 0, "-sin(x)")));
  }

  @Test
  void unmarkedRateMayNotReadTheStateThroughFunctions() {
    String blocks =
        "begin functions\ninner = %s\nv = 2*inner\nend functions\nbegin reactions\nA -> 0 , %s\nend reactions";
    for (String state : List.of("A/(1 + A)", "population(A)")) {
      assertThatThrownBy(() -> ode("k = 1", blocks.formatted(state, "v")))
          .hasMessageContaining("could mean two things");
      assertThat(ode("k = 1", blocks.formatted(state, "* v")).flux(0))
          .contains("v")
          .endsWith("*population(A)");
    }
    assertThat(ode("k = 1", blocks.formatted("k*time", "v")).reactions()).hasSize(1);
  }

  @Test
  void aFunctionThatIsInfiniteIsRefusedByAFile() {
    ReactionNetwork network = Fepa.network(n -> n.species("A", 0).function("never", "1/0"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFile.write(network, folder.resolve("infinite.ode")))
        .withMessageContaining("never, which is not finite");
  }
}
