package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.switching.Switching;
import java.util.function.DoubleFunction;

/**
 * What is done to a system in one solve: which equations hold from when, and how the state jumps.
 * It holds the solve's progress, so one thread may use it.
 */
public interface Course {
  /** Nothing but these equations, each from its own start. */
  static Course through(Timeline<Dynamics> phases) {
    return () -> phases;
  }

  /** The equations that are known beforehand. The first has the initial state. */
  Timeline<Dynamics> phases();

  /** Goes back to the start. */
  default void restart(Switching switching) {}

  /**
   * Makes all changes that are due, to the state in place. Returns the equations that then hold.
   */
  default Dynamics enter(double time, double[] state) {
    return phases().at(time);
  }

  /** When something is next known to be due after it was last entered, or infinity. */
  default double due(double time, double end) {
    return phases().end(phases().phaseAt(time));
  }

  /** Whether the state can make something due. */
  default boolean readsState() {
    return false;
  }

  /** Whether a flux can, which jumps with the switches in the rates. */
  default boolean readsFluxes() {
    return false;
  }

  /** The first time in a step at which the state makes something due, or infinity. */
  default double interruption(double start, double end, DoubleFunction<double[]> stateAt) {
    return Double.POSITIVE_INFINITY;
  }

  /** Hears that a leg ends at a time in the step from start to end. */
  default void leave(double start, double time, double end, DoubleFunction<double[]> stateAt) {}
}
