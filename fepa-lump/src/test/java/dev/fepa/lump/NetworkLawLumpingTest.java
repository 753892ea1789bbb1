package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkLawLumpingTest {
  private static final List<Lumping> KINDS =
      List.of(Lumping.forward(), Lumping.backward(), Lumping.smallest());

  private static ReactionNetwork twins(String first, String second, Consumer<NetworkBuilder> more) {
    return Fepa.network(
        n -> {
          n.parameter("k", 2)
              .parameter("K", 3)
              .parameter("L", 3)
              .species("A1", 5)
              .species("A2", 5)
              .species("P", 0)
              .flux("one: A1 -> P", first)
              .flux("two: A2 -> P", second)
              .observable("made", "P");
          more.accept(n);
        });
  }

  private static List<Integer> sizes(String first, String second) {
    return KINDS.stream()
        .map(kind -> kind.lump(twins(first, second, n -> {})).getDimension())
        .toList();
  }

  @Test
  void mergesJustTheLawsThatAreAlike() {
    assertThat(sizes("k*A1/(K+A1)", "2*A2/(A2+L)")).containsExactly(3, 2, 2);
    assertThat(sizes("k*A1/(K+A1+A2)", "k*A2/(A2+K+A1)")).containsExactly(2, 2, 2);
    assertThat(sizes("k*A1/(K+A1+2*A2)", "k*A2/(K+A1+2*A2)")).containsExactly(3, 2, 2);
    assertThat(sizes("k*A1", "A2*2")).containsExactly(2, 2, 2);
    assertThat(sizes("if(A1 > P, A1, 0)", "if(A2 > P, A2, 0)")).containsExactly(3, 2, 2);
    assertThat(sizes("if(A1 > P, A1, 0)", "if(P > A2, A2, 0)")).containsExactly(3, 3, 3);
    assertThat(sizes("k*A1/(K+A1)", "k*A2/(3.000001+A2)")).containsExactly(3, 3, 3);
    assertThat(sizes("A1*K^P", "A2*P^K")).containsExactly(3, 3, 3);
    assertThat(sizes("A1*(2+sin(time))", "A2*(2+cos(time))")).containsExactly(3, 3, 3);
  }

  @Test
  void epsilonMovesTheFactorOfALawButNothingInIt() {
    Lumping near = Lumping.backward().relativeEpsilon(0.05);
    ReactionNetwork network = twins("2*A1/(K+A1)", "2.1*A2/(K+A2)", n -> {});
    LumpedNetwork lumped = near.lump(network);
    assertThat(lumped.getDimension()).isEqualTo(2);
    SolveOptions options = SolveOptions.until(3).only("A1");
    EstimatedTrajectory small = lumped.solve(options);
    double error = Math.abs(small.last("A1") - ReactionOde.of(network).solve(options).last("A1"));
    assertThat(small.estimatedError("A1", 3))
        .isGreaterThan(0.01)
        .isCloseTo(error, withinPercentage(1));
    assertThat(lumped.theoremBound(1).isAvailable()).isFalse();
    assertThat(near.lump(twins("2*A1/(K+A1)", "2*A2/(3.01+A2)", n -> {})).getDimension())
        .isEqualTo(3);
  }

  @Test
  void refusesWhatTheSumsHide() {
    LumpedNetwork lumped =
        Lumping.forward().lump(twins("k*A1/(K+A1+A2)", "k*A2/(K+A1+A2)", n -> {}));
    SolveOptions options = SolveOptions.until(3);
    assertThatThrownBy(() -> lumped.solve(options.at(1, "A1 += 1")))
        .hasMessageContaining("has merged A1");
    assertThatThrownBy(() -> lumped.solve(options.when("A1 < 3", "k = 1")))
        .hasMessageContaining("does not preserve");
    assertThatThrownBy(() -> lumped.measure(options, List.of(Measure.throughput("one"))))
        .hasMessageContaining("does not preserve");
  }

  @Test
  void theLumpedNetworkKeepsItsEventsAndWhatTheyChange() {
    ReactionNetwork network =
        twins("k*A1/(K+A1)", "k*A2/(L+A2)", n -> n.when("P > 2", "k = 2*k", "P += 1"));
    ReactionNetwork smaller = Lumping.backward().lump(network).lumpedNetwork();
    assertThat(smaller.species()).containsExactly("A1", "P");
    assertThat(smaller.parameters()).containsOnlyKeys("k");
    assertThat(ReactionOde.of(smaller).solve(2).last("made"))
        .isCloseTo(ReactionOde.of(network).solve(2).last("made"), within(1e-4));
    ReactionNetwork parted = twins("k*A1/(K+A1)", "k*A2/(L+A2)", n -> n.when("P > 2", "L = L + P"));
    assertThat(Lumping.backward().lump(parted).getDimension()).isEqualTo(3);
  }

  @Test
  void aLegendShowsWhatIsPreservedAndTheSums() {
    ReactionsBuilder builder = new ReactionsBuilder();
    Map<String, Legend.Symbol> symbols = new LinkedHashMap<>();
    for (String name : List.of("P", "A1", "A2")) {
      int s = builder.species(name);
      builder.initial(s, 4);
      Formula size = Formula.of(2);
      symbols.put(
          name, new Legend.Symbol("", FlatReactions.population(name).over(size), size, true, true));
      if (s > 0) {
        builder.reactant(s);
        builder.product(0);
        builder.endLaw(FormulaParser.parseText("1/(1 + P)"), "");
      }
    }
    builder.legend(new Legend(symbols));
    ReactionNetwork network = builder.build(ParameterTable.EMPTY).network();
    SolveOptions options = SolveOptions.until(2).at(1, "P += 1");
    Trajectory full = ReactionOde.of(network).solve(options);
    Trajectory sums = Lumping.forward().lump(network).solve(options);
    assertThat(sums.columns()).containsExactly("P", "population(A1)");
    assertThat(sums.last("P")).isCloseTo(full.last("P"), within(1e-4));
    assertThat(sums.last("population(A1)")).isCloseTo(4 * full.last("A1"), within(1e-4));
    assertThat(Lumping.backward().lump(network).solve(options).last("A2"))
        .isCloseTo(full.last("A2"), within(1e-4));
  }

  @Test
  void lumpingsOfSeededNetworksMatchTheSystemThatTheyLumpExactly() {
    int trials = Trials.count(25, 600);
    int[] reduced = new int[KINDS.size()];
    int moved = 0;
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(PairTable.scramble(seed));
      int copies = 2 + random.nextInt(2);
      PlantedLaws laws = new PlantedLaws(random, 3, copies);
      ReactionNetwork network = Fepa.network(n -> plant(n, random, laws, copies));
      SolveOptions options = laws.experiment();
      ReactionOde full = ReactionOde.of(network);
      if (FlatReactions.of(network).events.isEmpty()) {
        LumpedNetwork near =
            KINDS
                .get(seed % KINDS.size())
                .relativeEpsilon(0.05)
                .lump(network.with(Parameter.named("k"), 0.51));
        if (!near.isExact()) {
          moved++;
          PlantedLaws.assertMatches(
              near, ReactionOde.of(near.perturbedNetwork()), PlantedLaws.PLAIN, List.of());
        }
      }
      for (int k = 0; k < KINDS.size(); k++) {
        LumpedNetwork lumped = KINDS.get(k).throughout(options).lump(network);
        if (lumped.getDimension() < lumped.originalDimension()) {
          reduced[k]++;
          PlantedLaws.assertMatches(
              lumped, full, options, List.of(Measure.throughput("r0"), Measure.throughput("r1")));
          SolveOptions plain = PlantedLaws.PLAIN;
          PlantedLaws.assertClose(
              ReactionOde.of(lumped.lumpedNetwork()).solve(plain).values("seen"),
              full.solve(plain).values("seen"),
              "seed " + seed);
        }
      }
    }
    assertThat(Arrays.stream(reduced).min().orElseThrow()).isGreaterThan(trials / 4);
    assertThat(moved).isGreaterThan(trials / 20);
  }

  private static void plant(NetworkBuilder n, Random random, PlantedLaws laws, int copies) {
    n.parameter("k", 0.5).parameter("K", 3).parameter("L", 4).parameter("sameAsK", 3);
    for (int family = 0; family < 3; family++) {
      int amount = 1 + random.nextInt(3);
      boolean isFixed = family == 2 && random.nextInt(3) == 0;
      for (int c = 0; c < copies; c++) {
        String name = PlantedLaws.name(family, c);
        double start = random.nextInt(30) == 0 ? 0.5 : amount;
        n = isFixed ? n.fixed(name, start) : n.species(name, start);
      }
    }
    for (int rule = 0, rules = 2 + random.nextInt(3); rule < rules; rule++) {
      int from = random.nextInt(3);
      int to = random.nextInt(3);
      int style = random.nextInt(4);
      List<String> law = laws.next();
      for (int c = 0; c < copies; c++) {
        String source = PlantedLaws.name(from, c);
        String target = PlantedLaws.name(to, (c + 1) % copies);
        String name = "r" + rule + ": ";
        String constant = c == 0 ? "k" : "0.5";
        n =
            switch (style) {
              case 0 -> n.reaction(name + source + " -> " + target, "k*" + law.get(c));
              case 1 ->
                  n.flux(
                      name + source + " -> " + target, source + "*" + law.get(c) + "*" + constant);
              case 2 -> n.flux(name + "0 -> " + target, law.get(c));
              default ->
                  n.flux(name + source + " -> " + target, "k*" + source + " - 0.2*" + target);
            };
      }
    }
    n.observable(
        "seen",
        IntStream.range(0, copies)
            .mapToObj(c -> PlantedLaws.name(0, c))
            .collect(Collectors.joining(" + ")));
    if (random.nextInt(5) == 0) {
      n.when("seen < 8 * time", random.nextBoolean() ? "S1_0 += 2" : "k = k / 2");
    }
  }

  /** Each buffer is open half of the time, so both are for a quarter of it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(A1 < 1 && A2 < 1, 1, 0)",
        "if(A1 < 1 && 2 * A2 < 2, 1, 0)",
        "if(A1 < 1 && 4 * A2 * A2 < 4, 1, 0)",
        "(1 - floor(A1)) * (A2 < 1)"
      })
  void keepsApartTheSwitchesThatOneLawCombines(String both) {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A1", 0)
                    .species("A2", 0)
                    .species("Both", 0)
                    .flux("0 -> A1", "if(A1 < 1, 2, 0)")
                    .reaction("A1 -> 0", 1)
                    .flux("0 -> A2", "if(A2 < 1, 2, 0)")
                    .reaction("A2 -> 0", 1)
                    .flux("0 -> Both", both));
    assertThat(Lumping.backward().lump(network).solve(5).last("Both"))
        .isCloseTo(Math.log(2) + (5 - Math.log(2)) / 4, within(1e-4));
  }

  /** The lumping has one border where the network has two, so only a sum means the same in both. */
  @Test
  void aMeasureMayOnlyAddUpConditionsThatSlide() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A1", 0)
                    .species("A2", 0)
                    .flux("0 -> A1", "if(A1 < 1, 4, 0)")
                    .reaction("A1 -> 0", 1)
                    .flux("0 -> A2", "if(A2 < 1, 4, 0)")
                    .reaction("A2 -> 0", 1));
    SolveOptions options = SolveOptions.atTimes(2);
    Measure open = Measure.parse("open=((A1 < 1) + 3 * (A2 < 1)) / 2");
    Measure both = Measure.parse("both=A1 < 1 && A2 < 1");
    for (FluidSystem system : List.of(ReactionOde.of(network), Lumping.backward().lump(network))) {
      assertThat(system.solve(options, List.of(open)).last("open")).isCloseTo(0.5, within(1e-6));
      assertThatThrownBy(() -> system.solve(options, List.of(both)))
          .hasMessageContaining("combines conditions");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "A# < 1 && A# * A# > 0.25, 2",
    "A# < 1 && B# < 3, 2",
    "A# < B#, 2",
    "A# < 2 && A1 + A2 < 3, 2",
    "A# < 2 && A1 + A2 < 4, 3",
    "A1 <= A2, 3",
    "A1 * A1 <= A2 * A2, 3"
  })
  void mergesSwitchesWhoseBordersStay(String condition, int odes) {
    ReactionNetwork network =
        Fepa.network(
            n -> {
              for (String i : List.of("1", "2")) {
                n.species("A" + i, 0)
                    .species("B" + i, 1)
                    .flux("0 -> A" + i, "if(" + condition.replace("#", i) + ", 4, 1)")
                    .reaction("A" + i + " -> 0", 1)
                    .reaction("B" + i + " -> 0", 0.1);
              }
            });
    assertThat(Lumping.backward().lump(network).getDimension()).isEqualTo(odes);
  }
}
