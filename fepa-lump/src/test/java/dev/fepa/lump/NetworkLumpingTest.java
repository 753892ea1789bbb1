package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Fepa;
import dev.fepa.Parameter;
import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Multisite;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkLumpingTest {
  private static final List<Lumping> KINDS =
      List.of(Lumping.forward(), Lumping.backward(), Lumping.smallest());

  @Test
  void partitionsEqualThoseOfALiteralJudge() {
    int summed = 0;
    int shared = 0;
    int trials = Trials.count(200, 3000);
    for (int seed = 0; seed < trials; seed++) {
      ReactionNetwork network = PlantedNetworks.network(seed);
      List<String> species = network.species();
      int apart = seed % 5 == 0 ? 1 + seed % 2 : 0;
      List<List<String>> start =
          List.of(species.subList(0, apart), species.subList(apart, species.size()));
      PolynomialJudge judge = new PolynomialJudge(network, 0);

      List<List<String>> forward =
          Lumping.forward().within(start).lump(network).partition().stateBlocks();
      List<List<String>> backward =
          Lumping.backward().within(start).lump(network).partition().stateBlocks();

      assertThat(forward).as("seed %s", seed).isEqualTo(judge.forward(start));
      assertThat(backward).as("seed %s", seed).isEqualTo(judge.backward(start));
      summed += forward.size() < species.size() ? 1 : 0;
      shared += backward.size() < species.size() ? 1 : 0;
    }
    assertThat(summed).isGreaterThan(trials / 2);
    assertThat(shared).isGreaterThan(trials / 2);
  }

  @Test
  void aPartitionDoesNotDependOnTheUnitOfAmounts() {
    double mole = 0x1p79;
    for (int seed = 0; seed < 200; seed++) {
      ReactionNetwork network = PlantedNetworks.network(seed);
      ReactionNetwork counted =
          network
              .withRates(
                  network.reactions().stream()
                      .mapToDouble(r -> r.rate() * Math.pow(mole, 1 - r.reactants().size()))
                      .toArray())
              .withInitialPopulations(
                  Arrays.stream(network.initialPopulations()).map(x -> x * mole).toArray());
      for (Lumping lumping : KINDS) {
        assertThat(lumping.lump(counted).partition().stateBlocks())
            .as("seed %s", seed)
            .isEqualTo(lumping.lump(network).partition().stateBlocks());
      }
    }
  }

  /** The sums of a full state that the lumping allows must move as the lumped field says. */
  @Test
  void aQuotientHasTheFieldOfItsSums() {
    int combined = 0;
    for (int seed = 0; seed < 1000; seed++) {
      ReactionNetwork network = PlantedNetworks.network(seed);
      Random random = new Random(seed);
      int least = network.species().size();
      for (Lumping lumping : KINDS) {
        LumpedNetwork lumped = lumping.lump(network);
        SpeciesMap map = ((ReactionReadout) Problem.of(lumped).readout()).map;
        double[] state =
            lumped.kind() == LumpingKind.FORWARD
                ? random.doubles(map.columnOf.length).toArray()
                : soonAfterTheStart(network);
        double[] sums = new double[lumped.getDimension()];
        for (int s = 0; s < state.length; s++) {
          sums[map.variableOf[s]] += state[s];
        }

        double[] full = ReactionOde.of(network).computeDerivatives(0, state);
        double[] small = ReactionOde.of(lumped.lumpedNetwork()).computeDerivatives(0, sums);
        double[] moves = new double[state.length];
        double[] starts = new double[state.length];
        for (int s = 0; s < state.length; s++) {
          moves[map.columnOf[s]] += full[s];
          starts[map.columnOf[s]] += network.initialPopulations()[s];
        }
        for (int s = 0; s < state.length; s++) {
          assertEquals(
              moves[map.columnOf[s]],
              map.share[s] * small[map.variableOf[s]],
              1e-10,
              "seed " + seed);
          assertEquals(
              starts[map.columnOf[s]],
              map.share[s] * lumped.initialState()[map.variableOf[s]],
              1e-12);
        }
        for (String name : network.observables()) {
          assertEquals(
              observe(network, name, state), observe(lumped.lumpedNetwork(), name, sums), 1e-12);
        }
        if (lumped.kind() == LumpingKind.SMALLEST) {
          assertThat(lumped.getDimension()).isLessThanOrEqualTo(least);
          combined += lumped.getDimension() < least ? 1 : 0;
        }
        least = Math.min(least, lumped.getDimension());
      }
    }
    assertThat(combined).isGreaterThan(10);
  }

  /** Euler steps keep every equality that a backward lumping relies on. */
  private static double[] soonAfterTheStart(ReactionNetwork network) {
    double[] state = network.initialPopulations();
    for (int step = 0; step < 3; step++) {
      double[] field = ReactionOde.of(network).computeDerivatives(0, state);
      double length = 0.3 / Arrays.stream(field).map(Math::abs).reduce(1, Math::max);
      Arrays.setAll(state, s -> state[s] + length * field[s]);
    }
    return state;
  }

  private static double observe(ReactionNetwork network, String name, double[] state) {
    return network.weights(name).entrySet().stream()
        .mapToDouble(term -> term.getValue() * state[network.species().indexOf(term.getKey())])
        .sum();
  }

  @Test
  void aProteinWithFiveSitesSolvesToTheSameValues() {
    ReactionNetwork protein = Multisite.network(5);
    SolveOptions options = SolveOptions.until(2).step(0.2);
    Trajectory full = ReactionOde.of(protein).solve(options);
    for (Lumping lumping : KINDS) {
      LumpedNetwork lumped = lumping.lump(protein);
      assertThat(lumped.getDimension()).isEqualTo(58);
      assertThat(lumped.isExact()).isTrue();
      for (Trajectory small :
          List.of(lumped.solve(options), ReactionOde.of(lumped.lumpedNetwork()).solve(options))) {
        for (String name : protein.observables()) {
          assertThat(small.values(name)).containsExactly(full.values(name), within(1e-3));
        }
      }
    }
  }

  @Test
  void aProteinLumpsToTheWaysOfSharingItsSitesAmongFourStates() {
    int sites = Trials.THOROUGH ? 9 : 4;
    ReactionNetwork protein = Multisite.network(sites);
    for (Lumping lumping : KINDS) {
      assertThat(lumping.lump(protein).getDimension())
          .isEqualTo((sites + 1) * (sites + 2) * (sites + 3) / 6 + 2);
    }
  }

  @Test
  void keepsTheParametersOnlyIfTheLumpingHoldsForAllTheirValues() {
    ReactionNetwork protein = Multisite.network(3);
    Map<Parameter, Double> faster = Map.of(Parameter.named("catE"), 9.0);
    double expected = ReactionOde.of(protein.with(faster)).solve(1).last("phosphorylated");
    for (Lumping lumping : KINDS) {
      ReactionNetwork small = lumping.lump(protein).lumpedNetwork();
      assertThat(ReactionOde.of(small.with(faster)).solve(1).last("phosphorylated"))
          .isCloseTo(expected, within(1e-3));
    }

    for (String rate : List.of("b", "max(a, b - 5)", "a + leak", "a + exp(-barrier)")) {
      ReactionNetwork byChance =
          Fepa.network(
              n ->
                  n.parameter("a", 2)
                      .parameter("b", 2)
                      .parameter("leak", 1e-20)
                      .parameter("barrier", 60)
                      .species("A", 1)
                      .species("B", 1)
                      .reaction("A -> 0", "a")
                      .reaction("B -> 0", rate));
      ReactionNetwork small = Lumping.backward().lump(byChance).lumpedNetwork();
      assertThat(small.species()).containsExactly("A");
      assertThat(small.parameters()).isEmpty();
    }
  }

  @Test
  void keepsTheParametersOfATotalLessItsParts() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.parameter("total", 100)
                    .parameter("part", 10)
                    .species("A", "part")
                    .species("B", "part")
                    .species("C", "total - 2*part")
                    .reaction("A -> C", 1)
                    .reaction("B -> C", 1));
    ReactionNetwork small = Lumping.backward().lump(network).lumpedNetwork();
    assertThat(small.with(Parameter.named("part"), 30).initialPopulations())
        .containsExactly(60, 40);
  }

  @Test
  void aLumpedNetworkIsSavedAndReadBack(@TempDir Path folder) throws IOException {
    ReactionNetwork small = Lumping.backward().lump(Multisite.network(3)).lumpedNetwork();
    NetworkFile.write(small, folder.resolve("small.ode"));
    assertThat(NetworkFile.read(folder.resolve("small.ode")).network()).isEqualTo(small);
  }

  @Test
  void saysWhenOnlyATotalIsLeftAndKeepsWhatIsAskedFor() {
    ReactionNetwork sir =
        Fepa.network(
            n ->
                n.species("S", 990)
                    .species("I", 10)
                    .species("R", 0)
                    .reaction("S + I -> 2 I", 0.0005)
                    .reaction("I -> R", 0.2));

    LumpedNetwork total = Lumping.forward().lump(sir);
    assertThat(total.solve(5).last("S")).isEqualTo(1000);
    assertThat(total.warnings()).singleElement().asString().contains("only the total", "keep");

    LumpedNetwork kept = Lumping.forward().keep("I*").lump(sir);
    assertThat(kept.variables()).containsExactly("S", "I", "R");
    assertThat(kept.warnings()).isEmpty();
    assertThatThrownBy(() -> Lumping.forward().keep("X").lump(sir))
        .hasMessage("The network has no species named X");
    assertThatThrownBy(() -> Lumping.ordinary().lump(sir)).hasMessageContaining("has none");
  }

  @Test
  void aNameGoesWhereASumHidesItsThroughput() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 1)
                    .species("B", 3)
                    .species("C", 0)
                    .reaction("x: A -> C", 1)
                    .reaction("y: B -> C", 1)
                    .reaction("z: C -> 0", 2));
    assertThat(Lumping.forward().keep("C").lump(network).lumpedNetwork().reactions())
        .extracting(Reaction::name)
        .containsExactly("", "z");
  }

  @Test
  void publicNetworksHaveTheirKnownSizesAndValues() throws IOException {
    for (Corpus.Entry entry : Corpus.networks()) {
      if (!entry.hasReference()) {
        continue;
      }
      ReactionNetwork network = NetworkFile.read(entry.path()).network();
      String[] row =
          Files.readAllLines(entry.path().resolveSibling("index.tsv")).stream()
              .map(line -> line.split("\t", -1))
              .filter(cells -> entry.path().endsWith(cells[0]))
              .findFirst()
              .orElseThrow();
      assertEquals(row[4], size(Lumping.forward(), unobserved(network)), entry.name());
      assertEquals(row[6], size(Lumping.backward(), network), entry.name());
      if (!row[5].isEmpty()) {
        assertEquals(row[5], size(Lumping.forward(), network), entry.name());
      }
      if (network.species().size() < 1000 || Trials.THOROUGH) {
        KINDS.forEach(lumping -> assertMatchesReference(entry, lumping.lump(network)));
      }
    }
  }

  private static String size(Lumping lumping, ReactionNetwork network) {
    return Integer.toString(lumping.lump(network).getDimension());
  }

  private static void assertMatchesReference(Corpus.Entry entry, LumpedNetwork lumped) {
    boolean ofSpecies =
        entry.name().endsWith(".ode") || lumped.originalNetwork().observables().isEmpty();
    SolveOptions options = SolveOptions.until(entry.until()).step(entry.until() / 10);
    Trajectory solution = lumped.solve(ofSpecies ? options.only(lumped.speciesColumns()) : options);
    Map<String, double[]> expected = entry.expected();
    double largest =
        expected.values().stream()
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElseThrow();
    List<List<String>> columns =
        ofSpecies
            ? lumped.partition().columnBlocks()
            : solution.columns().stream().map(List::of).toList();
    for (List<String> column : columns) {
      double[] values = solution.values(column.get(0));
      double[] sums = new double[expected.get(column.get(0)).length];
      Arrays.setAll(sums, i -> column.stream().mapToDouble(name -> expected.get(name)[i]).sum());
      assertThat(Arrays.copyOfRange(values, values.length - sums.length, values.length))
          .as("%s %s: %s", entry, lumped.kind(), column)
          .containsExactly(sums, within(1e-5 * largest));
    }
  }

  private static ReactionNetwork unobserved(ReactionNetwork network) {
    ReactionsBuilder builder = new ReactionsBuilder();
    network.species().forEach(builder::species);
    network.fixedSpecies().forEach(name -> builder.fix(builder.species(name)));
    for (Reaction reaction : network.reactions()) {
      reaction.reactants().forEach(name -> builder.reactant(builder.species(name)));
      reaction.products().forEach(name -> builder.product(builder.species(name)));
      builder.endReaction(reaction.rate(), "");
    }
    return builder.build(ParameterTable.EMPTY).network();
  }
}
