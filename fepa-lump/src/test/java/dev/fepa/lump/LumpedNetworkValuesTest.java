package dev.fepa.lump;

import static dev.fepa.lump.internal.states.SymmetricModels.jittered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fepa.Parameter;
import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user reads from a lumped network, held against solves of the full one. */
class LumpedNetworkValuesTest {
  private static final List<Lumping> KINDS =
      List.of(Lumping.forward(), Lumping.backward(), Lumping.smallest());
  private static final int TRIALS = Trials.count(45, 3000);

  /** A planted network in which equal numbers follow one parameter, which names their reactions. */
  private static ReactionNetwork named(int seed) {
    ReactionNetwork plain = PlantedNetworks.network(seed);
    Map<String, Formula> parameters = new LinkedHashMap<>();
    ReactionsBuilder builder = new ReactionsBuilder();
    for (String species : plain.species()) {
      String name = declare(parameters, "x", plain.initialPopulation(species));
      builder.initial(builder.species(species), Formula.name(name));
    }
    plain.fixedSpecies().forEach(species -> builder.fix(builder.species(species)));
    for (Reaction reaction : plain.reactions()) {
      reaction.reactants().forEach(species -> builder.reactant(builder.species(species)));
      reaction.products().forEach(species -> builder.product(builder.species(species)));
      String name = declare(parameters, "k", reaction.rate());
      builder.endReaction(Formula.name(name), name);
    }
    for (String observable : plain.observables()) {
      plain
          .weights(observable)
          .forEach((species, weight) -> builder.term(builder.species(species), Formula.of(weight)));
      builder.endObservable(observable);
    }
    return builder.build(new ParameterTable(parameters)).network();
  }

  private static String declare(Map<String, Formula> parameters, String prefix, double value) {
    String name = prefix + Math.round(10 * value);
    parameters.put(name, Formula.of(value));
    return name;
  }

  /** Many of these networks blow up, so a solve ends before any species can have grown much. */
  private static SolveOptions briefly(ReactionNetwork network) {
    double[] high = Arrays.stream(network.initialPopulations()).map(x -> x + 1).toArray();
    double speed = 1;
    for (Reaction reaction : network.reactions()) {
      speed +=
          reaction.reactants().stream()
              .mapToDouble(species -> high[network.species().indexOf(species)])
              .reduce(reaction.rate(), (a, b) -> a * b);
    }
    return SolveOptions.until(0.25 / speed).step(0.25 / speed).tolerance(1e-11);
  }

  private static double sum(Trajectory full, FluidSystem lumped, String column) {
    return lumped.statesOf(column).stream().mapToDouble(full::last).sum();
  }

  private static Trajectory everything(ReactionNetwork network, SolveOptions options) {
    return ReactionOde.of(network).solve(options.only(andObservables(network.species(), network)));
  }

  private static List<String> andObservables(List<String> species, ReactionNetwork network) {
    return Stream.concat(species.stream(), network.observables().stream()).toList();
  }

  @Test
  void columnsAndThroughputsFollowASchedule() {
    int throughputs = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      ReactionNetwork network = named(seed);
      String name = network.reactions().get(0).name();
      SolveOptions options = briefly(network);
      options =
          options.at(
              options.end() / 2,
              seed % 2 == 0 ? Parameter.named(name) : Parameter.reaction(0),
              seed % 5 * 0.2);
      LumpedNetwork lumped = KINDS.get(seed % 3).throughout(options).lump(network);
      Trajectory full = everything(network, options);
      Trajectory small =
          lumped.solve(options.only(andObservables(lumped.speciesColumns(), network)));
      for (String column : small.columns()) {
        assertEquals(sum(full, lumped, column), small.last(column), 1e-8, "seed " + seed);
      }
      List<Measure> flux = List.of(Measure.throughput(name));
      try {
        double found = lumped.measure(options, flux).last(flux.get(0).toString());
        assertEquals(
            ReactionOde.of(network).measure(options, flux).last(flux.get(0).toString()),
            found,
            1e-7,
            "seed " + seed);
        throughputs++;
      } catch (IllegalArgumentException hidden) {
        assertThat(hidden).hasMessageContaining("does not preserve");
        assertThat(lumped.kind()).isNotEqualTo(LumpingKind.BACKWARD);
      }
    }
    assertThat(throughputs).isGreaterThan(TRIALS / 2);
  }

  @Test
  void aSavedNetworkFollowsTheParametersThatItKeeps(@TempDir Path folder) throws IOException {
    int swept = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      ReactionNetwork network = named(seed);
      LumpedNetwork lumped = KINDS.get(seed % 3).lump(network);
      NetworkFile.write(lumped.lumpedNetwork(), folder.resolve("small.ode"));
      ReactionNetwork saved = NetworkFile.read(folder.resolve("small.ode")).network();
      Random random = new Random(seed);
      Map<Parameter, Double> values = new HashMap<>();
      saved.parameters().keySet().forEach(p -> values.put(Parameter.named(p), random.nextDouble()));
      swept += !values.isEmpty() && lumped.getDimension() < network.species().size() ? 1 : 0;

      ReactionNetwork changed = network.with(values);
      SolveOptions options = briefly(changed);
      Trajectory full = everything(changed, options);
      Trajectory small = everything(saved.with(values), options);
      for (List<String> block : lumped.partition().stateBlocks()) {
        assertEquals(
            block.stream().mapToDouble(full::last).sum(),
            small.last(block.get(0)),
            1e-8,
            "seed " + seed);
      }
      for (String observable : network.observables()) {
        assertEquals(full.last(observable), small.last(observable), 1e-8, "seed " + seed);
      }
      List<Measure> fluxes =
          saved.reactions().stream()
              .map(Reaction::name)
              .filter(name -> !name.isEmpty())
              .distinct()
              .map(Measure::throughput)
              .toList();
      if (!fluxes.isEmpty()) {
        assertArrayEquals(
            last(ReactionOde.of(changed).measure(options, fluxes)),
            last(ReactionOde.of(saved.with(values)).measure(options, fluxes)),
            1e-7,
            "seed " + seed);
      }
    }
    assertThat(swept).isGreaterThan(TRIALS / 10);
  }

  private static double[] last(Trajectory solution) {
    return solution.columns().stream().mapToDouble(solution::last).toArray();
  }

  @Test
  void aNearLumpingSolvesItsPerturbedNetworkAndEstimatesTheRest() {
    int estimates = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      ReactionNetwork tidy = PlantedNetworks.network(seed);
      ReactionNetwork network =
          tidy.withRates(jittered(tidy.rates(), 0.01, seed))
              .withInitialPopulations(jittered(tidy.initialPopulations(), seed % 2 * 0.01, seed));
      LumpedNetwork near = KINDS.get(seed % 3).relativeEpsilon(0.03).delta(0.05).lump(network);
      SolveOptions options = briefly(network);
      Trajectory full = everything(network, options);
      Trajectory moved = everything(near.perturbedNetwork(), options);
      EstimatedTrajectory small =
          near.solve(options.only(andObservables(near.speciesColumns(), network)));
      for (String column : small.columns()) {
        assertEquals(sum(moved, near, column), small.last(column), 1e-8, "seed " + seed);
        double error = Math.abs(sum(full, near, column) - small.last(column));
        if (error > 1e-5) {
          assertEquals(
              error, small.estimatedError(column, options.end()), 0.01 * error, "seed " + seed);
          estimates++;
        }
      }
    }
    assertThat(estimates).isGreaterThan(TRIALS);
  }
}
