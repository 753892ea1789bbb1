package dev.fepa.fit.internal.estimate;

import dev.fepa.ProgressListener;
import dev.fepa.fit.internal.likelihood.Likelihood;

/**
 * How a study is fitted.
 *
 * @param starts the number of random ones, or 0 to start from the given values
 */
public record Plan(
    int starts,
    long seed,
    int threads,
    double tolerance,
    boolean profiles,
    ProgressListener progress) {
  public static final Plan DEFAULT =
      new Plan(0, 0, Integer.MAX_VALUE, 1e-8, false, ProgressListener.NONE);

  public Plan withStarts(int other) {
    return new Plan(other, seed, threads, tolerance, profiles, progress);
  }

  public Plan withSeed(long other) {
    return new Plan(starts, other, threads, tolerance, profiles, progress);
  }

  public Plan withThreads(int other) {
    return new Plan(starts, seed, other, tolerance, profiles, progress);
  }

  public Plan withTolerance(double other) {
    return new Plan(starts, seed, threads, other, profiles, progress);
  }

  public Plan withProfiles() {
    return new Plan(starts, seed, threads, tolerance, true, progress);
  }

  public Plan withProgress(ProgressListener other) {
    return new Plan(starts, seed, threads, tolerance, profiles, other);
  }

  /** A gain of 1e-7 moves no unknown by a thousandth of its standard error. */
  Likelihood.Accuracy fine() {
    return new Likelihood.Accuracy(tolerance, 1e-7);
  }

  /** Enough to find the end of an interval to three digits. */
  Likelihood.Accuracy forProfiles() {
    return new Likelihood.Accuracy(tolerance, 1e-4);
  }

  /** Enough to tell which start is worth finishing. */
  Likelihood.Accuracy rough() {
    return new Likelihood.Accuracy(Math.max(tolerance, Math.min(100 * tolerance, 1e-6)), 1e-3);
  }
}
