package dev.fepa.lump.internal.correct;

import com.google.common.collect.Iterators;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.measure.Readout;
import dev.fepa.ode.internal.network.Network;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A lumping at one order: the network that is solved, and what its variables mean. */
public final class Corrected {
  /** The orders of the {@link #higher} ones double from the first of these up to the second. */
  private static final int DOUBLING = 7;

  private static final int HIGHEST = 31;

  public final Lumped lumped;

  /** It is 0 if the lumping is exact, since there is nothing to correct. */
  public final int order;

  public final Network network;
  public final Readout readout;

  /** The readout of order 0, which knows what the lumping preserves. */
  public final ModelReadout uncorrected;

  private final @Nullable Expansion expansion;

  private Corrected(
      Lumped lumped, ModelReadout uncorrected, int order, @Nullable Expansion expansion) {
    this.lumped = lumped;
    this.uncorrected = uncorrected;
    this.order = order;
    this.expansion = expansion;
    network = expansion == null ? lumped.reduction.network : expansion.network;
    readout = expansion == null ? uncorrected : new CorrectedReadout(uncorrected, expansion);
  }

  /** The order must be 0 unless the kind is OFL. */
  public static Corrected of(Lumped lumped, int order) {
    Network centred =
        lumped.full.networkWithRates(lumped.centreRates).withInitial(lumped.centreInitial);
    Corrected plain =
        new Corrected(lumped, new ModelReadout(lumped.full, centred, lumped.reduction), 0, null);
    return order == 0 || lumped.isExact() ? plain : plain.at(order);
  }

  /** Whether its solution is that of the original model. */
  public boolean isExact() {
    return expansion == null ? lumped.isExact() : expansion.isExact();
  }

  /**
   * The next order that is worth its cost. It is odd: where rates spread evenly about their mean,
   * an even order adds next to nothing to the one below it.
   */
  public Corrected next() {
    if (order >= HIGHEST) {
      return at(Expansion.EVERY_ORDER);
    }
    return at(order < DOUBLING ? (order + 1) | 1 : 2 * order + 1);
  }

  /** This one if it is exact, and otherwise each {@link #next} one up to the first that is. */
  public Iterator<Corrected> higher() {
    if (isExact()) {
      return Iterators.singletonIterator(this);
    }
    return new Iterator<>() {
      private Corrected last = Corrected.this;

      @Override
      public boolean hasNext() {
        return !last.isExact();
      }

      @Override
      public Corrected next() {
        last = last.next();
        return last;
      }
    };
  }

  /** This network followed by the classes of these states, each with its own rates. */
  Observers observers(int[] states) {
    return expansion == null
        ? Observers.of(lumped, states)
        : new Observers(network, lumped.full, states);
  }

  private Corrected at(int other) {
    return new Corrected(lumped, uncorrected, other, Expansion.of(lumped, other));
  }
}
