package dev.fepa.chain.internal.simulate;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.parallel.Workers;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * The runs from one number up to another, and the threads that share them. A run's random numbers
 * depend on the seed and on its own number alone.
 */
public record RunRange(long seed, int from, int to, int threads) {
  /** What one split adds to the state of a {@link SplittableRandom} that was made from a seed. */
  private static final long STRIDE = 0x9e3779b97f4a7c15L << 1;

  /** Makes runs, one after another. */
  @FunctionalInterface
  public interface Worker<T> {
    /** The outcome of one run, which tells now and then what share of it is done. */
    T run(SplittableRandom random, DoubleConsumer progress);
  }

  /** The generator that splitting the seed's own would give after that many others. */
  SplittableRandom generator(int run) {
    return new SplittableRandom(seed + run * STRIDE).split();
  }

  /**
   * Makes each run, and hands its outcome and number to the sink: in any order, but one at a time.
   * No thread is left when this returns or throws.
   */
  public <T> void forEach(
      Supplier<Worker<T>> workers, ObjIntConsumer<T> sink, String task, ProgressListener listener) {
    AtomicLong next = new AtomicLong(from);
    Ledger<T> ledger = new Ledger<>(to - from, sink, task, listener);
    listener.progress(task, 0);
    Runnable work =
        () -> {
          Worker<T> worker = workers.get();
          for (long run = next.getAndIncrement(); run < to; run = next.getAndIncrement()) {
            Checks.notInterrupted();
            ledger.finish(worker.run(generator((int) run), ledger::report), (int) run);
          }
        };
    int count = Math.min(threads, to - from);
    if (count == 1) {
      work.run();
    } else {
      try (Workers pool = new Workers("simulation", count)) {
        pool.runOnEach(work);
      }
    }
  }

  /** All that the threads share. */
  private static final class Ledger<T> {
    private final int runs;
    private final ObjIntConsumer<T> sink;
    private final String task;
    private final ProgressListener listener;
    private int finished;
    private double reported;

    Ledger(int runs, ObjIntConsumer<T> sink, String task, ProgressListener listener) {
      this.runs = runs;
      this.sink = sink;
      this.task = task;
      this.listener = listener;
    }

    synchronized void finish(T outcome, int run) {
      sink.accept(outcome, run);
      finished++;
      report(0);
    }

    synchronized void report(double shareOfRun) {
      double done = (finished + Math.min(shareOfRun, 0.99)) / runs;
      if (done >= reported + 0.001 || finished == runs) {
        reported = done;
        listener.progress(task, done);
      }
    }
  }
}
