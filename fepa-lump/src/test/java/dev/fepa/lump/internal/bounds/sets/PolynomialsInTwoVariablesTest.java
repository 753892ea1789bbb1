package dev.fepa.lump.internal.bounds.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.internal.formula.Operator;
import dev.fepa.ode.internal.circuit.Smooth;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The bounds on polynomials in time and θ, against their literal values on a grid. */
class PolynomialsInTwoVariablesTest {
  private static final Powers POWERS = new Powers(2, 4);
  private static final double[] GRID = {-1, -0.7, -0.3, 0, 0.2, 0.6, 0.9, 1};
  private static final double ROUNDING = 1e-12;

  private final Random random = new Random(1);

  private Polynomial any(double middle, double size) {
    double[][] byPower = new double[7][];
    for (int i = 0; i < byPower.length; i++) {
      byPower[i] = random.doubles(POWERS.size, -1, 1).map(c -> size * Math.pow(c, 15)).toArray();
    }
    byPower[0][0] = middle;
    return Polynomial.of(POWERS, byPower);
  }

  private static double value(double[] c, double x, double y) {
    double value = 0;
    for (int m = 0; m < c.length; m++) {
      value += c[m] * Math.pow(x, POWERS.exponent[0][m]) * Math.pow(y, POWERS.exponent[1][m]);
    }
    return value;
  }

  @Test
  void productsQuotientsRangesAndMaxima() {
    for (int trial = 0; trial < 10; trial++) {
      Polynomial a = any(0, 1);
      Polynomial b = any(1, 0.05);
      Polynomial product = a.times(b);
      assertThat(product.over(b).plus(-1, a).magnitude()).isLessThan(ROUNDING);
      for (double s : GRID) {
        double[] slice = a.at(s, POWERS);
        Maximum maximum = Maximum.of(POWERS, slice, Double.NEGATIVE_INFINITY);
        assertThat(maximum.bound() - maximum.attained()).isBetween(0.0, 0.02 * Powers.swing(slice));
        for (double x : GRID) {
          for (double y : GRID) {
            double own = value(slice, x, y);
            assertThat(own)
                .isBetween(
                    a.range().low() - ROUNDING,
                    Math.min(a.range().high(), maximum.bound()) + ROUNDING);
            assertThat(value(product.at(s, POWERS), x, y))
                .isCloseTo(
                    own * value(b.at(s, POWERS), x, y), within(a.droppedFromProduct(b) + ROUNDING));
          }
        }
      }
    }
  }

  @Test
  void eachTaylorCoefficientIsTheSlopeOfTheLast() {
    List<Smooth> functions =
        List.of(
            Smooth.of(Operator.EXP),
            Smooth.of(Operator.LN),
            Smooth.of(Operator.SIN),
            Smooth.of(Operator.COS),
            Smooth.of(Operator.ATAN),
            new Smooth(Operator.POWER, 2.5),
            new Smooth(Operator.POWER, -0.5));
    for (Smooth f : functions) {
      for (int n = 1; n <= 9; n++) {
        for (double x : new double[] {0.8, 1.3, 2.9}) {
          double slope = (f.coefficient(n - 1, x + 1e-6) - f.coefficient(n - 1, x - 1e-6)) / 2e-6;
          assertThat(f.coefficient(n, x)).as("%s, %d", f, n).isCloseTo(slope / n, within(1e-7));
          assertThat(Math.abs(f.coefficient(n, x))).isLessThanOrEqualTo(f.most(n, 0.7, 3));
        }
      }
    }
  }
}
