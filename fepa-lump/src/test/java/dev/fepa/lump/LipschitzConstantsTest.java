package dev.fepa.lump;

import static dev.fepa.lump.Coverage.cover;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.ThoroughTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds L and K against difference quotients of the vector field. */
@ThoroughTimes(5)
class LipschitzConstantsTest {
  /** Allows for the rounding in a quotient that attains its constant. */
  private static final double NOISE = 1 + 1e-6;

  /** A ρ of a user's own, whose partial derivatives are at most 1. */
  private record Declared(Synchronisation rho, boolean flattens) implements Synchronisation {
    @Override
    public double apply(double left, double right) {
      return rho.apply(left, right);
    }

    @Override
    public boolean isCommutative() {
      return flattens;
    }

    @Override
    public boolean isAssociative() {
      return flattens;
    }

    @Override
    public OptionalDouble lipschitzConstant(double maxLeft, double maxRight) {
      return OptionalDouble.of(1);
    }
  }

  static final List<Synchronisation> RHOS =
      List.of(
          Synchronisation.MIN,
          Synchronisation.MASS_ACTION,
          new Declared(RandomModels.LOPSIDED, false),
          new Declared((a, b) -> a + b == 0 ? 0 : a * b / (a + b), true),
          // Not monotone: it falls back to 0 as the left side outgrows the right.
          new Declared((a, b) -> Math.max(0, Math.min(a, b - a)), false));

  @Property(tries = 200, seed = "1")
  void neverBelowASampledQuotient(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = random.nextBoolean() ? RandomModels.model(random) : nested(random, "P", 3);
    Synchronisation rho = RHOS.get(random.nextInt(RHOS.size()));
    TheoremBound.Constants constants = constants(model, rho);
    Quotients sampled = new Quotients(model, rho, random, 60);

    assertThat(sampled.state).isLessThanOrEqualTo(NOISE * constants.stateLipschitz());
    assertThat(sampled.rate).isLessThanOrEqualTo(NOISE * constants.rateLipschitz());
    cover("a quotient is above half of L", sampled.state > constants.stateLipschitz() / 2, 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void withinTenTimesTheLargestQuotientOnThePapersExamples(int classes) {
    for (Model model : List.of(PaperModels.example1(classes), PaperModels.example2(classes))) {
      for (Synchronisation rho : List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION)) {
        TheoremBound.Constants constants = constants(model, rho);
        Quotients sampled = new Quotients(model, rho, new Random(classes), 1000);
        assertThat(constants.stateLipschitz() / sampled.state).isBetween(1 / NOISE, 10.0);
        assertThat(constants.rateLipschitz() / sampled.rate).isBetween(1 / NOISE, 10.0);
      }
    }
  }

  @Test
  void constantsTooLargeForADoubleAreInfiniteAndNotNaN() {
    List<Atom> atoms =
        IntStream.range(0, 400)
            .mapToObj(i -> PaperModels.cycle("P" + i, "a", 1, "b", 1).population(100 * i))
            .toList();
    TheoremBound.Constants constants = constants(Fepa.par(atoms, "a"), Synchronisation.MASS_ACTION);
    assertThat(constants.stateLipschitz()).isInfinite();
    assertThat(constants.log10Bound(0.1, 0)).isPositive().isInfinite();
  }

  private static TheoremBound.Constants constants(Model model, Synchronisation rho) {
    return Lumping.forward().lump(model, rho).theoremBound(1).constants().orElseThrow();
  }

  /** Sums and joins on one action, in which no unshared rate outweighs the shared ones. */
  private static Model nested(Random random, String name, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return PaperModels.cycle(name, "a", 0.2 + random.nextDouble(), "b", 0.01)
          .population(0.1 + 3 * random.nextDouble());
    }
    return nested(random, name + "l", depth - 1)
        .par(
            nested(random, name + "r", depth - 1), random.nextBoolean() ? List.of("a") : List.of());
  }

  /** The largest quotients found between nearby points where no atom exceeds its population. */
  private static final class Quotients {
    double state;
    double rate;

    Quotients(Model model, Synchronisation rho, Random random, int samples) {
      FluidOde ode = FluidOde.of(model, rho);
      for (int sample = 0; sample < samples; sample++) {
        double[] x = point(model, random);
        double[] field = ode.computeDerivatives(0, x);
        double[] y = lowered(x, random);
        state = Math.max(state, quotient(field, ode.computeDerivatives(0, y), x, y));
        double[] rates = model.rates();
        if (rates.length > 0) {
          double[] slower = lowered(rates, random);
          double[] other = ode.withRates(slower).computeDerivatives(0, x);
          rate = Math.max(rate, quotient(field, other, rates, slower));
        }
      }
    }

    /** Shares span four orders of magnitude, so that many apparent rates are near 0. */
    private static double[] point(Model model, Random random) {
      List<Double> values = new ArrayList<>();
      for (Atom atom : model.atoms()) {
        double[] shares =
            random.doubles(atom.states().size()).map(u -> Math.pow(1e-4, u)).toArray();
        double scale =
            atom.totalPopulation() / Norm.ONE.distance(shares, new double[shares.length]);
        for (double share : shares) {
          values.add(scale * share);
        }
      }
      return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static double[] lowered(double[] values, Random random) {
      double[] lowered = values.clone();
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        lowered[random.nextInt(values.length)] *= random.nextBoolean() ? 0.95 : 0.01;
      }
      return lowered;
    }

    private static double quotient(double[] fx, double[] fy, double[] x, double[] y) {
      double distance = Norm.ONE.distance(x, y);
      return distance == 0 ? 0 : Norm.ONE.distance(fx, fy) / distance;
    }
  }
}
