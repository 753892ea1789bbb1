package dev.fepa.lump;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SbmlFile;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinearLumpingTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(2).step(0.5).tolerance(1e-10);

  /** A receptor with two sites that bind on their own, at different rates. */
  private static ReactionNetwork receptor(Consumer<NetworkBuilder> more) {
    return Fepa.network(
        n -> {
          n.parameter("a", 0.01).parameter("b", 0.03).parameter("off", 2).parameter("total", 100);
          n.species("L", 500)
              .species("R", "total")
              .species("RA", 0)
              .species("RB", 0)
              .species("RAB", 0);
          n.reversible("first: R + L <-> RA", "a", "off").reversible("RB + L <-> RAB", "a", "off");
          n.reversible("R + L <-> RB", "b", "off").reversible("RA + L <-> RAB", "b", "off");
          n.observable("bound", "RA + RB + 2*RAB");
          more.accept(n);
        });
  }

  private static final ReactionNetwork RECEPTOR = receptor(n -> {});

  @Test
  void plantedLumpingsAgreeWithALiteralSearch() {
    int fractional = 0;
    for (int seed = 0; seed < Trials.count(150, 20_000); seed++) {
      PlantedSums planted = new PlantedSums(seed);
      ReactionNetwork network = planted.network();
      LumpedNetwork lumped = Lumping.linear().lump(network);
      List<BigFraction[]> expected = planted.smallest();
      List<Map<String, Double>> found = List.copyOf(lumped.weights().values());
      assertThat(found)
          .as("seed %s", seed)
          .hasSameSizeAs(expected)
          .hasSizeLessThanOrEqualTo(planted.planted);
      for (int v = 0; v < found.size(); v++) {
        for (int s = 0; s < planted.species; s++) {
          double weight = expected.get(v)[s].doubleValue();
          assertThat(found.get(v).getOrDefault("X" + s, 0.0))
              .as("seed %s", seed)
              .isCloseTo(weight, within(1e-14 * Math.abs(weight)));
          fractional += weight == Math.rint(weight) ? 0 : 1;
        }
      }
      assertCommutes(lumped, seed);
    }
    assertThat(fractional).isPositive();
  }

  /** At other values of the parameters and any state, the lumped field is L times the full one. */
  private static void assertCommutes(LumpedNetwork lumped, int seed) {
    Random random = new Random(seed);
    Map<Parameter, Double> values = new HashMap<>();
    lumped
        .lumpedNetwork()
        .parameters()
        .keySet()
        .forEach(name -> values.put(Parameter.named(name), 1 + random.nextDouble()));
    ReactionOde full = ReactionOde.of(lumped.originalNetwork().with(values));
    ReactionOde small = ReactionOde.of(lumped.lumpedNetwork().with(values));
    double[] x = random.doubles(full.getDimension(), 0.5, 2).toArray();
    assertThat(small.initialState())
        .containsExactly(sums(lumped, full.initialState()), within(1e-9));
    assertThat(small.computeDerivatives(0.3, sums(lumped, x)))
        .as("seed %s", seed)
        .containsExactly(sums(lumped, full.computeDerivatives(0.3, x)), within(1e-8));
  }

  private static double[] sums(LumpedNetwork lumped, double[] x) {
    List<String> species = lumped.originalNetwork().species();
    return lumped.weights().values().stream()
        .mapToDouble(
            row ->
                row.entrySet().stream()
                    .mapToDouble(w -> w.getValue() * x[species.indexOf(w.getKey())])
                    .sum())
        .toArray();
  }

  private static void assertSolvesAlike(LumpedNetwork lumped, SolveOptions options) {
    Trajectory full = ReactionOde.of(lumped.originalNetwork()).solve(options);
    Trajectory small = lumped.solve(options);
    assertThat(small.columns()).isEqualTo(full.columns());
    for (String column : full.columns()) {
      assertThat(small.values(column))
          .as(column)
          .containsExactly(full.values(column), within(1e-6));
    }
  }

  @Test
  void sumsOverlapAndMayBeNegative() {
    LumpedNetwork lumped = Lumping.linear().lump(RECEPTOR);
    assertThat(Lumping.smallest().lump(RECEPTOR).getDimension()).isEqualTo(5);
    assertThat(lumped.definitions())
        .containsExactly(
            entry("L", "L"),
            entry("y2", "R - RAB"),
            entry("y3", "RA + RAB"),
            entry("y4", "RB + RAB"));
    assertThat(lumped).hasToString("LINEAR lumping of 5 ODEs to 4, exact");
    assertThat(lumped.theoremBound(1).value()).isZero();
    assertThat(ReactionOde.of(lumped.lumpedNetwork()).solve(OPTIONS.only("y2")).last("y2"))
        .isLessThan(-10);
    assertSolvesAlike(lumped, OPTIONS);
    assertThat(lumped.steadyState().value("bound"))
        .isCloseTo(ReactionOde.of(RECEPTOR).steadyState().value("bound"), within(1e-6));
    assertThatThrownBy(lumped::partition).hasMessageContaining("Use weights()");
  }

  @Test
  void onlyWhatTheSumsDetermineCanBeRead() {
    LumpedNetwork lumped = Lumping.linear().lump(RECEPTOR);
    assertThat(lumped.speciesColumns()).containsExactly("L");
    Measure freeA = Measure.population("R", "RB");
    assertThat(lumped.measure(OPTIONS, List.of(freeA)).values(freeA.toString()))
        .containsExactly(
            ReactionOde.of(RECEPTOR).measure(OPTIONS, List.of(freeA)).values(freeA.toString()),
            within(1e-6));
    for (String hidden : List.of("R", "RAB")) {
      assertThatThrownBy(() -> lumped.solve(OPTIONS.only(hidden)))
          .hasMessageContaining("does not preserve " + hidden);
    }
    for (Measure hidden : List.of(Measure.population("R", "RAB"), Measure.throughput("first"))) {
      assertThatThrownBy(() -> lumped.measure(OPTIONS, List.of(hidden)))
          .hasMessageContaining("does not preserve " + hidden);
    }
    assertSolvesAlike(Lumping.linear().keep("RAB").lump(RECEPTOR), OPTIONS.only("RAB"));
  }

  @Test
  void aThroughputThatTheSumsDetermineIsRead() {
    ReactionNetwork network = receptor(n -> n.reaction("lose: L -> 0", "off"));
    List<Measure> lost = List.of(Measure.throughput("lose"));
    assertThat(Lumping.linear().lump(network).measure(OPTIONS, lost).values("throughput(lose)"))
        .containsExactly(
            ReactionOde.of(network).measure(OPTIONS, lost).values("throughput(lose)"),
            within(1e-5));
  }

  @Test
  void namedParametersMayChangeButOneReactionNeedsALumpingThatAllowsForIt() {
    LumpedNetwork lumped = Lumping.linear().lump(RECEPTOR);
    assertSolvesAlike(lumped, OPTIONS.at(1, Parameter.named("off"), 9));
    SolveOptions blocked = OPTIONS.at(1, Parameter.reaction("first"), 0);
    assertThatThrownBy(() -> lumped.solve(blocked)).hasMessageContaining("does not hold with");
    LumpedNetwork wider = Lumping.linear().throughout(blocked).lump(RECEPTOR);
    assertThat(wider.getDimension()).isEqualTo(5);
    assertSolvesAlike(wider, blocked);
  }

  private static ReactionNetwork decay(String first, String second) {
    return Fepa.network(
        n ->
            n.parameter("k", 1)
                .parameter("same", 1)
                .parameter("twice", "2*k")
                .parameter("start", "3*k")
                .species("A", "start")
                .species("B", 5)
                .species("P", 0)
                .reaction("A -> P", first)
                .reaction("B -> P", second)
                .observable("made", "P"));
  }

  @Test
  void parametersThatAreEqualByChanceStayApart() {
    assertThat(Lumping.linear().lump(decay("k", "same")).getDimension()).isEqualTo(3);
    assertThat(Lumping.linear().lump(decay("0.1 + 0.2", "0.3")).getDimension()).isEqualTo(2);
    assertThat(Lumping.linear().lump(decay("0.30000000001", "0.3")).getDimension()).isEqualTo(3);
    assertThat(Lumping.linear().lump(decay("1/3*k", "k/3")).getDimension()).isEqualTo(2);
  }

  @Test
  void aDefinitionThatTheLumpingRestsOnCannotBeOverridden() {
    LumpedNetwork tied = Lumping.linear().lump(decay("twice", "k + k"));
    assertThat(tied.getDimension()).isEqualTo(2);
    assertThat(tied.lumpedNetwork().parameters()).containsOnlyKeys("k", "same", "start");
    assertCommutes(tied, 0);
    assertThatThrownBy(() -> tied.solve(OPTIONS.at(1, Parameter.named("twice"), 7)))
        .hasMessageContaining("does not hold with");
    assertThat(Lumping.linear().lump(decay("twice", "twice")).lumpedNetwork().parameters())
        .containsKey("twice");
  }

  @Test
  void weightsTooLongForThePrimeAreFoundExactly() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 3)
                    .species("B", 5)
                    .species("P", 0)
                    .reaction("A -> A + P", 0.7390851332151607)
                    .reaction("B -> B + P", 1.328452377888242)
                    .reaction("A -> 0", 1)
                    .reaction("B -> 0", 1)
                    .observable("made", "P"));
    LumpedNetwork lumped = Lumping.linear().lump(network);
    assertThat(lumped.variables()).containsExactly("y1", "P");
    assertThat(lumped.weights().get("y1").get("B"))
        .isCloseTo(1.328452377888242 / 0.7390851332151607, within(1e-15));
    assertSolvesAlike(lumped, OPTIONS);
  }

  @Test
  void aRateThatThePrimeDividesIsNotMistakenForZero() {
    String prime = "(65536^3*8192 - 1)";
    for (String rate : List.of("k + k*" + prime, "k + k/" + prime)) {
      assertThat(Lumping.linear().lump(decay("k", rate)).getDimension()).isEqualTo(3);
    }
  }

  @Test
  void withNothingToKeepEverySpeciesIsKept() {
    ReactionNetwork network =
        Fepa.network(n -> n.species("A", 1).species("B", 0).reaction("A -> B", 1));
    LumpedNetwork all = Lumping.linear().lump(network);
    assertThat(all.lumpedNetwork()).isEqualTo(network);
    assertThat(all.warnings()).singleElement().asString().contains("no observables");
    assertThat(Lumping.linear().keep("A").lump(network).columns()).containsExactly("A");
  }

  @Test
  void whatAnEventNeedsIsNotTakenForEverySpecies() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 1)
                    .species("B", 0)
                    .species("C", 0)
                    .reaction("A -> B", 1)
                    .reaction("B -> C", 1)
                    .when("population(A) < 0.5", "A += 1"));
    LumpedNetwork lumped = Lumping.linear().keep("A").lump(network);
    assertThat(lumped.getDimension()).isEqualTo(1);
    assertThat(lumped.warnings()).isEmpty();
    assertThat(Lumping.linear().keep("A", "B", "C").lump(network).warnings()).isEmpty();
  }

  @Test
  void theLumpedNetworkIsSavedWithItsParameters() {
    ReactionNetwork small = Lumping.linear().lump(RECEPTOR).lumpedNetwork();
    Map<Parameter, Double> values =
        Map.of(Parameter.named("b"), 0.2, Parameter.named("total"), 30.0);
    ReactionNetwork read = NetworkFile.parse(small.toString()).network();
    assertThat(ReactionOde.of(read.with(values)).solve(OPTIONS).values("bound"))
        .containsExactly(
            ReactionOde.of(RECEPTOR.with(values)).solve(OPTIONS).values("bound"), within(1e-6));
  }

  /** Two forms that are used up under the given laws. Only the product is observed. */
  private static LumpedNetwork underLaws(String first, String second) {
    LumpedNetwork lumped =
        Lumping.linear()
            .lump(
                Fepa.network(
                    n ->
                        n.parameter("V", 3)
                            .parameter("K", 2)
                            .species("A", 3)
                            .species("B", 5)
                            .species("C", 1)
                            .species("D", 2)
                            .species("P", 0)
                            .flux("A -> P", first)
                            .flux("B -> P", second)
                            .reaction("C -> 0", 1)
                            .reaction("D -> 0", 1)
                            .observable("made", "P")));
    assertCommutes(lumped, 0);
    assertSolvesAlike(lumped, OPTIONS);
    return lumped;
  }

  @Test
  void rationalLawsLump() {
    assertThat(underLaws("V*A/(K + A + B)", "B*V/(B + A + K)").definitions().values())
        .containsExactly("A + B", "P");
    assertThat(underLaws("A/(K + (C - 2*D)^2)", "B/(K + (2*D - C)^2)").definitions().values())
        .containsExactly("A + B", "C - 2 D", "P");
    assertThat(underLaws("V*A/(K + A)", "V*B/(K + B)").definitions().values())
        .containsExactly("A", "B", "P");
  }

  @Test
  void anyOtherFunctionKeepsItsArguments() {
    assertThat(
            underLaws("A*exp(-time)*min(C + D, K)", "B*min(D + C, K)*exp(-time)")
                .definitions()
                .values())
        .containsExactly("A + B", "C + D", "P");
    assertThat(underLaws("A*sin(C)", "B*cos(C)").definitions().values())
        .containsExactly("A", "B", "C", "P");
  }

  @Test
  void aFunctionIsAColumnOnlyIfTheSumsDetermineIt() {
    ReactionNetwork network =
        receptor(
            n ->
                n.function("half", "RA/(1 + L)")
                    .function("share", "half + RAB/(1 + L)")
                    .flux("L -> 0", "share"));
    LumpedNetwork lumped = Lumping.linear().lump(network);
    assertThat(lumped.getDimension()).isEqualTo(4);
    assertSolvesAlike(lumped, OPTIONS.only("share", "bound"));
    for (FluidSystem system : List.of(lumped, ReactionOde.of(lumped.lumpedNetwork()))) {
      assertThatThrownBy(() -> system.solve(OPTIONS.only("half")))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("half");
    }
  }

  @Test
  void anEventKeepsWhatItReadsAndChanges() {
    ReactionNetwork network =
        receptor(n -> n.when("population(RA, RAB) > 40", "L += 200", "off = 5"));
    LumpedNetwork lumped = Lumping.linear().lump(network);
    assertThat(lumped.getDimension()).isEqualTo(4);
    assertSolvesAlike(lumped, OPTIONS);
    double[] expected = ReactionOde.of(network).solve(OPTIONS).values("bound");
    assertThat(expected[4]).isLessThan(ReactionOde.of(RECEPTOR).solve(OPTIONS).last("bound") - 10);
    assertThat(ReactionOde.of(lumped.lumpedNetwork()).solve(OPTIONS).values("bound"))
        .containsExactly(expected, within(1e-6));
    assertSolvesAlike(
        Lumping.linear().lump(receptor(n -> n.when("population(RA, RAB) > 40", "off = 5"))),
        OPTIONS);
    for (String[] event :
        List.of(new String[] {"RAB > 9", "off = 5"}, new String[] {"time > 1", "R += 9"})) {
      assertThat(Lumping.linear().lump(receptor(n -> n.when(event[0], event[1]))).getDimension())
          .isEqualTo(5);
    }
  }

  @Test
  void aDoseOrAConditionOnAHiddenSpeciesNeedsALumpingThatAllowsForIt() {
    LumpedNetwork lumped = Lumping.linear().lump(RECEPTOR);
    assertSolvesAlike(lumped, OPTIONS.at(1, "L += 50").when("bound > 100", "off = 5"));
    for (SolveOptions options :
        List.of(
            OPTIONS.at(1, "R += 50"),
            OPTIONS.at(1, "RAB = 0"),
            OPTIONS.when("RAB > 9", "off = 5"))) {
      assertThatThrownBy(() -> lumped.solve(options)).isInstanceOf(IllegalArgumentException.class);
      assertSolvesAlike(Lumping.linear().throughout(options).lump(RECEPTOR), options);
    }
  }

  @Test
  void aKeptSpeciesOfAnSbmlModelStaysAConcentration(@TempDir Path folder) throws IOException {
    String species = "<species id='%s' compartment='cell' initialConcentration='%d'/>";
    String reaction =
        """
        <reaction id='use%1$s'><listOfReactants><speciesReference species='%1$s'/></listOfReactants>
        <listOfProducts><speciesReference species='P'/></listOfProducts>
        <kineticLaw><math xmlns='http://www.w3.org/1998/Math/MathML'><ci>%1$s</ci></math></kineticLaw></reaction>""";
    ReactionNetwork network =
        NetworkFile.parse(
                """
                <sbml xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'><model>
                <listOfCompartments><compartment id='cell' size='4'/></listOfCompartments>
                <listOfSpecies>%s</listOfSpecies><listOfReactions>%s</listOfReactions></model></sbml>"""
                    .formatted(
                        species.formatted("A", 3)
                            + species.formatted("B", 5)
                            + species.formatted("P", 0),
                        reaction.formatted("A") + reaction.formatted("B")))
            .network();
    LumpedNetwork lumped = Lumping.linear().keep("P").lump(network);
    assertThat(lumped.definitions().values()).containsExactly("A + B", "P");
    assertThat(lumped.columns()).containsExactly("P");
    assertThatThrownBy(() -> lumped.solve(OPTIONS.only("A")))
        .hasMessageContaining("does not preserve A");
    Path file = folder.resolve("small.xml");
    SbmlFile.write(lumped, file);
    for (FluidSystem system : List.of(lumped, ReactionOde.of(NetworkFile.read(file).network()))) {
      assertThat(system.solve(OPTIONS).last("P")).isCloseTo(8 * (1 - Math.exp(-0.5)), within(1e-7));
    }
  }

  @Test
  void publicNetworksLumpToTheirSizesAndMatchTheirReferences() throws IOException {
    Map<String, Integer> sizes =
        Files.readAllLines(Corpus.networks().get(0).path().resolveSibling("linear.tsv")).stream()
            .skip(1)
            .map(Splitter.on('\t')::splitToList)
            .collect(Collectors.toMap(row -> row.get(0), row -> Integer.valueOf(row.get(3))));
    List<Corpus.Entry> entries =
        Corpus.networks().stream().filter(entry -> sizes.containsKey(entry.name())).toList();
    assertThat(entries).hasSameSizeAs(sizes.keySet());
    assertAll(entries.stream().map(entry -> () -> checkPublic(entry, sizes.get(entry.name()))));
  }

  private static void checkPublic(Corpus.Entry entry, int size) throws IOException {
    LumpedNetwork lumped = Lumping.linear().lump(NetworkFile.read(entry.path()).network());
    assertThat(lumped.getDimension()).as(entry.name()).isEqualTo(size);
    Trajectory solution = lumped.solve(SolveOptions.until(entry.until()).step(entry.until() / 10));
    assertThat(entry.expected()).isNotEmpty();
    entry
        .expected()
        .forEach(
            (column, values) ->
                assertThat(solution.values(column))
                    .as("%s: %s", entry, column)
                    .containsExactly(values, within(1e-5 * Doubles.max(values) + 1e-12)));
  }
}
