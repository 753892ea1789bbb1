package dev.fepa.lump;

import static dev.fepa.testing.RandomModels.SYNCHRONISATIONS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Discovery on seeded models whose symmetry is known. */
class PlantedSymmetryTest {
  private static final List<LumpingKind> KINDS = List.of(LumpingKind.OFL, LumpingKind.EFL);

  @FunctionalInterface
  private interface Check {
    void check(Lumping lumping, Model model, Synchronisation rho, Random random);
  }

  private static void forPlantedModels(int seeds, Check check) {
    for (int seed = 0; seed < seeds; seed++) {
      for (LumpingKind kind : KINDS) {
        Random random = new Random(31L * seed + 7);
        Synchronisation rho = SYNCHRONISATIONS.get(seed % SYNCHRONISATIONS.size());
        Model model =
            kind == LumpingKind.OFL
                ? PlantedModels.ordinary(random, rho)
                : PlantedModels.exact(random, rho);
        try {
          check.check(Lumping.of(kind), model, rho, random);
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(kind + " with seed " + seed + " on\n" + model, e);
        }
      }
    }
  }

  /** The atoms of each block, each as its set of states, since a disguise changes its name. */
  private static Set<Set<Set<String>>> blocks(LumpedSystem system) {
    Model model = system.originalModel();
    return system.partition().atomBlocks().stream()
        .map(
            block ->
                block.stream()
                    .map(atom -> Set.copyOf(model.atomOf(atom).states()))
                    .collect(Collectors.toSet()))
        .collect(Collectors.toSet());
  }

  private static void assertFindsAllThatWasPlanted(LumpedSystem system) {
    Model model = system.originalModel();
    List<List<String>> blocks = system.partition().atomBlocks();
    for (List<String> copies : PlantedModels.plantedStates(model)) {
      List<String> atoms = copies.stream().map(state -> model.atomOf(state).name()).toList();
      assertTrue(
          blocks.stream().anyMatch(block -> block.containsAll(atoms)),
          () -> atoms + " are not together in " + blocks);
    }
  }

  @Test
  void findsAllPlantedSymmetryAndItsEquationsAreExact() {
    forPlantedModels(
        Trials.count(150, 1000),
        (lumping, model, rho, random) -> {
          LumpedSystem system = lumping.lump(model, rho);
          assertTrue(system.isExact());
          assertFindsAllThatWasPlanted(system);
          LumpedEquations.assertExact(system, random);
          assertEquals(
              blocks(system),
              blocks(lumping.lump(PlantedModels.disguised(random, model, rho), rho)));
        });
  }

  @Test
  void theLumpedSolutionEqualsTheFullOne() {
    SolveOptions options = SolveOptions.until(1).step(1).tolerance(1e-9);
    forPlantedModels(
        Trials.count(15, 60),
        (lumping, model, rho, random) -> {
          LumpedSystem system = lumping.lump(model, rho);
          Trajectory full = FluidOde.of(model, rho).solve(options);
          Trajectory small = system.solve(options);
          for (List<String> column : system.partition().columnBlocks()) {
            double sum = column.stream().mapToDouble(full::last).sum();
            assertEquals(sum, small.last(column.get(0)), 1e-5);
          }
        });
  }

  /** Few distinct atoms in a random tree: many near misses, which must not lump. */
  @Test
  void accidentalSymmetryIsExactToo() {
    int reduced = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(31L * seed + 11);
      List<Atom> types = List.of(RandomModels.atom(random, "A"), RandomModels.atom(random, "B"));
      List<Model> parts = new ArrayList<>();
      for (int i = 2 + random.nextInt(7); i > 0; i--) {
        String suffix = "." + i;
        parts.add(types.get(random.nextInt(2)).renamed(state -> state + suffix));
      }
      Model model = RandomModels.compose(random, parts);
      LumpedSystem system =
          Lumping.of(KINDS.get(seed % 2)).lump(model, SYNCHRONISATIONS.get(seed % 3));
      LumpedEquations.assertExact(system, random);
      reduced += system.getDimension() < model.states().size() ? 1 : 0;
    }
    assertTrue(reduced > 500 && reduced < 1450, "models that shrank: " + reduced);
  }

  @Test
  void findsAllPlantedSymmetryUnderNoise() {
    forPlantedModels(
        Trials.count(80, 400),
        (lumping, model, rho, random) -> {
          Model noisy = PlantedModels.withNoisyRates(random, model, 1e-5);
          Lumping near = lumping.relativeEpsilon(3e-5);
          if (lumping.lump(model, rho).kind() == LumpingKind.EFL) {
            noisy = PlantedModels.withNoisyPopulations(random, noisy, 1e-5);
            near = near.delta(1e-4);
          }
          LumpedSystem system = near.lump(noisy, rho);
          assertFindsAllThatWasPlanted(system);
          LumpedEquations.assertExact(system, random);
        });
  }

  /** The noise is wider than the slack, so blocks are cut and symmetries break. */
  @Test
  void nothingMovesFurtherThanAllowed() {
    forPlantedModels(
        Trials.count(100, 500),
        (lumping, model, rho, random) -> {
          Model noisy = PlantedModels.withNoisyRates(random, model, 0.1);
          double epsilon = 0.3 * random.nextDouble();
          double delta = 0;
          Lumping near =
              lumping
                  .epsilon(epsilon)
                  .centre(random.nextBoolean() ? Centre.PLAIN : Centre.WEIGHTED);
          LumpedSystem exact = lumping.lump(noisy, rho);
          if (exact.kind() == LumpingKind.EFL && random.nextBoolean()) {
            noisy = PlantedModels.withNoisyPopulations(random, noisy, 0.1);
            exact = lumping.lump(noisy, rho);
            delta = 0.5 * random.nextDouble();
            near = near.delta(delta);
          }
          LumpedSystem system = near.lump(noisy, rho);
          assertTrue(system.epsilon(Norm.INFINITY) <= epsilon + 1e-13);
          assertTrue(system.delta(Norm.INFINITY) <= delta + 1e-13);
          assertTrue(system.getDimension() <= exact.getDimension());
          assertTrue(
              lumping.lump(system.perturbedModel(), rho).getDimension() <= system.getDimension());
          LumpedEquations.assertExact(system, random);
        });
  }
}
