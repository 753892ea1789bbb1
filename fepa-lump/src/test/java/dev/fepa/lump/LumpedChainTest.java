package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.chain.Caveat;
import dev.fepa.chain.LinearNoise;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Moments;
import dev.fepa.chain.Passage;
import dev.fepa.chain.Runs;
import dev.fepa.chain.SimulatedMoments;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The Markov chain of a lumped system. */
class LumpedChainTest {
  private static final SolveOptions SHORT = SolveOptions.until(1).step(0.5);

  @Test
  void theSumsHaveTheFullChainsMomentsOrAreRefused() {
    int smaller = 0;
    for (int seed = 0; seed < 40; seed++) {
      Model model = twins(new Random(seed), seed);
      Synchronisation rho = RandomModels.SYNCHRONISATIONS.get(seed % 3);
      for (Lumping lumping : List.of(Lumping.ordinary(), Lumping.forward(), Lumping.smallest())) {
        LumpedSystem lumped = lumping.lump(model, rho);
        MarkovChain chain;
        try {
          chain = MarkovChain.of(lumped);
        } catch (IllegalArgumentException e) {
          assertThat(lumped.kind()).isEqualTo(LumpingKind.SMALLEST);
          continue;
        }
        smaller += lumped.getDimension() < model.states().size() ? 1 : 0;
        FluidOde full = FluidOde.of(model, rho);
        List<Measure> sums = sums(model, lumped);
        assertSame(chain.solve(SHORT), MarkovChain.of(full).solve(SHORT, sums), 1e-9);
        if (lumped.kind() == LumpingKind.FORWARD) {
          assertSame(
              LinearNoise.of(lumped).solve(SHORT), LinearNoise.of(full).solve(SHORT, sums), 1e-5);
        }
      }
    }
    assertThat(smaller).isGreaterThan(80);
  }

  /** Two atoms of one shape side by side, and two others. */
  private static Model twins(Random random, int shape) {
    Model pair =
        RandomModels.atom(new Random(shape), "A").par(RandomModels.atom(new Random(shape), "B"));
    Model model =
        RandomModels.compose(
            random, List.of(RandomModels.atom(random, "C"), pair, RandomModels.atom(random, "D")));
    double[] populations = new double[model.states().size()];
    random.ints(6, 0, populations.length).forEach(state -> populations[state]++);
    return model.withInitialPopulations(populations);
  }

  /** The sum behind each column, named as "sum of" the column. */
  private static List<Measure> sums(Model model, LumpedSystem lumped) {
    int[] columnOf = ((ModelReadout) Problem.of(lumped).readout()).reduction.columnOf;
    return IntStream.range(0, lumped.columns().size())
        .mapToObj(
            column ->
                Measure.population(
                        IntStream.range(0, columnOf.length)
                            .filter(state -> columnOf[state] == column)
                            .mapToObj(model.states()::get)
                            .toList())
                    .named("sum of " + lumped.columns().get(column)))
        .toList();
  }

  private static void assertSame(Moments lumped, Moments full, double tolerance) {
    for (String column : lumped.mean().columns()) {
      assertThat(lumped.mean().values(column))
          .containsExactly(full.mean().values("sum of " + column), within(tolerance));
      for (double time : lumped.sd().times()) {
        assertThat(Math.pow(lumped.sd().value(column, time), 2))
            .isCloseTo(Math.pow(full.sd().value("sum of " + column, time), 2), within(tolerance));
      }
    }
  }

  @Test
  void aLumpedModelIsSimulatedAndTimedInPlaceOfTheFullOne() {
    Model model = PaperModels.example1(3);
    LumpedSystem lumped = Lumping.ordinary().lump(model, MIN);
    FluidOde full = FluidOde.of(model, MIN);
    List<Measure> served = List.of(Measure.throughput("alpha"));
    SimulatedMoments small = MarkovChain.of(lumped).simulate(SHORT, served, Runs.of(100));
    SimulatedMoments large = MarkovChain.of(full).simulate(SHORT, served, Runs.of(100).seed(1));

    String column = "throughput(alpha)";
    assertThat(small.mean().last(column))
        .isCloseTo(large.mean().last(column), within(3 * large.ci().last(column)));
    Passage asking = Passage.through("P1", "P2", "P3");
    assertThat(asking.solve(lumped).percentile(95))
        .isCloseTo(asking.solve(full).percentile(95), within(1e-6));
    assertThatThrownBy(() -> Passage.through("P1").solve(lumped)).hasMessageContaining("Keep P1");
  }

  @Test
  void aLumpingThatFailsForTheChainIsRefusedButHasTheModelsCaveats() {
    LumpedSystem equal = Lumping.exact().lump(PaperModels.example1(6), MIN);
    LumpedSystem near = Lumping.ordinary().epsilon(0.1).lump(PaperModels.section5(3, 0.01), MIN);

    assertThatThrownBy(() -> MarkovChain.of(equal)).hasMessageContaining("only on average");
    assertThatThrownBy(() -> LinearNoise.of(equal)).hasMessageContaining("only on average");
    assertThatThrownBy(() -> MarkovChain.of(near)).hasMessageContaining("moved some rates");
    assertThat(Caveat.of(equal, equal.steadyState()))
        .singleElement()
        .extracting(Caveat::cause)
        .isEqualTo(Caveat.Cause.NEAR_KINK);
  }

  @Test
  void higherOrdersAndMembersHaveTheCaveatsOfOrderZero() {
    Model model = PaperModels.section5(3, 0.01);
    Set<Caveat.Cause> seen = new HashSet<>();
    for (double scale : new double[] {0.01, 1}) {
      Model scaled =
          model.withInitialPopulations(
              Arrays.stream(model.initialPopulations()).map(x -> scale * x).toArray());
      LumpedSystem plain = Lumping.ordinary().epsilon(0.1).lump(scaled, MIN);
      LumpedSystem first = Lumping.ordinary().epsilon(0.1).order(1).lump(scaled, MIN);
      assertThat(first.order()).isEqualTo(1);
      List<Caveat> steady = Caveat.of(plain, plain.steadyState());
      steady.forEach(caveat -> seen.add(caveat.cause()));
      for (FluidSystem derived :
          List.of(first, plain.members().select("P2"), first.members().select("P2"))) {
        assertThat(Caveat.of(derived)).hasToString(Caveat.of(plain).toString());
        assertThat(Caveat.of(derived, derived.steadyState())).hasToString(steady.toString());
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Caveat.Cause.values());
  }

  @Test
  void aLumpedNetworkKeepsTheCaveatOfItsSteadyState() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.species("A", 1000)
                    .species("B", 1000)
                    .species("C", 0)
                    .reversible("A + B <-> C", 1, 1));
    LumpedNetwork lumped = Lumping.backward().lump(network);
    assertThat(Caveat.of(lumped)).isEmpty();
    assertThat(Caveat.of(lumped, lumped.steadyState()).get(0).states()).containsExactly("A", "B");
  }
}
