package dev.fepa.ode;

import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveCapacity;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Keeps passive rates in proportion to their {@link PassiveCapacity} while other numbers change.
 */
final class PassiveScale {
  private final FlatModel model;
  private final BitSet passive = new BitSet();
  private final PassiveCapacity capacity;

  PassiveScale(FlatModel model) {
    this.model = model;
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int first = model.firstTransition[atom];
      model.atoms[atom].graph().passive.stream().forEach(k -> passive.set(first + k));
    }
    capacity = capacities(model.rate, model.initial);
  }

  boolean isPassive(int transition) {
    return passive.get(transition);
  }

  /** Rescales the passive ones among these rates, to suit the others and these populations. */
  void follow(double[] rates, double[] populations) {
    if (passive.isEmpty()) {
      return;
    }
    PassiveCapacity changed = capacities(rates, populations);
    for (int k = passive.nextSetBit(0); k >= 0; k = passive.nextSetBit(k + 1)) {
      int action = model.action[k];
      // With no active agent nothing fires, whatever the passive rate.
      if (changed.of(action) > 0 && capacity.of(action) > 0) {
        rates[k] *= changed.of(action) / capacity.of(action);
      }
    }
  }

  private PassiveCapacity capacities(double[] rates, double[] populations) {
    PassiveCapacity total = new PassiveCapacity(model.actions.length);
    int[] first = model.firstTransition;
    for (int i = 0; i < model.atoms.length; i++) {
      double agents =
          Arrays.stream(populations, model.firstState[i], model.firstState[i + 1]).sum();
      total.add(agents, first[i], first[i + 1], model.source, model.action, rates, passive::get);
    }
    return total;
  }
}
