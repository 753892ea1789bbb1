package dev.fepa.internal.parameter;

import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveCapacity;
import dev.fepa.internal.parameter.Variation.Numbers;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a model's passive rates at their {@link PassiveCapacity} while its other numbers change.
 */
final class PassiveRule {
  /** By transition: its action, numbered so that each hiding has its own. */
  final int[] pool;

  final int pools;
  private final FlatModel flat;
  private final BitSet scaled;

  /** What the rule makes of each passive weight at present. */
  private final double[] byRule;

  PassiveRule(FlatModel flat, MergedFormulas merged) {
    this.flat = flat;
    scaled = merged.scaled;
    Map<Object, Integer> hidden = new HashMap<>();
    pool = flat.action.clone();
    for (int k = 0; k < pool.length; k++) {
      Object hiding = merged.hidings[k];
      if (hiding != null) {
        pool[k] = hidden.computeIfAbsent(hiding, key -> flat.actions.length + hidden.size());
      }
    }
    pools = flat.actions.length + hidden.size();
    byRule = merged.formulas.rates().values.clone();
    applyRule(
        new Numbers(byRule, flat.initial),
        new Numbers(new double[pool.length], new double[flat.states.length]));
  }

  /**
   * Turns the passive weights into rates, in place. A rate that has left the rule, as by
   * composition or withRates, keeps its ratio to it.
   */
  void follow(Numbers numbers, Numbers slopes) {
    double[] rates = numbers.rates();
    applyRule(numbers, slopes);
    for (int k = scaled.nextSetBit(0); k >= 0; k = scaled.nextSetBit(k + 1)) {
      if (flat.rate[k] != byRule[k] && byRule[k] > 0) {
        rates[k] = flat.rate[k] * (rates[k] / byRule[k]);
        slopes.rates()[k] *= flat.rate[k] / byRule[k];
      } else if (byRule[k] == 0 && rates[k] == 0) {
        rates[k] = flat.rate[k];
      }
    }
  }

  private void applyRule(Numbers x, Numbers dx) {
    if (scaled.isEmpty()) {
      return;
    }
    PassiveCapacity capacity = new PassiveCapacity(pools);
    PassiveCapacity.Transitions all =
        new PassiveCapacity.Transitions(flat.source, pool, x.rates(), dx.rates(), scaled::get);
    for (int i = 0; i < flat.atoms.length; i++) {
      double agents = 0;
      double slope = 0;
      for (int s = flat.firstState[i]; s < flat.firstState[i + 1]; s++) {
        agents += x.populations()[s];
        slope += dx.populations()[s];
      }
      capacity.add(agents, slope, all, flat.firstTransition[i], flat.firstTransition[i + 1]);
    }
    scaled.stream()
        .forEach(
            k -> {
              dx.rates()[k] = capacity.slope(pool[k], x.rates()[k], dx.rates()[k]);
              x.rates()[k] = capacity.rate(pool[k], x.rates()[k]);
            });
  }
}
