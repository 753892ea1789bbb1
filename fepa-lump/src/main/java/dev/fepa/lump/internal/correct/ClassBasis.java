package dev.fepa.lump.internal.correct;

import com.google.common.primitives.Doubles;

/** Each class is a node. That is exact, and the cheaper basis where the classes are few. */
record ClassBasis(ClassTable classes) implements Basis, Interpolants {
  @Override
  public double[] weights() {
    return classes.weights;
  }

  @Override
  public double rate(int node, int k) {
    return classes.rates[k][node];
  }

  @Override
  public double start(int node, int position) {
    return classes.starts[position][node];
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public double[] cardinals(int d) {
    double[] cardinals = new double[classes.size()];
    cardinals[d] = 1;
    return cardinals;
  }

  @Override
  public Interpolants interpolants() {
    return this;
  }

  @Override
  public double largestDeviation(double[] v) {
    double mean = classes.mean(v);
    return Math.max(Doubles.max(v) - mean, mean - Doubles.min(v));
  }

  @Override
  public double deviation(double[] v) {
    return classes.deviation(v);
  }

  @Override
  public double largestMiss(int channel, double[] v) {
    return 0;
  }

  @Override
  public double rmsMiss(int channel, double[] v) {
    return 0;
  }

  @Override
  public double meanMiss(int channel, double[] v) {
    return 0;
  }
}
