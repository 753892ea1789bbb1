package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;

import dev.fepa.io.ModelFile;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Epidemics with waning immunity, and their solutions by another road. */
final class Epidemics {
  private Epidemics() {}

  /** S′ = wane R − contact S I and I′ = contact S I − I. The unit of time is one illness. */
  record Sirs(double people, double seed, double contact, double wane) {
    /** Two equal groups that infect each other. */
    FluidOde ode() {
      String text =
          """
          S = (i1, %1$s).I; I = (i2, 1).I + (rec, 1).R; R = (wane, %2$s).S;
          S2 = (i2, %1$s).I2; I2 = (i1, 1).I2 + (rec2, 1).R2; R2 = (wane2, %2$s).S2;
          {S[%3$s] | I[%4$s]} <i1, i2> {S2[%3$s] | I2[%4$s]}
          """
              .formatted(contact, wane, people - seed, seed);
      return FluidOde.of(ModelFile.parse(text).model(MASS_ACTION), MASS_ACTION);
    }

    /** S and log I at each of the rising times, from the ODE for log I. */
    double[][] reference(double[] times) {
      OrdinaryDifferentialEquation logarithmic =
          new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
              return 2;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
              double ill = Math.exp(Math.min(y[1], 100));
              return new double[] {
                wane * (people - y[0] - ill) - contact * y[0] * ill, contact * y[0] - 1
              };
            }
          };
      double[][] rows = new double[times.length][];
      rows[0] = new double[] {people - seed, Math.log(seed)};
      for (int r = 1; r < times.length; r++) {
        rows[r] =
            new DormandPrince853Integrator(0, 2, 1e-12, 1e-12)
                .integrate(logarithmic, new ODEState(times[r - 1], rows[r - 1]), times[r])
                .getPrimaryState();
      }
      return rows;
    }

    double endemicSusceptible() {
      return 1 / contact;
    }

    double endemicIll() {
      return (people - endemicSusceptible()) * wane / (1 + wane);
    }
  }

  /**
   * A million people who are ill for a week: the corners of the grid, or with {@code -Pthorough}
   * all 110.
   */
  static List<Sirs> grid() {
    double[] reproduction = {1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12};
    double[] years = {1, 2, 3, 5, 10, 20, 30, 40, 55, 70};
    boolean all = Trials.THOROUGH;
    List<Sirs> grid = new ArrayList<>();
    for (int r : all ? IntStream.range(0, 11).toArray() : new int[] {0, 10}) {
      for (int y : all ? IntStream.range(0, 10).toArray() : new int[] {0, 9}) {
        grid.add(new Sirs(1e6, 1, reproduction[r] / 1e6, 1 / (52 * years[y])));
      }
    }
    return grid;
  }
}
