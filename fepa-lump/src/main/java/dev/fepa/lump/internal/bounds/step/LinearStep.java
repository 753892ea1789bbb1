package dev.fepa.lump.internal.bounds.step;

import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One step of the linear system x′ = x A + v(t) B with outputs x C, for any input with |v(t)| ≤ w.
 * Vectors are rows. With E(τ) = e^(Aτ),
 *
 * <pre>
 * x(τ) = x(0) E(τ) + ∫ v(τ − u) B E(u) du      over 0 ≤ u ≤ τ.
 * </pre>
 *
 * <p>E is known on a grid whose cells widen as the fast modes die out, so stiffness costs only its
 * logarithm. In a cell [a, a + Δ] a row y E(τ) has the second derivative y E(a) A² E(τ − a), so
 *
 * <pre>
 * |y E(τ) − its chord| ≤ Δ²/8 · |y E(a) A²| M,      where |E(u)| ≤ M for u ≤ Δ.      (chord)
 * </pre>
 */
public final class LinearStep {
  /** The most that ‖A‖ times the first cell may be. */
  private static final double FINEST = 0.25;

  /** The most that ‖A‖ times the step may be. Squaring multiplies rounding errors by as much. */
  private static final double STIFFEST = 1e7;

  /** The step has to be shorter. */
  public static final class TooStiffException extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** A point of the grid, and the cell that starts there. The last cell has no width. */
  private static final class Point {
    final double width;

    /** E, its transpose, and E A². */
    final double[][] state;

    final double[][] transposed;
    final double[][] bend;

    /** B E C and B E A². */
    final double[][] inputToOutput;

    final double[][] inputToBend;

    /** Δ²/8 · M. */
    final double[][] sag;

    Point(LinearStep step, double[][] state, double width, double[][] most) {
      this.width = width;
      this.state = state;
      transposed = Matrices.transposed(state, state.length);
      // A, B and C are sparse, so they go on the left. A commutes with E.
      inputToOutput =
          Matrices.times(
              step.b,
              Matrices.transposed(Matrices.times(step.cTransposed, transposed), state.length));
      bend = Matrices.times(step.a, Matrices.times(step.a, state));
      inputToBend = Matrices.times(step.b, bend);
      sag = new double[state.length][];
      Arrays.setAll(sag, i -> Matrices.scaled(width * width / 8, most[i]));
    }

    /** The right side of (chord), summed over rows y whose |y E(a) A²| add up to this. */
    double[] offChord(double[] bends) {
      return Matrices.timesAbsolute(bends, sag, sag.length);
    }

    /** The same for the rows of B, each at its bound. */
    double[] inputsOffChord(double[] w) {
      return offChord(Matrices.timesAbsolute(w, inputToBend, sag.length));
    }
  }

  private final double[][] a;
  private final double[][] b;
  private final double[][] c;
  private final double[][] aTransposed;
  private final double[][] cTransposed;
  private final int outputs;
  private final List<Point> grid = new ArrayList<>();

  /**
   * A step of that length. A has at least one row.
   *
   * @throws TooStiffException if rounding would spoil the exponential of so long a step
   */
  public LinearStep(double[][] a, double[][] b, double[][] c, double length)
      throws TooStiffException {
    if (!(Matrices.norm(a) * length <= STIFFEST)) {
      throw new TooStiffException();
    }
    this.b = b;
    this.c = c;
    outputs = c[0].length;
    this.a = a;
    aTransposed = Matrices.transposed(a, a.length);
    cTransposed = Matrices.transposed(c, outputs);
    double width = length;
    for (double norm = Matrices.norm(a); norm * width > FINEST; ) {
      width /= 2;
    }
    double[][] across = Matrices.exponential(a, width);
    // In the first cell |e^(Au)| ≤ e^(|A|Δ), term by term.
    double[][] most = Matrices.exponential(Matrices.absolute(a), width);
    double[][] state = Matrices.identity(a.length);
    // The widths are 1, 1, 1, 1, 2, 2, 4, 4, ... times the first, and add up exactly.
    for (double cellsLeft = length / width; cellsLeft > 0; cellsLeft--) {
      if (grid.size() >= 4 && grid.size() % 2 == 0) {
        width *= 2;
        cellsLeft = Math.rint(length / width) - 2;
        across = Matrices.times(across, across);
      }
      Point point = new Point(this, state, width, most);
      grid.add(point);
      state = Matrices.times(state, across);
      cover(most, point, state);
    }
    grid.add(new Point(this, state, 0, most));
  }

