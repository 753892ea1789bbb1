package dev.fepa;

import static dev.fepa.Parameter.named;
import static dev.fepa.Parameter.population;
import static dev.fepa.Parameter.rate;
import static dev.fepa.Parameter.reaction;
import static dev.fepa.Parameter.scale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.Variation.Numbers;
import dev.fepa.io.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParameterTest {
  private static final Atom CLIENT =
      Fepa.atom(
          "C",
          a ->
              a.parameter("n", 20)
                  .parameter("pause", 2)
                  .parameter("think", "1 / pause")
                  .population("n")
                  .on("ask", 1, "W")
                  .on("ask", 3, "C")
                  .state("W")
                  .on("think", "think", "C"));
  private static final Atom SERVER =
      Fepa.atom(
          "S",
          a -> a.parameter("pause", 2).on("ask", "2 * pause", "S").on("fail", 0, "D").state("D"));
  private static final Model SYSTEM = CLIENT.par(SERVER, "ask");

  private static final ReactionNetwork SIR =
      Fepa.network(
          n ->
              n.parameter("beta", 0.5)
                  .parameter("n", 100)
                  .species("S", "n - 1")
                  .species("I", 1)
                  .reaction("infect: S + I -> 2 I", "beta / n")
                  .reaction("I -> S", 0.25));

  @Test
  void atomsShareTheNamesThatTheyDeclareAlike() {
    assertThat(SYSTEM.parameters())
        .containsExactly(entry("n", 20.0), entry("pause", 2.0), entry("think", 0.5));
    Model changed = SYSTEM.with(Map.of(named("pause"), 4, named("n"), 7));
    assertThat(changed.rates()).containsExactly(1, 3, 0.25, 8);
    assertThat(changed.initialPopulations()).containsExactly(7, 0, 1, 0);
    assertThat(changed.value(named("think"))).isEqualTo(0.25);
    assertThat(SYSTEM.replicas(2).with(named("n"), 5).initialPopulation("C#2")).isEqualTo(5);
  }

  @Test
  void aNameThatAtomsDefineDifferentlyIsNoParameter() {
    Model model = CLIENT.par(SERVER.with(named("pause"), 3), "ask");
    assertThat(model.parameters()).containsOnlyKeys("n");
    assertThat(model.with(named("n"), 1).rates()).containsExactly(1, 3, 0.5, 6);
    assertRefused(() -> model.with(named("pause"), 1), "define it in different ways");
  }

  @Test
  void aScaleKeepsFollowingTheNamesAndAValueDoesNot() {
    Model scaled = SYSTEM.with(scale("ask"), 10);
    assertThat(scaled.with(named("pause"), 1).rates()).containsExactly(10, 30, 1, 20);
    assertThat(scaled.value(scale("ask"))).isOne();
    assertThat(SYSTEM.with(scale("ask", List.of("S*")), 10).rates()).containsExactly(1, 3, 0.5, 40);
    Model set = SYSTEM.with(rate("ask", List.of("C", "S")), 4);
    assertThat(set.with(named("pause"), 1).rates()).containsExactly(1, 3, 1, 4);
    assertThat(SYSTEM.withRates(new double[] {1, 3, 9, 4}).with(named("pause"), 1).rates())
        .containsExactly(1, 3, 9, 2);
    assertThat(SYSTEM.with(Map.of(scale("ask"), 2, rate("ask", "C"), 8, named("pause"), 1)).rates())
        .containsExactly(4, 12, 1, 4);
  }

  @Test
  void aRateGoesToZeroAndComesBack() {
    assertThat(SYSTEM.actions()).containsExactly("ask", "think");
    assertThat(SYSTEM.declaredActions()).containsExactly("ask", "think", "fail");
    assertThat(SYSTEM.value(rate("fail", "S"))).isZero();
    Model failing = SYSTEM.with(rate("fail", "S"), 7);
    assertThat(failing.transitions()).endsWith(new Transition("S", "fail", 7, "D"));
    assertThat(failing.with(rate("fail", "S"), 0)).isEqualTo(SYSTEM);
    Model stopped = failing.withRates(new double[] {1, 3, 0, 4, 0}).renamed(s -> s);
    assertThat(stopped.rates()).containsExactly(1, 3, 4);
    assertThat(stopped.withRates(new double[] {5, 6, 8}).with(rate("think", "W"), 7).rates())
        .containsExactly(5, 6, 7, 8);
    assertThat(ModelVariation.of(SYSTEM).numbers(Map.of(named("pause"), 1)).rates())
        .containsExactly(1, 3, 1, 2, 0);
  }

  @Test
  void aSavedModelKeepsItsNames() {
    assertThat(SYSTEM)
        .hasToString(
            """
            n = 20;
            pause = 2;
            think = 1/pause;
            C = (ask, 1).W + (ask, 3).C;
            W = (think, think).C;
            S = (ask, 2*pause).S + (fail, 0).D;
            D = (idle, 0).D;
            C[n] <ask> S""");
    Model clash = SYSTEM.renamed(state -> state.equals("W") ? "n" : state);
    ModelFile saved = ModelFile.parse(clash.toString());
    assertThat(saved.model(Synchronisation.MIN)).isEqualTo(clash);
    assertThat(saved.parameters()).isEmpty();
    assertThat(WellPosedness.rewrite(CLIENT.par(SERVER, "think")).parameters()).isEmpty();
  }

  @Test
  void aNetworkTakesTheSameParameters() {
    assertThat(SIR.with(named("n"), 50).rates()).containsExactly(0.01, 0.25);
    assertThat(SIR.with(scale("infect"), 4).with(named("beta"), 1).rates())
        .containsExactly(0.04, 0.25);
    assertThat(SIR.with(Map.of(reaction("infect"), 0, reaction(1), 3)).rates())
        .containsExactly(0, 3);
    assertThat(SIR.with(Map.of(named("n"), 0.5, population("*"), 2)).initialPopulations())
        .containsExactly(2, 2);
    assertThat(SIR.value(population("S"))).isEqualTo(99);
    Numbers slopes =
        new NetworkVariation(FlatReactions.of(SIR))
            .derivative(named("n"), Map.of(scale("infect"), 2));
    assertThat(slopes.rates()).containsExactly(-1e-4, 0);
    assertThat(slopes.populations()).containsExactly(1, 0);
  }

  @Test
  void textIsParsedAsTheCommandLineSpellsIt() {
    assertThat(Parameter.parse("beta")).isEqualTo(named("beta"));
    assertThat(Parameter.parse("rate(ask, C, S*)")).isEqualTo(rate("ask", List.of("C", "S*")));
    assertThat(Parameter.parse("scale(ask)")).isEqualTo(scale("ask"));
    assertThat(Parameter.parse("scale(ask,C)")).isEqualTo(scale("ask", "C"));
    assertThat(Parameter.parse("population(A(x,y), B)"))
        .isEqualTo(population(List.of("A(x,y)", "B")));
    assertThat(Parameter.parse("population(P,Q)", List.of("P,Q"))).isEqualTo(population("P,Q"));
    assertThat(SIR.with(Parameter.parse("reaction(I->S)"), 3).rates()).containsExactly(0.005, 3);
    assertThat(SIR.value(reaction("S + I -> 2 I"))).isEqualTo(0.005);
    assertRefused(() -> Parameter.parse("rate(ask)"), "needs its states");
  }

  @Test
  void anAbsoluteScaleIsOneNumber() throws Exception {
    Parameter asking = scale("ask").absolute();
    Model stopped = SYSTEM.with(asking, 0).with(named("pause"), 1);
    for (Model model : List.of(stopped, travelled(stopped, Model.class))) {
      assertThat(model.rates()).containsExactly(1);
      assertThat(model.value(asking)).isZero();
      assertThat(model.with(asking, 2).rates()).containsExactly(2, 6, 1, 4);
      assertThat(model.with(asking, 2).with(rate("ask", "S"), 5).rates())
          .containsExactly(2, 6, 1, 10);
      assertThat(ModelVariation.of(model).derivative(asking, Map.of()).rates())
          .containsExactly(1, 3, 0, 2, 0);
      assertThat(model.warnings(Synchronisation.MIN)).isEmpty();
    }
    Parameter infecting = scale("infect").absolute();
    ReactionNetwork safe = travelled(SIR.with(infecting, 0), ReactionNetwork.class);
    assertThat(safe.with(infecting, 2).rates()).containsExactly(0.01, 0.25);
    assertThat(travelled(infecting, Parameter.class)).isEqualTo(infecting);
  }

  private static <T> T travelled(T value, Class<T> type) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void aValueThatHasNoEffectOrMakesARateNegativeIsWarnedOf() {
    assertThat(
            SYSTEM.withInitialPopulation("C", 5).with(named("n"), 7).warnings(Synchronisation.MIN))
        .singleElement()
        .asString()
        .contains("given to n has no effect");
    assertThat(
            CLIENT.with(Map.of(named("pause"), 1, named("think"), 2)).warnings(Synchronisation.MIN))
        .singleElement()
        .asString()
        .contains("given to pause has no effect");
    assertThat(CLIENT.with(named("pause"), 1).warnings(Synchronisation.MIN)).isEmpty();
    assertThat(SIR.with(named("beta"), 1).with(reaction("infect"), 2).warnings())
        .singleElement()
        .asString()
        .contains("given to beta has no effect");
    assertThat(SIR.with(reaction("infect"), 2).with(named("n"), 5).warnings()).isEmpty();
    ReactionNetwork negative = SIR.with(named("beta"), -1);
    assertThat(negative.with(named("n"), 5).warnings())
        .singleElement()
        .asString()
        .contains("S + I -> 2 I is negative");
    assertThat(negative.with(named("beta"), 1).warnings()).isEmpty();
  }

  @Test
  void passiveRatesThatWereReadForAnotherSynchronisationAreWarnedOf(@TempDir Path folder)
      throws IOException {
    ModelFile file =
        ModelFile.parse(
            "C=(req,infty).T1; T1=(think,1).C; I=(req,2).B; B=(work,8).I; C[5] <req> I[100]");
    List<Synchronisation> both = List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION);
    for (Synchronisation read : both) {
      Path saved = folder.resolve("saved.pepa");
      ModelFile.write(file.model(read), saved);
      for (Synchronisation solved : both) {
        int expected = read.equals(solved) ? 0 : 1;
        assertThat(file.model(read).warnings(solved))
            .hasSize(expected)
            .allMatch(text -> text.contains("passive"));
        assertThat(ModelFile.read(saved).warnings(solved)).hasSize(expected);
      }
    }
  }

  @Test
  void faultsAreNamed() {
    assertRefused(() -> SYSTEM.value(named("C")), "population(C)");
    assertRefused(() -> SYSTEM.value(named("ask")), "scale(ask)");
    assertRefused(() -> SIR.value(named("S")), "population(S)");
    assertRefused(() -> SIR.value(named("infect")), "reaction(infect)");
    assertRefused(() -> SYSTEM.value(named("x")), "no parameter named x");
    assertRefused(() -> SYSTEM.value(population("*")), "has no one value");
    assertRefused(() -> SYSTEM.with(named("pause"), -1), "The rate of think in W");
    assertRefused(() -> SYSTEM.with(named("n"), Double.NaN), "n must be finite");
    assertRefused(() -> SYSTEM.with(scale("x"), 1), "scales nothing");
    assertRefused(() -> SYSTEM.with(reaction(0), 1), "is of a network");
    assertRefused(() -> SYSTEM.with(Map.of(population("*"), 1, population("C"), 2)), "same number");
    assertRefused(() -> SYSTEM.with(scale("ask"), 0).with(rate("ask", "C"), 1), "all 0");
    assertRefused(() -> SIR.with(rate("infect", "S"), 1), "Use reaction(name)");
    assertRefused(() -> SIR.with(reaction(2), 1), "among 2 reactions");
    assertRefused(() -> SIR.with(named("n"), 0.5), "The population of S");
    assertRefused(() -> Fepa.atom("P", a -> a.on("a", "r", "P")), "r, which is never declared");
    assertThat(Fepa.atom("P", a -> a.on("a", "sqrt(4)", "P")).rates()).containsExactly(2);
    assertRefused(() -> Fepa.atom("P", a -> a.on("a", "1 +", "P")), "column 4");
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
