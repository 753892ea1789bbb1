package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.ClassBlock;

/** One node with the mean rates, for all classes: the paper's lumping, or order 0. */
record CentreNode(BlockSystem system, ClassBlock block) implements Nodes {
  @Override
  public double[] weights() {
    return new double[] {1};
  }

  @Override
  public int curve(int node, int position) {
    return block.variables()[position];
  }

  @Override
  public double unit() {
    return 1;
  }

  @Override
  public double[] rates(int channel) {
    return new double[] {system.channels[channel].rate};
  }

  @Override
  public double[] cardinals(int owner) {
    return weights();
  }

  @Override
  public double deviation(ClassNorm norm, double[] v) {
    return 0;
  }

  @Override
  public double miss(ClassNorm norm, int channel, double[] v) {
    return norm.ofRates(system.channels[channel]) * Math.abs(v[0]);
  }

  @Override
  public double meanMiss(int channel, double[] v) {
    return 0;
  }

  @Override
  public boolean startsExactly() {
    return false;
  }
}
