package dev.fepa.lump.internal.bounds.step;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Each inequality that the enclosure rests on, against a literal computation. */
class KernelsTest {
  private static final double ROUNDING = 1e-10;

  private static final double[] FLOORS = {0, 0.8, 1};

  private final Random random = new Random(3);

  private interface Operation {
    Quantity apply(Linearisation algebra, Quantity a, Quantity b);
  }

  @Test
  void aReducedZonotopeReachesAsFarInEveryDirection() {
    for (int trial = 0; trial < 50; trial++) {
      int n = 1 + random.nextInt(5);
      double[][] generators = matrix(200, n);
      Arrays.setAll(generators, j -> Matrices.scaled(Math.exp(-j / 10.0), generators[j]));
      List<double[]> copies = new ArrayList<>();
      Arrays.stream(generators).forEach(generator -> copies.add(generator.clone()));
      Zonotope reduced = Zonotope.around(copies, new double[n], 1);
      assertTrue(reduced.generators.length < 70);
      for (double[] direction : matrix(50, n)) {
        double reach = support(generators, direction);
        assertTrue(reach <= reduced.radius(direction) + ROUNDING);
        assertTrue(reduced.radius(direction) <= 1.2 * reach);
      }
    }
  }

  /** The worst input is at its bound, with the sign that helps: a sum over many thin slices. */
  @Test
  void aLinearStepCoversTheWorstInputAtEveryTime() throws LinearStep.TooStiffException {
    int slices = 4000;
    for (int trial = 0; trial < 60; trial++) {
      int n = 1 + random.nextInt(3);
      double[][] a = matrix(n, n);
      a[0][0] -= 30 * random.nextInt(2);
      double[][] b = matrix(2, n);
      double[][] c = matrix(n, 1);
      double[] w = {random.nextDouble(), random.nextDouble()};
      double length = Math.pow(10, random.nextDouble() * 2 - 1.5);
      Zonotope start =
          Zonotope.around(new ArrayList<>(List.of(matrix(trial % 3, n))), new double[n], 1);
      LinearStep.Reach reach = new LinearStep(a, b, c, length).from(start);

      RealMatrix x = MatrixUtils.createRealMatrix(a).scalarMultiply(length / slices / 2);
      RealMatrix one = MatrixUtils.createRealIdentityMatrix(n);
      RealMatrix slice = one.add(x).multiply(MatrixUtils.inverse(one.subtract(x)));
      double[][] inputs = {Matrices.scaled(w[0], b[0]), Matrices.scaled(w[1], b[1])};
      double[] output = MatrixUtils.createRealMatrix(c).getColumn(0);
      double[] direction = output;
      double integral = 0;
      double last = support(start.generators, direction);
      double peak = last;
      for (int i = 0; i < slices; i++) {
        double before = support(inputs, direction);
        direction = slice.operate(direction);
        integral += (before + support(inputs, direction)) / 2 * length / slices;
        last = support(start.generators, direction) + integral;
        peak = Math.max(peak, last);
      }
      // The slices are themselves accurate to about 1e-5.
      assertTrue(peak <= 1.0001 * reach.peaks(w)[0]);
      assertTrue(last <= 1.0001 * reach.end(w, 1).radius(output));
      // In a long step a mode that grows outruns the widening cells, which costs only tightness.
      assertTrue(length > 1 || reach.peaks(w)[0] <= 1.1 * peak);
    }
  }

  @Test
  void theNoiseOfAProductIsWithinItsBound() {
    checkNoise(Linearisation::product, (a, b) -> a * b, 0);
  }

  @Test
  void theNoiseOfAMinimumIsWithinItsBound() {
    for (double floor : FLOORS) {
      checkNoise((algebra, a, b) -> algebra.min(a, b, floor, 0), Math::min, floor);
    }
  }

  @Test
  void theNoiseOfAFactorUnderMinIsWithinItsBound() {
    for (double floor : FLOORS) {
      checkNoise(
          (algebra, a, b) -> algebra.throttle(b, a, algebra.min(a, b, floor, 0), floor),
          (a, b) -> b == 0 ? 1 : Math.min(1, a / b),
          floor);
    }
  }

  /**
   * Draws true values with a ≥ floor · b around two references, and finds the noise that they
   * imply.
   */
  private void checkNoise(Operation operation, DoubleBinaryOperator literal, double floor) {
    for (int trial = 0; trial < 2000; trial++) {
      double[] radius = {Math.pow(random.nextDouble(), 3), Math.pow(random.nextDouble(), 3)};
      Zonotope box = Zonotope.box(radius);
      Linearisation algebra = new Linearisation(2, box::radius);
      Quantity a = algebra.coordinate(curve(), 0);
      Quantity b = algebra.coordinate(curve(), 0);
      Quantity result = operation.apply(algebra, a, b);
      Linearisation.Gauge gauge = algebra.gauge(result);
      double[][] outputs = algebra.outputs();
      Linearisation.Limits at =
          algebra.within(Matrices.timesAbsolute(radius, outputs, outputs[0].length), new double[0]);
      double[] bounds = at.noise;
      double noise = 0;
      for (int i = 0; i < bounds.length; i++) {
        noise += Math.abs(result.coefficient(2 + i)) * bounds[i];
      }
      for (int draw = 0; draw < 30; draw++) {
        double s = edgy();
        double[] error = {radius[0] * edgy(), radius[1] * edgy()};
        double left = a.reference.at(s) + error[0];
        double right = b.reference.at(s) + error[1];
        if (left >= floor * right && right >= 0) {
          double value = literal.applyAsDouble(left, right);
          double linear = result.coefficient(0) * error[0] + result.coefficient(1) * error[1];
          assertTrue(Math.abs(value - result.reference.at(s) - linear) <= noise + ROUNDING);
          assertTrue(at.low(gauge) - ROUNDING <= value && value <= at.high(gauge) + ROUNDING);
        }
      }
    }
  }

  /** In [−1, 1], and often at an end. */
  private double edgy() {
    return Math.max(-1, Math.min(1, 4 * random.nextDouble() - 2));
  }

  private Polynomial curve() {
    double level = random.nextDouble();
    double wobble = Math.pow(10, -3 * random.nextDouble() - 0.5);
    return Polynomial.through(
        random.doubles(Polynomial.NODES.length(), level, level + wobble).toArray());
  }

  private double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row -> random.doubles(columns, -1, 1).toArray());
    return matrix;
  }

  private static double support(double[][] generators, double[] direction) {
    double support = 0;
    for (double[] generator : generators) {
      support += Math.abs(Vectors.dot(generator, direction));
    }
    return support;
  }
}
