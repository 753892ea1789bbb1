package dev.fepa.io;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.io.Texts.model;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.internal.Checks;
import dev.fepa.io.internal.Decoding;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final List<String> AWKWARD_NAMES =
      List.of(
          "Stop",
          "stop",
          "T",
          "infty",
          "_",
          "min",
          "ODEs",
          "Count",
          "System~1",
          "P#2",
          "G:P",
          "P|Q",
          "=SUM(A1)",
          "a,b",
          "say \"hi\"",
          "<a>",
          "back\\",
          "\\u0041",
          "two\nlines\r",
          "\0",
          "\uD800",
          "\uFEFF",
          "\uFFFD",
          " ",
          "1",
          "'",
          "// x",
          "%r = 1;",
          "/*",
          "Ünï",
          "𝒫",
          "e1",
          "idle");

  private static final String EVERY_CONSTRUCT =
      """
      %w = 2;
      r = min(1.5, 2 ^ w) / 3; n := 1e1; /* sizes */ $x = 1;
      #P = (a, r).(b, 2 * r).P + (c, .5).((d, 1).Stop + Q); // a client
      Q = (a, T, w).Q' + (b, 0).Q; Q' = (d, 4).Q; "R 1" = (a, 3 * infty)."R 1";
      S = (P <a> Q)[n] <*> (Q[2] || "R 1")[2]/<d>;
      G{P[n] | P <a> Q[2]} <a, b> S <> P[2][a] || Q[2, {d}]/{a} <c> {Q'[1] | Q[2]}
      ODEs(stopTime = 1) { E[G:P]; }
      """;

  @Test
  void theFirstStoredFormatStillReads() {
    String text =
        """
        P = (a, 1).P' + (b, 2.5E-7).P;
        P' = Stop;
        "Q \\"1\\"\\u000a" = (a, 0.1).R;
        R = ("c d", 3)."Q \\"1\\"\\u000a";
        X = (b, 1).X;
        P[200] <a, b> ({"Q \\"1\\"\\u000a"[0.5] | R} || X)""";
    String odd = "Q \"1\"\n";
    Model p =
        Fepa.atom("P", a -> a.on("a", 1, "P'").on("b", 2.5e-7, "P").state("P'")).population(200);
    Model q =
        Fepa.atom(odd, a -> a.on("a", 0.1, "R").state("R").on("c d", 3, odd))
            .population(Map.of(odd, 0.5, "R", 1));
    Model model = p.par(q.par(Fepa.atom("X", a -> a.on("b", 1, "X"))), "a", "b");
    assertThat(model).isEqualTo(model(text));
    assertThat(model("Stop = (idle, 0).Stop; Stop")).isEqualTo(Fepa.atom("Stop", a -> {}));
  }

  @Test
  void theStoredFormatIsWhatTheEclipsePlugInTakes() {
    Model model =
        Fepa.atom(
                "p",
                a ->
                    a.on("a", 0.0005, "P'")
                        .on("b", 3e9, "T")
                        .state("P'")
                        .on("c", 12345678.5, "Q_1")
                        .state("T")
                        .state("Q_1")
                        .on("a", 2, "p"))
            .population(200);
    String text =
        """
        "p" = (a, 0.0005)."P'" + (b, 3000000000.0)."T";
        "P'" = (c, 12345678.5).Q_1;
        "T" = (idle, 0)."T";
        Q_1 = (a, 2)."p";
        "p"[200]""";
    assertThat(model).hasToString(text).isEqualTo(model(text));
    assertThat(model(text).declaredActions()).containsExactly("a", "b", "c");
  }

  @Test
  void aRandomModelSurvivesWritingAndReading() {
    Random random = new Random(11);
    for (int i = 0; i < Trials.count(200, 1000); i++) {
      Model model = RandomModels.model(random);
      assertSurvives(model);
      assertSurvives(disguised(model, random));
    }
  }

  /** The model with awkward names, rates of any magnitude, and an unused shared action. */
  private static Model disguised(Model model, Random random) {
    List<String> names = new ArrayList<>(AWKWARD_NAMES);
    Collections.shuffle(names, random);
    Map<String, String> newNames = new HashMap<>();
    model.states().forEach(state -> newNames.put(state, names.get(newNames.size())));
    double[] rates = model.rates();
    Arrays.setAll(rates, k -> Math.scalb(1 + random.nextDouble(), random.nextInt(2097) - 1074));
    Model last = Fepa.atom("Last", a -> a.on(names.get(0), 1, "Last"));
    return model.withRates(rates).renamed(newNames::get).par(last, names.get(0), names.get(1));
  }

  @Test
  void aDamagedFileGivesAModelOrALocatedError() {
    assertIsSound(model(EVERY_CONSTRUCT));
    Random random = new Random(13);
    int models = 0;
    int trials = Trials.count(1000, 5000);
    for (int i = 0; i < trials; i++) {
      String text = Decoding.decode(damaged(EVERY_CONSTRUCT.getBytes(UTF_8), random));
      try {
        ModelFile file = ModelFile.parse(text);
        assertIsSound(file.model(MIN));
        assertIsSound(file.model(MASS_ACTION));
        models++;
      } catch (ModelFileException e) {
        String[] lines = text.split("\r\n|\r|\n", -1);
        assertThat(e.line()).as(text).isBetween(1, lines.length);
        assertThat(e.column()).as(text).isBetween(1, lines[e.line() - 1].length() + 1);
        assertThat(e.reason()).as(text).isNotBlank().doesNotContain("\n");
      }
    }
    assertThat(models).isBetween(trials / 20, trials / 2);
  }

  private static byte[] damaged(byte[] original, Random random) {
    byte[] bytes = original;
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(bytes.length + 1);
      int lost = random.nextInt(30) == 0 ? bytes.length : random.nextInt(4);
      int copied = random.nextInt(original.length - 8);
      byte[] inserted =
          random.nextInt(5) == 0
              ? new byte[] {(byte) random.nextInt()}
              : Arrays.copyOfRange(
                  original, copied, copied + random.nextInt(1 + random.nextInt(8)));
      byte[] rest = Arrays.copyOfRange(bytes, Math.min(from + lost, bytes.length), bytes.length);
      bytes = Bytes.concat(Arrays.copyOf(bytes, from), inserted, rest);
    }
    return bytes;
  }

  private static void assertIsSound(Model model) {
    assertThat(Arrays.stream(model.rates())).allMatch(r -> r > 0 && Double.isFinite(r));
    assertThat(Arrays.stream(model.initialPopulations())).allMatch(Checks::isNonNegative);
    assertSurvives(model);
  }

  private static void assertSurvives(Model model) {
    assertThat(model(Decoding.decode(model.toString().getBytes(UTF_8)))).isEqualTo(model);
  }
}
