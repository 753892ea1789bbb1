package dev.fepa.lump;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelLawLumpingTest {
  private static final List<LumpingKind> KINDS =
      List.of(
          LumpingKind.OFL,
          LumpingKind.EFL,
          LumpingKind.FORWARD,
          LumpingKind.BACKWARD,
          LumpingKind.SMALLEST);

  /** Open queues that share a pool of servers. In the law of their arrivals, # is the class. */
  private static Model queues(
      int classes, IntFunction<String> arrivals, IntToDoubleFunction service) {
    List<Model> queues = new ArrayList<>();
    for (int i = 0; i < classes; i++) {
      int d = i;
      queues.add(
          Fepa.atom(
              "Out" + d,
              a ->
                  a.parameter("K", 9)
                      .fixed("Out" + d, 1)
                      .on("arrive", arrivals.apply(d).replace("#", "" + d), "Queue" + d)
                      .state("Queue" + d)
                      .on("serve", service.applyAsDouble(d), "Out" + d)));
    }
    return Fepa.par(queues)
        .par(Fepa.atom("Server", a -> a.on("serve", 1, "Server")).population(50), "serve");
  }

  private static List<Integer> sizes(String first, String second) {
    Model model = queues(2, d -> d == 0 ? first : second, d -> 1);
    return KINDS.stream().map(kind -> Lumping.of(kind).lump(model, MIN).getDimension()).toList();
  }

  @Test
  void mergesJustTheLawsThatAreAlike() {
    assertThat(sizes("4", "4")).containsOnly(3);
    assertThat(
            sizes("4/(K + population(Queue*))", "4/(population(Queue1) + 9 + population(Queue0))"))
        .containsOnly(3);
    assertThat(sizes("4/(K + population(Queue#))", "4/(K + population(Queue#))"))
        .containsExactly(5, 3, 5, 3, 3);
    assertThat(sizes("4/(K + population(Queue#))", "4/(9.001 + population(Queue#))"))
        .containsExactly(5, 5, 5, 4, 4);
    String both = "if(population(Queue0) < 2 && population(Queue1) < 2, 8, 0)";
    assertThat(sizes(both, both)).containsExactly(5, 5, 5, 4, 4);
    assertThat(sizes("2 + sin(time)", "2 + cos(time)")).containsExactly(5, 5, 5, 4, 3);
  }

  @Test
  void fullBuffersSlideTogether() {
    Model model = queues(3, d -> "if(population(Queue#) < 2, 8, 0)", d -> 1);
    LumpedSystem lumped = Lumping.exact().lump(model, MIN);
    assertThat(lumped.getDimension()).isEqualTo(3);
    SolveOptions options = SolveOptions.until(2).step(0.5).tolerance(1e-9);
    PlantedLaws.assertMatches(
        lumped, FluidOde.of(model, MIN), options, List.of(Measure.throughput("arrive")));
    // Behind one gate, it matters whether the buffers are open at the same moments.
    Model gated = model.par(Fepa.atom("Gate", a -> a.on("arrive", 9, "Gate")), "arrive");
    assertThat(Lumping.exact().lump(gated, MIN).getDimension()).isEqualTo(8);
    assertThat(Lumping.backward().lump(gated, MIN).variables())
        .contains("Queue0", "Queue1", "Queue2");
  }

  @Test
  void correctionsConvergeAndErrorsAreEstimatedNeverGuaranteed() {
    Model model =
        queues(
            30,
            d -> (3 + 0.01 * d) + "*(2 + sin(time))/(1 + population(Queue*)/K)",
            d -> 1 + 0.01 * d);
    SolveOptions options =
        SolveOptions.until(4).step(1).tolerance(1e-10).at(2, Parameter.named("K"), 20);
    Trajectory full = FluidOde.of(model, MIN).solve(options, List.of(Measure.population("Queue*")));
    double truth = full.values(Measure.population("Queue*"))[4];
    Lumping near = Lumping.ordinary().relativeEpsilon(0.2);
    LumpedSystem lumped = near.lump(model, MIN);
    LumpedTrajectory plain = lumped.solve(options);
    double error = Math.abs(plain.last("Queue0") - truth);
    assertThat(lumped.getDimension()).isEqualTo(3);
    assertThat(plain.estimatedError("Queue0", 4)).isCloseTo(error, withinPercentage(5));
    LumpedSystem corrected = near.order(3).lump(model, MIN);
    assertThat(corrected.solve(options).last("Queue0")).isCloseTo(truth, within(error / 100));
    assertThat(corrected.members().solve(options.only("Queue7")).last("Queue7"))
        .isCloseTo(full.last("Queue7"), withinPercentage(0.01));

    assertThat(plain.hasGuarantee()).isFalse();
    assertThatThrownBy(plain::largestError).isInstanceOf(NoGuaranteeException.class);
    assertThatThrownBy(() -> near.maxError(ErrorTarget.columns(0.01, 4)).lump(model, MIN))
        .isInstanceOf(NoGuaranteeException.class);
    assertThat(lumped.theoremBound(4).isAvailable()).isFalse();
  }

  @Test
  void anEventThatMovesARateWithinEpsilonShowsInTheEstimate() {
    Model model =
        Fepa.par(
            IntStream.range(0, 2)
                .mapToObj(
                    d ->
                        Fepa.atom(
                                "P" + d,
                                a -> a.on("go", 1, "Q" + d).state("Q" + d).on("back", 1, "P" + d))
                            .population(10))
                .toList());
    SolveOptions options = SolveOptions.until(3).when("population(Q*) > 5", "rate(go, P0) = 1.2");
    LumpedTrajectory lumped = Lumping.ordinary().epsilon(0.2).lump(model, MIN).solve(options);
    Trajectory full = FluidOde.of(model, MIN).solve(options);
    double error = Math.abs(lumped.last("P0") - full.last("P0") - full.last("P1"));
    assertThat(lumped.estimatedError("P0", 3))
        .isGreaterThan(0.01)
        .isCloseTo(error, withinPercentage(1));
    assertThat(lumped.hasGuarantee()).isFalse();
    assertThatThrownBy(() -> Lumping.ordinary().lump(model, MIN).solve(options))
        .hasMessageContaining("does not hold");
    assertThatThrownBy(
            () -> Lumping.exact().lump(model, MIN).solve(SolveOptions.until(2).at(1, "P0 += 1")))
        .hasMessageContaining("has merged P0");
  }

  @Test
  void givenPartitionsAreCheckedAgainstTheLaws() {
    List<List<String>> blocks = List.of(List.of("Out0", "Out1"));
    Lumpability own = Lumpability.of(queues(2, d -> "4/(K + population(Queue#))", d -> 1), MIN);
    assertThat(own.exact(blocks).holds()).isTrue();
    assertThat(own.ordinary(blocks).toString()).contains("not shown to be", "a rate law tells");
    Lumpability apart = Lumpability.of(queues(2, d -> "4/(1# + population(Queue*))", d -> 1), MIN);
    assertThat(apart.exact(blocks).holds()).isFalse();
    assertThatThrownBy(() -> apart.nearest(LumpingKind.OFL, blocks, Centre.PLAIN, Norm.TWO))
        .hasMessageContaining("a rate law tells");
  }

  @Test
  void lumpingsOfSeededModelsMatchTheSystemThatTheyLumpExactly() {
    int trials = Trials.count(12, 400);
    int[] reduced = new int[KINDS.size()];
    int moved = 0;
    List<Measure> measures =
        List.of(Measure.throughput("a0"), Measure.throughput("a1"), Measure.utilisation("S1_*"));
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(PairTable.scramble(seed));
      int copies = 2 + random.nextInt(2);
      PlantedLaws laws = new PlantedLaws(random, 3, copies);
      Model model = plant(random, laws, copies);
      Synchronisation rho = random.nextBoolean() ? MIN : Synchronisation.MASS_ACTION;
      SolveOptions options = laws.experiment();
      FluidOde full = FluidOde.of(model, rho);
      LumpedSystem near =
          Lumping.of(KINDS.get(seed % KINDS.size()))
              .relativeEpsilon(0.05)
              .lump(model.with(Parameter.named("k"), 0.51), rho);
      if (!near.isExact()) {
        moved++;
        PlantedLaws.assertMatches(
            near, FluidOde.of(near.perturbedModel(), rho), PlantedLaws.PLAIN, measures);
      }
      for (int k = 0; k < KINDS.size(); k++) {
        LumpedSystem lumped = Lumping.of(KINDS.get(k)).throughout(options).lump(model, rho);
        if (lumped.getDimension() < lumped.originalDimension()) {
          reduced[k]++;
          PlantedLaws.assertMatches(lumped, full, options, measures);
          if (lumped.kind() == LumpingKind.OFL) {
            PlantedLaws.assertClose(
                FluidOde.of(lumped.lumpedModel(), rho).solve(2).values("Idle"),
                lumped.solve(2).values("Idle"),
                "seed " + seed);
          }
        }
      }
    }
    assertThat(Arrays.stream(reduced).min().orElseThrow()).isGreaterThan(trials / 8);
    assertThat(moved).isGreaterThan(trials / 8);
  }

  /** Copies of a cycle of three states with chords, beside a server. */
  private static Model plant(Random random, PlantedLaws laws, int copies) {
    record Move(int from, int to, String action, List<String> laws) {}
    List<Move> moves = new ArrayList<>();
    for (int m = 0, count = 3 + random.nextInt(3); m < count; m++) {
      List<String> own = random.nextBoolean() ? laws.next() : Collections.nCopies(copies, "2");
      moves.add(new Move(m % 3, m < 3 ? (m + 1) % 3 : random.nextInt(3), "a" + m % 2, own));
    }
    boolean isOpen = random.nextInt(3) == 0;
    List<Model> atoms = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      int c = copy;
      boolean isFixed = isOpen != (random.nextInt(25) == 0);
      Set<Integer> declared = new HashSet<>(Set.of(0));
      double start = random.nextInt(12) == 0 ? 3 : 2;
      Atom atom =
          Fepa.atom(
              PlantedLaws.name(0, c),
              a -> {
                a.parameter("k", 0.5).parameter("K", 3).parameter("L", 4).parameter("sameAsK", 3);
                for (Move move :
                    moves.stream().sorted(Comparator.comparingInt(Move::from)).toList()) {
                  if (declared.add(move.from)) {
                    a.state(PlantedLaws.name(move.from, c));
                  }
                  a.on(
                      move.action,
                      (c == 0 && move.from == 1 ? "0.5*" : "k*") + move.laws.get(c),
                      PlantedLaws.name(move.to, c));
                }
                if (isFixed) {
                  a.fixed(PlantedLaws.name(0, c), start);
                }
              });
      atoms.add(isFixed ? atom : atom.population(start));
    }
    Model server =
        Fepa.atom("Idle", a -> a.on("a0", 1, "Busy").state("Busy").on("rest", 2, "Idle"))
            .population(2);
    return Fepa.par(atoms).par(server, "a0");
  }
}
