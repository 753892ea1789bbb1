package dev.fepa.lump;

import dev.fepa.ode.Trajectory;
import java.util.Optional;

/** What is known of a lumped trajectory's errors, by the positions of columns and rows. */
interface KnownErrors {
  /** Whether there are any. If not, asking for them is refused. */
  default boolean areProved() {
    return true;
  }

  /** The array must not be written. */
  double[] of(int column);

  double population(int column);

  BoundMethod method(int row);

  Optional<Obstacle> obstacle();

  /** The same columns, from the full system. */
  Trajectory solveInFull();
}
