package dev.fepa.examples.bench;

import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.VectorField;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The compiled vector field of the star model, against the same field written by hand. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp before any benchmark.
public class FieldBenchmark {
  @Param({"1000", "100000"})
  public int classes;

  @Param({"false", "true"})
  public boolean massAction;

  private VectorField field;
  private double[] rate;
  private double serverRate;
  private double[] x;
  private double[] dx;

  /** Builds both fields, and makes sure that they agree. */
  @Setup
  public void setUp() {
    Synchronisation rho = massAction ? Synchronisation.MASS_ACTION : Synchronisation.MIN;
    field =
        new VectorField(
            Compilation.of(FlatModel.of(Shape.STAR.model(2 * classes, rho)), rho).network);
    rate = IntStream.range(0, classes).mapToDouble(i -> Shape.starRate(i, classes)).toArray();
    serverRate = Shape.serverRate(classes, rho);
    x = new Random(1).doubles(2L * classes + 2, 1, 200).toArray();
    dx = new double[x.length];
    double[] expected = byHand().clone();
    Arrays.fill(dx, 0);
    compiled();
    for (int i = 0; i < dx.length; i++) {
      if (!(Math.abs(dx[i] - expected[i]) <= 1e-9 * (1 + Math.abs(expected[i])))) {
        throw new IllegalStateException("The two fields differ in entry " + i);
      }
    }
  }

  /** What the solver evaluates. */
  @Benchmark
  public double[] compiled() {
    field.evaluate(x, dx);
    return dx;
  }

  /** Two loops that know the model. */
  @Benchmark
  public double[] byHand() {
    int q = 2 * classes;
    double demand = 0;
    for (int i = 0; i < classes; i++) {
      demand += rate[i] * x[2 * i];
    }
    double supply = serverRate * x[q];
    double factor = massAction ? supply : Math.min(1, supply / demand);
    for (int i = 0; i < classes; i++) {
      double net = 0.5 * x[2 * i + 1] - factor * rate[i] * x[2 * i];
      dx[2 * i] = net;
      dx[2 * i + 1] = -net;
    }
    dx[q] = 15 * x[q + 1] - factor * demand;
    dx[q + 1] = -dx[q];
    return dx;
  }
}
