package dev.fepa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Atom CLIENT =
      Fepa.atom("C", a -> a.on("ask", 1, "W").on("ask", 2, "C").state("W").on("think", 4, "C"))
          .population(10);
  private static final Atom SERVER =
      Fepa.atom("S", a -> a.on("ask", 5, "Down").on("never", 0, "S").state("Down").state("Spare"));
  private static final Model SYSTEM = CLIENT.par(SERVER, "ask");

  @Test
  void everythingIsListedFromLeftToRight() {
    assertThat(SYSTEM.atoms()).containsExactly(CLIENT, SERVER);
    assertThat(SYSTEM.states()).containsExactly("C", "W", "S", "Down", "Spare");
    assertThat(SYSTEM.actions()).containsExactly("ask", "think");
    assertThat(SYSTEM.rates()).containsExactly(1, 2, 4, 5);
    assertThat(SYSTEM.initialPopulations()).containsExactly(10, 0, 1, 0, 0);
    assertThat(SYSTEM.transitions()).endsWith(new Transition("S", "ask", 5, "Down"));
    assertThat(SYSTEM.states())
        .map(SYSTEM::atomOf)
        .containsExactly(CLIENT, CLIENT, SERVER, SERVER, SERVER);
  }

  @Test
  void anAtomKnowsItsDerivativesAndApparentRates() {
    assertThat(CLIENT.derivativeSet("W")).containsExactly("C", "W");
    assertThat(SERVER.derivativeSet("S")).containsExactly("S", "Down");
    assertThat(CLIENT.apparentRate("ask", "C")).isEqualTo(3);
    assertThat(CLIENT.apparentRate("ask", "W")).isZero();
    Atom huge = Fepa.atom("H", a -> a.on("x", 1e308, "H").on("x", 1e308, "H"));
    assertThatThrownBy(() -> huge.apparentRate("x", "H")).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void anyStateMayStartPopulated() {
    Atom spread = CLIENT.population(Map.of("W", 2.5));
    assertThat(spread.initialPopulations()).containsExactly(0, 2.5);
    assertThat(spread.population(3).totalPopulation()).isEqualTo(3);
    assertThat(SYSTEM.withInitialPopulation("Spare", 7).initialPopulations())
        .containsExactly(10, 0, 1, 0, 7);
  }

  @Test
  void modelsAreValues() {
    assertThat(CLIENT.par(SERVER, "ask", "think"))
        .isEqualTo(CLIENT.par(SERVER, List.of("think", "ask", "ask")))
        .hasSameHashCodeAs(CLIENT.par(SERVER, "think", "ask"));
    assertThat(CLIENT.population(-0.0)).isEqualTo(CLIENT.population(0));
    assertThat(SYSTEM)
        .isNotIn(
            CLIENT.par(SERVER),
            SERVER.par(CLIENT, "ask"),
            CLIENT.population(9).par(SERVER, "ask"),
            SYSTEM.withRates(new double[] {1, 2, 4, 6}));
    Atom third = Fepa.atom("X", a -> {});
    assertThat(Fepa.par(List.of(CLIENT, SERVER, third)))
        .isEqualTo(CLIENT.par(SERVER).par(third))
        .isNotEqualTo(CLIENT.par(SERVER.par(third)));
  }

  @Test
  void arraysAreCopiedOnTheWayInAndOut() {
    double[] rates = {6, 7, 8, 9};
    Model changed = SYSTEM.withRates(rates);
    rates[0] = 0;
    changed.rates()[1] = 0;
    changed.initialPopulations()[0] = 0;
    assertThat(changed.rates()).containsExactly(6, 7, 8, 9);
    assertThat(changed.initialPopulation("C")).isEqualTo(10);
    assertThatThrownBy(() -> changed.states().set(0, "X"))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void replicasPassOverNamesThatAreTaken() {
    Model pair = Fepa.atom("P", a -> a.state("P#2"));
    assertThat(pair.replicas(3).states())
        .containsExactly("P", "P#2", "P#3", "P#2#2", "P#4", "P#2#3");
    assertThat(pair.replicas(1)).isEqualTo(pair);
  }

  @Test
  void aLongChainIsWalkedWithoutRecursion() {
    Model chain =
        Fepa.par(IntStream.range(0, 50_000).mapToObj(i -> Fepa.atom("P" + i, a -> {})).toList());
    Model copy = chain.renamed(name -> name);
    assertThat(copy.equals(chain)).isTrue();
    assertThat(copy.hashCode()).isEqualTo(chain.hashCode());
    assertThat(chain.atomOf("P49999").name()).isEqualTo("P49999");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void badNumbersAreNamed(double bad) {
    assertRefused(() -> Fepa.atom("P", a -> a.on("x", bad, "P")), "The rate of x in P");
    assertRefused(() -> CLIENT.population(bad), "The population of C");
    assertRefused(() -> SYSTEM.withInitialPopulation("Down", bad), "The population of Down");
    assertRefused(() -> SYSTEM.withRates(new double[] {1, 1, bad, 1}), "The rate of think in W");
  }

  @Test
  void badNamesAndSizesAreNamed() {
    assertRefused(() -> Fepa.atom("P", a -> a.on("x", 1, "Q")), "State Q is never declared");
    assertRefused(() -> Fepa.atom("P", a -> a.state("P")), "State P is declared twice");
    assertRefused(() -> Fepa.atom("", a -> {}), "must not be empty");
    assertRefused(() -> CLIENT.par(SERVER, ""), "must not be empty");
    assertRefused(() -> CLIENT.par(CLIENT).states(), "Two states are named C");
    assertRefused(() -> SYSTEM.atomOf("X"), "no state named X");
    assertRefused(() -> SYSTEM.withRates(new double[1]), "4 rates, but 1");
    assertRefused(() -> SYSTEM.replicas(0), "at least 1");
    assertRefused(() -> Fepa.par(List.of()), "at least one model");
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
