package dev.fepa.ode.internal.experiment;

/**
 * Notices an event whose firings crowd towards one time, as the bounces of a ball do. Rounding
 * would soon hide one of them, and the solution would go on as if the event were not there.
 */
final class ZenoWatch {
  /** Gaps that each fall to this share or less add up to a finite time. */
  private static final double RATIO = 0.98;

  private static final int FIRINGS = 8;
  private static final double SHRUNK = 1e-3;

  private double last = Double.NaN;
  private double gap = Double.NaN;
  private double firstGap;
  private int run;

  /** Notes a firing. Returns the time that the firings cannot pass, or else infinity. */
  double fired(double time) {
    if (time == last) {
      return Double.POSITIVE_INFINITY;
    }
    double ratio = (time - last) / gap;
    gap = time - last;
    last = time;
    run = ratio < RATIO ? run + 1 : 0;
    firstGap = run <= 1 ? gap : firstGap;
    return run >= FIRINGS && gap < SHRUNK * firstGap
        ? time + gap * ratio / (1 - ratio)
        : Double.POSITIVE_INFINITY;
  }
}
