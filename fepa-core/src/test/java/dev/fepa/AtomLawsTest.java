package dev.fepa;

import static org.junit.jupiter.api.Assertions.*;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.io.ModelFile;
import dev.fepa.io.ModelFileException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rate laws and fixed states, as the DSL, the files and the serial form state them. */
class AtomLawsTest {
  private static final Atom QUEUE =
      Fepa.atom(
          "Out",
          a ->
              a.parameter("size", 200)
                  .parameter("load", 800)
                  .parameter("room", "population(Queue) < size")
                  .fixed("Out", 1)
                  .on("arrive", "if(room, load, 0)", "Queue")
                  .state("Queue")
                  .population(5)
                  .on("serve", 3, "Out"));

  private static Model read(String text) {
    return ModelFile.parse(text).model(Synchronisation.MIN);
  }

  private static List<String> laws(Model model) {
    return FlatModel.of(model).laws.modulators.stream().map(Formula::toString).toList();
  }

  private static void assertRefused(String cause, Executable call) {
    String message =
        String.valueOf(assertThrows(IllegalArgumentException.class, call).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void fileAndDslAgree() {
    Model model =
        read(
            """
        size = 200; load = 800; room = population(Queue) < size;
        Out = (arrive, if(room, load, 0)).Queue; Queue = (serve, 3).Out;
        {$Out[1] | Queue[5]}
        """);
    assertEquals(QUEUE, model);
    assertEquals(Map.of("size", 200.0, "load", 800.0), model.parameters());
    assertEquals(List.of("Out"), model.fixedStates());
    assertArrayEquals(new double[] {800, 3}, model.rates());
    assertEquals(QUEUE.with(Parameter.named("size"), 7), model.with(Parameter.named("size"), 7));
    assertNotEquals(QUEUE, QUEUE.with(Parameter.named("size"), 7));
    assertArrayEquals(
        new double[] {1, 9}, QUEUE.population(Map.of("Queue", 9)).initialPopulations());
  }

  @Test
  void textAndSerialFormKeepLawsAndTheirParameters() throws Exception {
    Atom odd =
        Fepa.atom(
            "A b",
            a ->
                a.parameter("time", -2)
                    .fixed("C", "-time")
                    .on("x", "time * (sin(time()) - 2) / utilisation(C, Q*)", "C")
                    .on("y", "0 * time()", "C")
                    .state("C"));
    Model following = QUEUE.following("load", new double[] {0, 1e-7}, new double[] {1, 2});
    Model plain = Fepa.atom("P", a -> a.on("a", "2 * time", "P"));
    for (Model model : List.of(QUEUE, QUEUE.replicas(2).par(odd), following, plain)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(model);
      }
      Model copy =
          (Model) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      for (Model other : List.of(copy, read(model.toString()))) {
        assertEquals(model, other);
        assertEquals(model.parameters(), other.parameters());
        model
            .parameters()
            .forEach(
                (name, value) ->
                    assertEquals(
                        model.with(Parameter.named(name), 2 * value),
                        other.with(Parameter.named(name), 2 * value)));
      }
    }
  }

  @Test
  void lawsFollowTheirStatesThroughRenaming() {
    Atom reader =
        Fepa.atom(
            "I",
            a ->
                a.on("a", "population(I)", "I")
                    .on("b", "population(I*)", "I")
                    .on("c", "population(W)", "I"));
    assertEquals(
        List.of("population(I)", "population(I*)", "population(W)", "population(\"I#2\")"),
        laws(reader.replicas(2)));
    assertEquals(
        List.of("population(xI)", "population(W)"), laws(reader.renamed(name -> "x" + name)));
    Model both = reader.par(Fepa.atom("W", a -> {}));
    assertEquals(
        List.of("population(I2)", "population(I*)", "population(W2)"),
        laws(both.renamed(name -> name + "2")));
    Model renamed = QUEUE.renamed(name -> name + "2").with(Parameter.named("size"), 7);
    assertEquals(List.of("if(population(Queue2) < 7, 1, 0)"), laws(renamed));
  }

  @Test
  void fileReadsTheAtomsOwnCopyOrTheOnlyOne() {
    Model model =
        read(
            "P = (a, population(P)).P + (b, population(W)).P; W = (c, 1).W; P[1] || P[2] || G{W[3]}");
    assertEquals(
        List.of("population(P)", "population(\"G:W\")", "population(\"P#2\")"), laws(model));
  }

  @Test
  void oldFilesKeepTheirMeaning() {
    assertEquals(read("P = (a, 6).P; P"), read("time = 3; P = (a, 2 * time).P; P"));
    assertEquals(read("P = (a, 3).P; P"), read("%time = 3;\nP = (a, time).P; P"));
    assertEquals(read("P = (a, 1).P; P[2]"), read("P = (a, 1).P; $x = 4; $P[3]; P[2]"));
    assertEquals(
        read("P = (a, 1).P; P"), read("%r = exp(0);\n%r = population(P);\nP = (a, r).P; P"));
    assertEquals(List.of("P"), read("P = (a, 1).P; $x = 4; $P[3];").fixedStates());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      P = (a, population(Z)).P; P @ no state named Z
      P = (a, throughput(a)).P; P @ depends on the rates
      P = (a, time * infty).P; P @ passive rate must be constant
      P = (a, 1).P; P[time] @ population cannot read
      P = (a, 1).$P; P @ cannot stand after a prefix
      r = 1; P = (a, $r).P; P @ r is none
      P = (a, 1).P; ($P <a> P)[2] @ cannot be fixed
      P = (a, time).P; (P <a> P)[2] @ follows a law
      P = (a, population(W)).P; W = (b, 1).W; P || W[1] || W[2] @ 2 copies of W
      f = time + g; g = f; P = (a, f).P; P @ in terms of itself
      """)
  void badFilesAreRefused(String text, String cause) {
    String message =
        String.valueOf(assertThrows(ModelFileException.class, () -> read(text)).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void badCallsAreRefused() {
    assertRefused("scale(arrive, Out)", () -> QUEUE.with(Parameter.rate("arrive", "Out"), 2));
    assertRefused("follows a law", () -> QUEUE.apparentRate("arrive", "Out"));
    assertRefused("never declared", () -> Fepa.atom("P", a -> a.fixed("Q", 1)));
    assertRefused("twice", () -> Fepa.atom("P", a -> a.population(1).fixed("P", 1)));
    assertRefused("population(P)", () -> Fepa.atom("P", a -> a.on("a", "P", "P")));
    assertRefused("must be constant", () -> Fepa.atom("P", a -> a.population("time")));
    assertRefused(
        "Simplify it",
        () ->
            Fepa.atom(
                "P",
                a -> {
                  a.parameter("f0", "time");
                  for (int i = 1; i < 60; i++) {
                    a.parameter("f" + i, "f%1$s + f%1$s".formatted(i - 1));
                  }
                }));
  }

  @Test
  void whatIsDefinedFromAFollowedParameterFollowsToo() {
    Model model =
        read("k = 1; c = 3; r = c * k; P = (a, r).P + (b, c).P; P[2 * r]")
            .following("k", new double[] {0, 10}, new double[] {5, 7});
    assertEquals(read("P = (a, 3 * timetable(0, 5, 10, 7)).P + (b, 3).P; P[30]"), model);
    assertEquals(Map.of("c", 3.0), model.parameters());
    assertEquals(10, model.with(Parameter.named("c"), 1).initialPopulation("P"));
  }
}
