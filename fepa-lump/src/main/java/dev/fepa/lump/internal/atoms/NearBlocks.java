package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.atoms.centre.Centring;
import dev.fepa.lump.internal.atoms.isomorphism.Automorphisms;
import dev.fepa.lump.internal.atoms.isomorphism.ColouredAtoms;
import dev.fepa.lump.internal.atoms.isomorphism.IsomorphismClasses;
import dev.fepa.lump.internal.search.Request;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Splits classes of atoms of one shape until every number is within ε, or δ, of its centre. The
 * blocks of the exact lumping move as single points, so the result is never larger than that one.
 */
final class NearBlocks {
  /** After this many rounds, blocks are cut so narrow that no later split can spoil them. */
  private static final int ROUNDS = 12;

  private final ColouredAtoms coloured;
  private final IsomorphismClasses shapes;
  private final double[] initial;
  private final Request request;

  // By point.
  private final int[][] atomsOf;
  private final double[] weight;

  NearBlocks(
      ColouredAtoms coloured,
      IsomorphismClasses shapes,
      int[] exactBlockOf,
      double[] initial,
      Request request) {
    this.coloured = coloured;
    this.shapes = shapes;
    this.initial = initial;
    this.request = request;
    atomsOf = Numbering.members(exactBlockOf);
    weight = new double[atomsOf.length];
    double[] weightOfAtom = Centring.weights(coloured.edges().firstState, initial, request.centre);
    for (int atom = 0; atom < exactBlockOf.length; atom++) {
      weight[exactBlockOf[atom]] += weightOfAtom[atom];
    }
  }

  /**
   * The block of each atom. Splitting by value can break a symmetry, and mending that moves the
   * centres, so the two take turns.
   *
   * @param stabilise splits classes of atoms until they would lump if their numbers were equal
   */
  int[] find(UnaryOperator<int[]> stabilise) {
    int[] blockOf = stabilise.apply(shapes.leaderOf);
    for (int round = 0; round <= ROUNDS; round++) {
      int[] clusterOf = cluster(blockOf, round == ROUNDS);
      int clusters = Numbering.count(clusterOf);
      if (clusters > Numbering.count(blockOf)) {
        blockOf = stabilise.apply(clusterOf);
      }
      if (clusters == Numbering.count(blockOf)) {
        break;
      }
    }
    return blockOf;
  }

  private int[] cluster(int[] blockOfAtom, boolean firmly) {
    int[] blockOfPoint = Arrays.stream(atomsOf).mapToInt(atoms -> blockOfAtom[atoms[0]]).toArray();
    int[] clusterOf = new int[blockOfAtom.length];
    int count = 0;
    for (int[] points : Numbering.members(blockOfPoint)) {
      for (int[] cluster : points.length == 1 ? List.of(new int[1]) : clustersOf(points, firmly)) {
        for (int index : cluster) {
          for (int atom : atomsOf[points[index]]) {
            clusterOf[atom] = count;
          }
        }
        count++;
      }
    }
    return clusterOf;
  }

  /** The clusters of points of one shape, as indices into them. */
  private List<int[]> clustersOf(int[] points, boolean firmly) {
    int leader = shapes.leaderOf[atomsOf[points[0]][0]];
    double[] counts = new double[points.length];
    double[] weights = new double[points.length];
    AtomPoints space = new AtomPoints(coloured.edges(), request, leader, counts, weights);
    for (int i = 0; i < points.length; i++) {
      counts[i] = atomsOf[points[i]].length;
      weights[i] = weight[points[i]];
      space.set(i, atomsOf[points[i]][0], shapes.imageOf, initial);
    }
    List<int[]> clusters = space.clusters(firmly);
    List<int[]> symmetries = clusters.size() == 1 ? List.of() : Automorphisms.of(coloured, leader);
    if (symmetries.size() <= 1) {
      return clusters;
    }
    int[] chosen = space.align(symmetries);
    List<int[]> aligned = space.clusters(firmly);
    if (aligned.size() >= clusters.size()) {
      return clusters;
    }
    for (int i = 0; i < points.length; i++) {
      for (int atom : atomsOf[points[i]]) {
        shapes.turn(atom, symmetries.get(chosen[i]));
      }
    }
    return aligned;
  }
}
