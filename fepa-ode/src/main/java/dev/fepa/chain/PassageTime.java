package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.chain.internal.passage.StayDistribution;
import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.SerialForm;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;

/**
 * The distribution of the length of a {@link Passage}. If some agents never leave, its mean and its
 * highest percentiles are infinite. It is immutable.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public class PassageTime implements Serializable {
  final StayDistribution distribution;

  PassageTime(StayDistribution distribution) {
    this.distribution = distribution;
  }

  /** The probability that the agent has left within this time of entering. */
  public final double cdf(double time) {
    return distribution.cdf(checked(time));
  }

  /** The time within which this percentage of agents have left. It lies between 0 and 100. */
  public final double percentile(double percent) {
    return distribution.quantile(probability(percent));
  }

  /** The mean length of a stay. */
  public final double mean() {
    return distribution.mean();
  }

  static double checked(double time) {
    return Checks.nonNegative(time, "The length of a stay");
  }

  static double probability(double percent) {
    checkArgument(
        percent > 0 && percent < 100,
        "A percentile must be above 0 and below 100, but is %s",
        percent);
    return percent / 100;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
