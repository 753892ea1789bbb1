package dev.fepa.ode.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.Fepa;
import dev.fepa.Synchronisation;
import dev.fepa.ode.Sweep;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BlockRunnerTest {
  private static final int LENGTH = 20 * BlockRunner.BLOCK + 7;

  @Test
  void eachEntryIsVisitedOnceInEveryPass() {
    BlockRunner runner = BlockRunner.of(2);
    int[] visits = new int[LENGTH];
    for (int pass = 0; pass < 2000; pass++) {
      double last =
          runner.run(
              LENGTH,
              (from, to) -> {
                for (int i = from; i < to; i++) {
                  visits[i]++;
                }
                return to;
              });
      assertThat(last).isEqualTo(LENGTH);
    }
    assertThat(visits).containsOnly(2000);
  }

  @Test
  void theHelpersFailureReachesTheOwner() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Thread owner = Thread.currentThread();
    CountDownLatch helped = new CountDownLatch(1);
    BlockRunner.Pass pass =
        (from, to) -> {
          if (Thread.currentThread() != owner) {
            helped.countDown();
            throw new IllegalStateException("from the helper");
          }
          return Uninterruptibles.awaitUninterruptibly(helped, Duration.ofSeconds(5)) ? 0 : 1;
        };
    assertThatThrownBy(() -> BlockRunner.of(2).run(LENGTH, pass)).hasMessage("from the helper");
  }

  @Test
  void oneThreadAndASweepsThreadsGetNoHelp() {
    assertThat(threadsUsed(BlockRunner.of(1))).isOne();
    Sweep sweep =
        Sweep.of(Fepa.atom("P", a -> a.on("go", 1, "P")).population(1), Synchronisation.MIN);
    assertThat(sweep.rate("go", "P", 1, 2).run(point -> threadsUsed(BlockRunner.of(2))))
        .isEqualTo(List.of(1, 1));
  }

  private static int threadsUsed(BlockRunner runner) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    runner.run(
        LENGTH,
        (from, to) -> {
          threads.add(Thread.currentThread());
          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(3));
          return 0;
        });
    return threads.size();
  }

  /** Groups of updates stay within an atom, but for a few that reach anywhere. */
  @Property(tries = 60, seed = "1")
  void stagesGiveWhatRunningInTurnGives(@ForAll long seed, @ForAll boolean writesOther) {
    Random random = new Random(seed);
    int atom = 1 + random.nextInt(30);
    int strays = random.nextInt(12);
    int[] written = new int[LENGTH];
    int[] other = new int[LENGTH];
    Arrays.setAll(written, p -> p / atom * atom + random.nextInt(atom));
    Arrays.setAll(other, p -> p / atom * atom + random.nextInt(atom));
    for (int s = 0; s < strays; s++) {
      (random.nextBoolean() ? written : other)[random.nextInt(LENGTH)] = random.nextInt(LENGTH);
    }
    long[] inTurn = random.longs(LENGTH + atom).toArray();
    long[] backwards = inTurn.clone();
    update(inTurn, written, other, writesOther, 0, LENGTH);
    UpdateBatches batches =
        new UpdateBatches.Cutter(inTurn.length, written, other, writesOther).cut(0, LENGTH);
    for (int[] cuts : batches.batches) {
      for (int b = cuts.length - 2; b >= 0; b--) {
        update(backwards, written, other, writesOther, cuts[b], cuts[b + 1]);
      }
    }
    assertThat(backwards).isEqualTo(inTurn);
    if (strays == 0 && atom <= 8) {
      assertThat(batches.batches.length).isOne();
    }
  }

  private static void update(
      long[] x, int[] written, int[] other, boolean writesOther, int from, int to) {
    for (int p = from; p < to; p++) {
      x[written[p]] = 31 * x[written[p]] + x[other[p]] + p;
      if (writesOther) {
        x[other[p]] = 17 * x[other[p]] + p;
      }
    }
  }
}
