package dev.fepa.fit;

import com.google.common.collect.Lists;
import dev.fepa.fit.internal.estimate.Comparisons;
import dev.fepa.fit.internal.estimate.Outcome;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NearestName;
import dev.fepa.ode.FullSystem;
import java.util.List;
import java.util.Locale;

/** The values that a {@link Fit} found, and how well the data determine them. It is immutable. */
public final class FitResult {
  private final Outcome outcome;

  FitResult(Outcome outcome) {
    this.outcome = outcome;
  }

  /**
   * The free parameters in the order in which they were freed, and then a table's estimated noises.
   */
  public List<Estimate> estimates() {
    return outcome.estimates();
  }

  /**
   * One of the {@link #estimates()}.
   *
   * @throws IllegalArgumentException if that name was not free
   */
  public Estimate estimate(String name) {
    List<String> names = Lists.transform(estimates(), Estimate::name);
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "%s was not fitted. %sThe fit has %s"
              .formatted(name, NearestName.question(name, names), Checks.brief(names)));
    }
    return estimates().get(names.indexOf(name));
  }

  /**
   * The natural logarithm of the density of the measurements, with all its constants and no prior.
   */
  public double logLikelihood() {
    return outcome.logLikelihood();
  }

  /**
   * The logarithm of the density of a PEtab problem's priors, or 0. A fit maximises its sum with
   * the {@link #logLikelihood()}.
   */
  public double logPrior() {
    return outcome.logPrior();
  }

  /**
   * How many starts ended within 0.1 of the best log-likelihood. The more, the surer it is the
   * best.
   */
  public int agreeingStarts() {
    return outcome.agreeingStarts();
  }

  /** How many starts were passed over, since they had no likelihood. */
  public int failedStarts() {
    return outcome.failedStarts();
  }

  /**
   * What a user should be told: what the data cannot determine, what ends on a bound, and what
   * looks wrong.
   */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** The system with the fitted values, and with none of an experiment's own. */
  public FullSystem system() {
    return outcome.study().systemAtValues();
  }

  /** The measurements beside the fitted model. Each call solves again. */
  public List<Series> series() {
    return Comparisons.of(outcome);
  }

  /** A line for each estimate, and the log-likelihood. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Estimate each : estimates()) {
      text.append(String.format(Locale.ROOT, "%s = %.6g", each.name(), each.value()))
          .append(
              Double.isNaN(each.low())
                  ? "\n"
                  : String.format(Locale.ROOT, " (%.4g to %.4g)\n", each.low(), each.high()));
    }
    return text + String.format(Locale.ROOT, "log-likelihood %.6g", logLikelihood());
  }
}
