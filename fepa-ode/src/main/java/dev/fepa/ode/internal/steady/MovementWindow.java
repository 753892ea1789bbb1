package dev.fepa.ode.internal.steady;

/** How each variable of a solution moved during a stretch of time. */
final class MovementWindow {
  /** A value is still if it changes by less than this share of itself. */
  static final double STILL = 1e-9;

  /** A variable that travels its range this many times over is swinging, not on its way. */
  private static final int SWINGS = 8;

  final double start;

  /** By variable. The last is the present state. */
  final double[] first;

  final double[] last;
  final double[] least;
  final double[] most;
  private final double[] travelled;
  private final double[] integral;
  private double end;
  private int steps;

  MovementWindow(double start, double[] state) {
    this.start = start;
    end = start;
    first = state.clone();
    last = state.clone();
    least = state.clone();
    most = state.clone();
    travelled = new double[state.length];
    integral = new double[state.length];
  }

  void add(double time, double[] state) {
    for (int v = 0; v < last.length; v++) {
      travelled[v] += Math.abs(state[v] - last[v]);
      integral[v] += (time - end) * (state[v] - first[v]);
      least[v] = Math.min(least[v], state[v]);
      most[v] = Math.max(most[v], state[v]);
      last[v] = state[v];
    }
    end = time;
    steps++;
  }

  int steps() {
    return steps;
  }

  double length() {
    return end - start;
  }

  double range(int variable) {
    return most[variable] - least[variable];
  }

  /** Whether the variable has moved by more than counts as standing still. */
  boolean moves(int variable) {
    return range(variable) > STILL * Math.abs(last[variable]);
  }

  boolean swings(int variable) {
    return travelled[variable] > SWINGS * range(variable);
  }

  /** About how long one swing of the variable takes. */
  double period(int variable) {
    return length() * 2 * range(variable) / travelled[variable];
  }

  /** A new array with the mean state, which keeps every conservation law. */
  double[] mean() {
    double[] mean = first.clone();
    for (int v = 0; v < mean.length; v++) {
      mean[v] += integral[v] / length();
    }
    return mean;
  }

  /** The variable whose range is the largest share of its scale. */
  int mostRestless(VariableScales scales) {
    int worst = 0;
    for (int v = 1; v < last.length; v++) {
      if (scales.share(v, range(v)) > scales.share(worst, range(worst))) {
        worst = v;
      }
    }
    return worst;
  }
}
