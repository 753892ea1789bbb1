package dev.fepa.internal.kernel;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Kernel} that is compiled once it has been wanted often enough. Any thread may use it.
 */
public final class HotKernel {
  /** Fewer runs than this are over before the JIT would have compiled the new code. */
  public static final int RUNS = 20_000;

  /** Past this many operations, straight code no longer fits the processor's caches. */
  private static final int MOST_OPERATIONS = 30_000;

  private final Supplier<Optional<Kernel>> compiler;

  /** Races on these two cost only time, and a kernel has no state to publish. */
  private int runsLeft;

  private @Nullable Kernel kernel;

  /** For code with about that many operations. */
  public HotKernel(long operations, Consumer<KernelWriter> code) {
    runsLeft = operations > 0 && operations <= MOST_OPERATIONS ? RUNS : -1;
    compiler = Suppliers.memoize(() -> KernelWriter.compile(code));
  }

  /** Runs the kernel if it has been compiled, and says whether it did. If not, the caller loops. */
  public boolean tryRun(double[] a, double[] b, double[] c, double[] d) {
    Kernel compiled = kernel;
    if (compiled != null) {
      compiled.run(a, b, c, d);
      return true;
    }
    if (runsLeft > 0 && --runsLeft <= 0) {
      kernel = compiler.get().orElse(null);
    }
    return false;
  }
}
