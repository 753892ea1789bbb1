package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;

/** By variable: at least |e|, and δ in each norm. Only who makes one writes to it. */
final class Radii {
  final double[] mean;
  private final double[] rootMeanSquare;
  private final double[] largest;

  Radii(int variables) {
    mean = new double[variables];
    rootMeanSquare = new double[variables];
    largest = new double[variables];
  }

  double[] stray(ClassNorm norm) {
    return norm == ClassNorm.LARGEST ? largest : rootMeanSquare;
  }

  void widenTo(Radii other) {
    for (int v = 0; v < mean.length; v++) {
      mean[v] = Math.max(mean[v], other.mean[v]);
      rootMeanSquare[v] = Math.max(rootMeanSquare[v], other.rootMeanSquare[v]);
      largest[v] = Math.max(largest[v], other.largest[v]);
    }
  }
}
