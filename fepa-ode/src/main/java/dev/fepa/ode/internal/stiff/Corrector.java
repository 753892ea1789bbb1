package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.sparse.Vectors;

/**
 * Solves the equation of one implicit step, d = γ f(t, predicted + d) − ψ, by Newton's method.
 *
 * <p>An old Jacobian is kept while it serves. But one from a stiffer moment, such as the other side
 * of the kink of min, makes every correction look small. So the system is asked for its drift at
 * each iterate, and a second evaluation confirms the result.
 *
 * <p>That is left out only where the matrix ages gradually, and its last confirmation, scaled to
 * its present age, leaves a fifth of the error that is allowed.
 */
final class Corrector {
  private static final int MAX_ITERATIONS = 7;
  private static final double MAX_DRIFT = 0.2;

  /** The most steps in a row that go unconfirmed. */
  private static final int MAX_TRUSTED = 6;

  /** The error that may remain, as a share of the tolerance. */
  private static final double ACCURACY = 0.1;

  /** The prediction before {@link #solve}, and the solution after. */
  final double[] x;

  final double[] psi;

  /** d, in its first entries. */
  double[] correction;

  /** Whether the last attempt met a number that is not finite. */
  boolean overflowed;

  private final ImplicitSystem system;
  private final double[] weight;
  private final BlockRunner runner;
  private final BlockRunner.Pass testing = this::testResidual;
  private final BlockRunner.Pass forming = this::formResidual;
  private final BlockRunner.Pass updating = this::applyUpdate;
  private double[] update;
  private double gamma;
  private double factorisedGamma = Double.NaN;
  private int updates;
  private double updateSize;

  /** The steps since the matrix was factorised, now and at its last confirmation. */
  private int age;

  private int confirmedAge;

  /** The residual that the first update then left, as a share of that update. */
  private double leftover;

  /** Errors are measured with the weights that the array holds at the time. */
  Corrector(ImplicitSystem system, double[] weight, BlockRunner runner) {
    this.system = system;
    this.weight = weight;
    this.runner = runner;
    int dimension = weight.length;
    x = new double[dimension];
    psi = new double[dimension];
    correction = new double[system.workLength()];
    update = new double[system.workLength()];
  }

  /** Iterates until the error is small in the weighted norm. Says if it got there. */
  boolean solve(double t, double gamma) {
    this.gamma = gamma;
    updates = 0;
    overflowed = false;
    age++;
    boolean stale = gamma != factorisedGamma;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      system.evaluate(t, x, update);
      // The residual overstates the error of a stiff variable, and owes nothing to the Jacobian.
      if (iteration > 0) {
        double residual = runner.run(x.length, testing);
        confirmedAge = iteration == 1 && residual <= ACCURACY ? age : 0;
        leftover = residual / Math.max(previous, 1);
        if (residual <= ACCURACY) {
          return true;
        }
      }
      runner.run(x.length, forming);
      boolean refreshed = stale || system.drift(gamma) > MAX_DRIFT;
      if (refreshed) {
        age = 0;
        confirmedAge = 0;
        factorisedGamma = gamma;
        if (!system.factorise(t, x, gamma)) {
          overflowed = Double.isInfinite(Vectors.norm(update, weight));
          break;
        }
      }
      double size = iterate();
      if (Double.isInfinite(size)) {
        overflowed = true;
        break;
      }
      if (Math.max(size, previous) <= ACCURACY || (iteration == 0 && isTrusted(size))) {
        return true;
      }
      if (iteration > 0 && !refreshed) {
        double rate = size / previous;
        if (rate < 0.9 && size * rate / (1 - rate) <= ACCURACY) {
          return true;
        }
        if (rate > 2) {
          break;
        }
        stale = rate > MAX_DRIFT;
      } else {
        stale = false;
      }
      previous = size;
    }
    factorisedGamma = Double.NaN;
    return false;
  }

  private boolean isTrusted(double size) {
    return confirmedAge > 0
        && age <= confirmedAge + MAX_TRUSTED
        && Math.max(size, 1) * leftover * age <= ACCURACY / 5 * confirmedAge
        && system.agesGradually();
  }

  /** With f in {@link #update}: the weighted norm of the residual, or NaN. */
  private double testResidual(int from, int to) {
    double[] f = update;
    double[] d = correction;
    double g = gamma;
    long largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Vectors.magnitudeBits((g * f[i] - psi[i] - d[i]) * weight[i]));
    }
    return Double.longBitsToDouble(largest);
  }

  /** Turns f in {@link #update} into γ f − ψ − d. */
  private double formResidual(int from, int to) {
    double[] f = update;
    double g = gamma;
    for (int i = from; i < to; i++) {
      f[i] = g * f[i] - psi[i];
    }
    if (updates > 0) {
      Vectors.add(f, -1, correction, from, to);
    }
    return 0;
  }

  /** Factorises at the solution of the last step, which ends at that time. Says if it could. */
  boolean factoriseAfresh(double t) {
    system.evaluate(t, x, update);
    factorisedGamma = system.factorise(t, x, gamma) ? gamma : Double.NaN;
    return !Double.isNaN(factorisedGamma);
  }

  void forgetFactors() {
    factorisedGamma = Double.NaN;
  }

  /** The weighted norm of the {@link #correction}, which is often the one update that was made. */
  double correctionSize() {
    return updates == 1 ? updateSize : Vectors.norm(correction, weight);
  }

  /** Turns the residual in {@link #update} into a Newton step, takes it and returns its size. */
  private double iterate() {
    system.solve(update, weight);
    updateSize = runner.run(x.length, updating);
    if (updates++ == 0) {
      double[] first = update;
      update = correction;
      correction = first;
    }
    return updateSize;
  }

  private double applyUpdate(int from, int to) {
    Vectors.add(x, update, from, to);
    if (updates > 0) {
      Vectors.add(correction, update, from, to);
    }
    return Vectors.norm(update, weight, from, to);
  }
}
