package dev.fepa.lump.internal.bounds.step;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear system of some errors, cut into parts that each have a zonotope of their own. What the
 * other parts add to a coordinate's derivative is one more output of theirs, and one more input of
 * its own. That forgets signs, but the cost is no longer cubic. One part forgets nothing.
 */
public final class LinearParts {
  /** Up to this many coordinates share one zonotope at once, and up to that many if they must. */
  public static final int CHEAP_WHOLE = 32;

  public static final int LARGEST_WHOLE = 128;

  /** Any more are cut into parts of this size. */
  public static final int PART = 4;

  /** By part. */
  public final List<LinearStep.Reach> reaches = new ArrayList<>();

  private final int[] firstOfPart;
  private final double[] defect;

  /** The outputs are the gauges, and then what the other parts add to each coordinate. */
  private final int gauges;

  /** By part: the outputs that it adds to, and the noises that drive it. */
  private final int[][] outputsOf;

  private final int[][] noisesOf;

  /**
   * One step of that length, from a set for each part.
   *
   * @param derivatives by coordinate, in that algebra. Only their errors count
   * @param defect by coordinate: a bound on all else in its derivative
   * @param firstOfPart where each part's coordinates begin, and then their number
   */
  public LinearParts(
      Linearisation algebra,
      List<Quantity> derivatives,
      double[] defect,
      int[] firstOfPart,
      double length,
      List<Zonotope> start)
      throws LinearStep.TooStiffException {
    this.firstOfPart = firstOfPart;
    this.defect = defect;
    gauges = algebra.gaugeCount();
    double[][] outputs = algebra.outputs();
    outputsOf = new int[firstOfPart.length - 1][];
    noisesOf = new int[outputsOf.length][];
    int n = defect.length;
    for (int part = 0; part < outputsOf.length; part++) {
      int from = firstOfPart[part];
      int to = firstOfPart[part + 1];
      double[][] own = new double[to - from][];
      Arrays.setAll(
          own, i -> Arrays.copyOf(derivatives.get(from + i).form, n + algebra.noiseCount()));
      double[][] c = new double[to - from][];
      for (int i = from; i < to; i++) {
        c[i - from] = Arrays.copyOf(outputs[i], gauges + n);
        for (int other = 0; other < n; other++) {
          c[i - from][gauges + other] =
              from <= other && other < to ? 0 : derivatives.get(other).coefficient(i);
        }
      }
      int[] used = columnsInUse(c, 0);
      outputsOf[part] = used;
      Arrays.setAll(c, i -> Indices.select(c[i], used));
      int[] noises = columnsInUse(own, n);
      noisesOf[part] = Arrays.stream(noises).map(unknown -> unknown - n).toArray();
      double[][] a = columns(own, IntStream.range(from, to).toArray());
      double[][] b = Matrices.stacked(columns(own, noises), Matrices.identity(to - from));
      reaches.add(new LinearStep(a, b, c, length).from(start.get(part)));
    }
  }

  /** By part, a set that holds all errors within these radii. */
  public static List<Zonotope> boxes(double[] radii, int[] firstOfPart) {
    return IntStream.range(1, firstOfPart.length)
        .mapToObj(p -> Zonotope.box(Arrays.copyOfRange(radii, firstOfPart[p - 1], firstOfPart[p])))
        .toList();
  }

  /** The peak of each output, from the peaks of each part's share in it. */
  public double[] outputs(double[][] peaks) {
    double[] total = new double[gauges + defect.length];
    for (int part = 0; part < outputsOf.length; part++) {
      for (int i = 0; i < outputsOf[part].length; i++) {
        total[outputsOf[part][i]] += peaks[part][i];
      }
    }
    return total;
  }

  /** By part, the bounds of its inputs: its noises, and then one for each of its coordinates. */
  public double[][] inputs(double[] outputs, double[] noises) {
    double[][] inputs = new double[noisesOf.length][];
    for (int part = 0; part < inputs.length; part++) {
      int first = firstOfPart[part];
      double[] direct = new double[firstOfPart[part + 1] - first];
      Arrays.setAll(direct, i -> defect[first + i] + outputs[gauges + first + i]);
      inputs[part] = Doubles.concat(Indices.select(noises, noisesOf[part]), direct);
    }
    return inputs;
  }

  private static int[] columnsInUse(double[][] matrix, int first) {
    IntList used = new IntList();
    for (int column = first; column < matrix[0].length; column++) {
      for (int i = 0; i < matrix.length; i++) {
        if (matrix[i][column] != 0) {
          used.add(column);
          break;
        }
      }
    }
    return used.toArray();
  }

  /** Some columns of a matrix, as rows. */
  private static double[][] columns(double[][] matrix, int[] chosen) {
    double[][] rows = new double[chosen.length][matrix.length];
    for (int i = 0; i < chosen.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        rows[i][j] = matrix[j][chosen[i]];
      }
    }
    return rows;
  }
}
