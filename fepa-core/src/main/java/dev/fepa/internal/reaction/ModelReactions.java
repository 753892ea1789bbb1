package dev.fepa.internal.reaction;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.Arrays;
import java.util.Locale;

/**
 * The reactions of a model under mass action. An apparent rate is a sum over a side and a product
 * over a join, so multiplying it out gives one reaction for each way to pick a term from both sides
 * of every join that is reached.
 *
 * <p>A <i>term</i> is a transition k, numbered k, or a join j, numbered j after the transitions.
 */
public final class ModelReactions {
  private static final int MAX_REACTIONS = 16_000_000;
  private static final int MAX_REACTANTS = 64_000_000;

  private final FlatModel model;
  private final int transitions;
  private final int[] sideOfTerm;

  /** With each utilisation as a quotient of populations. */
  private final Laws laws;

  /** The first term of each side, and the next term of the same side, or −1. */
  private final int[] firstTerm;

  private final int[] nextTerm;

  private ModelReactions(FlatModel model) {
    this.model = model;
    laws = model.laws.map(law -> law.substitute(name -> null, this::ofPopulations));
    ActionTrees trees = new ActionTrees(model);
    transitions = model.rate.length;
    sideOfTerm = Ints.concat(trees.sideOfTransition, trees.sideOfJoin);
    firstTerm = new int[2 * trees.sideOfJoin.length];
    nextTerm = new int[sideOfTerm.length];
    Arrays.fill(firstTerm, -1);
    for (int term = sideOfTerm.length - 1; term >= 0; term--) {
      int side = sideOfTerm[term];
      nextTerm[term] = side < 0 ? -1 : firstTerm[side];
      if (side >= 0) {
        firstTerm[side] = term;
      }
    }
  }

  /**
   * The network, with a species for each state and each reaction named by its action.
   *
   * @throws IllegalArgumentException if it would be too large, or a product of rates overflows
   */
  public static FlatReactions of(FlatModel model) {
    model.checkReadings();
    ModelReactions expansion = new ModelReactions(model);
    expansion.checkSize();
    ReactionsBuilder builder = new ReactionsBuilder();
    for (int s = 0; s < model.states.length; s++) {
      builder.initial(builder.species(model.states[s]), model.initial[s]);
    }
    model.fixed.stream().forEach(builder::fix);
    for (int term = 0; term < expansion.sideOfTerm.length; term++) {
      if (expansion.sideOfTerm[term] == ActionTrees.FREE) {
        expansion.expand(term, builder);
      }
    }
    return builder.build(ParameterTable.EMPTY);
  }

  private Formula ofPopulations(Reading reading) {
    if (!AtomLaws.isUtilisation(reading)) {
      return Formula.of(reading);
    }
    int[] states = model.select(reading);
    return population(states).over(population(model.statesAround(states)));
  }

  private Formula population(int[] states) {
    return Formula.population(Arrays.stream(states).mapToObj(s -> model.states[s]).toList());
  }

  private void checkSize() {
    int top = firstTerm.length;
    double[] ways = new double[top + 1];
    double[] reactants = new double[top + 1];
    for (int term = 0; term < sideOfTerm.length; term++) {
      if (sideOfTerm[term] != ActionTrees.BLOCKED) {
        int side = sideOfTerm[term] == ActionTrees.FREE ? top : sideOfTerm[term];
        int left = 2 * (term - transitions);
        ways[side] += left < 0 ? 1 : ways[left] * ways[left + 1];
        reactants[side] +=
            left < 0 ? 1 : reactants[left] * ways[left + 1] + ways[left] * reactants[left + 1];
      }
    }
    if (ways[top] > MAX_REACTIONS || reactants[top] > MAX_REACTANTS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The model's synchronisations multiply out to %.3g reactions with %.3g reactants, and"
                  + " the limits are %,d and %,d. Lump it first, or keep it as a model",
              ways[top],
              reactants[top],
              MAX_REACTIONS,
              MAX_REACTANTS));
    }
  }

  /** Counts through the picks like an odometer, whose wheels are the sides that are reached. */
  private void expand(int root, ReactionsBuilder builder) {
    IntList picks = new IntList();
    IntList pendingSides = new IntList();
    picks.add(root);
    while (true) {
      double rate = 1;
      Formula modulator = Formula.ONE;
      int action = 0;
      for (int i = 0; i == 0 || !pendingSides.isEmpty(); i++) {
        if (i > 0) {
          int side = pendingSides.removeLast();
          if (i == picks.size()) {
            picks.add(firstTerm[side]);
          }
        }
        int term = picks.get(i);
        if (term < transitions) {
          builder.reactant(model.source[term]);
          builder.product(model.target[term]);
          rate *= model.rate[term];
          modulator = modulator.times(laws.modulator(term));
          action = model.action[term];
        } else {
          pendingSides.add(2 * (term - transitions) + 1);
          pendingSides.add(2 * (term - transitions));
        }
      }
      if (modulator.equals(Formula.ONE)) {
        builder.endReaction(rate, model.actions[action]);
      } else {
        builder.endLaw(Formula.of(rate).times(modulator), model.actions[action]);
      }
      int next = -1;
      while (next < 0 && !picks.isEmpty()) {
        next = nextTerm[picks.removeLast()];
      }
      if (next < 0) {
        return;
      }
      picks.add(next);
    }
  }
}
