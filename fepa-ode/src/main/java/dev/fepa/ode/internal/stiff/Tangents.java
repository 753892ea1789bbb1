package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * The derivatives that a {@link Stepper} carries along, by the staggered corrector of Feehery,
 * Tolsma and Barton. Once the state has taken its step, each takes the same step with the same
 * factors. Their equations are linear, so one Newton iteration is mostly enough.
 */
final class Tangents {
  /**
   * They may err this many times more than the state, and so seldom shorten its steps. Much more
   * shows at a kink of min, where their slopes jump.
   */
  private static final double LOOSENESS = 3;

  private static final int MAX_ITERATIONS = 7;

  /** The error that Newton's method may leave, as a share of the tolerance. */
  private static final double ACCURACY = 0.1;

  /** No iteration is trusted to leave less than this share of its update. */
  private static final double BEST_RATE = 0.02;

  /** So many entries of a history stay in the fastest cache. */
  private static final int CHUNK = 256;

  /** By direction. Their order is set when they are used. */
  private final History[] histories;

  /**
   * Those that have yet to take in their corrections. That waits, to save a pass through memory.
   */
  private final BitSet behind = new BitSet();

  private final Variational equations;
  private final ImplicitSystem system;
  private final double relative;
  private final double[][] corrections;
  private final double[] allowance;
  private final double[] s;
  private final double[] psi;
  private final double[] update;
  private double[] weight;

  /** The direction whose last correction was the largest, and its weights. */
  private int worst;

  private double[] worstWeight;

  /** The share of its update that an iteration leaves, as measured in this step. */
  private double rate;

  Tangents(
      Variational equations, double[][] initial, ImplicitSystem system, double relative, int n) {
    this.equations = equations;
    this.system = system;
    this.relative = relative;
    histories = Arrays.stream(initial).map(History::new).toArray(History[]::new);
    corrections = new double[initial.length][system.workLength()];
    allowance = new double[n];
    s = new double[n];
    psi = new double[n];
    update = new double[system.workLength()];
    weight = new double[n];
    worstWeight = new double[n];
  }

  /** Prepares a first step of that size. Returns the weighted norm of its largest change. */
  double start(double t, double[] x, double[] stateWeight, double size) {
    moveTo(t, x, stateWeight);
    double change = 0;
    for (int p = 0; p < histories.length; p++) {
      double[][] rows = histories[p].difference;
      equations.evaluate(p, rows[0], rows[1]);
      if (!Double.isFinite(Vectors.largest(rows[1]))) {
        throw new SolveException(t, equations.whyNotFinite(p));
      }
      Vectors.scale(rows[1], size, rows[1]);
      weigh(p, rows[0], 0, s.length);
      change = Math.max(change, Vectors.norm(rows[1], weight));
    }
    return change;
  }

  private void moveTo(double t, double[] x, double[] stateWeight) {
    equations.moveTo(t, x);
    for (int i = 0; i < allowance.length; i++) {
      allowance[i] = 1 / stateWeight[i];
    }
  }

  private void weigh(int p, double[] near, int from, int to) {
    double ofState = LOOSENESS / equations.reach(p);
    double own = LOOSENESS * relative;
    double[] w = weight;
    for (int i = from; i < to; i++) {
      w[i] = 1 / (ofState * allowance[i] + own * Math.abs(near[i]) + 1e-305);
    }
  }

  /**
   * Solves the equations of a step that ends at a point. Returns the weighted norm of the largest
   * correction, or NaN if Newton's method fails.
   */
  double correct(
      double t, double[] x, double[] stateWeight, int order, double alpha, double gamma) {
    moveTo(t, x, stateWeight);
    // Old factors can make any update look small, so the first to go measures how good they are.
    rate = 1;
    double largest = -1;
    int first = worst;
    for (int turn = 0; turn < histories.length; turn++) {
      int p = (first + turn) % histories.length;
      predict(p, order, alpha);
      double size = iterate(p, gamma);
      if (!(size <= largest)) {
        largest = size;
        worst = p;
        double[] spare = worstWeight;
        worstWeight = weight;
        weight = spare;
      }
      if (Double.isNaN(size)) {
        break;
      }
    }
    return largest;
  }

