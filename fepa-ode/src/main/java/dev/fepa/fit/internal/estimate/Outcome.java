package dev.fepa.fit.internal.estimate;

import dev.fepa.fit.Estimate;
import dev.fepa.fit.internal.study.Study;
import java.util.List;

/**
 * What a fit found.
 *
 * @param study with the values that were found as its own
 * @param agreeingStarts how many ended about as well as the best
 */
public record Outcome(
    Study study,
    List<Estimate> estimates,
    double logLikelihood,
    double logPrior,
    int agreeingStarts,
    int failedStarts,
    double tolerance,
    List<String> warnings) {}
