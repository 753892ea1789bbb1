package dev.fepa.lump.internal.bounds;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.PlantedModels;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** A seeded model whose planted symmetry is blurred by noise, and a way to lump and solve it. */
record NearModel(
    Family family,
    Model model,
    Synchronisation rho,
    Lumping lumping,
    SolveOptions options,
    boolean isStiff) {
  /** A few classes or replicas that differ in every rate, or {@link CrowdedModels}. */
  enum Family {
    PLANTED,
    CROWD,
    POOLS
  }

  private static final double[] SPREADS = {0.001, 0.01, 0.05, 0.2, 0.5};
  private static final double[] ENDS = {0.2, 3, 20, 100};

  /**
   * Draws until something synchronises, and something is merged that is not exactly alike. Most
   * models are small, since a step costs the cube of their size.
   */
  static NearModel of(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Synchronisation rho = seed % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
    Family family = Family.values()[(int) (seed % 3)];
    boolean isEfl = family == Family.PLANTED ? seed % 4 >= 2 : seed % 10 >= 8;
    LumpingKind kind = isEfl ? LumpingKind.EFL : LumpingKind.OFL;
    NearModel drawn;
    do {
      drawn = draw(random, family, rho, kind);
    } while (!drawn.isWorthTesting(seed % 11 == 10));
    return drawn;
  }

  LumpedSystem lump() {
    return lumping.lump(model, rho);
  }

  private boolean isWorthTesting(boolean mayBeLarge) {
    if (Compilation.of(FlatModel.of(model), rho).network.joins.count() == 0) {
      return false;
    }
    LumpedSystem lumped = lump();
    int variables = lumped.partition().stateBlocks().size();
    boolean isSmall = variables <= 10 && (family != Family.PLANTED || model.states().size() <= 24);
    return !lumped.isExact() && (isSmall || mayBeLarge);
  }

  private static NearModel draw(
      Random random, Family family, Synchronisation rho, LumpingKind kind) {
    double spread = SPREADS[random.nextInt(SPREADS.length)];
    Lumping lumping =
        Lumping.of(kind)
            .relativeEpsilon(4 * spread)
            .centre(random.nextInt(2) == 0 ? Centre.WEIGHTED : Centre.PLAIN);
    Model model;
    if (family != Family.PLANTED) {
      model = CrowdedModels.of(random, family == Family.POOLS, spread, kind == LumpingKind.EFL);
    } else if (kind == LumpingKind.OFL) {
      model = PlantedModels.ordinary(random, rho);
    } else {
      model = PlantedModels.exact(random, rho);
      if (random.nextBoolean()) {
        model = PlantedModels.withNoisyPopulations(random, model, spread);
        lumping = lumping.delta(10 * spread);
      }
    }
    if (kind == LumpingKind.OFL) {
      lumping = lumping.order(Math.max(0, random.nextInt(6) - 2));
    }
    boolean isStiff = random.nextInt(6) == 0;
    if (isStiff) {
      double[] rates = model.rates();
      int[] action = FlatModel.of(model).action;
      double speed = Math.pow(10, 2 + random.nextInt(4));
      Arrays.setAll(rates, k -> action[k] == 0 ? speed * rates[k] : rates[k]);
      model = model.withRates(rates);
    }
    double end = ENDS[random.nextInt(ENDS.length)];
    // The rows fall anywhere within the enclosure's steps, which do not depend on them.
    SolveOptions options =
        SolveOptions.until(end).step(end / 149.3).tolerance(random.nextInt(4) == 0 ? 1e-3 : 1e-8);
    Model noisy =
        family == Family.PLANTED ? PlantedModels.withNoisyRates(random, model, spread) : model;
    return new NearModel(family, noisy, rho, lumping, options, isStiff);
  }
}
