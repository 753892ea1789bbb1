package dev.fepa.ode.internal.switching;

import dev.fepa.internal.Checks;
import dev.fepa.internal.program.Interval;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first time at which something leaves where it is, however briefly. It walks on in spans
 * that an enclosure clears, and narrows down on any that it cannot clear.
 *
 * @param patience after so many spans that could not be cleared, the fine span itself begins to
 *     grow
 */
record ExitSearch(DoublePredicate isInside, Enclosure enclosure, int patience) {
  @FunctionalInterface
  interface Enclosure {
    /** True only if it is inside at every time of the span. */
    boolean clears(double from, double to);
  }

  ExitSearch(DoublePredicate isInside, Enclosure enclosure) {
    this(isInside, enclosure, Integer.MAX_VALUE);
  }

  /**
   * A span that begins inside and ends outside, with no exit before it; or null if it never leaves.
   *
   * @param fine a span that is short enough to be judged by its end. It grows while the enclosures
   *     stay too loose, as where a guard runs along its border
   * @param share the span found may be that share of the way to it
   */
  @Nullable Interval bracket(double from, double to, double fine, double share) {
    double finest = fine;
    double shortest = fine;
    int failures = 0;
    double width = to - from;
    for (double at = from; at < to; ) {
      Checks.notInterrupted();
      double next = Math.min(to, Math.max(at + width, Math.nextUp(at)));
      boolean isShort = width <= shortest || next == Math.nextUp(at);
      if (enclosure.clears(at, next)) {
        at = next;
        width *= 2;
        shortest = Math.max(finest, shortest / 1.1);
      } else if ((isShort || width <= share * (at - from)) && !isInside.test(next)) {
        return new Interval(at, next);
      } else if (isShort) {
        at = next;
        shortest *= 1.25;
        width = shortest;
      } else {
        width = (next - at) / 2;
        finest *= ++failures > patience ? 1.1 : 1;
      }
    }
    return null;
  }

  /** The first double outside, or infinity. Times are at least 0, so their bits are in order. */
  double firstExit(double from, double to, double fine) {
    Interval span = bracket(from, to, fine, 0);
    if (span == null) {
      return Double.POSITIVE_INFINITY;
    }
    long inside = Double.doubleToLongBits(span.low() + 0.0);
    long outside = Double.doubleToLongBits(span.high());
    while (outside - inside > 1) {
      long middle = inside + (outside - inside) / 2;
      if (isInside.test(Double.longBitsToDouble(middle))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return Double.longBitsToDouble(outside);
  }
}
