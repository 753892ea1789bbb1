package dev.fepa.fit.internal.estimate;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import dev.fepa.fit.Estimate;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.model.Spelling;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Turns the ends of intervals into estimates, and says in plain words what is not determined, and
 * why.
 */
final class Findings {
  /** A rough walk may miss its optimum by about this much, in coordinates. */
  private static final double ROUGH = 0.01;

  private final Curvature curvature;
  private final List<double[]> rivals;

  /** By sentence, which has a place for them: the unknowns that it is true of. */
  private final ListMultimap<String, String> subjects =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  /** The rivals are other points that fit about as well as the best. */
  Findings(Curvature curvature, List<double[]> rivals) {
    this.curvature = curvature;
    this.rivals = rivals;
  }

  /** The ends are coordinates. They are widened to hold any rival that lies well beyond them. */
  Estimate estimate(int index, Unknown unknown, double value, double from, double to) {
    DoubleSummaryStatistics beyond =
        rivals.stream()
            .mapToDouble(rival -> rival[index])
            .filter(other -> other < from - ROUGH || other > to + ROUGH)
            .summaryStatistics();
    double low = unknown.value(Math.min(from, beyond.getMin()));
    double high = unknown.value(Math.max(to, beyond.getMax()));
    boolean isOpenBelow = low <= unknown.low();
    boolean isOpenAbove = high >= unknown.high();
    boolean isOnBound = value == unknown.low() || value == unknown.high();
    if (isOnBound) {
      subjects.put(
          "The fit ends on the "
              + (value == unknown.low() ? "lower" : "upper")
              + " bound of %s. "
              + (value == unknown.low() && curvature.isNoise(index)
                  ? "The model matches those measurements more closely than that"
                  : "The best value may lie beyond it, and the intervals are less sure"),
          unknown.name() + " (" + Spelling.number(value) + ")");
    }
    if (beyond.getCount() > 0) {
      subjects.put(
          "The data cannot determine %s: other starts end at quite different values, and fit as well. The intervals were widened to hold those",
          unknown.name());
    } else if (isOpenBelow && isOpenAbove) {
      subjects.put("The data cannot determine %s: " + cause(index), unknown.name());
    } else if (!isOnBound && (isOpenBelow || isOpenAbove)) {
      subjects.put(
          "The data cannot determine %s from "
              + (isOpenBelow ? "below" : "above")
              + ": the interval reaches the bound of the search",
          unknown.name());
    }
    return new Estimate(
        unknown.name(), value, low, high, !isOpenBelow && !isOpenAbove && beyond.getCount() == 0);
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
        : "the interval covers the whole range of the search";
  }

  List<String> sentences() {
    return subjects.keySet().stream()
        .map(sentence -> sentence.formatted(String.join(", ", subjects.get(sentence))))
        .toList();
  }
}
