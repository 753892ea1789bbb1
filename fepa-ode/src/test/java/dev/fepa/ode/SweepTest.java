package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static dev.fepa.testing.PaperModels.cycle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.Fepa;
import dev.fepa.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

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
            "above 0, but is 0.0", () -> CYCLE.rate("go", "P", 1, 0),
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
