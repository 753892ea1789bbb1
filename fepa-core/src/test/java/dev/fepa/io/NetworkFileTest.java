package dev.fepa.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.fepa.Fepa;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Multisite;
import dev.fepa.testing.OddNetworks;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkFileTest {
  static final String NET =
      """
      # A comment
      substanceUnits("Number");
      begin parameters
          1 k     0.5  # Constant
          2 _n0   200*k
      end parameters
      begin molecule types
          1 A(b)
      end molecule types
      begin functions
          1 slow() k/half()
          2 unused(x) sin(x) + Atot ???
          3 half() 2
      end functions
      begin species
          1 A(b)            _n0
          2 @EC::$Source()  1
          3 A(b!1).A(b!1)   0
      end species
      begin reactions
          1 1,1 3 0.5*k #Bind
          2 3 1,1 slow #Bind(reverse) unit_conversion=1
          3 2 1 2 # no name
          4 1 0 k
      end reactions
      begin groups
          1 Atot   1,2*3
          2 Empty
      end groups
      """;

  static final String ODE =
      """
      /* An epidemic */
      begin model sir
       begin parameters
        beta = 3e-4 // per day
        N = 1000
       end parameters
       begin init
        S = N - 10 ( "the healthy" )
        I = 10
        R
       end init
       begin partition
        {S, I}, {R}
       end partition
       begin reactions
        S + I -> 2*I , beta [infect]
        I -> R + Bill , 0.1
       end reactions
       begin views
        cases = I + R
        share = cases / N
        meetings = S * I
        wave = sin(S)
       end views
       simulateODE(tEnd=100, csvFile="a)b")
      end model
      """;

  @TempDir Path folder;

  @Test
  void readsBioNetGen() {
    NetworkFile file = NetworkFile.parse(NET);
    assertThat(file.warnings()).isEmpty();
    assertThat(file.network())
        .isEqualTo(
            Fepa.network(
                n ->
                    n.parameter("k", 0.5)
                        .parameter("_n0", "200*k")
                        .parameter("half", 2)
                        .parameter("slow", "k/half")
                        .species("A(b)", "_n0")
                        .fixed("@EC::$Source()", 1)
                        .species("A(b!1).A(b!1)", 0)
                        .reaction("Bind: 2 \"A(b)\" -> \"A(b!1).A(b!1)\"", "0.5*k")
                        .reaction("Bind_reverse: \"A(b!1).A(b!1)\" -> 2 \"A(b)\"", "slow")
                        .reaction("\"@EC::$Source()\" -> \"A(b)\"", 2)
                        .reaction("\"A(b)\" -> 0", "k")
                        .observable("Atot", Map.of("A(b)", 1, "A(b!1).A(b!1)", 2))
                        .observable("Empty", Map.of())));
  }

  @Test
  void speciesAreKnownByTheirNumbersAndNotByTheirRows() {
    ReactionNetwork network =
        NetworkFile.parse(
                "begin species\n1 A 1\n7 B 2\n2 C 3\nend species\n"
                    + "begin reactions\n1 7 2,1 1\nend reactions")
            .network();
    assertThat(network.reactions()).singleElement().hasToString("B -> A + C at 1.0");
  }

  @Test
  void readsErodeAndSaysWhatItSkips() {
    NetworkFile file = NetworkFile.parse(ODE);
    assertThat(file.network())
        .isEqualTo(
            Fepa.network(
                n ->
                    n.parameter("beta", 3e-4)
                        .parameter("N", 1000)
                        .species("S", "N - 10")
                        .species("I", 10)
                        .species("R", 0)
                        .species("Bill", 0)
                        .reaction("infect: S + I -> 2 I", "beta")
                        .reaction("I -> R + Bill", 0.1)
                        .observable("cases", "I + R")
                        .observable("share", "(I + R)/N")));
    assertThat(file.warnings())
        .map(warning -> warning.substring(0, warning.indexOf(" is skipped")))
        .containsExactly(
            "<text>:12:2: The partition",
            "<text>:22:3: The view meetings",
            "<text>:23:3: The view wave",
            "<text>:25:2: The command simulateODE");
  }

  @Test
  void overridesApplyAsTheyDoToTheNetwork() {
    assertThat(NetworkFile.parse(NET, Map.of("k", 3.0)).network())
        .isEqualTo(NetworkFile.parse(NET).network().with(Parameter.named("k"), 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFile.parse(ODE, Map.of("gamma", 1.0)))
        .withMessageContaining("gamma");
  }

  @Test
  void theContentTellsTheKindInAnyEncoding() throws IOException {
    Path path = folder.resolve("model.pepa");
    for (String text : new String[] {NET, ODE}) {
      Files.writeString(
          path, "\uFEFF" + text.replace("\n", "\r\n").replace(' ', '\u00A0'), UTF_16LE);
      assertThat(((NetworkFile) InputFile.read(path, Map.of())).network())
          .isEqualTo(NetworkFile.parse(text).network());
    }
    Files.writeString(path, "/*\nbegin model m\n*/ begin = (a, 1).begin;\nbegin");
    assertThat(InputFile.read(path, Map.of())).isInstanceOf(ModelFile.class);
  }

  /** Every later release must read this text as this network. */
  @Test
  void theSavedFormIsFixed() throws IOException {
    String saved =
        """
        // fepa: a label is the name of its species
        begin model network
         begin parameters
          k = 0.5
          _n0 = 200*k
          half = 2
          slow = k/half
         end parameters
         begin init
          s0 = _n0 ( "A(b)" )
          $s1 = 1 ( "@EC::$Source()" )
          s2 = 0 ( "A(b!1).A(b!1)" )
         end init
         begin reactions
          2*s0 -> s2 , 0.5*k [Bind]
          s2 -> 2*s0 , slow [Bind_reverse]
          s1 -> s0 , 2
          s0 -> 0 , k
         end reactions
         begin views
          Atot = s0 + 2*s2
          Empty = 0
         end views
        end model
        """;
    ReactionNetwork network = NetworkFile.parse(NET).network();
    NetworkFile.write(network, folder.resolve("saved.ode"));
    assertThat(folder.resolve("saved.ode")).hasContent(saved);
    assertThat(NetworkFile.parse(saved).network()).isEqualTo(network);
  }

  @Test
  void oddNetworksReadBackEqual() {
    for (int seed = 0; seed < Trials.count(300, 20_000); seed++) {
      ReactionNetwork network = OddNetworks.network(new Random(seed));
      assertThat(NetworkFile.parse(network.toString()).network()).isEqualTo(network);
    }
  }

  @Test
  void publicNetworksReadBackEqual() throws IOException {
    for (Corpus.Entry entry : Corpus.networks()) {
      if (entry.hasReference()) {
        ReactionNetwork network = NetworkFile.read(entry.path()).network();
        assertThat(NetworkFile.parse(network.toString()).network()).isEqualTo(network);
      }
    }
  }

  @Test
  void hugeCountsReadBackAndAFormulaThatWouldNotIsRefused() {
    ReactionNetwork burst =
        Fepa.network(n -> n.species("A", 1).reaction("0 -> 100000 A + 100000 A", 1));
    assertThat(NetworkFile.parse(burst.toString()).network()).isEqualTo(burst);

    ReactionNetwork tower =
        Fepa.network(n -> n.parameter("p", "1^".repeat(300) + "1").species("A", "p"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFile.write(tower, folder.resolve("tower.ode")))
        .withMessageContaining("nests");
  }

  @Test
  void multisiteReadsAsItIsGenerated() throws IOException {
    Multisite.writeNet(3, folder.resolve("multisite.net"));
    assertThat(NetworkFile.read(folder.resolve("multisite.net")).network())
        .isEqualTo(Multisite.network(3));
  }
}
