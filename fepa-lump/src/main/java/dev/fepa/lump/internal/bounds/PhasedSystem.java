package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.Arrays;

/**
 * A {@link BlockSystem} for each phase of constant rates. All have the same blocks, pivots and
 * contexts, so an enclosure carries over from one to the next as it is.
 */
public final class PhasedSystem {
  public final Classes classes;

  /** Has each channel that any phase has. */
  public final BlockSystem structure;

  public final Timeline<BlockSystem> systems;

  /** The rates are by flow of the classes' network. */
  public PhasedSystem(Classes classes, ContextClasses contexts, Timeline<double[]> rates) {
    this.classes = classes;
    double[] highest = rates.first().clone();
    rates.values().forEach(own -> Arrays.setAll(highest, k -> Math.max(highest[k], own[k])));
    structure = new BlockSystem(classes, contexts, highest, null);
    systems =
        rates.size() == 1
            ? Timeline.constant(structure)
            : rates.map(own -> new BlockSystem(classes, contexts, own, structure));
  }

  /** With the contexts of the network itself. */
  public PhasedSystem(Classes classes, Timeline<double[]> rates) {
    this(classes, ContextClasses.unmerged(classes.network.joins), rates);
  }
}
