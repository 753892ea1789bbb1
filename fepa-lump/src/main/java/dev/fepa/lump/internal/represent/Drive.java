package dev.fepa.lump.internal.represent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A likely course of the factors that the classes of one shape feel, in a few long steps.
 *
 * @param weight how much it matters that the representatives follow this one
 */
record Drive(List<Step> steps, double weight) {
  /** A stretch of one phase. By transition, the scale is the stretch's length times the factor. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(int phase, double[] scale) {}

  /**
   * The same course with each factor off by one random ratio throughout and another in each step.
   * Their logarithms have that deviation, which is also the weight. Without the second, many
   * representatives can match every feature and be no better than half as many.
   */
  Drive shaken(double deviation, Random random) {
    double[] ratio = new double[steps.get(0).scale.length];
    Arrays.setAll(ratio, k -> StrictMath.exp(deviation * random.nextGaussian()));
    List<Step> shaken = new ArrayList<>();
    for (Step step : steps) {
      double[] scale = new double[ratio.length];
      Arrays.setAll(
          scale, k -> step.scale[k] * ratio[k] * StrictMath.exp(deviation * random.nextGaussian()));
      shaken.add(new Step(step.phase, scale));
    }
    return new Drive(shaken, deviation);
  }
}
