package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.sparse.Vectors;

/**
 * What a step does with its {@link History}, as passes for a runner. Their arguments go through
 * fields, so that nothing is allocated.
 */
final class HistoryPasses {
  private static final int ROWS = History.MAX_ORDER + 1;

  private final History history;
  private final Tolerance tolerance;
  private final Corrector corrector;
  private final double[] weight;
  private final BlockRunner runner;

  private final BlockRunner.Pass predicting = this::predict;

  private final BlockRunner.Pass advancing = this::advance;
  private final BlockRunner.Pass measuring = this::measure;
  private final BlockRunner.Pass sampling = this::sample;
  private final BlockRunner.Pass mixing = this::mix;

  private double alpha;
  private double stepsAfterEnd;
  private double floor;
  private double[] vector = {};
  private final double[][] basis = new double[ROWS][ROWS];

  /** What the last {@link #rescale} did to the differences. */
  final double[][] mix = new double[ROWS][ROWS];

  HistoryPasses(
      History history,
      Tolerance tolerance,
      Corrector corrector,
      double[] weight,
      BlockRunner runner) {
    this.history = history;
    this.tolerance = tolerance;
    this.corrector = corrector;
    this.weight = weight;
    this.runner = runner;
  }

  /** Gives the corrector its prediction and ψ, and sets the weights near that prediction. */
  void predict(double alpha) {
    this.alpha = alpha;
    runner.run(weight.length, predicting);
  }

  private double predict(int from, int to) {
    history.values(1, corrector.x, from, to);
    history.harmonicSum(1 / alpha, corrector.psi, from, to);

    tolerance.weights(corrector.x, weight, from, to);
    return 0;
  }

  /** Takes in the corrector's solution. */
  void advance() {
    runner.run(weight.length, advancing);
  }

  private double advance(int from, int to) {
    history.advance(corrector.correction, from, to);
    return 0;
  }

  /** The weighted norm of ∇ʲ. */
  double norm(int j) {
    vector = history.difference[j];
    return runner.run(weight.length, measuring);
  }

  private double measure(int from, int to) {
    return Vectors.norm(vector, weight, from, to);
  }

  /** Writes the value at s steps after the last point. Says if all is finite and above a floor. */
  boolean values(double s, double[] x, double floor) {
    stepsAfterEnd = s;
    vector = x;
    this.floor = floor;
    return runner.run(x.length, sampling) == 0;
  }

  private double sample(int from, int to) {
    history.values(stepsAfterEnd, vector, from, to);
    return Vectors.isAbove(vector, floor, from, to) ? 0 : 1;
  }

  /** Keeps the polynomial, on a grid whose step is that many times as long. */
  void rescale(double ratio) {
    int order = history.order;
    // Row m starts as each basis polynomial at the m-th point of the new grid, and is differenced.
    for (int m = 0; m <= order; m++) {
      basis[m][0] = 1;
      for (int j = 1; j <= order; j++) {
        basis[m][j] = basis[m][j - 1] * (j - 1 - m * ratio) / j;
      }
    }
    double power = 1;
    for (int i = 1; i <= order; i++) {
      for (int m = 0; m <= order - i; m++) {
        for (int j = i; j <= order; j++) {
          basis[m][j] -= basis[m + 1][j];
        }
      }
      power *= ratio;
      System.arraycopy(basis[0], 0, mix[i], 0, ROWS);
      mix[i][i] = power;
    }
    runner.run(weight.length, mixing);
  }

  private double mix(int from, int to) {
    history.transform(mix, from, to);
    return 0;
  }
}
