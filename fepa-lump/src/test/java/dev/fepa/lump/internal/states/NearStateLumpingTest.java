package dev.fepa.lump.internal.states;

import static dev.fepa.lump.internal.states.SymmetricModels.jittered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.Centre;
import dev.fepa.lump.Comparison;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearStateLumpingTest {
  private static final List<LumpingKind> KINDS =
      List.of(LumpingKind.FORWARD, LumpingKind.BACKWARD, LumpingKind.SMALLEST);
  private static final Synchronisation MIN = Synchronisation.MIN;

  /** How many seeded models the longer checks take. */
  private static final int TRIALS = Trials.count(300, 3000);

  private static Model noisy(Model model, long seed) {
    return model.withRates(jittered(model.rates(), 0.01, seed));
  }

  private static Model seeded(int seed) {
    return new UntidyModels(new Random(PairTable.scramble(seed))).model();
  }

  /** Lumps within 3% after noise of 1%, checks the result, and says whether it is no larger. */
  private static boolean recovers(Model tidy, LumpingKind kind, Synchronisation rho, long seed) {
    Model model = noisy(tidy, seed);
    LumpedSystem near = Lumping.of(kind).relativeEpsilon(0.03).lump(model, rho);
    double[] before = model.rates();
    double[] after = near.perturbedModel().rates();
    for (int k = 0; k < before.length; k++) {
      assertEquals(before[k], after[k], 0.03 * before[k] * (1 + 1e-12));
    }
    assertArrayEquals(model.initialPopulations(), near.perturbedModel().initialPopulations());
    assertThat(near.getDimension())
        .isLessThanOrEqualTo(Lumping.of(kind).lump(model, rho).getDimension());
    if (kind != LumpingKind.SMALLEST && before.length < 2000) {
      NaiveRefinement judge =
          new NaiveRefinement(
              Compilation.of(FlatModel.of(near.perturbedModel()), rho).network,
              new int[model.states().size()]);
      assertThat(((ModelReadout) Problem.of(near).readout()).reduction.variableOf)
          .as("seed %s", seed)
          .isEqualTo(kind == LumpingKind.FORWARD ? judge.forward() : judge.backward());
    }
    return near.getDimension() <= Lumping.of(kind).lump(tidy, rho).getDimension();
  }

  @Test
  void noiseDoesNotHideTheSymmetryOfThreeJobs() {
    Map<Model, Integer> jobs =
        Map.of(
            SymmetricModels.regions(50),
            4,
            SymmetricModels.protein(6),
            23,
            SymmetricModels.substrates(20),
            5);
    jobs.forEach(
        (model, odes) -> {
          assertThat(
                  Lumping.smallest()
                      .relativeEpsilon(0.03)
                      .lump(noisy(model, 1), Synchronisation.MASS_ACTION)
                      .getDimension())
              .isEqualTo(odes);
          KINDS.forEach(kind -> assertTrue(recovers(model, kind, Synchronisation.MASS_ACTION, 1)));
        });
  }

  @Test
  void noiseDoesNotHidePlantedSymmetry() {
    for (LumpingKind kind : KINDS) {
      long recovered =
          IntStream.range(0, TRIALS)
              .filter(
                  seed ->
                      recovers(
                          seeded(seed), kind, seed % 3 == 0 ? RandomModels.LOPSIDED : MIN, seed))
              .count();
      assertThat(recovered).isGreaterThanOrEqualTo(TRIALS * 99L / 100);
    }
  }

  @Test
  void noiseDoesNotHideTheSymmetryOfPublicModels() throws IOException {
    for (Corpus.Entry entry : Corpus.withReference()) {
      Model model = ModelFile.read(entry.path()).model(MIN);
      KINDS.forEach(kind -> assertTrue(recovers(model, kind, MIN, 1), entry + " " + kind));
    }
  }

  @Test
  void errorsAreEstimatedWellAndNeverEscapeTheirGuarantee() {
    for (int seed = 0; seed < TRIALS / 20; seed++) {
      Synchronisation rho = seed % 2 == 0 ? MIN : Synchronisation.MASS_ACTION;
      Model model = noisy(seeded(seed), seed);
      model =
          model.withInitialPopulations(
              jittered(model.initialPopulations(), seed % 4 < 2 ? 0 : 0.01, seed));
      LumpedSystem near =
          Lumping.of(KINDS.get(seed % 3)).relativeEpsilon(0.03).delta(0.05).lump(model, rho);
      assertHonest(near, near.solve(SolveOptions.until(3).step(1)), "seed " + seed);
    }
  }

  private static void assertHonest(LumpedSystem near, LumpedTrajectory solution, String what) {
    Comparison truth = solution.compare();
    for (String column : solution.columns()) {
      double[] errors = truth.errors(column);
      for (int row = 0; row < errors.length; row++) {
        assertThat(errors[row])
            .as(what)
            .isLessThanOrEqualTo(solution.errors(column)[row] + 1e-8 * solution.population(column));
        if (errors[row] > 1e-5) {
          assertEquals(
              errors[row], solution.estimatedErrors(column)[row], 0.25 * errors[row], what);
          assertThat(errors[row])
              .as(what)
              .isLessThanOrEqualTo(near.theoremBound(solution.times()[row]).value());
        }
      }
    }
  }

  /**
   * Clients that each name their own private action, and with {@code ownServers} their requests.
   */
  private static Model clients(int count, boolean ownServers) {
    List<Model> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String n = Integer.toString(i);
      String ask = ownServers ? "ask" + n : "ask";
      Model client =
          Fepa.atom(
                  "C" + n, a -> a.on(ask, 1, "T" + n).state("T" + n).on("think" + n, 0.5, "C" + n))
              .population(20);
      parts.add(ownServers ? client.par(server(n, ask, 40), ask) : client);
    }
    return noisy(
        ownServers ? Fepa.par(parts) : Fepa.par(parts).par(server("", "ask", 4 * count), "ask"), 1);
  }

  private static Model server(String n, String ask, int count) {
    return Fepa.atom(
            "I" + n, a -> a.on(ask, 1, "B" + n).state("B" + n).on("reply" + n, 15, "I" + n))
        .population(count);
  }

  private static Optional<LumpingKind> byAtoms(LumpingKind kind, Model model) {
    Request request =
        new Request(
            new int[model.states().size()],
            new Slack(0, 0.03),
            Slack.NONE,
            Centre.WEIGHTED,
            ProgressListener.NONE);
    return AtomView.of(
            StateLumping.find(kind, model, Compilation.of(FlatModel.of(model), MIN), request))
        .map(view -> view.kind);
  }

  @Test
  void seesALumpingOfAtomsBehindTheNamesOfActions() {
    assertThat(byAtoms(LumpingKind.FORWARD, clients(5, false))).contains(LumpingKind.OFL);
    assertThat(byAtoms(LumpingKind.BACKWARD, clients(5, true))).contains(LumpingKind.EFL);
    assertThat(byAtoms(LumpingKind.SMALLEST, SymmetricModels.regions(2))).isEmpty();
    assertThat(byAtoms(LumpingKind.FORWARD, SymmetricModels.protein(2))).isEmpty();
  }

  /** The full systems are too large to enclose, so only the guarantees of OFL and EFL are tight. */
  @Test
  void aLumpingOfAtomsButForNamesHasTheirGuarantee() {
    for (boolean replicas : TRIALS > 300 ? List.of(false, true) : List.of(false)) {
      LumpedSystem near =
          (replicas ? Lumping.backward() : Lumping.forward())
              .relativeEpsilon(0.03)
              .lump(clients(replicas ? 140 : 280, replicas), MIN);
      LumpedTrajectory solution = near.solve(SolveOptions.until(2).step(1).only("C0", "T0"));
      assertThat(near.getDimension()).isEqualTo(4);
      assertHonest(near, solution, "replicas: " + replicas);
      assertThat(solution.largestError()).isLessThan(replicas ? 0.02 : 1e-4);
    }
  }

  private static Model loop(String name, double population, double... rates) {
    return Fepa.atom(
            name,
            a -> {
              Arrays.stream(rates).forEach(rate -> a.on("go" + name + rate, rate, name + "'"));
              a.state(name + "'").on("back", 7, name);
            })
        .population(population);
  }

  private static double[] moved(Lumping lumping, Model... atoms) {
    return lumping.lump(Fepa.par(List.of(atoms)), MIN).perturbedModel().rates();
  }

  @Test
  void totalsMeetAtTheirWeightedMeanAndNothingElseMoves() {
    Model[] atoms = {loop("A", 1, 0.1, 0.2), loop("B", 3, 0.31), loop("C", 1, 2)};
    assertArrayEquals(
        new double[] {0.1025, 0.205, 7, 0.3075, 7, 2, 7},
        moved(Lumping.forward().relativeEpsilon(0.03), atoms),
        1e-15);
    assertArrayEquals(
        new double[] {0.1025, 0.2025, 7, 0.305, 7, 2, 7},
        moved(Lumping.forward().epsilon(0.01).centre(Centre.PLAIN), atoms),
        1e-15);
  }

  @Test
  void aMeanOutOfReachGivesWayToTheNearestValueWithinIt() {
    assertArrayEquals(
        new double[] {1, 7, 1, 7, 1, 7},
        moved(
            Lumping.forward().epsilon(0.1),
            loop("A", 1, 0.9),
            loop("B", 100, 1.1),
            loop("C", 1, 0.95)),
        1e-14);
  }

  @Test
  void ratesStayPositiveHoweverLargeEpsilonIs() {
    Model stops = Fepa.atom("Z", a -> a.on("stay", 1e-3, "Z")).population(1);
    for (LumpingKind kind : KINDS) {
      for (double epsilon : new double[] {50, Double.MAX_VALUE}) {
        assertThat(
                Arrays.stream(
                    moved(
                        Lumping.of(kind).epsilon(epsilon),
                        loop("A", 1, 1e-3),
                        loop("B", 1, 9),
                        stops)))
            .allMatch(rate -> rate > 0);
      }
    }
  }

  @Test
  void aChainOfRatesIsCutIntoAsFewBlocksAsItCanBe() {
    Model model =
        Fepa.par(IntStream.range(10, 100).mapToObj(i -> loop("P" + i, 1, 10 + i / 10.0)).toList());
    assertThat(Lumping.forward().epsilon(0.1).lump(model, MIN).getDimension()).isEqualTo(60);
    assertThat(Lumping.backward().epsilon(0.1).lump(model, MIN).getDimension()).isEqualTo(60);
  }

  @Test
  void deltaMovesPopulationsToTheirPlainMean() {
    Model model = loop("A", 10, 1).par(loop("B", 11, 1)).par(loop("C", 20, 1));
    LumpedSystem near = Lumping.backward().delta(0.5).lump(model, MIN);
    assertThat(near.perturbedModel().initialPopulations()).containsExactly(10.5, 0, 10.5, 0, 20, 0);
    assertThat(near.epsilon(Norm.ONE)).isZero();
    assertThat(Lumping.backward().delta(0.4).lump(model, MIN).isExact()).isTrue();
    assertThat(Lumping.forward().delta(5).lump(model, MIN).isExact()).isTrue();
  }

  @Test
  void actionsThatAreAlikeByChanceKeepTheirRates() {
    Model client =
        Fepa.atom("P", a -> a.on("a", 1, "Q").on("b", 1.01, "Q").state("Q").on("c", 3, "P"))
            .population(5);
    Model server = Fepa.atom("S", a -> a.on("a", 2, "S").on("b", 2.02, "S")).population(1);
    double[] rates =
        moved(
            Lumping.backward().relativeEpsilon(0.03),
            client.par(server, "a", "b"),
            loop("A", 1, 4),
            loop("B", 1, 4.1));
    assertArrayEquals(new double[] {1, 1.01, 3, 2, 2.02, 4.05, 7, 4.05, 7}, rates, 1e-15);
  }

  @Test
  void showsHowTheSizeFallsAsEpsilonGrows() {
    Model model = loop("A", 1, 1).par(loop("B", 1, 1.03)).par(loop("C", 1, 1.3));
    assertThat(Lumping.forward().epsilon(9).sizesByEpsilon(model, MIN))
        .containsExactly(entry(0.0, 6), entry(0.02, 4), entry(0.2, 2));
  }
}
