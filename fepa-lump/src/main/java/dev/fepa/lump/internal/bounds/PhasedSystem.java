package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.internal.quotient.ContextClasses;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link BlockSystem} for each phase of constant rates. All have the same blocks, pivots and
 * contexts, so an enclosure carries over from one to the next as it is.
 */
public final class PhasedSystem {
  /** The rate of each flow of a network, from a time on. */
  public static final class Phase {
    public final double start;
    public final double[] rates;

    public Phase(double start, double[] rates) {
      this.start = start;
      this.rates = rates;
    }
  }

  public final Classes classes;

  /** Has each channel that any phase has. */
  public final BlockSystem structure;

  public final List<BlockSystem> systems;

  private final List<Phase> phases;

  /** The phases' starts rise from 0. */
  public PhasedSystem(Classes classes, ContextClasses contexts, List<Phase> phases) {
    this.classes = classes;
    this.phases = phases;
    double[] highest = phases.get(0).rates.clone();
    phases.forEach(phase -> Arrays.setAll(highest, k -> Math.max(highest[k], phase.rates[k])));
    structure = new BlockSystem(classes, contexts, highest, null);
    systems =
        phases.size() == 1
            ? List.of(structure)
            : phases.stream()
                .map(phase -> new BlockSystem(classes, contexts, phase.rates, structure))
                .toList();
  }

  /** With the contexts of the network itself. */
  public PhasedSystem(Classes classes, List<Phase> phases) {
    this(classes, ContextClasses.unmerged(classes.network.joins), phases);
  }

  public double start(int phase) {
    return phases.get(phase).start;
  }

  /** When the next phase starts, which is never after the last. */
  public double end(int phase) {
    return phase + 1 < phases.size() ? start(phase + 1) : Double.POSITIVE_INFINITY;
  }
}
