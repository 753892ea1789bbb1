package dev.fepa.chain.internal.noise;

import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.MatrixSum;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The Newton system of x and its covariance, from the sparse factors of the fluid system.
 *
 * <p>x′ does not depend on C, so the change in x comes first, and what it does to C′ joins the
 * right-hand side B. The change in C then solves the Lyapunov equation MX + XMᵀ = B with M = I/2 −
 * γJ. One cycle of the ADI iteration (Wachspress 1988) comes close enough for Newton's method. For
 * each shift p, with R = (M + p)⁻¹, it adds 2p·RBRᵀ to X and leaves the residual (I − 2pR) B (I −
 * 2pR)ᵀ. The shifts rise geometrically through the spectrum of M.
 */
final class CovarianceSystem implements ImplicitSystem {
  /** A cycle then leaves about 1% of the error on a real spectrum. */
  private static final double SHIFT_RATIO = 4;

  private static final int MAX_SHIFTS = 30;

  /** The relative size of a difference in x. It is too small to break a tie under min. */
  private static final double NUDGE = 1e-8;

  private final Supplier<ImplicitSystem> fluid;
  private final int n;
  private final CovarianceField spread;
  private final double[] floors;

  /** One for each shift. The first shift is 1/2, so its matrix is I − γJ and serves x too. */
  private final List<ImplicitSystem> shifted = new ArrayList<>();

  private int shifts;
  private double gamma;
  private double time;

  /** The state last evaluated, and C′ there. */
  private final double[] point;

  private final double[] slope;
  private final double[] work;
  private final double[][] residual;
  private final double[][] once;
  private final MatrixSum half;

  CovarianceSystem(
      JumpProcess process, Dynamics mean, int dimension, double tolerance, double span) {
    fluid = () -> mean.newtonSystem(tolerance, span);
    n = mean.dimension();
    spread = new CovarianceField(process);
    floors = mean.errorFloors(span);
    shifted.add(fluid.get());
    point = new double[dimension];
    slope = new double[point.length];
    work = new double[shifted.get(0).workLength()];
    residual = new double[n][n];
    once = new double[n][n];
    half = new MatrixSum(n);
  }

  @Override
  public int workLength() {
    return point.length;
  }

  @Override
  public void evaluate(double t, double[] state, double[] change) {
    System.arraycopy(state, 0, point, 0, point.length);
    shifted.get(0).evaluate(t, Arrays.copyOf(state, n), work);
    time = t;
    spread.evaluate(t, state, slope);
    System.arraycopy(work, 0, slope, 0, n);
    System.arraycopy(slope, 0, change, 0, slope.length);
  }

  @Override
  public double drift(double nextGamma) {
    return shifted.get(0).drift(2 * nextGamma);
  }

  @Override
  public boolean factorise(double t, double[] state, double nextGamma) {
    gamma = nextGamma;
    double[] x = Arrays.copyOf(state, n);
    double top = 0.5 + Math.abs(gamma) * spread.jacobianNorm(t, state);
    shifts = 1;
    while (shifts < MAX_SHIFTS && shift(shifts - 1) * 1.2 < top) {
      shifts++;
    }
    for (int k = 0; k < shifts; k++) {
      if (k == shifted.size()) {
        shifted.add(fluid.get());
      }
      shifted.get(k).evaluate(t, x, work);
      if (!shifted.get(k).factorise(t, x, gamma / (0.5 + shift(k)))) {
        return false;
      }
    }
    return true;
  }

  private static double shift(int k) {
    return 0.5 * Math.pow(SHIFT_RATIO, k);
  }

  @Override
  public void solve(double[] b) {
    System.arraycopy(b, 0, work, 0, n);
    shifted.get(0).solve(work);
    System.arraycopy(work, 0, b, 0, n);
    addEffectOfMean(b);
    CovarianceField.unpack(b, residual);
    half.clear();
    for (int k = 0; k < shifts; k++) {
      Checks.notInterrupted();
      applyShift(shifted.get(k), shift(k));
    }
    half.writeSymmetric(b);
  }

  /** Adds γ · ∂C′/∂x · δx by a difference, where δx is the first part of b. */
  private void addEffectOfMean(double[] b) {
    double size = 0;
    for (int v = 0; v < n; v++) {
      size = Math.max(size, Math.abs(b[v]) / (NUDGE * (Math.abs(point[v]) + floors[v])));
    }
    if (size > 0) {
      double[] moved = point.clone();
      for (int v = 0; v < n; v++) {
        moved[v] += b[v] / size;
      }
      spread.evaluate(time, moved, moved);
      for (int p = n; p < point.length; p++) {
        b[p] += gamma * size * (moved[p] - slope[p]);
      }
    }
  }

  /** The system's inverse is S = (1/2 + p)·R. */
  private void applyShift(ImplicitSystem system, double p) {
    double a = 2 * p / (0.5 + p);
    for (int j = 0; j < n; j++) {
      System.arraycopy(residual[j], 0, work, 0, n);
      system.solve(work);
      for (int i = 0; i < n; i++) {
        once[i][j] = work[i];
      }
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(once[i], 0, work, 0, n);
      system.solve(work);
      half.add(i, a * a / (4 * p), work);
      for (int j = 0; j < n; j++) {
        residual[i][j] += a * (a * work[j] - once[i][j] - once[j][i]);
      }
    }
  }
}
