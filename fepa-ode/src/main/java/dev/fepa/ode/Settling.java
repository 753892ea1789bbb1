package dev.fepa.ode;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.ode.NoSteadyStateException.Reason;
import dev.fepa.ode.internal.Network;
import dev.fepa.ode.internal.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Follows a solution until it comes to rest.
 *
 * <p>A small derivative proves nothing, since a slow leak has one too. So time is cut into windows,
 * each as long as all before it. The solution is at rest when no variable moves in a window that is
 * long beside the slowest flow.
 */
final class Settling {
  private static final String TASK = "settling";
  private static final double TOLERANCE = 1e-11;

  /** A variable is still if it moves by less than this share of its capacity. */
  private static final double STILL = 1e-9;

  /** How many waits for the slowest flow must have passed. */
  private static final double PATIENCE = 100;

  private static final int MAX_WINDOWS = 200;

  private final Network network;
  private final List<String> names;
  private final ProgressListener progress;
  private final Scales scales;

  private Settling(Network network, List<String> names, ProgressListener progress) {
    this.network = network;
    this.names = names;
    this.progress = progress;
    scales = new Scales(network);
  }

  /** The limit of each variable. */
  static double[] limit(Network network, List<String> names, ProgressListener progress) {
    return new Settling(network, names, progress).follow(network.initial);
  }

  private double[] follow(double[] start) {
    double[] state = start;
    double length = Arrays.stream(scales.waits(state)).min().orElse(1);
    double time = 0;
    int sustained = 0;
    Window before = new Window(state);
    for (int count = 1; ; count++) {
      Checks.notInterrupted();
      Window window = solve(state, length);
      state = window.last();
      time += length;
      length = time;
      double slowest = Arrays.stream(scales.waits(state)).max().orElse(0);
      int v = mostRestless(window);
      if (movement(window, v) <= STILL && time >= PATIENCE * slowest) {
        progress.progress(TASK, 1);
        return state;
      }
      boolean swings = movement(window, v) > STILL && window.swings(v);
      sustained = swings && window.range(v) > 0.99 * before.range(v) ? sustained + 1 : 0;
      if (sustained >= 3 || count == MAX_WINDOWS) {
        throw new NoSteadyStateException(
            swings ? Reason.OSCILLATES : Reason.DRIFTS,
            time,
            String.format(
                Locale.ROOT,
                "%s still %s between %.6g and %.6g at t = %.3g",
                names.get(v),
                swings ? "oscillates" : "drifts",
                window.least(v),
                window.most(v),
                time));
      }
      before = window;
    }
  }

  private Window solve(double[] start, double length) {
    Window window = new Window(start);
    Solver.sample(
        network.withInitial(start),
        SolveOptions.until(length).tolerance(TOLERANCE),
        IntStream.range(0, start.length).toArray(),
        (time, state) -> window.add(state));
    return window;
  }

  private int mostRestless(Window window) {
    int worst = 0;
    for (int v = 1; v < network.dimension(); v++) {
      worst = movement(window, v) > movement(window, worst) ? v : worst;
    }
    return worst;
  }

  private double movement(Window window, int v) {
    return scales.capacity(v) == 0 ? 0 : window.range(v) / scales.capacity(v);
  }
}
