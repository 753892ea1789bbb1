package dev.fepa.chain.internal.reactions;

import dev.fepa.chain.internal.SumTrees;
import dev.fepa.chain.internal.Walker;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws reactions by their partial propensities (Ramaswamy, González-Segredo and Sbalzarini, J.
 * Chem. Phys. 2009). Each reaction is <i>owned</i> by its busiest reactant, whose count is factored
 * out of a tree of sums. So a change in a species costs O(log n) for all the reactions that it
 * owns, however many, and as much again for each that it takes part in besides.
 */
final class ReactionWalker implements Walker {
  private final FlatReactions reactions;
  private final NetChanges changes;

  /** Stands for the owner of reactions with no reactant. */
  private final int nobody;

  /** By reaction. */
  private final int[] owner;

  /** By species: the reactions whose partial propensity depends on it. */
  private final int[] firstDependent;

  private final int[] dependent;
  private final SumTrees partial;
  private final SumTrees owners;
  private final double[] state;
  private double[] rates;

  ReactionWalker(FlatReactions reactions, double[] initial) {
    this.reactions = reactions;
    changes = reactions.changes();
    nobody = reactions.species.length;
    owner = owners(reactions);
    IntList species = new IntList();
    IntList reaction = new IntList();
    for (int r = 0; r < owner.length; r++) {
      for (int i = reactions.firstReactant[r]; i < reactions.firstReactant[r + 1]; i++) {
        boolean repeats = i > reactions.firstReactant[r] && isRepeat(i);
        if (reactions.reactant[i] == owner[r] ? repeats : !repeats) {
          species.add(reactions.reactant[i]);
          reaction.add(r);
        }
      }
    }
    Buckets bySpecies = Buckets.of(nobody, species.toArray());
    firstDependent = bySpecies.first;
    dependent = Indices.select(reaction.toArray(), bySpecies.members);
    partial = new SumTrees(Buckets.of(nobody + 1, owner));
    owners = new SumTrees(Buckets.of(1, new int[nobody + 1]));
    state = new double[nobody];
    rates = reactions.rate;
    restart(initial, rates);
  }

  private boolean isRepeat(int place) {
    return reactions.reactant[place] == reactions.reactant[place - 1];
  }

  private static int[] owners(FlatReactions reactions) {
    int nobody = reactions.species.length;
    int[] uses = new int[nobody + 1];
    for (int species : reactions.reactant) {
      uses[species] += reactions.fixed[species] ? 0 : 1;
    }
    int[] owner = new int[reactions.rate.length];
    for (int r = 0; r < owner.length; r++) {
      owner[r] = nobody;
      for (int i = reactions.firstReactant[r]; i < reactions.firstReactant[r + 1]; i++) {
        owner[r] = uses[reactions.reactant[i]] > uses[owner[r]] ? reactions.reactant[i] : owner[r];
      }
    }
    return owner;
  }

  @Override
  public void restart(double[] populations, double[] newRates) {
    System.arraycopy(populations, 0, state, 0, state.length);
    rates = newRates;
    double[] weights = new double[owner.length];
    Arrays.setAll(weights, this::partialPropensity);
    partial.setAll(weights);
    double[] totals = new double[nobody + 1];
    Arrays.setAll(totals, species -> countOf(species) * partial.total(species));
    owners.setAll(totals);
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public double totalRate() {
    return owners.total(0);
  }

  @Override
  public void jump(SplittableRandom random) {
    int reaction = partial.draw(owners.draw(0, random), random);
    for (int i = changes.first[reaction]; i < changes.first[reaction + 1]; i++) {
      int species = changes.species[i];
      state[species] += changes.amount[i];
      for (int p = firstDependent[species]; p < firstDependent[species + 1]; p++) {
        reweigh(partial.set(dependent[p], partialPropensity(dependent[p])));
      }
      reweigh(species);
    }
  }

  private void reweigh(int species) {
    owners.set(species, countOf(species) * partial.total(species));
  }

  private double countOf(int species) {
    return species == nobody ? 1 : state[species];
  }

  private double partialPropensity(int reaction) {
    return Propensities.partial(reactions, reaction, rates[reaction], state, owner[reaction]);
  }
}
