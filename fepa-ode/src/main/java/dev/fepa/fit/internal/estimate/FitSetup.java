package dev.fepa.fit.internal.estimate;

import dev.fepa.fit.internal.study.Study;
import java.util.function.UnaryOperator;

/**
 * All that a fit is told.
 *
 * @param lumping gives the study on the small system. It is applied last, once all that is free is
 *     known
 */
public record FitSetup(Study study, Plan plan, UnaryOperator<Study> lumping) {
  public static FitSetup of(Study study) {
    return new FitSetup(study, Plan.DEFAULT, UnaryOperator.identity());
  }

  public FitSetup withLumping(UnaryOperator<Study> other) {
    return new FitSetup(study, plan, other);
  }
}
