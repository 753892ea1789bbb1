package dev.fepa.lump.internal.bounds;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.search.Rounding;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that the bounds need to know of a model, in a size that does not depend on the number of
 * classes. Values are shares: p_d = x_d / N_d for class d, and m = Σ x_d / N for its block. Empty
 * classes stay empty, and are left out.
 */
public final class BlockSystem {
  public final Synchronisation rho;
  public final boolean isMin;
  public final Joins joins;
  public final Channel[] channels;
  public final ClassBlock[] blocks;

  /** By variable: its block, and its place among that block's variables. */
  public final int[] blockOf;

  public final int[] positionOf;

  /** By variable: m, and the least and the largest p_d, at time 0. */
  public final double[] start;

  public final double[] lowestStart;
  public final double[] highestStart;

  /** Whether all classes of each block have the same channels. */
  public final boolean isUniform;

  /** With a rate for each flow. The pivots are those of the other system, if one is given. */
  BlockSystem(
      Classes classes, ContextClasses contexts, double[] rates, @Nullable BlockSystem pivots) {
    rho = classes.network.rho;
    isMin = rho.equals(Synchronisation.MIN);
    joins = contexts.joins;
    blockOf = blocksOfVariables(classes);
    positionOf = new int[blockOf.length];
    start = new double[blockOf.length];
    lowestStart = new double[blockOf.length];
    highestStart = new double[blockOf.length];
    double[] population = new double[blockOf.length];
    int[] classCount = new int[blockOf.length];
    gatherStarts(classes, population, classCount);
    ChannelCensus census = new ChannelCensus(classes, contexts, rates, population, classCount);
    channels = census.channels();
    isUniform = census.isUniform();
    blocks = blocks(pivots, population, classCount, sizeSpreads(classes, population, classCount));
  }

  public int dimension() {
    return blockOf.length;
  }

  public ClassBlock blockAt(int variable) {
    return blocks[blockOf[variable]];
  }

  /** The ODEs that m would obey if every class had the rates ζ. */
  public FlowSystem centred() {
    double[] size = new double[dimension()];
    Arrays.fill(size, 1);
    Flows flows =
        new Flows(
            Arrays.stream(channels).mapToInt(channel -> channel.source).toArray(),
            Arrays.stream(channels).mapToInt(channel -> channel.target).toArray(),
            Arrays.stream(channels).mapToInt(channel -> channel.context).toArray(),
            Arrays.stream(channels).mapToDouble(channel -> channel.rate).toArray(),
            Arrays.stream(channels).mapToDouble(channel -> channel.weight).toArray());
    return new FlowSystem(rho, start, size, flows, joins);
  }

  /** Variables belong together if some class, and so each of its block, has them both. */
  private static int[] blocksOfVariables(Classes classes) {
    int[] label = new int[Numbering.count(classes.variableOf)];
    for (int state = classes.classOf.length - 1; state >= 0; state--) {
      label[classes.variableOf[state]] = classes.classOf[state];
    }
    return Numbering.canonical(label);
  }

  private void gatherStarts(Classes classes, double[] population, int[] classCount) {
    for (int state = 0; state < classes.classOf.length; state++) {
      double own = classes.population[classes.classOf[state]];
      if (own > 0) {
        int v = classes.variableOf[state];
        double share = classes.network.initial[state] / classes.unit(state);
        lowestStart[v] = classCount[v]++ == 0 ? share : Math.min(lowestStart[v], share);
        highestStart[v] = Math.max(highestStart[v], share);
        population[v] += own;
        start[v] += own * share;
      }
    }
    Arrays.setAll(
        start, v -> lowestStart[v] == highestStart[v] ? lowestStart[v] : start[v] / population[v]);
  }

  private static double[] sizeSpreads(Classes classes, double[] population, int[] classCount) {
    double[] spread = new double[population.length];
    for (int state = 0; state < classes.classOf.length; state++) {
      int v = classes.variableOf[state];
      double own = classes.population[classes.classOf[state]];
      if (own > 0 && !Rounding.equal(own * classCount[v], population[v])) {
        spread[v] = Math.max(spread[v], Math.abs(own * classCount[v] / population[v] - 1));
      }
    }
    return spread;
  }

  private ClassBlock[] blocks(
      @Nullable BlockSystem pivots, double[] population, int[] classCount, double[] sizeSpread) {
    int[][] variables = Numbering.members(blockOf);
    int[] blockOfChannel =
        Arrays.stream(channels).mapToInt(k -> k.moves() ? blockOf[k.source] : -1).toArray();
    Buckets moving = Buckets.of(variables.length, blockOfChannel);
    double[] exitRate = new double[dimension()];
    boolean[] isSpread = new boolean[variables.length];
    for (Channel channel : channels) {
      exitRate[channel.source] += channel.moves() ? channel.rate : 0;
      isSpread[blockOf[channel.source]] |= channel.largestDeviation() > 0;
    }
    ClassBlock[] made = new ClassBlock[variables.length];
    for (int b = 0; b < made.length; b++) {
      if (pivots == null) {
        putPivotLast(variables[b], exitRate);
      } else {
        variables[b] = pivots.blocks[b].variables();
      }
      for (int position = 0; position < variables[b].length; position++) {
        int v = variables[b][position];
        positionOf[v] = position;
        isSpread[b] |= lowestStart[v] < highestStart[v];
      }
      int any = variables[b][0];
      made[b] =
          new ClassBlock(
              variables[b],
              moving.toArray(b),
              population[any],
              classCount[any],
              isSpread[b],
              sizeSpread[any]);
    }
    return made;
  }

  /** The pivot collects the others' boxes. They matter least in the state that is left slowest. */
  private static void putPivotLast(int[] variables, double[] exitRate) {
    int last = variables.length - 1;
    for (int i = 0; i < last; i++) {
      int v = variables[i];
      if (exitRate[v] < exitRate[variables[last]]) {
        variables[i] = variables[last];
        variables[last] = v;
      }
    }
  }
}
