package dev.fepa.ode.internal.circuit;

import java.util.List;

/** Which sums of variables are known never to fall below which others. */
public interface Orders {
  Orders NONE = (circuit, upper, lower) -> false;

  /** A rate, which is never negative, times a variable. */
  record Term(Expression rate, int variable) {}

  /** Whether the first sum is known to be at least the second. */
  boolean isAtLeast(Circuit circuit, List<Term> upper, List<Term> lower);
}
