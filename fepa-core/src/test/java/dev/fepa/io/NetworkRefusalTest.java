package dev.fepa.io;

import static dev.fepa.io.NetworkFileTest.NET;
import static dev.fepa.io.NetworkFileTest.ODE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.fepa.ReactionNetwork;
import dev.fepa.testing.Trials;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkRefusalTest {
  private static final List<String> PIECES =
      List.of(
          "\n",
          " ",
          ",",
          "(",
          ")",
          "\"",
          "\\",
          "#",
          "//",
          "/*",
          "*",
          "-",
          "+",
          "^",
          "=",
          "$",
          "0",
          "1e308*",
          "1e999",
          "99999999999",
          "->",
          "<->",
          "[",
          "begin ",
          "end ",
          "\u0000",
          "\uD83D",
          "k",
          "S",
          "Atot",
          "time()",
          "_pi",
          ".");

  private static void refused(String text, String place, String reason) {
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> NetworkFile.parse(text))
        .withMessageStartingWith("<text>:" + place + ": ")
        .withMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4 1 0 k | 4 1 0 MM k k | 24:11 | does not fit its reaction",
        "200*k | Atot | 5:7 | Atot depends on the observable Atot",
        "half() 2 | half(x) 2 | 13:12 | takes an argument",
        "4 1 0 k | 4 1 0 q | 24:11 | q is not defined",
        "4 1 0 k | 4 1 9 k | 24:9 | No species above",
        "4 1 0 k | 4 1 0.5 | 24:9 | the number of a product",
        "4 1 0 k | 4 1 0 k/0 | 24:11 | is Infinity",
        "k     0.5 | k 0,5 | 4:10 | decimal comma",
        "200*k | -k | 16:23 | initial value is -0.5",
        "200*k | _n0 | 5:7 | in terms of itself",
        "2 _n0 | 2 k | 5:7 | defined on line 4 already",
        "3 A(b!1).A(b!1) | 3 A(b) | 18:7 | listed twice",
        "end species | # | 20:1 | Expected 'end species'",
        "end groups | # | 26:1 | never ends"
      })
  void faultsOfANetFileArePlaced(String from, String to, String place, String reason) {
    refused(NET.replace(from, to), place, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ", 0.1 | , arbitrary 0.1*J | 17:19 | J is not defined",
        ", 0.1 | , 0.1*population(I) | 17:19 | Write 'arbitrary' before it",
        ", 0.1 | , 0.1*S | 17:19 | depends on the species S",
        ", 0.1 | , 0,1 | 17:20 | decimal comma",
        "I = 10 | I = 10 N | 9:10 | Expected an operator",
        "I = 10 | S = 10 | 9:3 | listed twice",
        "2*I | 1.5*I | 16:12 | whole number",
        "begin reactions | begin ODE | 16:3 | an equation, such as d(x)",
        "begin views | begin algebraic | 19:2 | block algebraic is not read",
        "end model | // | 2:1 | never ends"
      })
  void faultsOfAnOdeFileArePlaced(String from, String to, String place, String reason) {
    refused(ODE.replace(from, to), place, reason);
  }

  @Test
  void otherKindsOfFileAreToldWhatToDo() {
    String sbml = "<?xml version=\"1.0\"?>\n<sbml level=\"3\"/>";
    String bngl =
        """
        begin model
        begin parameters
          k = 1
        end parameters
        begin species
          A() 1
        end species
        begin reaction rules
          A() -> 0 k
        end reaction rules
        end model
        """;
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.parse(sbml))
        .withMessageContaining("Read SBML with NetworkFile");
    refused(bngl, "1:1", "generate_network()");
    refused("P = (a, 1).P; P", "1:1", "ModelFile");
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> ModelFile.parse(ODE))
        .withMessageContaining("NetworkFile");
  }

  @Test
  void aMutatedFileGivesANetworkThatSavesOrAPlacedRefusal() {
    int trials = Trials.count(1000, 60_000);
    int read = 0;
    for (int seed = 0; seed < trials; seed++) {
      String text = mutated(seed % 2 == 0 ? NET : ODE, new Random(seed));
      ReactionNetwork network;
      try {
        network = NetworkFile.parse(text).network();
      } catch (ModelFileException refusal) {
        assertThat(refusal.line()).as(text).isBetween(1, text.split("\n", -1).length);
        continue;
      }
      read++;
      assertThat(NetworkFile.parse(network.toString()).network()).as(text).isEqualTo(network);
    }
    assertThat(read).isBetween(trials / 20, trials / 2);
  }

  private static String mutated(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(random.nextInt(5) == 0 ? 60 : 4));
      switch (random.nextInt(4)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }
}
