package dev.fepa.chain;

import dev.fepa.chain.internal.passage.StaySample;

/**
 * A passage time that was estimated from runs. If no agent entered in any of them, every estimate
 * throws an {@link IllegalArgumentException}. With one run, the intervals are NaN.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SimulatedPassageTime extends PassageTime {
  final Provenance provenance;
  final StaySample sample;

  SimulatedPassageTime(Provenance provenance, StaySample sample) {
    super(sample);
    this.provenance = provenance;
    this.sample = sample;
  }

  /** Half the width of the 95% confidence interval of the {@link #cdf}. */
  public double cdfCi(double time) {
    return sample.cdfInterval(checked(time));
  }

  /**
   * The longer arm of the 95% confidence interval of a {@link #percentile}. It is infinite if too
   * few stays were that long.
   */
  public double percentileCi(double percent) {
    return sample.quantileInterval(probability(percent));
  }

  /** Half the width of the 95% confidence interval of the {@link #mean}. */
  public double meanCi() {
    return sample.meanInterval();
  }

  /** The number of runs. */
  public int runs() {
    return sample.runs();
  }

  /**
   * The result of the runs of both, in whichever order and grouping ranges are merged.
   *
   * @throws IllegalArgumentException if they share a run, or are not ranges of one simulation
   */
  public SimulatedPassageTime merge(SimulatedPassageTime other) {
    provenance.checkSame(other.provenance);
    return new SimulatedPassageTime(provenance, sample.merge(other.sample));
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }
}
