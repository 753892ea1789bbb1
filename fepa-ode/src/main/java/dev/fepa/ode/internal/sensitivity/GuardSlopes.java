package dev.fepa.ode.internal.sensitivity;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.switching.SwitchWatch;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The guards of some switches at one point of a leg, and how parameters move them. */
final class GuardSlopes {
  private final SwitchWatch watch;
  private final Evaluator at;
  private final BiFunction<double[], Direction, double[]> inputSlopes;

  /** The function gives the slopes of the inputs, from the motion of the state and the numbers. */
  GuardSlopes(
      SwitchWatch watch,
      double time,
      double[] inputs,
      BiFunction<double[], Direction, double[]> inputSlopes) {
    this.watch = watch;
    this.inputSlopes = inputSlopes;
    at = watch.moveTo(time, inputs);
  }

  /** The switches that are about to change their modes. */
  int[] turning() {
    return IntStream.range(0, watch.modes.length).filter(watch::isTurning).toArray();
  }

  /** The comparisons whose two sides were equal when the leg began, and still are. */
  int[] resting() {
    return IntStream.range(0, watch.modes.length)
        .filter(s -> watch.isOnThreshold(s) && at.guard(s) == 0)
        .toArray();
  }

  /** The slope of the guard of each of these switches. */
  double[] slopes(int[] switches, double[] motion, Direction direction) {
    at.vary(direction.clock(), inputSlopes.apply(motion, direction), direction.named());
    return Arrays.stream(switches).mapToDouble(at::guardSlope).toArray();
  }
}
