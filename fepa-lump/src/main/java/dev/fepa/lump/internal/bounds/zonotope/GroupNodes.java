package dev.fepa.lump.internal.bounds.zonotope;

import static com.google.common.base.Preconditions.checkState;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.correct.Expansion;
import dev.fepa.lump.internal.correct.Interpolants;
import dev.fepa.lump.internal.correct.NodeGroup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The nodes of one group of an {@link Expansion}, whose classes are one block of the system. */
final class GroupNodes implements Nodes {
  private final NodeGroup group;
  private final Interpolants interpolants;

  /** By position in the block: the position in the group. */
  private final int[] positionOf;

  /** By class of the model: its place among the atoms of its group. */
  private final int[] placeOf;

  /** By channel of the system: the group's channels that it adds up, one for each action. */
  private final Map<Integer, int[]> parts = new HashMap<>();

  private final Map<Integer, double[]> rates = new HashMap<>();

  /** The group's positions are the system's variables from {@code first} on. */
  GroupNodes(BlockSystem system, int phase, NodeGroup group, int first, int[] placeOf) {
    this.group = group;
    this.placeOf = placeOf;
    interpolants = group.interpolants();
    int block = system.blockOf[first];
    positionOf = Arrays.stream(system.blocks[block].variables()).map(v -> v - first).toArray();
    for (int k = 0; k < system.channels.length; k++) {
      Channel channel = system.channels[k];
      if (system.blockOf[channel.source] == block) {
        int[] own =
            IntStream.range(0, group.channels.size())
                .filter(i -> isPart(group.channels.get(i), channel, first))
                .map(i -> phase * group.channels.size() + i)
                .toArray();
        double[] total = new double[group.nodes()];
        Arrays.stream(own).forEach(i -> Arrays.setAll(total, j -> total[j] + group.rate(j, i)));
        checkState(own.length > 0, "The expansion lacks a channel of its block");
        parts.put(k, own);
        rates.put(k, total);
      }
    }
  }

  private static boolean isPart(NodeGroup.Channel part, Channel whole, int first) {
    return first + part.source() == whole.source
        && first + part.target() == whole.target
        && part.context() == whole.context;
  }

  @Override
  public double[] weights() {
    return group.weight;
  }

  @Override
  public int curve(int node, int position) {
    return group.variable(node, positionOf[position]);
  }

  @Override
  public double unit() {
    return group.population > 0 ? group.population : 1;
  }

  @Override
  public double[] rates(int channel) {
    return Objects.requireNonNull(rates.get(channel));
  }

  @Override
  public double[] cardinals(int owner) {
    return group.cardinals(placeOf[owner]);
  }

  @Override
  public double deviation(ClassNorm norm, double[] v) {
    return norm == ClassNorm.LARGEST ? interpolants.largestDeviation(v) : interpolants.deviation(v);
  }

  @Override
  public double miss(ClassNorm norm, int channel, double[] v) {
    return overParts(
        channel,
        i ->
            norm == ClassNorm.LARGEST
                ? interpolants.largestMiss(i, v)
                : interpolants.rmsMiss(i, v));
  }

  @Override
  public double meanMiss(int channel, double[] v) {
    return overParts(channel, i -> interpolants.meanMiss(i, v));
  }

  @Override
  public boolean startsExactly() {
    return true;
  }

  private double overParts(int channel, IntToDoubleFunction value) {
    double sum = 0;
    for (int part : Objects.requireNonNull(parts.get(channel))) {
      sum += value.applyAsDouble(part);
    }
    return sum;
  }
}
