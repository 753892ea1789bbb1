package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.BoundMethod;

/** Where the full model's solution lies at each sample time. */
public interface Guarantee {
  /** The furthest that the true value of a state's column can be from a reported one. */
  double error(int state, int row, double reported);

  BoundMethod method(int row);
}
