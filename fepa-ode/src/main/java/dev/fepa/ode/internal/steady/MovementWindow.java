package dev.fepa.ode.internal.steady;

/** How each variable of a solution moved during a stretch of time. */
final class MovementWindow {
  /** A variable that travels its range this many times over is swinging, not on its way. */
  private static final int SWINGS = 8;

  final double start;

  private final double[] first;
  private final double[] last;
  private final double[] least;
  private final double[] most;
  private final double[] travelled;

  MovementWindow(double start, double[] state) {
    this.start = start;
    first = state.clone();
    last = state.clone();
    least = state.clone();
    most = state.clone();
    travelled = new double[state.length];
  }

  void add(double[] state) {
    for (int v = 0; v < last.length; v++) {
      travelled[v] += Math.abs(state[v] - last[v]);
      least[v] = Math.min(least[v], state[v]);
      most[v] = Math.max(most[v], state[v]);
      last[v] = state[v];
    }
  }

  double first(int variable) {
    return first[variable];
  }

  double last(int variable) {
    return last[variable];
  }

  double least(int variable) {
    return least[variable];
  }

  double most(int variable) {
    return most[variable];
  }

  double range(int variable) {
    return most[variable] - least[variable];
  }

  boolean swings(int variable) {
    return travelled[variable] > SWINGS * range(variable);
  }
}
