package dev.fepa.internal.model;

import dev.fepa.Atom;
import dev.fepa.internal.formula.Formula;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Where the rule of {@link PassiveCapacity} fails. It scales a passive rate to the most that the
 * active side can offer, and would throttle the action if that side could ever offer more.
 */
public final class PassiveLimits {
  private static final String ADVICE = ". Give the passive side a rate of its own";

  private final FlatModel model;

  /** The active transitions that may have to work with a scaled passive one. */
  private final BitSet partners = new BitSet();

  public PassiveLimits(FlatModel model) {
    this.model = model;
    Set<String> passive = new HashSet<>();
    for (Atom atom : model.atoms) {
      AtomGraph whole = AtomGraph.of(atom).whole();
      whole.passive.stream().forEach(k -> passive.add(whole.action[k]));
    }
    int[] side = passive.isEmpty() ? new int[0] : new ActionTrees(model).sideOfTransition;
    for (int k = 0; k < side.length; k++) {
      int atom = model.atomOf(model.source[k]);
      partners.set(
          k,
          side[k] != ActionTrees.FREE
              && passive.contains(model.actions[model.action[k]])
              && !AtomGraph.of(model.atoms[atom]).passive.get(k - model.firstTransition[atom]));
    }
  }

  /** Refuses a model in which arrivals or a rate law let an active side outgrow a passive one. */
  public void check() {
    for (int k = partners.nextSetBit(0); k >= 0; k = partners.nextSetBit(k + 1)) {
      int state = model.source[k];
      boolean isOpen = !AtomGraph.of(model.atoms[model.atomOf(state)]).fixed.isEmpty();
      if (!isShare(model.laws.modulator(k))) {
        throw new IllegalArgumentException(throttled(k, "its rate there follows a law"));
      } else if (isOpen && !model.fixed.get(state)) {
        throw new IllegalArgumentException(throttled(k, "any number of agents can arrive there"));
      }
    }
  }

  /** Why the population of a state cannot be raised during a solve, if it cannot. */
  public Optional<String> refusalOfDose(int state) {
    int atom = model.atomOf(state);
    int k = partners.nextSetBit(model.firstTransition[atom]);
    return k >= 0 && k < model.firstTransition[atom + 1]
        ? Optional.of(throttled(k, "a change to " + model.states[state] + " can add agents there"))
        : Optional.empty();
  }

  private String throttled(int k, String cause) {
    return "A passive rate of %s cannot be scaled to keep up with %s, since %s"
            .formatted(model.actions[model.action[k]], model.states[model.source[k]], cause)
        + ADVICE;
  }

  /** Whether the form of a modulator shows that it lies between 0 and 1. */
  private static boolean isShare(Formula modulator) {
    return modulator.<Boolean>fold(
        value -> value >= 0 && value <= 1,
        name -> false,
        AtomLaws::isUtilisation,
        (operator, shares) ->
            switch (operator) {
              case IF -> shares.get(1) && shares.get(2);
              case TIMES, MIN, MAX -> shares.get(0) && shares.get(1);
              default -> operator.isCondition();
            });
  }
}
