package dev.fepa.ode;

/** How each variable of a solution moved during a stretch of time. */
final class Window {
  /** A variable that travels its range this many times over is swinging, not on its way. */
  private static final int SWINGS = 8;

  private final double[] last;
  private final double[] least;
  private final double[] most;
  private final double[] travelled;

  Window(double[] start) {
    last = start.clone();
    least = start.clone();
    most = start.clone();
    travelled = new double[start.length];
  }

  void add(double[] state) {
    for (int v = 0; v < last.length; v++) {
      double value = Math.max(0, state[v]);
      travelled[v] += Math.abs(value - last[v]);
      least[v] = Math.min(least[v], value);
      most[v] = Math.max(most[v], value);
      last[v] = value;
    }
  }

  /** The latest state, not copied. */
  double[] last() {
    return last;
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
