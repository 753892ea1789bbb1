package dev.fepa.lump.internal.correct;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.Walks;
import dev.fepa.lump.Lumping;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A seeded random model whose first atom has become many classes, which differ in some way. */
record ManyClasses(Model model, Synchronisation rho, Variety variety) {
  /** It merges all atoms of one shape. */
  static final Lumping BY_SHAPE = Lumping.ordinary().epsilon(1e9);

  /** How the classes' rates differ. */
  enum Variety {
    INDEPENDENT,
    IN_STEP,
    FEW_VALUES,
    SKEWED,
    VERY_WIDE;

    double factor(Random random, double shared) {
      return switch (this) {
        case INDEPENDENT -> 0.7 + 0.6 * random.nextDouble();
        case IN_STEP -> 0.6 + 0.8 * shared;
        case FEW_VALUES -> 0.9 + 0.1 * random.nextInt(3);
        case SKEWED -> Math.exp(0.15 * random.nextGaussian() + 0.5 * shared * shared);
        case VERY_WIDE -> Math.pow(30, shared - 0.5);
      };
    }
  }

  static ManyClasses of(long seed, int classes) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Model base;
    do {
      base = RandomModels.model(random);
    } while (base.atoms().size() == 1 || !suits(base.atoms().get(0)));
    Atom first = base.atoms().get(0);
    Variety variety = Variety.values()[(int) (seed % Variety.values().length)];
    boolean startAlike = random.nextBoolean();
    List<Model> parts = new ArrayList<>();
    for (int d = 0; d < classes; d++) {
      String suffix = "c" + d;
      double shared = random.nextDouble();
      double[] rates = first.rates();
      Arrays.setAll(rates, k -> rates[k] * variety.factor(random, shared));
      double size = random.nextInt(10) == 0 ? 0 : 2 * random.nextDouble() / classes;
      double[] start =
          startAlike
              ? first.initialPopulations()
              : RandomModels.populations(random, first.states().size());
      Arrays.setAll(start, s -> size * start[s]);
      parts.add(
          first.renamed(name -> name + suffix).withRates(rates).withInitialPopulations(start));
    }
    Model model = Walks.mapAtoms(base, atom -> atom.equals(first) ? Fepa.par(parts) : atom);
    return new ManyClasses(model, RandomModels.SYNCHRONISATIONS.get((int) (seed % 3)), variety);
  }

  private static boolean suits(Atom atom) {
    int rates = atom.rates().length;
    return atom.states().size() > 1 && rates >= 2 && rates <= 4 && atom.totalPopulation() > 0;
  }
}
