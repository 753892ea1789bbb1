package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.ModelFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final Sweep CYCLE = Sweep.of(cycle("P", "go", 2, "back", 3), MIN);

  @Test
  void visitsTheGridInTheOrderOfNestedLoops() {
    List<Double> fractions = new ArrayList<>();
    Sweep sweep =
        CYCLE
            .population("P", 10, 20)
            .rate("go", "P", 1, 3, 6)
            .progress((task, fraction) -> fractions.add(fraction));

    List<Double> found = sweep.run(p -> p.ode().steadyState().value(Measure.throughput("go")));

    int i = 0;
    for (double agents : new double[] {10, 20}) {
      for (double rate : new double[] {1, 3, 6}) {
        assertThat(sweep.points().get(i).values()).containsExactly(agents, rate);
        assertThat(found.get(i++)).isCloseTo(agents / (1 / rate + 1 / 3.0), within(1e-7));
      }
    }
    assertThat(fractions).hasSize(6).isSorted().endsWith(1.0);
  }

  @Test
  void keepsTheOrderWhenALaterPointFinishesFirst() {
    CountDownLatch lastIsDone = new CountDownLatch(1);
    List<Double> results =
        CYCLE
            .population("P", 1, 2, 3)
            .threads(2)
            .run(
                point -> {
                  double agents = point.values().get(0);
                  if (agents == 1) {
                    Uninterruptibles.awaitUninterruptibly(lastIsDone);
                  } else if (agents == 3) {
                    lastIsDone.countDown();
                  }
                  return agents;
                });

    assertThat(results).containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void aRateIsSharedAmongBranchesInProportion() {
    Model branching =
        Fepa.atom(
            "A", a -> a.on("a", 1, "A").on("b", 5, "B").on("a", 3, "B").state("B").on("a", 7, "A"));
    Sweep.Point point =
        Sweep.of(branching, MIN)
            .rate("a", List.of("B", "A"), 8)
            .population(List.of("A", "B"), 4)
            .points()
            .get(0);

    assertThat(point.model().rates()).containsExactly(2, 5, 6, 8);
    assertThat(point.model().initialPopulations()).containsExactly(4, 4);
    assertThat(point.ode().equations()).isEqualTo(FluidOde.of(point.model(), MIN).equations());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aRateOfZeroIsAnOrdinaryValue(double start) {
    Model model =
        ModelFile.parse(
                "f = 0.1; Up = (fail, f).Down; Down = (fix, 1).Up; Up[2]", Map.of("f", start))
            .model(MIN);
    Measure failures = Measure.throughput("fail");
    assertThat(FluidOde.of(model, MIN).steadyState().value(failures))
        .isCloseTo(2 * start / (1 + start), within(1e-9));
    for (Parameter parameter : List.of(Parameter.named("f"), Parameter.rate("fail", "Up"))) {
      Sweep sweep = Sweep.of(model, MIN).vary(parameter, 1, 0, 3);
      double[] expected = {1, 0, 1.5};
      assertThat(Doubles.toArray(sweep.run(p -> p.ode().steadyState().value(failures))))
          .containsExactly(expected, within(1e-9));
      assertThat(
              Doubles.toArray(
                  sweep.run(p -> FluidOde.of(p.model(), MIN).steadyState().value(failures))))
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void aNetworkIsSweptWithItsObservables() {
    ReactionNetwork network =
        Fepa.network(
            n ->
                n.parameter("dose", 1)
                    .species("A", 0)
                    .reaction("0 -> A", "dose")
                    .reaction("clear: A -> 0", 2)
                    .observable("scaled", "dose * A"));
    Sweep sweep =
        Sweep.of(network)
            .vary(Parameter.named("dose"), 0, 6)
            .vary(Parameter.reaction("clear"), 2, 3);

    assertThat(Doubles.toArray(sweep.run(p -> p.system().steadyState().value("scaled"))))
        .containsExactly(new double[] {0, 0, 18, 12}, within(1e-7));
    assertThat(sweep.points().get(3).network().rates()).containsExactly(6, 3);
    assertThatThrownBy(() -> sweep.points().get(0).model()).hasMessageContaining("network()");
  }

  @Test
  void rangesJoinIntoTheWhole() {
    Sweep sweep = CYCLE.population("P", 1, 2, 3).vary(Parameter.scale("go"), 1, 2);
    Function<Sweep.Point, Double> analysis = p -> p.system().solve(1).last("P");
    List<Double> joined = new ArrayList<>(sweep.run(0, 1, analysis));
    joined.addAll(sweep.run(1, 1, analysis));
    joined.addAll(sweep.threads(1).run(1, 6, analysis));

    assertThat(joined).doesNotHaveDuplicates().isEqualTo(sweep.run(analysis));
    assertThatThrownBy(() -> sweep.run(2, 7, analysis))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aFailureNamesTheFirstPointThatFailed() {
    Sweep sweep = CYCLE.rate("go", "P", 4, 5).population("P", 1, 0);

    assertThatThrownBy(() -> sweep.run(p -> p.ode().steadyState().value(Measure.utilisation("P"))))
        .isInstanceOf(CompletionException.class)
        .hasMessageContaining("{rate(go in P) = 4.0, population(P) = 0.0}")
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void interruptionStopsTheAnalysesAndWaitsForThem() {
    Thread caller = Thread.currentThread();
    AtomicBoolean stopped = new AtomicBoolean();
    ThrowingCallable run =
        () ->
            CYCLE.run(
                point -> {
                  caller.interrupt();
                  while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                  }
                  return stopped.getAndSet(true);
                });

    assertThatThrownBy(run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped).isTrue();
  }

  @Test
  void refusesABadAxisAtOnce() {
    Map.<String, ThrowingCallable>of(
            "P does not perform back", () -> CYCLE.rate("back", "P", 1),
            "at least 0, but is -1.0", () -> CYCLE.rate("go", "P", 1, -1),
            "at least 0, but is NaN", () -> CYCLE.population("P", Double.NaN),
            "no state named Q", () -> CYCLE.population("Q", 1),
            "at least one value", () -> CYCLE.population("P"),
            "the same number", () -> CYCLE.population("P", 1).population(List.of("P'", "P"), 2),
            "The limit is",
                () -> CYCLE.population("P", new double[4000]).population("P'", new double[4000]),
            "at least 1 thread", () -> CYCLE.threads(0))
        .forEach(
            (cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause));
  }
}
