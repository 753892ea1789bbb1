package dev.fepa.lump.internal.bounds.band;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.ode.internal.parallel.BlockRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Threads for batches of work whose results do not depend on how many there are. */
final class Workers implements AutoCloseable {
  private final ExecutorService pool;

  Workers(int most) {
    pool =
        Executors.newFixedThreadPool(
            Math.min(most, Runtime.getRuntime().availableProcessors()), BlockRunner::busyThread);
  }

  /** The results in order. The first failure in that order is thrown as it is. */
  <T, R> List<R> map(List<T> items, Function<T, R> work) {
    List<Future<R>> pending =
        items.stream().map(item -> pool.submit(() -> work.apply(item))).toList();
    List<R> results = new ArrayList<>();
    try {
      for (Future<R> result : pending) {
        results.add(result.get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The search stopped because the thread was interrupted");
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new AssertionError(e);
    }
    return results;
  }

  @Override
  public void close() {
    pool.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(pool);
  }
}