  private void predict(int p, int order, double alpha) {
    History history = histories[p];
    int last = history.order;
    for (int from = 0; from < s.length; from += CHUNK) {
      int to = Math.min(from + CHUNK, s.length);
      if (behind.get(p)) {
        history.order = last;
        history.advance(corrections[p], from, to);
      }
      history.order = order;
      history.values(1, s, from, to);
      history.harmonicSum(1 / alpha, psi, from, to);
      weigh(p, s, from, to);
    }
    behind.clear(p);
  }

  /** Solves d = γ·s′(predicted + d) − ψ. Returns the weighted norm of d, or NaN. */
  private double iterate(int p, double gamma) {
    double[] d = corrections[p];
    int n = s.length;
    residual(p, gamma, d);
    system.solve(d, weight);
    double previous = Vectors.norm(d, weight);
    if (previous == 0 || previous * rate < ACCURACY * (1 - rate)) {
      return previous;
    }
    Vectors.add(s, d, 0, n);
    for (int iteration = 1; iteration < MAX_ITERATIONS && Double.isFinite(previous); iteration++) {
      residual(p, gamma, update);
      Vectors.add(update, -1, d, 0, n);
      system.solve(update, weight);
      double size = Vectors.norm(update, weight);
      Vectors.add(d, update, 0, n);
      double measured = Math.max(size / previous, BEST_RATE);
      rate = rate == 1 ? Math.min(measured, 1) : Math.max(rate, Math.min(measured, 1));
      if (Math.max(size, previous) <= ACCURACY || size * measured <= ACCURACY * (1 - measured)) {
        return Vectors.norm(d, weight);
      }
      if (measured > 2) {
        break;
      }
      Vectors.add(s, update, 0, n);
      previous = size;
    }
    return Double.NaN;
  }

  private void residual(int p, double gamma, double[] r) {
    equations.evaluate(p, s, r);
    double[] known = psi;
    for (int i = 0; i < known.length; i++) {
      r[i] = gamma * r[i] - known[i];
    }
  }

  /** Takes in the corrections. */
  void advance() {
    behind.set(0, histories.length);
  }

  /** The polynomial of the last step in a direction. */
  History history(int p) {
    if (behind.get(p)) {
      histories[p].advance(corrections[p], 0, s.length);
      behind.clear(p);
    }
    return histories[p];
  }

  /** One of its values. A correction weighs 1 at the last point, and 0 at those before. */
  double value(int p, double steps, int variable) {
    if (!behind.get(p)) {
      return histories[p].value(steps, variable);
    }
    double share = 1;
    for (int j = 1; j <= histories[p].order; j++) {
      share *= (steps + j) / j;
    }
    return histories[p].value(steps + 1, variable) + share * corrections[p][variable];
  }

  /** Applies a linear map, in place. */
  void project(Consumer<double[]> projection) {
    for (int p = 0; p < histories.length; p++) {
      Arrays.stream(history(p).difference).forEach(projection);
    }
  }

  /** The weighted norm of ∇ʲ, in the direction that errs most. */
  double norm(int j) {
    return Vectors.norm(history(worst).difference[j], worstWeight);
  }

  /** As {@link History#transform}. */
  void transform(double[][] mix, int order) {
    for (int p = 0; p < histories.length; p++) {
      History history = history(p);
      history.order = order;
      for (int from = 0; from < s.length; from += CHUNK) {
        history.transform(mix, from, Math.min(from + CHUNK, s.length));
      }
    }
  }

  /** The cause, for a message, if they have stopped a solve. */
  String whyStalled() {
    return equations.whyNotFinite(worst);
  }
}
