package dev.fepa.ode.internal.jumps.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.jumps.SumTrees;
import dev.fepa.ode.internal.jumps.Walker;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Draws reactions by their partial propensities (Ramaswamy, González-Segredo and Sbalzarini, J.
 * Chem. Phys. 2009). Each reaction is <i>owned</i> by its busiest reactant, whose count is factored
 * out of a tree of sums. So a change in a species costs O(log n) for all the reactions that it
 * owns, however many, and as much again for each that it takes part in besides.
 */
final class ReactionWalker implements Walker {
  private final Propensities propensities;
  private final NetChanges changes;

  /** Stands for the owner of reactions with no reactant. */
  private final int nobody;

  /** By reaction. */
  private final int[] owner;

  /** By reaction: the place of the factor that is left out, or −1. */
  private final int[] ownersPlace;

  /** By species: the reactions whose partial propensity depends on it. */
  private final int[] firstDependent;

  private final int[] dependent;
  private final SumTrees partial;
  private final SumTrees owners;
  private final double[] state;
  private double[] rates;
  private int fired;

  ReactionWalker(Propensities propensities, double[] initial) {
    this.propensities = propensities;
    changes = propensities.reactions.changes();
    nobody = initial.length;
    int[] first = propensities.first;
    int[] factor = propensities.factor;
    int[] uses = new int[nobody + 1];
    for (int species : factor) {
      uses[species] += propensities.reactions.fixed[species] ? 0 : 1;
    }
    owner = new int[first.length - 1];
    ownersPlace = new int[owner.length];
    IntList species = new IntList();
    IntList reaction = new IntList();
    for (int r = 0; r < owner.length; r++) {
      owner[r] = nobody;
      ownersPlace[r] = -1;
      for (int i = first[r]; i < first[r + 1]; i++) {
        if (uses[factor[i]] > uses[owner[r]]) {
          owner[r] = factor[i];
          ownersPlace[r] = i;
        }
      }
      for (int i = first[r], last = -1; i < first[r + 1]; i++) {
        if (i != ownersPlace[r] && factor[i] != last) {
          last = factor[i];
          species.add(last);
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
    rates = propensities.laws.constant;
    restart(initial, rates);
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
  public int draw(SplittableRandom random) {
    return partial.draw(owners.draw(0, random), random);
  }

  @Override
  public void fire(int reaction, SplittableRandom random) {
    fired = reaction;
    for (int i = changes.first[reaction]; i < changes.first[reaction + 1]; i++) {
      int species = changes.species[i];
      state[species] += changes.amount[i];
      if (state[species] < 0) {
        throw propensities.overdrawn(reaction, species);
      }
      for (int p = firstDependent[species]; p < firstDependent[species + 1]; p++) {
        reweigh(partial.set(dependent[p], partialPropensity(dependent[p])));
      }
      reweigh(species);
    }
  }

  @Override
  public int channels() {
    return owner.length;
  }

  @Override
  public int channelOf(int reaction) {
    return reaction;
  }

  @Override
  public double rateOf(int reaction) {
    return countOf(owner[reaction]) * partial.weight(reaction);
  }

  @Override
  public void setRate(int reaction, double rate) {
    rates[reaction] = rate;
    reweigh(partial.set(reaction, partialPropensity(reaction)));
  }

  @Override
  public void forEachMoved(IntConsumer species) {
    for (int i = changes.first[fired]; i < changes.first[fired + 1]; i++) {
      species.accept(changes.species[i]);
    }
  }

  private void reweigh(int species) {
    owners.set(species, countOf(species) * partial.total(species));
  }

  private double countOf(int species) {
    return species == nobody ? 1 : state[species];
  }

  private double partialPropensity(int reaction) {
    return propensities.partial(reaction, rates[reaction], state, ownersPlace[reaction]);
  }
}
