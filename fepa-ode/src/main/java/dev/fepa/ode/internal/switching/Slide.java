package dev.fepa.ode.internal.switching;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.DisjointSets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * Filippov's field along some borders. Each border has a share α, the part of the time that the
 * solution spends above it. The fields on all sides are mixed by the products of those shares, and
 * the shares are such that no guard moves. One thread may use it.
 *
 * <p>The mix is f₀ + Σ w·(f − f₀), where f₀ is the field below all borders. The sum runs over each
 * group of borders that act on each other, and each way to be above some of that group. So m
 * borders that act apart cost m + 1 fields, not 2ᵐ.
 */
final class Slide {
  /** A share this far outside [0, 1] is not rounding. */
  static final double EXCESS = 1e-9;

  /** The most borders in one group. */
  private static final int MAX_GROUP = 10;

  private static final int MAX_ITERATIONS = 30;

  /** Above those borders of a group whose bits are set, and below all others. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Corner(int[] group, int bits, double[] modes, Dynamics dynamics) {
    boolean isAbove(int border) {
      int place = Ints.indexOf(group, border);
      return place >= 0 && (bits >> place & 1) == 1;
    }

    /** The product of the shares, or its derivative in that of one border. */
    double weight(double[] shares, int varied) {
      double weight = varied < 0 || Ints.contains(group, varied) ? 1 : 0;
      for (int place = 0; place < group.length; place++) {
        boolean isAbove = (bits >> place & 1) == 1;
        double share = shares[group[place]];
        weight *= group[place] == varied ? (isAbove ? 1 : -1) : isAbove ? share : 1 - share;
      }
      return weight;
    }
  }

  /** What stays the same along a slide. It is immutable. */
  record Plan(Dynamics below, Program guards, List<Integer> leaders, List<Corner> corners) {
    /** The modes are those below all the borders. */
    static Plan of(Dynamics dynamics, double[] modes, List<Border> borders, double time) {
      List<Corner> corners = new ArrayList<>();
      for (int[] group : groups(dynamics, borders)) {
        if (group.length > MAX_GROUP) {
          throw new SolveException(
              time,
              "it would slide along %s switches that act on each other, and the limit is %s. Let the rates fade smoothly in place of some conditions"
                  .formatted(group.length, MAX_GROUP));
        }
        for (int bits = 1; bits < 1 << group.length; bits++) {
          double[] own = modes.clone();
          for (int place = 0; place < group.length; place++) {
            borders.get(group[place]).put(own, (bits >> place & 1) == 1);
          }
          corners.add(new Corner(group, bits, own, dynamics.holding(own)));
        }
      }
      return new Plan(
          dynamics.holding(modes),
          dynamics.laws().switches().holding(modes),
          borders.stream().map(border -> border.leader).toList(),
          corners);
    }

    private static int[][] groups(Dynamics dynamics, List<Border> borders) {
      Graph graph = dynamics.laws().graph;
      DisjointSets groups = new DisjointSets(borders.size());
      Map<Integer, Integer> borderOfPart = new HashMap<>();
      for (int b = 0; b < borders.size() && borders.size() > 1; b++) {
        BitSet readers =
            graph.readersOf(
                borders.get(b).members().stream().mapToInt(s -> graph.switches[s]).toArray());
        for (int root = 0; root < graph.roots.length; root++) {
          Integer other =
              readers.get(graph.roots[root])
                  ? borderOfPart.putIfAbsent(dynamics.partOfLaw(root), b)
                  : null;
          if (other != null) {
            groups.join(b, other);
          }
        }
      }
      return Numbering.members(Numbering.canonical(groups.leastMembers()));
    }
  }

  final Plan plan;

  /** By border, as of the last evaluation: its share, and the gradient of its guard. */
  final double[] shares;

  final double[][] normals;

  /** By border: how fast its guard would move if the solution were below all of them. */
  final double[] drifts;

  /** Entry (i, j) is the derivative of the slope of guard i in share j. */
  final double[][] steering;

  private final Dynamics.Field below;
  private final List<Dynamics.Field> fields;
  private final Evaluator guards;

  /** By corner: f − f₀, and what that adds to the slope of each guard. */
  private final double[][] gains;

  private final double[][] effects;
  private final double[] paces;

  /** Takes the field below all borders from the caller, who may keep its Jacobian. */
  Slide(Plan plan, Dynamics.Field below) {
    this.plan = plan;
    this.below = below;
    int borders = plan.leaders.size();
    int n = plan.below.dimension();
    fields = plan.corners.stream().map(corner -> corner.dynamics.field()).toList();
    guards = plan.guards.evaluator();
    shares = new double[borders];
    normals = new double[borders][n];
    drifts = new double[borders];
    paces = new double[borders];
    steering = new double[borders][borders];
    gains = new double[fields.size()][n];
    effects = new double[fields.size()][borders];
  }

  /**
   * Writes the mixed field. Says whether any shares, even outside [0, 1], keep all guards still.
   */
  boolean evaluate(double t, double[] x, double[] dx) {
    below.evaluate(t, x, dx);
    guards.moveTo(t, x);
    for (int b = 0; b < shares.length; b++) {
      paces[b] = guards.guardGradient(plan.leaders.get(b), normals[b]);
      drifts[b] = paces[b] + Vectors.dot(normals[b], dx);
    }
    for (int c = 0; c < gains.length; c++) {
      double[] gain = gains[c];
      fields.get(c).evaluate(t, x, gain);
      Vectors.add(gain, -1, dx, 0, gain.length);
      Arrays.setAll(effects[c], b -> Vectors.dot(normals[b], gain));
    }
    boolean isFound = findShares();
    for (int c = 0; c < gains.length; c++) {
      Vectors.add(dx, plan.corners.get(c).weight(shares, -1), gains[c], 0, gains[c].length);
    }
    for (int b = 0; isFound && b < shares.length; b++) {
      cancel(b, paces[b] + Vectors.dot(normals[b], dx), direction(b), dx);
    }
    return isFound;
  }

  /** How far the share of a border lies outside [0, 1]. */
  double excess(int border) {
    return Math.max(-shares[border], shares[border] - 1);
  }

  /** Whether shares within [0, 1] keep all guards still at a state. */
  boolean holdsAt(double t, double[] x) {
    return evaluate(t, x, new double[x.length])
        && IntStream.range(0, shares.length).allMatch(b -> excess(b) <= EXCESS);
  }

  /** Newton's method, which ends after one step where the borders act apart. */
  private boolean findShares() {
    Arrays.fill(shares, 0.5);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] slopes = drifts.clone();
      Arrays.stream(steering).forEach(row -> Arrays.fill(row, 0));
      for (int c = 0; c < gains.length; c++) {
        Corner corner = plan.corners.get(c);
        Vectors.add(slopes, corner.weight(shares, -1), effects[c]);
        for (int j : corner.group) {
          double weight = corner.weight(shares, j);
          for (int i = 0; i < slopes.length; i++) {
            steering[i][j] += weight * effects[c][i];
          }
        }
      }
      double[] step = solver(steering).map(lu -> lu.apply(slopes)).orElse(null);
      if (step == null) {
        return Arrays.stream(slopes).allMatch(slope -> slope == 0);
      }
      Vectors.add(shares, -1, step);
      if (gains.length == shares.length || Arrays.stream(step).allMatch(s -> Math.abs(s) < 1e-10)) {
        return true;
      }
    }
    return false;
  }

  /**
   * What gives the changes of the shares that close some gaps, from their effects on those. Where
   * no share has any effect, both sides have one field, and none changes.
   */
  static UnaryOperator<double[]> closing(double[][] effects) {
    return solver(effects).orElse(gaps -> new double[gaps.length]);
  }

  /** What solves a small system, unless it is singular. */
  private static Optional<UnaryOperator<double[]>> solver(double[][] matrix) {
    DecompositionSolver lu =
        new LUDecomposition(new Array2DRowRealMatrix(matrix), Double.MIN_NORMAL).getSolver();
    return lu.isNonSingular()
        ? Optional.of(b -> lu.solve(new ArrayRealVector(b, false)).toArray())
        : Optional.empty();
  }

  /**
   * Takes what rounding has left along a border's normal out of a vector. A queue that slides along
   * 0 must not move at all, since its errors are judged against 0.
   */
  void cancel(int border, double excess, double[] direction, double[] dx) {
    double reach = Vectors.dot(normals[border], direction);
    for (int v = 0; reach != 0 && v < direction.length; v++) {
      dx[v] -= excess * (direction[v] / reach);
    }
  }

  /** A new array with the derivative of the field in a border's share. */
  double[] direction(int border) {
    double[] direction = new double[normals[border].length];
    for (int c = 0; c < gains.length; c++) {
      double weight = plan.corners.get(c).weight(shares, border);
      if (weight != 0) {
        Vectors.add(direction, weight, gains[c]);
      }
    }
    return direction;
  }
}
