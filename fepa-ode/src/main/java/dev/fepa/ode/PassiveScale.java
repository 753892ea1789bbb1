package dev.fepa.ode;

import dev.fepa.internal.model.FlatModel;
import java.util.BitSet;

/**
 * Keeps a file's passive rates passive while other numbers change. Each was read as a multiple of
 * its action's <i>capacity</i>: the sum, over the atoms, of population × the largest active
 * apparent rate among the atom's states. So it has to move in proportion to that.
 */
final class PassiveScale {
  private final FlatModel model;
  private final BitSet passive = new BitSet();

  /** By action, with the model's own numbers. */
  private final double[] capacity;

  PassiveScale(FlatModel model) {
    this.model = model;
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int first = model.firstTransition[atom];
      model.atoms[atom].graph().passive.stream().forEach(k -> passive.set(first + k));
    }
    capacity = passive.isEmpty() ? new double[0] : capacities(model.rate, model.initial);
  }

  boolean isPassive(int transition) {
    return passive.get(transition);
  }

  /** Rescales the passive ones among these rates, to suit the others and these populations. */
  void follow(double[] rates, double[] populations) {
    if (passive.isEmpty()) {
      return;
    }
    double[] changed = capacities(rates, populations);
    for (int k = passive.nextSetBit(0); k >= 0; k = passive.nextSetBit(k + 1)) {
      int action = model.action[k];
      // With no active agent nothing fires, whatever the passive rate.
      if (changed[action] > 0 && capacity[action] > 0) {
        rates[k] *= changed[action] / capacity[action];
      }
    }
  }

  private double[] capacities(double[] rates, double[] populations) {
    double[] total = new double[model.actions.length];
    double[] ofState = new double[total.length];
    double[] ofAtom = new double[total.length];
    int[] lastSource = new int[total.length];
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int from = model.firstTransition[atom];
      int to = model.firstTransition[atom + 1];
      for (int k = from; k < to; k++) {
        int action = model.action[k];
        double before = lastSource[action] == model.source[k] ? ofState[action] : 0;
        ofState[action] = before + (passive.get(k) ? 0 : rates[k]);
        ofAtom[action] = Math.max(ofAtom[action], ofState[action]);
        lastSource[action] = model.source[k];
      }
      double agents = 0;
      for (int s = model.firstState[atom]; s < model.firstState[atom + 1]; s++) {
        agents += populations[s];
      }
      for (int k = from; k < to; k++) {
        total[model.action[k]] += agents * ofAtom[model.action[k]];
        ofAtom[model.action[k]] = 0;
      }
    }
    return total;
  }
}
