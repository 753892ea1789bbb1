package dev.fepa.ode;

import dev.fepa.Synchronisation;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Arrays;

/**
 * Finds a limit by waiting for it, with 32 digits and the Rosenbrock method RODAS3 (Sandu et al.,
 * 1997). It shares no code with the solver, and serves unlumped models under min and mass action.
 */
final class WideSolver {
  /** The last step, times the fastest rate. Beyond it 32 digits are too few. */
  private static final double LONGEST = 1e27;

  private final FlowSystem network;
  private final int n;

  /** A value and its derivatives by the variables, if those are wanted. */
  private static final class Dual {
    final Wide value;
    final Wide[] slopes;

    Dual(Wide value, Wide[] slopes) {
      this.value = value;
      this.slopes = slopes;
    }

    /** The value given, with the derivatives a · these + b · the other's. */
    Dual with(Wide result, Wide a, Dual other, Wide b) {
      Wide[] combined = new Wide[slopes.length];
      for (int i = 0; i < combined.length; i++) {
        boolean isZero = slopes[i].high() == 0 && other.slopes[i].high() == 0;
        combined[i] = isZero ? Wide.ZERO : slopes[i].times(a).plus(other.slopes[i].times(b));
      }
      return new Dual(result, combined);
    }

    Dual plus(double factor, Dual other) {
      return with(value.plus(other.value.times(factor)), Wide.of(1), other, Wide.of(factor));
    }

    Dual times(Dual other) {
      return with(value.times(other.value), other.value, other, value);
    }

    Dual over(Dual other) {
      Wide quotient = value.over(other.value);
      Wide inverse = Wide.of(1).over(other.value);
      return with(quotient, inverse, other, quotient.times(inverse).times(-1));
    }
  }

  private WideSolver(FlowSystem network) {
    this.network = network;
    n = network.dimension();
  }

  /** Where the solution is when the digits or the steps run out. */
  static double[] limit(FluidOde ode, double tolerance) {
    return new WideSolver(((FlowDynamics) Problem.of(ode).dynamics()).network()).follow(tolerance);
  }

