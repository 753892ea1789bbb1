package dev.fepa.ode.internal.flows;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fepa.internal.model.ActionTrees.BLOCKED;
import static dev.fepa.internal.model.ActionTrees.FREE;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveLimits;
import dev.fepa.internal.parameter.ModelVariation;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model compiled to a {@link FlowSystem}, in linear time. Variable i is state i, and the flows
 * are the transitions that are not blocked, in order.
 */
public final class Compilation {
  public final FlatModel model;
  public final FlowSystem network;

  /** The transition of the model that each flow stands for. */
  public final int[] transitionOfFlow;

  private Compilation(FlatModel model, FlowSystem network, int[] transitionOfFlow) {
    this.model = model;
    this.network = network;
    this.transitionOfFlow = transitionOfFlow;
  }

  /** For lumping, which knows only constant rates and closed atoms. It refuses any other model. */
  public static Compilation of(FlatModel model, Synchronisation rho) {
    model.checkClosedAndConstant("Lumping");
    return ofConstants(model, rho);
  }

  /** For any model. Its laws are over its parameters, so that they can follow other values. */
  public static Compilation withLaws(Model model, Synchronisation rho) {
    FlatModel flat = FlatModel.of(model);
    Compilation plain = ofConstants(flat, rho);
    if (flat.isClosedAndConstant()) {
      return plain;
    }
    ModelVariation variation = ModelVariation.of(model);
    FlatModel structure = FlatModel.of(variation.structure);
    structure.checkReadings();
    new PassiveLimits(structure).check();
    int[] firing =
        IntStream.range(0, structure.rate.length)
            .filter(k -> structure.rate.length == flat.rate.length || structure.rate[k] > 0)
            .toArray();
    FlowLaws laws =
        FlowLaws.of(
            flat,
            variation.laws().select(firing),
            variation.table(Map.of()),
            plain.transitionOfFlow);
    return new Compilation(flat, plain.network.withLaws(laws, flat.fixed), plain.transitionOfFlow);
  }

  private static Compilation ofConstants(FlatModel model, Synchronisation rho) {
    checkArgument(
        !(rho.apply(0, 1) > 0 || rho.apply(1, 0) > 0),
        "A synchronisation function must be 0 when either argument is 0");
    ActionTrees trees = new ActionTrees(model);
    int[] contextOfSide = new int[2 * trees.sideOfJoin.length];
    Joins joins = joins(trees, rho.isCommutative() && rho.isAssociative(), contextOfSide);

    int[] transitions = new int[model.rate.length];
    int[] context = new int[model.rate.length];
    int count = 0;
    for (int k = 0; k < transitions.length; k++) {
      int side = trees.sideOfTransition[k];
      if (side != BLOCKED) {
        context[count] = side == FREE ? 0 : contextOfSide[side];
        transitions[count++] = k;
      }
    }
    transitions = Arrays.copyOf(transitions, count);
    Flows flows =
        new Flows(
            select(model.source, transitions),
            select(model.target, transitions),
            Arrays.copyOf(context, count),
            select(model.rate, transitions),
            ones(count));
    FlowSystem network =
        new FlowSystem(rho, model.initial, ones(model.states.length), flows, joins);
    return new Compilation(model, network, transitions);
  }

  /** The network with other rates, given for every transition of the model. */
  public FlowSystem networkWithRates(double[] rates) {
    return network.withRates(select(rates, transitionOfFlow));
  }

  /** Numbers joins and contexts from the top down, and fills in the context of each side. */
  private static Joins joins(ActionTrees trees, boolean flatten, int[] contextOfSide) {
    int[] sideOfJoin = trees.sideOfJoin;
    boolean[] dissolved = flatten ? sidesThatAreOneJoin(trees) : new boolean[contextOfSide.length];
    int[] number = new int[sideOfJoin.length];
    int[] firstOperand = new int[sideOfJoin.length + 1];
    int count = 0;
    for (int j = sideOfJoin.length - 1; j >= 0; j--) {
      int side = sideOfJoin[j];
      if (side != BLOCKED) {
        number[j] = side != FREE && dissolved[side] ? number[side / 2] : count++;
        firstOperand[number[j] + 1] += (dissolved[2 * j] ? 0 : 1) + (dissolved[2 * j + 1] ? 0 : 1);
      }
    }
    firstOperand = Arrays.copyOf(firstOperand, count + 1);
    firstOperand[0] = 1;
    for (int j = 0; j < count; j++) {
      firstOperand[j + 1] += firstOperand[j];
    }

    int[] next = firstOperand.clone();
    for (int side = 0; side < contextOfSide.length; side++) {
      if (sideOfJoin[side / 2] != BLOCKED && !dissolved[side]) {
        contextOfSide[side] = next[number[side / 2]]++;
      }
    }
    int[] parent = new int[count];
    for (int j = 0; j < sideOfJoin.length; j++) {
      if (sideOfJoin[j] >= 0 && !dissolved[sideOfJoin[j]]) {
        parent[number[j]] = contextOfSide[sideOfJoin[j]];
      }
    }
    int[] copies = new int[firstOperand[count]];
    Arrays.fill(copies, 1);
    return new Joins(parent, ones(count), firstOperand, copies);
  }

  /** A side that holds one join and nothing else gives way to the operands of that join. */
  private static boolean[] sidesThatAreOneJoin(ActionTrees trees) {
    boolean[] alone = new boolean[2 * trees.sideOfJoin.length];
    boolean[] seen = new boolean[alone.length];
    for (int side : trees.sideOfJoin) {
      if (side >= 0) {
        alone[side] = !seen[side];
        seen[side] = true;
      }
    }
    for (int side : trees.sideOfTransition) {
      if (side >= 0) {
        alone[side] = false;
      }
    }
    return alone;
  }

  private static int[] select(int[] values, int[] indices) {
    return indices.length == values.length ? values : Indices.select(values, indices);
  }

  private static double[] select(double[] values, int[] indices) {
    return indices.length == values.length ? values : Indices.select(values, indices);
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
