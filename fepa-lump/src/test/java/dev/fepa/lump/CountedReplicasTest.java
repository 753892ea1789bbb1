package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.chain.Caveat;
import dev.fepa.chain.MarkovChain;
import dev.fepa.io.ModelFileException;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.SteadyState;
import dev.fepa.ode.Sweep;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replicas that stay a count, against the same replicas written out. */
class CountedReplicasTest {
  private static final Synchronisation MIN = Synchronisation.MIN;
  private static final List<String> ACTIONS = List.of("a", "b", "c");
  private static final String CENTRE =
      """
      racks = 100000;  hosts = 100000;  threads = 100;  link = 30 * hosts;  r = 10;
      Th = (cpu, r).Io;  Io = (net, 5).Th;  Core = (cpu, 10).Core;  Up = (net, 5).Up;
      Host = Th[threads] <cpu> Core[16];  Rack = Host[hosts] <net> Up[link];
      Rack[racks]
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("model.pepa"), text);
  }

  /**
   * Nested replicas of four processes, which may be used twice, cooperate, hide, wait and read each
   * other.
   */
  private static String randomFile(Random random) {
    StringBuilder text = new StringBuilder("k = 1.5; n = " + (1 + random.nextInt(3)) + ";\n");
    int kind = random.nextInt(3);
    for (int p = 0; p < 4; p++) {
      String first = kind == 1 && p % 2 == 1 ? "infty" : "k * " + (0.2 + random.nextDouble());
      String law =
          kind < 2
              ? "1"
              : List.of(
                      "1 / (1 + population(P0*))",
                      "1 + population(Q" + p + ")",
                      "1 + utilisation(Q*)")
                  .get(random.nextInt(3));
      text.append(
          "P%d = (%s, %s).Q%1$d; Q%1$d = (%s, %s * (%s)).P%1$d;\n"
              .formatted(
                  p,
                  action(random),
                  first,
                  kind == 1 ? "own" : action(random),
                  0.2 + random.nextDouble(),
                  law));
    }
    return text + "(P0[0.9] <" + action(random) + "> " + randomTerm(random, 4) + ")[n]";
  }

  private static String action(Random random) {
    return ACTIONS.get(random.nextInt(ACTIONS.size()));
  }

  private static String randomTerm(Random random, int depth) {
    if (depth == 0) {
      return "P" + random.nextInt(4) + "[" + (0.3 + random.nextDouble()) + "]";
    }
    String inner = "(" + randomTerm(random, depth - 1) + ")";
    String count = random.nextInt(4) == 0 ? "[n]" : "[" + (1 + random.nextInt(3)) + "]";
    return switch (random.nextInt(8)) {
      case 0, 1 -> inner + count;
      case 2, 3 -> inner + count + "[" + action(random) + "]";
      case 4 -> "(" + inner + " / {" + action(random) + "})";
      default ->
          "("
              + inner
              + List.of(" || ", " <a> ", " <a, b> ", " <*> ").get(random.nextInt(4))
              + randomTerm(random, random.nextInt(depth))
              + ")";
    };
  }

  private static void assertSame(
      FullSystem counted, FullSystem full, SolveOptions run, String model) {
    List<Measure> measures = new ArrayList<>(full.throughputs());
    measures.addAll(
        List.of(
            Measure.population("Q*"), Measure.utilisation("Q0*"), Measure.population("P0", "Q0")));
    full.throughputs().stream()
        .map(all -> MeasureSpec.of(all).action())
        .forEach(action -> measures.add(Measure.throughput(action, List.of("P*"))));
    SolveOptions options = run.step(0.5).tolerance(1e-9).only(counted.columns());
    LumpedOde lumped = Lumping.exact().lump(counted);
    assertThat(lumped).isInstanceOf(CountedLumping.class);
    assertThat(lumped.originalDimension()).as(model).isEqualTo(full.getDimension());
    Trajectory actual = lumped.solve(options, measures);
    Trajectory expected = full.solve(options, measures);
    for (String column : expected.columns()) {
      double[] values = expected.values(column);
      double scale = 1 + Arrays.stream(values).max().orElseThrow();
      assertThat(actual.values(column))
          .as("%s of %s", column, model)
          .containsExactly(values, within(1e-6 * scale));
    }
  }

  @Test
  void randomFilesMatchTheirExpansion() throws IOException {
    for (int seed = 0; seed < Trials.count(40, 1500); seed++) {
      Random random = new Random(seed);
      String text = randomFile(random);
      Path path = file(text);
      Synchronisation rho = seed % 2 == 0 ? MIN : Synchronisation.MASS_ACTION;
      double n = 1 + random.nextInt(3);
      FullSystem counted =
          FullSystem.readCounted(path, rho, Map.of("k", 0.5)).with(Parameter.named("n"), n);
      FullSystem full = FullSystem.read(path, rho, Map.of("k", 0.5, "n", n));
      assertThat(counted.model()).as(text).isEqualTo(full.model());
      assertSame(
          counted,
          full,
          SolveOptions.until(2).at(0.9, Parameter.named("k"), 0.2),
          rho + " " + text);
    }
  }

  private static Model randomModel(Random random, int depth, int[] atoms) {
    if (depth == 0) {
      int p = atoms[0]++;
      String law =
          List.of("0.7", "1 / (1 + population(P*))", "1 + population(Q0)").get(random.nextInt(3));
      return Fepa.atom(
              "P" + p,
              a ->
                  a.on(action(random), 0.2 + random.nextDouble(), "Q" + p)
                      .state("Q" + p)
                      .on(action(random), law, "P" + p))
          .population(0.3 + random.nextDouble());
    }
    Model inner = randomModel(random, depth - 1, atoms);
    return random.nextBoolean()
        ? inner.replicas("n" + depth + "_" + atoms[0], 1 + random.nextInt(3))
        : inner.par(randomModel(random, random.nextInt(depth), atoms), action(random));
  }

  @Test
  void randomCompositionsMatchTheirExpansion() {
    for (int seed = 0; seed < Trials.count(16, 600); seed++) {
      Model model = randomModel(new Random(seed), 4, new int[1]).replicas("sites", 1 + seed % 3);
      Synchronisation rho = seed % 2 == 0 ? MIN : Synchronisation.MASS_ACTION;
      FluidOde written = FluidOde.of(model.renamed(name -> name), rho);
      assertThat(written.counts()).isEmpty();
      assertSame(FluidOde.of(model, rho), written, SolveOptions.until(2), model.toString());
    }
  }

  @Test
  void aHiddenPassiveRateKeepsUpWithItsOwnReplicaAlone() throws IOException {
    Path path =
        file(
            "k = 1; P0 = (c, k).Q0; Q0 = (own, 1).P0; P1 = (c, infty).Q1; Q1 = (own, 0.8).P1; (((P0[0.6])[2] <c> P1[0.1]) / {c})[3]");
    assertSame(
        FullSystem.readCounted(path, MIN, Map.of()),
        FullSystem.read(path, MIN),
        SolveOptions.until(2),
        "hidden");
  }

  @Test
  void tenBillionHostsAreFourOdes() throws IOException {
    FullSystem centre = FullSystem.read(file(CENTRE), MIN);
    LumpedOde small = Lumping.exact().lump(centre);
    assertThat(small).hasToString("EFL lumping of 30000100000 ODEs to 4, exact");
    // A host's share of the link serves 150 threads in unit time, so 15 of its 100 are at the
    // processors.
    SteadyState steady = small.steadyState();
    assertThat(steady.value("Th")).isCloseTo(15, withinPercentage(1e-4));
    assertThat(steady.value(Measure.population("Io*"))).isCloseTo(85e10, withinPercentage(1e-4));
    assertThat(steady.value(Measure.throughput("net"))).isCloseTo(150e10, withinPercentage(1e-4));
    assertThat(steady.value(Measure.responseTime("Io*")))
        .isCloseTo(85.0 / 150, withinPercentage(1e-4));
    assertThat(steady.value(Measure.load("cpu", List.of("Core*"))))
        .isCloseTo(150.0 / 160, withinPercentage(1e-4));
    assertThat(Caveat.of(small, steady).get(0).states()).containsExactly("Th", "Core");
    assertThat(
            small
                .peaks(SolveOptions.until(9).only("Th"), List.of(Measure.throughput("cpu")))
                .get(1)
                .value())
        .isCloseTo(160e10, withinPercentage(1e-4));

    List<Double> served =
        Sweep.of(centre)
            .vary(Parameter.named("hosts"), 1, 1e6)
            .vary(Parameter.named("threads"), 3, 100)
            .run(
                point ->
                    Lumping.exact()
                        .lump(point.system())
                        .steadyState()
                        .value(Measure.throughput("net")));
    double[] expected = {10e5, 150e5, 10e11, 150e11};
    for (int i = 0; i < expected.length; i++) {
      assertThat(served.get(i)).isCloseTo(expected[i], withinPercentage(1e-4));
    }
  }

  @Test
  void aCompositionIsNeverWrittenOut() {
    Model host =
        Fepa.atom("Th", a -> a.on("cpu", 10, "Io").state("Io").on("net", 5, "Th")).population(3);
    Model link = Fepa.atom("Up", a -> a.on("net", 5, "Up")).population(1e5);
    Model centre = host.replicas(100_000).par(link, "net").replicas(100_000);
    assertThat(
            Lumping.exact()
                .lump(FluidOde.of(centre, MIN))
                .steadyState()
                .value(Measure.throughput("cpu")))
        .isCloseTo(5e10, withinPercentage(1e-4));
    assertThatIllegalArgumentException()
        .isThrownBy(centre::states)
        .withMessageContaining("20,000,100,000 states");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FluidOde.of(host.replicas("n", 2).par(link.replicas("n", 3)), MIN))
        .withMessageContaining("n counts both 2 and 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FluidOde.of(host.replicas("n", 2), MIN).with(Parameter.named("n"), 2.5))
        .withMessageContaining("whole number");
  }

  @Test
  void dosesAndConditionsTreatAllReplicasAlike() throws IOException {
    Path path =
        file(
            "k = 1; P0 = (a, k).Q0; Q0 = (b, 2).P0; S = (a, 1).S; ((P0[5] <a> S[3])[3] <b> (Q0[2])[2])[2]");
    FullSystem counted = FullSystem.readCounted(path, MIN, Map.of());
    SolveOptions options =
        SolveOptions.until(3)
            .at(0.7, counted.parseChange("population(P0*)+=2"))
            .when("population(Q0*) > 25", List.of(counted.parseChange("k=0.1")));
    assertSame(counted, FullSystem.read(path, MIN), options, "doses");
  }

  @Test
  void whatTellsReplicasApartOrNeedsThemAllIsRefused() throws IOException {
    FullSystem centre = FullSystem.read(file(CENTRE), MIN);
    LumpedOde small = Lumping.exact().lump(centre);
    SolveOptions run = SolveOptions.until(1);
    Map<ThrowingCallable, String> refusals = new LinkedHashMap<>();
    refusals.put(() -> centre.solve(1), "too many");
    refusals.put(() -> MarkovChain.of(centre).solve(run), "too many");
    refusals.put(() -> MarkovChain.of(small).solve(run), "no Markov chain");
    refusals.put(() -> Lumping.ordinary().lump(centre), "too many");
    refusals.put(() -> Lumping.ordinary().representatives(2).lump(centre), "too many");
    refusals.put(() -> Lumping.exact().keep("Th").lump(centre), "too many");
    refusals.put(() -> small.sensitivities(run, List.of(Parameter.named("r"))), "too many");
    refusals.put(() -> centre.with(Parameter.population("Th"), 5), "first replica alone");
    refusals.put(
        () -> small.solve(run.at(0.5, Parameter.rate("cpu", "Th"), 1)), "first replica alone");
    refusals.put(
        () -> small.solve(run.at(0.5, centre.parseChange("Th+=1"))), "first replica alone");
    refusals.put(
        () -> small.solve(run.at(0.5, Parameter.named("hosts"), 3)),
        "cannot change during a solve");
    refusals.put(() -> small.solve(run.only("Th*")), "a column for each replica");
    refusals.put(() -> small.solve(run, List.of(Measure.population("Th", "Io*"))), "End both in *");
    for (String some : List.of("Th#2", "Th#1*", "*h", "T*7*")) {
      refusals.put(
          () -> small.solve(run, List.of(Measure.population(some))), "may tell replicas apart");
    }
    refusals.forEach(
        (call, reason) ->
            assertThatIllegalArgumentException()
                .as(reason)
                .isThrownBy(call)
                .withMessageContaining(reason));
    assertThatThrownBy(
            () ->
                new ObjectOutputStream(OutputStream.nullOutputStream())
                    .writeObject(Sweep.of(centre)))
        .isInstanceOf(NotSerializableException.class);
    Path reader = file("P = (a, 1).Q; Q = (b, 1).P; R = (c, population(P)).R; (P[2])[1e9] || R[1]");
    assertThatThrownBy(() -> FullSystem.read(reader, MIN))
        .isInstanceOf(ModelFileException.class)
        .hasMessageContaining("copies of P");
  }
}
