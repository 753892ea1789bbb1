package dev.fepa.examples.bench;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Runs;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The work that {@link ComparisonReport} times. Each method prepares a piece of work, which gives
 * one number of its answer. The class is linked against other builds, so it calls only the released
 * API, and its signatures name only types of the JDK.
 */
public final class Workloads {
  private Workloads() {}

  public static DoubleSupplier solveModel(String text, Boolean massAction) {
    Synchronisation rho = massAction ? Synchronisation.MASS_ACTION : Synchronisation.MIN;
    FluidOde ode = FluidOde.of(ModelFile.parse(text).model(rho), rho);
    SolveOptions options = SolveOptions.until(100).step(0.2).only("P0");
    return () -> ode.solve(options).last("P0");
  }

  public static DoubleSupplier solveNetwork(Path file, Double until) throws IOException {
    ReactionOde ode = ReactionOde.of(NetworkFile.read(file).network());
    SolveOptions options = SolveOptions.until(until).step(until / 10);
    return () -> {
      var solution = ode.solve(options);
      return solution.columns().stream().mapToDouble(solution::last).sum();
    };
  }

  public static DoubleSupplier sweep(String text) {
    double[] rates = IntStream.range(0, 100).mapToDouble(i -> 1 + i / 100.0).toArray();
    Model model = ModelFile.parse(text).model(Synchronisation.MIN);
    Sweep sweep = Sweep.of(model, Synchronisation.MIN).rate("alpha", "P0", rates).threads(1);
    SolveOptions options = SolveOptions.until(100).step(0.2).only("P0");
    return () ->
        sweep.run(point -> point.system().solve(options).last("P0")).stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  public static DoubleSupplier simulate(String text) {
    Model model = ModelFile.parse(text).model(Synchronisation.MIN);
    Model whole =
        model.withInitialPopulations(
            Arrays.stream(model.initialPopulations()).map(Math::rint).toArray());
    MarkovChain chain = MarkovChain.of(FluidOde.of(whole, Synchronisation.MIN));
    SolveOptions options = SolveOptions.until(100).step(100).only("Q");
    Runs runs = Runs.of(4).threads(1);
    return () -> chain.simulate(options, runs).mean().last("Q");
  }
}
