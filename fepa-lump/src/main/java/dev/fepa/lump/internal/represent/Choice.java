package dev.fepa.lump.internal.represent;

import com.google.common.base.Suppliers;
import java.util.SortedMap;
import java.util.function.Supplier;

/** Representatives for one schedule, and the way to better ones. It is immutable. */
final class Choice {
  /** A first choice of this size has factors that are good enough for a final one. */
  private static final int ROUGH = 16;

  /** A shape with no more than this many times the representatives is cheaper to solve in full. */
  private static final int WORTHWHILE = 4;

  final Chooser chooser;

  /** By atom, for those that are counted at all. */
  final SortedMap<Integer, Double> counts;

  /** The most that a shape may have. */
  final int most;

  /** See {@link Cubature#misfit}. */
  final double misfit;

  final Supplier<Pilot> pilot;

  /** Twice as many, drawn anew under the factors of these. Or else every class. */
  final Supplier<Choice> better;

  private Choice(Chooser chooser, Chooser.Counts chosen) {
    this.chooser = chooser;
    counts = chosen.byAtom();
    most = chosen.most();
    misfit = chosen.misfit();
    pilot = Suppliers.memoize(() -> chooser.pilot(counts));
    better =
        Suppliers.memoize(
            () ->
                2L * most > Chooser.MOST || 2L * most * WORTHWHILE >= chooser.largest()
                    ? new Choice(chooser, chooser.all())
                    : improved(2 * most));
  }

  /** At most that many of each shape. */
  static Choice of(Chooser chooser, int most) {
    if (most >= chooser.largest()) {
      return new Choice(chooser, chooser.all());
    }
    Choice sample = new Choice(chooser, chooser.sample());
    return (most > ROUGH ? sample.improved(ROUGH) : sample).improved(most);
  }

  /** Another choice, under the factors of this one. */
  Choice improved(int size) {
    return new Choice(chooser, chooser.improve(pilot.get(), size));
  }

  /** Whether every class stands for itself. */
  boolean isExact() {
    return most >= chooser.largest();
  }
}
