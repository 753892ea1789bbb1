package dev.fepa.lump.internal.bounds;

/**
 * The transitions of a block's classes between two variables in one context. Class d has the size
 * N_d and the total rate ξ_d here, which is 0 if it has no such transition. Only a {@link
 * BlockSystem} that is being built writes the fields.
 */
public final class Channel {
  public final int source;
  public final int target;
  public final int context;

  /** ζ = Σ N_d ξ_d / N. Whatever centre the lumping chose, Σ N_d (ξ_d − ζ) = 0. */
  public double rate;

  /** The least and the largest ξ_d. */
  public double lowestRate = Double.POSITIVE_INFINITY;

  public double highestRate;

  /** σ = √(Σ N_d (ξ_d − ζ)² / N). */
  public double deviation;

  /** What turns a rate times a share into an apparent rate: the population behind one context. */
  public double weight;

  /**
   * The least and the largest Σ N_d ξ_d in any one of the contexts that this context stands for.
   */
  public double lowestLoad = Double.POSITIVE_INFINITY;

  public double highestLoad;

  Channel(int source, int target, int context) {
    this.source = source;
    this.target = target;
    this.context = context;
  }

  /** The largest |ξ_d − ζ|. */
  public double largestDeviation() {
    return Math.max(highestRate - rate, rate - lowestRate);
  }

  /** Whether it changes any share. A self-loop only counts in its apparent rate. */
  public boolean moves() {
    return source != target;
  }

  void includeRate(double value) {
    lowestRate = Math.min(lowestRate, value);
    highestRate = Math.max(highestRate, value);
  }

  void includeLoad(double value) {
    lowestLoad = Math.min(lowestLoad, value);
    highestLoad = Math.max(highestLoad, value);
  }
}
