package dev.fepa.lump.internal.bounds;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.Arrays;

/**
 * The states of a network, split into classes that each keep their population, and matched up into
 * variables. Two classes have either no variable in common, or one state each in the same ones.
 */
public final class Classes {
  public final FlowSystem network;

  /** By state. */
  public final int[] classOf;

  public final int[] variableOf;

  /** N_d, by class. */
  public final double[] population;

  private Classes(FlowSystem network, int[] classOf, int[] variableOf) {
    this.network = network;
    this.classOf = classOf;
    this.variableOf = variableOf;
    population = new double[Numbering.count(classOf)];
    for (int state = 0; state < classOf.length; state++) {
      population[classOf[state]] += network.size[state] * network.initial[state];
    }
  }

  /** The atoms of a model, with these blocks of states. */
  public static Classes ofAtoms(Compilation full, int[] blockOfState) {
    int[] firstState = full.model.firstState;
    int[] atomOf = new int[blockOfState.length];
    for (int atom = 0; atom + 1 < firstState.length; atom++) {
      Arrays.fill(atomOf, firstState[atom], firstState[atom + 1], atom);
    }
    return new Classes(full.network, atomOf, blockOfState);
  }

  /** The sets of states that flows connect, with nothing matched up. */
  public static Classes unmerged(FlowSystem network) {
    int[] each = new int[network.dimension()];
    Arrays.setAll(each, state -> state);
    return new Classes(network, Numbering.canonical(network.components()), each);
  }

  /** The value of a state that holds the whole of its class. */
  public double unit(int state) {
    return population[classOf[state]] / network.size[state];
  }
}
