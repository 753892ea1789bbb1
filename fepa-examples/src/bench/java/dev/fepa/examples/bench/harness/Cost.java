package dev.fepa.examples.bench.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The time that some work takes on this thread, and the bytes that it allocates. */
public record Cost(double seconds, double bytes) {
  public static final Cost UNKNOWN = new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public static Cost of(Supplier<?> work) {
    return by(System::nanoTime, work);
  }

  /** By this thread's CPU time, which leaves out the garbage collector and other processes. */
  public static Cost ofCpu(Supplier<?> work) {
    return by(THREADS::getCurrentThreadCpuTime, work);
  }

  private static Cost by(LongSupplier clock, Supplier<?> work) {
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    long start = clock.getAsLong();
    Objects.requireNonNull(work.get());
    long time = clock.getAsLong() - start;
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    return new Cost(time * 1e-9, (double) bytes);
  }

  /** The least of several runs, which leaves out the compiler's warm-up and other noise. */
  public static Cost best(int runs, Supplier<?> work) {
    Cost best = UNKNOWN;
    for (int run = 0; run < runs; run++) {
      best = best.least(of(work));
    }
    return best;
  }

  public Cost least(Cost other) {
    return new Cost(Math.min(seconds, other.seconds), Math.min(bytes, other.bytes));
  }
}
