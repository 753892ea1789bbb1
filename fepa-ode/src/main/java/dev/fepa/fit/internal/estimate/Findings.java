package dev.fepa.fit.internal.estimate;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.fepa.fit.Estimate;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.model.Spelling;
import java.util.List;

/** Says in plain words which unknowns the data do not determine, and why. */
final class Findings {
  private final Curvature curvature;

  /** By sentence, which has a place for them: the unknowns that it is true of. */
  private final ListMultimap<String, String> subjects =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  Findings(Curvature curvature) {
    this.curvature = curvature;
  }

  void add(int index, Unknown unknown, Estimate estimate) {
    boolean isOpenBelow = estimate.low() <= unknown.low();
    boolean isOpenAbove = estimate.high() >= unknown.high();
    boolean isLowest = estimate.value() == unknown.low();
    boolean isOnBound = isLowest || estimate.value() == unknown.high();
    if (isOnBound) {
      String side = isLowest ? "lower" : "upper";
      subjects.put(
          "The fit ends on the "
              + side
              + " bound of %s. The best value may lie beyond it, and the intervals are less sure",
          unknown.name() + " (" + Spelling.number(estimate.value()) + ")");
    }
    if (isOpenBelow && isOpenAbove) {
      subjects.put("The data cannot determine %s: " + cause(index), unknown.name());
    } else if (!isOnBound && (isOpenBelow || isOpenAbove)) {
      subjects.put(
          "The data cannot determine %s from "
              + (isOpenBelow ? "below" : "above")
              + ": the interval reaches the bound of the search",
          unknown.name());
    }
  }

  private String cause(int index) {
    if (curvature.isStarved(index)) {
      return "too few measurements are left to estimate the noise. Add some, or give the noise";
    }
    if (curvature.covariance.idle.get(index)) {
      return "near the value found, no prediction changes with it";
    }
    return curvature.covariance.entangled.get(index)
        ? "a change in one can be made up for by others, so only a combination is known. Fix one, or measure more"
        : "the interval covers the whole range";
  }

  List<String> sentences() {
    return subjects.keySet().stream()
        .map(sentence -> sentence.formatted(String.join(", ", subjects.get(sentence))))
        .toList();
  }
}
