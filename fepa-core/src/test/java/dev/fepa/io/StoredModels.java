package dev.fepa.io;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import java.util.List;
import java.util.Map;

/** The models that release 0.1.0 saved as the files of these names. Neither may ever change. */
final class StoredModels {
  private static final List<String> NAMES =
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
          "p",
          "P'",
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

  private static final double[] NUMBERS = {
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    2.5e-7,
    0.0005,
    0.1 + 0.2,
    1.0 / 3,
    1,
    1234567.125,
    12345678.5,
    3e9,
    999_999_999_999_999.0,
    1e15,
    0x1p53 + 2,
    Double.parseDouble("1.9999999999999998E23"),
    Double.MAX_VALUE
  };

  static final Map<String, Model> ALL =
      Map.of("names", names(), "numbers", numbers(), "shapes", shapes());

  private StoredModels() {}

  /** Each name is a state, an action and a shared action, and the first state is a dead end. */
  private static Model names() {
    Model model = Fepa.atom("Dead", a -> {});
    for (String name : NAMES) {
      model = model.par(Fepa.atom(name, a -> a.on(name, 2, name)), name);
    }
    return model;
  }

  /** Each number is a rate and a population. */
  private static Model numbers() {
    Model model = Fepa.atom("Empty", a -> a.on("a", 1, "Empty")).population(0);
    for (int i = 0; i < NUMBERS.length; i++) {
      String state = "N" + i;
      double number = NUMBERS[i];
      model = model.par(Fepa.atom(state, a -> a.on("a", number, state)).population(number));
    }
    return model;
  }

  /** Brackets, braces, replicas, twin transitions, a dead end and a state that nothing reaches. */
  private static Model shapes() {
    Atom client =
        Fepa.atom(
            "Client",
            a ->
                a.on("ask", 1, "Wait")
                    .on("ask", 1, "Wait")
                    .state("Wait")
                    .on("quit", 0.5, "Gone")
                    .state("Gone"));
    Atom server =
        Fepa.atom(
                "Idle",
                a ->
                    a.on("ask", 3, "Busy")
                        .state("Busy")
                        .on("reply", 15, "Idle")
                        .state("Spare")
                        .on("start", 1, "Idle"))
            .population(Map.of("Busy", 2.5, "Idle", 1));
    return client
        .population(200)
        .replicas(9)
        .par(server.par(server.renamed(s -> s + "2"), "reply", "unused"), "ask");
  }
}