  private double[] follow(double tolerance) {
    Wide[] x = Arrays.stream(network.initial).mapToObj(Wide::of).toArray(Wide[]::new);
    double h = 1e-30;
    for (int steps = 0; steps < 1000 / Math.cbrt(tolerance); steps++) {
      Dual[] f = field(x, n);
      Wide[][] matrix = new Wide[n][n];
      double fastest = 1e-12;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          matrix[i][j] = Wide.of(i == j ? 2 / h : 0).minus(f[i].slopes[j]);
          fastest = Math.max(fastest, Math.abs(f[i].slopes[j].high()));
        }
      }
      int[] pivots = factorise(matrix);
      Wide[] slope = values(f);
      Wide[] k1 = solve(matrix, pivots, slope);
      Wide[] k2 = solve(matrix, pivots, add(slope, 4 / h, k1));
      Wide[] third = add(x, 2, k1);
      Wide[] shared = add(k1, -1, k2);
      Wide[] k3 = solve(matrix, pivots, add(values(field(third, 0)), 1 / h, shared));
      Wide[] fourth = add(third, 1, k3);
      Wide[] k4 =
          solve(matrix, pivots, add(values(field(fourth, 0)), 1 / h, add(shared, -8 / 3.0, k3)));
      Wide[] next = add(fourth, 1, k4);
      double error = 0;
      for (int i = 0; i < n; i++) {
        double size = Math.abs(x[i].high()) + 1e-12;
        error = Math.max(error, Math.abs(k4[i].high()) / (tolerance * size));
      }
      if (error <= 1) {
        x = next;
        if (h * fastest > LONGEST) {
          break;
        }
      }
      h *= Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(5, 0.8 / Math.cbrt(error)));
    }
    return Arrays.stream(x).mapToDouble(Wide::high).toArray();
  }

  /** The equations in the class comment of {@link FlowSystem}, with that many derivatives. */
  private Dual[] field(Wide[] x, int slopes) {
    Flows flows = network.flows;
    Joins joins = network.joins;
    Wide[] none = new Wide[slopes];
    Arrays.fill(none, Wide.ZERO);
    Dual zero = new Dual(Wide.ZERO, none);
    Dual one = new Dual(Wide.of(1), none);
    Dual[] amount = new Dual[n];
    for (int i = 0; i < n; i++) {
      amount[i] = new Dual(x[i], none.clone());
      if (slopes > 0) {
        amount[i].slopes[i] = Wide.of(1);
      }
    }
    Dual[] apparent = new Dual[joins.contextCount()];
    Arrays.fill(apparent, zero);
    for (int k = 0; k < flows.count(); k++) {
      int c = flows.context[k];
      apparent[c] = c == 0 ? zero : apparent[c].plus(flows.rate[k], amount[flows.source[k]]);
    }
    Dual[] factor = new Dual[apparent.length];
    factor[0] = one;
    for (int j = joins.count() - 1; j >= 0; j--) {
      // Noise below 0 runs the action backwards, which restores the side that is short.
      Dual rate = one;
      double sign = 1;
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        Dual size = magnitude(apparent[c], zero);
        sign = apparent[c].value.high() < 0 ? -1 : sign;
        if (network.rho.equals(Synchronisation.MASS_ACTION)) {
          rate = rate.times(size);
        } else if (c == joins.firstOperand[j] || size.value.minus(rate.value).high() < 0) {
          rate = size;
        }
      }
      rate = zero.plus(sign, rate);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = Math.abs(apparent[c].value.high()) < 1e-140 ? zero : rate.over(apparent[c]);
      }
      apparent[joins.parent[j]] = apparent[joins.parent[j]].plus(1, rate);
    }
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = factor[c].times(factor[joins.parent[j]]);
      }
    }
    Dual[] dx = new Dual[n];
    Arrays.fill(dx, zero);
    for (int k = 0; k < flows.count(); k++) {
      if (flows.source[k] != flows.target[k]) {
        Dual active = amount[flows.source[k]].times(factor[flows.context[k]]);
        dx[flows.source[k]] = dx[flows.source[k]].plus(-flows.rate[k], active);
        dx[flows.target[k]] = dx[flows.target[k]].plus(flows.rate[k], active);
      }
    }
    return dx;
  }

  private static Dual magnitude(Dual number, Dual zero) {
    return number.value.high() < 0 ? zero.plus(-1, number) : number;
  }

  private static Wide[] values(Dual[] numbers) {
    return Arrays.stream(numbers).map(number -> number.value).toArray(Wide[]::new);
  }

  private static Wide[] add(Wide[] a, double factor, Wide[] b) {
    Wide[] sum = new Wide[a.length];
    Arrays.setAll(sum, i -> a[i].plus(b[i].times(factor)));
    return sum;
  }

  /** Gaussian elimination in place. Returns the original place of each row. */
  private int[] factorise(Wide[][] a) {
    int[] place = new int[n];
    Arrays.setAll(place, i -> i);
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(a[i][k].high()) > 2 * Math.abs(a[k][k].high())) {
          Wide[] row = a[i];
          a[i] = a[k];
          a[k] = row;
          int held = place[i];
          place[i] = place[k];
          place[k] = held;
        }
      }
      for (int i = k + 1; i < n; i++) {
        a[i][k] = a[i][k].over(a[k][k]);
        for (int j = k + 1; j < n && a[i][k].high() != 0; j++) {
          a[i][j] = a[i][j].minus(a[i][k].times(a[k][j]));
        }
      }
    }
    return place;
  }

  private Wide[] solve(Wide[][] a, int[] place, Wide[] b) {
    Wide[] x = new Wide[n];
    for (int i = 0; i < n; i++) {
      x[i] = b[place[i]];
      for (int j = 0; j < i; j++) {
        x[i] = a[i][j].high() == 0 ? x[i] : x[i].minus(a[i][j].times(x[j]));
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        x[i] = a[i][j].high() == 0 ? x[i] : x[i].minus(a[i][j].times(x[j]));
      }
      x[i] = x[i].over(a[i][i]);
    }
    return x;
  }
}