  /** Makes M hold in one more cell, by (chord). No later cell is wider than all before it. */
  private static void cover(double[][] most, Point from, double[][] to) {
    double[][] off = Matrices.times(Matrices.absolute(from.bend), from.sag);
    for (int i = 0; i < most.length; i++) {
      for (int j = 0; j < most.length; j++) {
        double chord = Math.max(Math.abs(from.state[i][j]), Math.abs(to[i][j]));
        most[i][j] = Math.max(most[i][j], chord + off[i][j]);
      }
    }
  }

  /** All that the system can do from this set. */
  public Reach from(Zonotope start) {
    return new Reach(start);
  }

  /** The solutions that start in one zonotope. */
  public final class Reach {
    /** The generators of the start, moved to the end of the step. */
    private final double[][] moved;

    /** By point: the most that the start adds to each output, there and off the chord after it. */
    private final double[][] free = new double[grid.size()][];

    private final double[][] freeOffChord = new double[grid.size() - 1][];

    private Reach(Zonotope start) {
      // With a column for each generator, the inner loops are long and the outer ones sparse.
      double[][] columns = Matrices.transposed(start.generators, a.length);
      double[][] now = columns;
      for (int j = 0; j < grid.size(); j++) {
        Point point = grid.get(j);
        now = Matrices.times(point.transposed, columns);
        free[j] = Matrices.rowNorms(cTransposed, now);
        if (j < freeOffChord.length) {
          double[] bends = Matrices.rowNorms(aTransposed, Matrices.times(aTransposed, now));
          freeOffChord[j] = throughOutputs(point.offChord(bends));
        }
      }
      moved = Matrices.transposed(now, start.generators.length);
    }

    /** The largest absolute value of each output at the start of the step. */
    double[] atStart() {
      return free[0].clone();
    }

    /**
     * At least the absolute value of each output, throughout the step.
     *
     * <p>The inputs add at most I(τ) = ∫ p(u) du, with p = w |B E C|. The absolute value is convex,
     * so in a cell both p and the start's part lie below their chords, up to the terms of (chord).
     * The integral of p's chord exceeds its own chord by at most Δ/8 · (p(a) − p(a + Δ)). What is
     * left is linear in τ, and so largest at an end of the cell.
     */
    double[] peaks(double[] w) {
      double[] peak = new double[outputs];
      double[] integral = new double[outputs];
      double[] left = Matrices.timesAbsolute(w, grid.get(0).inputToOutput, outputs);
      for (int j = 0; j < freeOffChord.length; j++) {
        double width = grid.get(j).width;
        double[] right = Matrices.timesAbsolute(w, grid.get(j + 1).inputToOutput, outputs);
        double[] off = throughOutputs(grid.get(j).inputsOffChord(w));
        for (int i = 0; i < outputs; i++) {
          double before = free[j][i] + integral[i];
          integral[i] += width * ((left[i] + right[i]) / 2 + off[i]);
          double ends = Math.max(before, free[j + 1][i] + integral[i]);
          double bulge = width / 8 * Math.max(0, left[i] - right[i]);
          peak[i] = Math.max(peak[i], ends + bulge + freeOffChord[j][i]);
        }
        left = right;
      }
      return peak;
    }

    /**
     * Holds x at the end of the step, with this many times the usual number of generators.
     *
     * <p>On the chord, a cell's integral is y B E(a) + y′ B E(a + Δ) with |y|, |y′| ≤ w Δ/2, which
     * gives one generator for each input and point. The rest is within Δ times (chord).
     */
    Zonotope end(double[] w, int richness) {
      List<double[]> generators = new ArrayList<>();
      Arrays.stream(moved).forEach(generator -> generators.add(generator.clone()));
      double[] box = new double[a.length];
      double before = 0;
      for (Point point : grid) {
        double[][] driven = Matrices.times(b, point.state);
        for (int input = 0; input < w.length; input++) {
          if (w[input] != 0 && Matrices.oneNorm(b[input]) != 0) {
            generators.add(Matrices.scaled(w[input] * (before + point.width) / 2, driven[input]));
          }
        }
        Matrices.add(box, point.width, point.inputsOffChord(w));
        before = point.width;
      }
      return Zonotope.around(generators, box, richness);
    }

    private double[] throughOutputs(double[] box) {
      return Matrices.timesAbsolute(box, c, outputs);
    }
  }
}
