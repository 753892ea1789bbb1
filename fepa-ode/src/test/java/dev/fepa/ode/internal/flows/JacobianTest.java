package dev.fepa.ode.internal.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@ThoroughTimes(5)
class JacobianTest {
  private static final double GAMMA = 1e-3;

  /** Commutative and associative, so its joins are flattened, but unknown to the solver. */
  private static final Synchronisation HARMONIC =
      new Synchronisation() {
        @Override
        public double apply(double left, double right) {
          return left * right / (left + right);
        }

        @Override
        public boolean isCommutative() {
          return true;
        }

        @Override
        public boolean isAssociative() {
          return true;
        }
      };

  @Property(tries = 100, seed = "1")
  void theSparseSolveInvertsTheDifferencedField(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = RandomModels.model(random);
    for (Synchronisation rho :
        List.of(
            Synchronisation.MIN, Synchronisation.MASS_ACTION, RandomModels.LOPSIDED, HARMONIC)) {
      FlowSystem network = Compilation.of(FlatModel.of(model), rho).network;
      check(network, random);
      check(asIfLumped(network, random), random);
    }
  }

  /** Random sizes, weights and copies. */
  private static FlowSystem asIfLumped(FlowSystem network, Random random) {
    Flows f = network.flows;
    Joins j = network.joins;
    int most = network.rho.isAssociative() ? 2 : 1;
    return new FlowSystem(
        network.rho,
        network.initial,
        random.doubles(network.dimension(), 1, 3).toArray(),
        new Flows(
            f.source, f.target, f.context, f.rate, random.doubles(f.count(), 0.5, 2).toArray()),
        new Joins(
            j.parent,
            random.doubles(j.count(), 0.5, 2).toArray(),
            j.firstOperand,
            random.ints(j.contextCount(), 1, most + 1).toArray()));
  }

  /** For a random v, solving with (I − γJ) v must give v back, far more closely than γJv. */
  private static void check(FlowSystem network, Random random) {
    int n = network.dimension();
    double[] x = random.doubles(n, 0.1, 1).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    double[] ahead = fieldAt(network, x, v, 1e-7);
    double[] behind = fieldAt(network, x, v, -1e-7);
    double scale = 1 + Arrays.stream(ahead).map(Math::abs).max().orElseThrow();
    double gamma = GAMMA / scale;
    FlowNewtonSystem system = new FlowNewtonSystem(network, 1e-8, 1);
    double[] b = new double[system.workLength()];
    system.evaluate(0, x, b);
    for (int i = 0; i < n; i++) {
      b[i] = v[i] - gamma * (ahead[i] - behind[i]) / 2e-7;
    }

    assertThat(system.factorise(0, x, gamma)).isTrue();
    system.solve(b);
    assertThat(Arrays.copyOf(b, n)).containsExactly(v, within(1e-5 * GAMMA));
    assertThat(system.drift(gamma)).isZero();
  }

  private static double[] fieldAt(FlowSystem network, double[] x, double[] v, double distance) {
    double[] point = new double[x.length];
    Arrays.setAll(point, i -> x[i] + distance * v[i]);
    double[] field = new double[x.length];
    new VectorField(network).evaluate(point, field);
    return field;
  }
}
