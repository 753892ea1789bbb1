package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The numbers by which the error e of the sums is held: one for each variable but the pivots, and
 * after that of a tagged variable one for each of its means.
 *
 * <p>Nothing damps an error along a conservation law λ, so a box must not put one there. So one
 * variable v of each law has the coordinate z = e_v + Σ λ_i e_i, over variables i that have their
 * own. That is a change of coordinates whatever λ is. If λ is a law, the flows cancel in z′, and z
 * stays as small as the reference's own breach of it.
 */
final class Coordinates {
  /** By coordinate. */
  final int[] variableOf;

  /** Part p has the coordinates from {@code firstOfPart[p]} on, and a zonotope of its own. */
  final int[] firstOfPart;

  private final Map<Integer, double[]> laws;

  /** Whole blocks are packed into parts of up to that many coordinates. */
  Coordinates(BlockSystem system, Nesting nesting, Map<Integer, double[]> laws, int largestPart) {
    this.laws = laws;
    variableOf = nesting.variableOfCoordinate;
    IntList first = new IntList();
    first.add(0);
    int blockStart = 0;
    for (int i = 1; i <= variableOf.length; i++) {
      if (i == variableOf.length
          || system.blockOf[variableOf[i]] != system.blockOf[variableOf[i - 1]]) {
        if (i - first.last() > largestPart) {
          first.addOnce(blockStart);
        }
        blockStart = i;
      }
    }
    first.add(variableOf.length);
    firstOfPart = first.toArray();
  }

  int parts() {
    return firstOfPart.length - 1;
  }

  /** The variables i and the coefficients λ_i that the coordinate of this variable adds to it. */
  Map<Integer, Double> others(int variable) {
    double[] law = laws.get(variable);
    Map<Integer, Double> others = new LinkedHashMap<>();
    for (int i = 0; law != null && i < law.length; i++) {
      if (law[i] != 0 && !laws.containsKey(i)) {
        others.put(i, law[i]);
      }
    }
    return others;
  }

  /** By part, a set that holds every e within these radii, which go by variable. */
  List<Zonotope> box(double[] radius) {
    double[] own = Indices.select(radius, variableOf);
    for (int c = 0; c < own.length; c++) {
      for (Map.Entry<Integer, Double> other : others(variableOf[c]).entrySet()) {
        own[c] += Math.abs(other.getValue()) * radius[other.getKey()];
      }
    }
    return LinearParts.boxes(own, firstOfPart);
  }

  /** The most that a linear form in the coordinates is in these sets, which go by part. */
  double radius(double[] form, List<Zonotope> sets) {
    double radius = 0;
    for (int part = 0; part < parts(); part++) {
      radius +=
          sets.get(part).radius(Arrays.copyOfRange(form, firstOfPart[part], firstOfPart[part + 1]));
    }
    return radius;
  }
}
