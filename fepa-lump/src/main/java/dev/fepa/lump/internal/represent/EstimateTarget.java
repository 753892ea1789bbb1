package dev.fepa.lump.internal.represent;

import dev.fepa.ode.Measure;
import java.util.List;

/**
 * How small the estimated error of each column and of some measures has to be.
 *
 * @param share of the largest value of each
 * @param until infinite for the steady state
 */
public record EstimateTarget(double share, double until, List<Measure> measures) {
  boolean isSteady() {
    return Double.isInfinite(until);
  }
}
