package dev.fepa.ode.internal.parallel;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Threads for batches of work whose results do not depend on how many there are. */
public final class Workers implements AutoCloseable {
  private final ExecutorService pool;

  public Workers(int most) {
    pool =
        Executors.newFixedThreadPool(
            Math.min(most, Runtime.getRuntime().availableProcessors()), BlockRunner::busyThread);
  }

  /** The results in order. The first failure in that order is thrown as it is. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items, work, share -> {});
  }

  /** The same, with the share that is done reported on the calling thread. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work, DoubleConsumer progress) {
    List<Future<R>> pending =
        items.stream().map(item -> pool.submit(() -> work.apply(item))).toList();
    List<R> results = new ArrayList<>();
    try {
      for (Future<R> result : pending) {
        results.add(result.get());
        progress.accept((double) results.size() / items.size());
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
