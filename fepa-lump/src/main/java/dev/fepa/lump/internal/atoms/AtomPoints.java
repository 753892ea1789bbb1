package dev.fepa.lump.internal.atoms;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.atoms.centre.ClusterAxis;
import dev.fepa.lump.internal.atoms.centre.Clusters;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import java.util.ArrayList;
import java.util.List;

/**
 * The numbers of some atoms of one shape, as points in space. There is a coordinate for each edge
 * of the shape's leader if rates may move, and then one for each state if populations may.
 */
final class AtomPoints {
  /** How many points the others are turned towards. */
  private static final int ANCHORS = 16;

  private final AtomEdges edges;
  private final Request request;
  private final int leader;
  private final int rateCount;

  /** By coordinate, then by point. */
  private final double[][] values;

  // By point: how many atoms it stands for, and their weight in the centre of the rates.
  private final double[] atoms;
  private final double[] weight;

  AtomPoints(AtomEdges edges, Request request, int leader, double[] atoms, double[] weight) {
    this.edges = edges;
    this.request = request;
    this.leader = leader;
    this.atoms = atoms;
    this.weight = weight;
    rateCount = request.rates.isNone() ? 0 : edges.count(leader);
    int populationCount = request.populations.isNone() ? 0 : edges.size(leader);
    values = new double[rateCount + populationCount][atoms.length];
  }

  /** Gives a point the numbers of an atom, whose states have these images in the leader. */
  void set(int point, int atom, int[] imageOf, double[] initial) {
    for (int e = edges.start(atom); e < edges.start(atom) + rateCount; e++) {
      values[edges.image(e, imageOf) - edges.start(leader)][point] = edges.rate[e];
    }
    for (int s = edges.firstState[atom], i = rateCount; i < values.length; s++, i++) {
      values[rateCount + imageOf[s] - edges.firstState[leader]][point] = initial[s];
    }
  }

  /** See {@link Clusters}. */
  List<int[]> clusters(boolean firmly) {
    List<ClusterAxis> axes = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (Doubles.min(values[i]) < Doubles.max(values[i])) {
        axes.add(new ClusterAxis(values[i], atoms, i < rateCount ? weight : atoms, slack(i)));
      }
    }
    return new Clusters(axes, firmly).of(atoms.length);
  }

  private Slack slack(int coordinate) {
    return coordinate < rateCount ? request.rates : request.populations;
  }

  /**
   * Turns each point by the symmetry of the shape that brings it closest to an anchor, and returns
   * the index of that symmetry. A point that can meet no anchor becomes one, in place of the
   * oldest.
   */
  int[] align(List<int[]> symmetries) {
    List<int[]> moves = symmetries.stream().map(this::onCoordinates).toList();
    int[] chosen = new int[atoms.length];
    int[] anchors = new int[ANCHORS];
    for (int point = 1, anchorCount = 1; point < chosen.length; point++) {
      Checks.notInterrupted();
      double least = Double.POSITIVE_INFINITY;
      for (int a = 0; a < Math.min(anchorCount, ANCHORS); a++) {
        for (int m = 0; m < moves.size(); m++) {
          double distance = distance(point, moves.get(m), anchors[a], Math.min(least, 1));
          if (distance < least) {
            least = distance;
            chosen[point] = m;
          }
        }
      }
      if (least > 1) {
        anchors[anchorCount++ % ANCHORS] = point;
      } else {
        turn(point, moves.get(chosen[point]));
      }
    }
    return chosen;
  }

  private int[] onCoordinates(int[] symmetry) {
    int first = edges.firstState[leader];
    int[] move = new int[values.length];
    for (int i = 0; i < rateCount; i++) {
      int e = edges.start(leader) + i;
      int source = first + symmetry[edges.source[e] - first];
      int target = first + symmetry[edges.target[e] - first];
      move[i] = edges.find(source, target, edges.action[e]) - edges.start(leader);
    }
    for (int i = rateCount; i < move.length; i++) {
      move[i] = rateCount + symmetry[i - rateCount];
    }
    return move;
  }

  /** The largest difference, as a share of what a centre can bridge. Past the limit it is ∞. */
  private double distance(int point, int[] move, int anchor, double limit) {
    double largest = 0;
    for (int i = 0; i < move.length && largest <= limit; i++) {
      double own = values[i][point];
      double other = values[move[i]][anchor];
      if (own != other) {
        double reach = slack(i).reach(own) + slack(i).reach(other);
        largest = Math.max(largest, Math.abs(own - other) / reach);
      }
    }
    return largest <= limit ? largest : Double.POSITIVE_INFINITY;
  }

  private void turn(int point, int[] move) {
    double[] turned = new double[move.length];
    for (int i = 0; i < move.length; i++) {
      turned[move[i]] = values[i][point];
    }
    for (int i = 0; i < move.length; i++) {
      values[i][point] = turned[i];
    }
  }
}
