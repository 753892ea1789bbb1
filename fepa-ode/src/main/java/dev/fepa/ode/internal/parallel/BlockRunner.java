package dev.fepa.ode.internal.parallel;

import com.google.common.base.Throwables;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes over long arrays in blocks that fit the cache, perhaps with the help of one more
 * thread. The blocks depend on the range alone, and their results are combined in order, so the
 * help changes no bit of a result.
 *
 * <p>The owner takes blocks from the front and the helper from the back, which keeps each half in
 * one core's cache. The owner waits only for a block that has been begun, so a helper that is late
 * or never comes costs nothing. The helper is a task of the common pool, which bounds the helpers
 * of all solves together, and it leaves when it has been idle for a moment.
 *
 * <p>One thread may own a runner. A pass must not start another.
 */
public final class BlockRunner {
  /** The length of a block. */
  public static final int BLOCK = 2048;

  /** Fewer blocks are done sooner than they are handed over. */
  private static final int FEWEST_SHARED = 4;

  private static final long PATIENCE_NANOS = 2_000_000;

  /** Work on the entries from one index up to another, with a result if it has any. */
  @FunctionalInterface
  public interface Pass {
    double run(int from, int to);
  }

  /** A thread that is one of several with work of their own. */
  private static final class BusyThread extends Thread {
    BusyThread(Runnable work) {
      super(work);
    }
  }

  private final boolean wantsHelp;
  private final Runnable helper = this::help;

  /** The first block that nobody has taken in the high half, and the end of those in the low. */
  private final AtomicLong untaken = new AtomicLong();

  /** The present pass. Writing {@link #untaken} publishes it. */
  private Pass pass = (from, to) -> 0;

  private int start;
  private int end;
  private int @Nullable [] cuts;
  private double[] results = {};

  /** The blocks that were left to the helper in all passes, and those that it has finished. */
  private long owed;

  private final AtomicLong finished = new AtomicLong();
  private volatile boolean hasHelper;
  private volatile @Nullable Throwable failure;

  private BlockRunner(boolean wantsHelp) {
    this.wantsHelp = wantsHelp;
  }

  /** A runner of this thread alone. */
  public static BlockRunner alone() {
    return new BlockRunner(false);
  }

  /**
   * A runner of at most that many threads. A thread of a sweep or a parallel stream gets no help.
   */
  public static BlockRunner of(int threads) {
    boolean isBusy = Thread.currentThread() instanceof BusyThread || ForkJoinTask.inForkJoinPool();
    return new BlockRunner(
        threads > 1 && !isBusy && Runtime.getRuntime().availableProcessors() > 1);
  }

  /** A thread for a pool that keeps the processors busy by itself. Its runners get no help. */
  public static Thread busyThread(Runnable work) {
    return new BusyThread(work);
  }

  /** Runs the pass from 0 up to the length, and returns its largest result. */
  public double run(int length, Pass pass) {
    if (length <= BLOCK) {
      return pass.run(0, length);
    }
    int blocks = share(0, length, null, pass);
    double largest = results[0];
    for (int b = 1; b < blocks; b++) {
      largest = Math.max(largest, results[b]);
    }
    return largest;
  }

  /** Runs the pass over the blocks between each cut and the next. */
  public void run(int[] cuts, Pass pass) {
    share(0, 0, cuts, pass);
  }

  /** The sum of the pass's results over a range. */
  public double sum(int from, int to, Pass pass) {
    if (to - from <= BLOCK) {
      return pass.run(from, to);
    }
    int blocks = share(from, to, null, pass);
    double sum = 0;
    for (int b = 0; b < blocks; b++) {
      sum += results[b];
    }
    return sum;
  }

  /** Fills the {@link #results}, and returns their number. */
  private int share(int from, int to, int @Nullable [] cuts, Pass pass) {
    int blocks = cuts == null ? (to - from - 1) / BLOCK + 1 : cuts.length - 1;
    this.pass = pass;
    this.cuts = cuts;
    start = from;
    end = to;
    if (results.length < blocks) {
      results = new double[blocks];
    }
    if (wantsHelp && blocks >= FEWEST_SHARED) {
      runWithHelp(blocks);
    } else {
      for (int b = 0; b < blocks; b++) {
        runBlock(b);
      }
    }
    return blocks;
  }

  private void runWithHelp(int blocks) {
    untaken.set(blocks);
    if (!hasHelper) {
      hasHelper = true;
      ForkJoinPool.commonPool().execute(helper);
    }
    owed += blocks;
    for (int b = take(true); b >= 0; b = take(true)) {
      owed--;
      runBlock(b);
    }
    for (int spins = 0; finished.get() != owed; spins++) {
      pause(spins);
    }
    Throwable thrown = failure;
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  private void help() {
    long idleSince = System.nanoTime();
    for (int spins = 0; spins % 256 < 255 || System.nanoTime() - idleSince < PATIENCE_NANOS; ) {
      int block = take(false);
      if (block < 0) {
        pause(spins++);
        continue;
      }
      try {
        runBlock(block);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      finished.incrementAndGet();
      idleSince = System.nanoTime();
      spins = 0;
    }
    hasHelper = false;
  }

  /** The first or last block that is left, or −1. */
  private int take(boolean first) {
    while (true) {
      long range = untaken.get();
      int front = (int) (range >>> 32);
      int back = (int) range;
      if (front == back) {
        return -1;
      }
      if (untaken.compareAndSet(range, first ? range + (1L << 32) : range - 1)) {
        return first ? front : back - 1;
      }
    }
  }

  private void runBlock(int b) {
    int[] at = cuts;
    int from = at == null ? start + b * BLOCK : at[b];
    results[b] = pass.run(from, at == null ? from + Math.min(BLOCK, end - from) : at[b + 1]);
  }

  /** On a crowded machine, whoever has work should have the processor. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the scheduler.
  private static void pause(int spins) {
    if (spins % 256 == 255) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }
}
