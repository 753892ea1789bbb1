package dev.fepa.lump.internal.atoms;

import dev.fepa.lump.internal.Numbering;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.Request.Slack;
import dev.fepa.ode.internal.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Splits classes of atoms of one shape until every number is within ε, or δ, of its centre. The
 * blocks of the exact lumping move as single points, so the result is never larger than that one.
 */
final class NearBlocks {
  /** After this many rounds, blocks are cut so narrow that no later split can spoil them. */
  private static final int ROUNDS = 12;

  private final Edges edges;
  private final Matching shapes;
  private final double[] initial;
  private final Request request;

  private final int[] pointOfAtom;

  // By point.
  private final int[] firstAtom;
  private final double[] atoms;
  private final double[] weight;

  NearBlocks(Edges edges, Matching shapes, int[] exactBlockOf, double[] initial, Request request) {
    this.edges = edges;
    this.shapes = shapes;
    this.initial = initial;
    this.request = request;
    pointOfAtom = exactBlockOf;
    firstAtom = Reduction.firstMembers(exactBlockOf);
    atoms = new double[firstAtom.length];
    weight = new double[firstAtom.length];
    double[] weightOfAtom = Centring.weights(edges, initial, request.centre);
    for (int atom = 0; atom < exactBlockOf.length; atom++) {
      atoms[exactBlockOf[atom]]++;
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
      if (clusters == Numbering.count(blockOf)) {
        break;
      }
      blockOf = stabilise.apply(clusterOf);
      if (clusters == Numbering.count(blockOf)) {
        break;
      }
    }
    return blockOf;
  }

  private int[] cluster(int[] blockOfAtom, boolean firmly) {
    int[] blockOfPoint = new int[firstAtom.length];
    for (int point = 0; point < firstAtom.length; point++) {
      blockOfPoint[point] = blockOfAtom[firstAtom[point]];
    }
    int[] clusterOfPoint = new int[firstAtom.length];
    int clusters = 0;
    for (int[] points : Numbering.members(blockOfPoint)) {
      if (points.length == 1) {
        clusterOfPoint[points[0]] = clusters++;
        continue;
      }
      for (int[] cluster : new Clusters(axes(points), firmly).of(points.length)) {
        for (int index : cluster) {
          clusterOfPoint[points[index]] = clusters;
        }
        clusters++;
      }
    }
    int[] clusterOfAtom = new int[pointOfAtom.length];
    for (int atom = 0; atom < clusterOfAtom.length; atom++) {
      clusterOfAtom[atom] = clusterOfPoint[pointOfAtom[atom]];
    }
    return clusterOfAtom;
  }

  /** The numbers that may move and that differ among points of one shape. */
  private List<Axis> axes(int[] points) {
    double[] counts = new double[points.length];
    double[] weights = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      counts[i] = atoms[points[i]];
      weights[i] = weight[points[i]];
    }
    List<Axis> axes = new ArrayList<>();
    if (!request.rates.isNone()) {
      addVarying(rates(points), counts, weights, request.rates, axes);
    }
    if (!request.populations.isNone()) {
      addVarying(populations(points), counts, counts, request.populations, axes);
    }
    return axes;
  }

  private static void addVarying(
      double[][] rows, double[] counts, double[] weights, Slack slack, List<Axis> axes) {
    for (double[] row : rows) {
      int equal = 1;
      while (equal < row.length && row[equal] == row[0]) {
        equal++;
      }
      if (equal < row.length) {
        axes.add(new Axis(row, counts, weights, slack));
      }
    }
  }

  /** A row for each edge of the shape's leader, and a column for each point. */
  private double[][] rates(int[] points) {
    int leader = shapes.leaderOf[firstAtom[points[0]]];
    double[][] rows = new double[edges.count(leader)][points.length];
    for (int i = 0; i < points.length; i++) {
      int atom = firstAtom[points[i]];
      for (int e = edges.start(atom); e < edges.start(atom + 1); e++) {
        rows[edges.image(e, shapes.imageOf) - edges.start(leader)][i] = edges.rate[e];
      }
    }
    return rows;
  }

  /** A row for each state of the shape's leader, and a column for each point. */
  private double[][] populations(int[] points) {
    int leader = shapes.leaderOf[firstAtom[points[0]]];
    double[][] rows = new double[edges.size(leader)][points.length];
    for (int i = 0; i < points.length; i++) {
      int atom = firstAtom[points[i]];
      for (int s = edges.firstState[atom]; s < edges.firstState[atom + 1]; s++) {
        rows[shapes.imageOf[s] - edges.firstState[leader]][i] = initial[s];
      }
    }
    return rows;
  }
}
