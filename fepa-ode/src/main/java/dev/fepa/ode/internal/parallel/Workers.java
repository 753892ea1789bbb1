package dev.fepa.ode.internal.parallel;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Threads for work whose results do not depend on how many there are. None outlives {@link #close}.
 */
public final class Workers implements AutoCloseable {
  private final String job;
  private final int threads;
  private final ExecutorService pool;

  /** Exactly that many threads. The job, such as "sweep", is named if it is interrupted. */
  public Workers(String job, int threads) {
    this.job = job;
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads, BlockRunner::busyThread);
  }

  /** At most that many threads, and at most one for each processor. */
  public static Workers forSearch(int most) {
    return new Workers("search", Math.min(most, Runtime.getRuntime().availableProcessors()));
  }

  /** The results in order. The first failure in that order is thrown as it is. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items, work, share -> {});
  }

  /** The same, with the share that is done reported on the calling thread. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work, DoubleConsumer progress) {
    List<Future<R>> pending = new ArrayList<>();
    for (T item : items) {
      Checks.notInterrupted();
      pending.add(pool.submit(() -> work.apply(item)));
    }
    List<R> results = new ArrayList<>();
    for (Future<R> result : pending) {
      results.add(await(result::get));
      progress.accept((double) results.size() / items.size());
    }
    return results;
  }

  /** Runs the work once on each thread. The earliest failure is thrown as it is, at once. */
  public void runOnEach(Runnable work) {
    Checks.notInterrupted();
    CompletionService<Boolean> finished = new ExecutorCompletionService<>(pool);
    List<Future<Boolean>> started =
        Stream.generate(() -> finished.submit(work, true)).limit(threads).toList();
    for (int left = started.size(); left > 0; left--) {
      await(() -> finished.take().get());
    }
  }

  @FunctionalInterface
  private interface Wait<R> {
    R get() throws InterruptedException, ExecutionException;
  }

  private <R> R await(Wait<R> result) {
    Checks.notInterrupted();
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The " + job + " stopped because the thread was interrupted");
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
    Uninterruptibles.awaitTerminationUninterruptibly(pool);
  }
}
