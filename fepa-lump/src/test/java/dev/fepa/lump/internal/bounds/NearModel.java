package dev.fepa.lump.internal.bounds;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.PlantedModels;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Compilation;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** A seeded model whose planted symmetry is blurred by noise, and a way to lump and solve it. */
record NearModel(
    Model model, Synchronisation rho, Lumping lumping, SolveOptions options, boolean isStiff) {
  private static final double[] SPREADS = {0.001, 0.01, 0.05, 0.2, 0.5};
  private static final double[] ENDS = {0.2, 3, 20, 100};

  /** Draws until something synchronises, and something is merged that is not exactly alike. */
  static NearModel of(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Synchronisation rho = seed % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
    LumpingKind kind = seed % 4 < 2 ? LumpingKind.OFL : LumpingKind.EFL;
    NearModel drawn;
    do {
      drawn = draw(random, rho, kind);
    } while (!drawn.isWorthTesting());
    return drawn;
  }

  LumpedSystem lump() {
    return lumping.lump(model, rho);
  }

  private boolean isWorthTesting() {
    return Compilation.of(model.flat(), rho).network.joins.count() > 0 && !lump().isExact();
  }

  private static NearModel draw(Random random, Synchronisation rho, LumpingKind kind) {
    double spread = SPREADS[random.nextInt(SPREADS.length)];
    Lumping lumping =
        Lumping.of(kind)
            .relativeEpsilon(4 * spread)
            .centre(random.nextInt(2) == 0 ? Centre.WEIGHTED : Centre.PLAIN);
    Model model;
    if (kind == LumpingKind.OFL) {
      model = PlantedModels.ordinary(random, rho);
    } else {
      model = PlantedModels.exact(random, rho);
      if (random.nextBoolean()) {
        model = PlantedModels.withNoisyPopulations(random, model, spread);
        lumping = lumping.delta(10 * spread);
      }
    }
    boolean isStiff = random.nextInt(4) == 0;
    if (isStiff) {
      double[] rates = model.rates();
      int[] action = model.flat().action;
      double speed = Math.pow(10, 2 + random.nextInt(4));
      Arrays.setAll(rates, k -> action[k] == 0 ? speed * rates[k] : rates[k]);
      model = model.withRates(rates);
    }
    double end = ENDS[random.nextInt(ENDS.length)];
    // The rows fall anywhere within the enclosure's steps, which do not depend on them.
    SolveOptions options =
        SolveOptions.until(end).step(end / 499.3).tolerance(random.nextInt(4) == 0 ? 1e-3 : 1e-8);
    return new NearModel(
        PlantedModels.withNoisyRates(random, model, spread), rho, lumping, options, isStiff);
  }
}
