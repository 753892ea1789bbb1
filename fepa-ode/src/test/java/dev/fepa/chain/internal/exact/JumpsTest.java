package dev.fepa.chain.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Jumps;
import dev.fepa.ode.internal.jumps.Walker;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class JumpsTest {
  @Test
  void theDriftIsTheVectorFieldAllAlongARun() {
    for (int seed = 0; seed < 300; seed++) {
      Model model = RandomModels.model(new Random(seed));
      double[] whole = Arrays.stream(model.initialPopulations()).map(Math::ceil).toArray();
      FluidOde system =
          FluidOde.of(
              model.withInitialPopulations(whole), RandomModels.SYNCHRONISATIONS.get(seed % 3));
      Problem problem = Problem.of(system);
      JumpProcess process = problem.jumps();
      Jumps jumps = process.jumps();
      Walker walker = process.walker();
      Walker fresh = process.walker();
      SplittableRandom random = new SplittableRandom(seed);
      for (int event = 0; event < 10 && walker.totalRate() > 0; event++) {
        double[] drift = new double[whole.length];
        jumps.list(
            walker.state(),
            (rate, variable, amount, from, to) -> {
              for (int i = from; i < to; i++) {
                drift[variable[i]] += rate * amount[i];
              }
            });
        assertThat(drift)
            .containsExactly(system.computeDerivatives(0, walker.state()), within(1e-9));
        walker.jump(random);
        fresh.restart(walker.state(), process.laws().constant);
        assertThat(walker.totalRate())
            .isCloseTo(fresh.totalRate(), within(1e-10 * fresh.totalRate()));
      }
    }
  }

  @Test
  void sweepsFindWhatTheFactorsFind() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int states = 2 + random.nextInt(60);
      RateMatrix.Builder builder = new RateMatrix.Builder();
      for (int s = 0; s < states; s++) {
        // A cycle against the order of the states, and seldom another way out of it.
        builder.add((s + states - 1) % states, Math.exp(3 * random.nextGaussian()));
        if (random.nextInt(4) == 0) {
          builder.add(random.nextInt(states), Math.exp(3 * random.nextGaussian()));
        }
        builder.endRow();
      }
      RateMatrix matrix = builder.build();
      double[] rates = matrix.exitRates();
      assertThat(Stationary.solve(new GaussSeidel(matrix), rates, ProgressListener.NONE))
          .containsExactly(Stationary.solve(matrix, rates, ProgressListener.NONE), within(1e-9));
    }
  }
}
