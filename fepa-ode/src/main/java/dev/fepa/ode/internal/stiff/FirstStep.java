package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.sparse.Vectors;

/**
 * Guesses the size of a first step: about that at which Euler's method would meet the tolerance.
 */
final class FirstStep {
  private FirstStep() {}

  /** The signed size from x at time t, where the derivative is the given slope. */
  static double size(
      ImplicitSystem system, double[] weight, double t, double[] x, double[] slope, double until) {
    double span = Double.isFinite(until) ? Math.abs(until - t) : Math.max(1, Math.abs(t));
    double longest = Math.max(span / 1000, Math.min(span, Double.MIN_NORMAL));
    // The probe must move the state by more than the tolerance, and by more than rounding.
    double reach =
        Math.max(
            100 / Vectors.norm(slope, weight), 1e-8 * Vectors.largest(x) / Vectors.largest(slope));
    double probe = Math.copySign(clamp(reach, longest), until - t);
    double[] ahead = x.clone();
    Vectors.add(ahead, probe, slope);
    double[] bend = new double[x.length];
    system.evaluate(t + probe, ahead, bend);
    Vectors.add(bend, -1, slope);
    double step = Math.sqrt(Math.abs(probe)) / Math.sqrt(Vectors.norm(bend, weight));
    return Math.copySign(clamp(step, longest), probe);
  }

  private static double clamp(double step, double longest) {
    return step < longest ? Math.min(Math.max(step, Double.MIN_NORMAL), longest) : longest;
  }
}
