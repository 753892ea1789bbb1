package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.switching.Switching;

/** What travels with a solution through its {@link Legs}, as its derivatives do. */
public interface Rider {
  Rider NONE = new Rider() {};

  /** The solve goes back to its start, where this will watch the switches in its rates. */
  default void restart(Switching switching) {}

  /** A leg has ended, or the solve begins. No change that is due has been made yet. */
  default void beforeChanges(double time, double[] state) {}

  /** The changes have been made, and the switches have their new modes. */
  default void afterChanges(double[] state) {}

  /** This stepper is about to take the first step of the leg. */
  default void board(Stepper stepper) {}
}
