package dev.fepa.lump.internal.bounds;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Transition;
import dev.fepa.internal.model.Walks;
import dev.fepa.lump.PlantedModels;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded models with so many classes, for so few ways to differ, that polynomials serve them. */
final class CrowdedModels {
  private CrowdedModels() {}

  /** A random model, or clients that hold servers, with one or two of its atoms split. */
  static Model of(Random random, boolean holdsServers, double spread, boolean equalSizes) {
    Model model = holdsServers ? pools(random) : RandomModels.model(random);
    List<Atom> atoms = model.atoms();
    Set<Atom> chosen = new HashSet<>();
    chosen.add(atoms.get(holdsServers ? 0 : random.nextInt(atoms.size())));
    chosen.add(atoms.get(random.nextInt(3) == 0 ? random.nextInt(atoms.size()) : 0));
    return Walks.mapAtoms(
        model, atom -> chosen.contains(atom) ? crowd(random, atom, spread, equalSizes) : atom);
  }

  /**
   * Clients take a server from each of up to three pools, work, and give them back. A pool may be
   * too small, and its release may keep pace with the clients', which puts min on its kink.
   */
  private static Model pools(Random random) {
    int pools = 1 + random.nextInt(3);
    List<String> actions = new ArrayList<>(List.of("think"));
    IntStream.range(0, pools).forEach(i -> actions.add("take" + i));
    actions.add("work");
    IntStream.range(0, pools).forEach(i -> actions.add("give" + (pools - 1 - i)));
    double[] rates =
        actions.stream()
            .mapToDouble(a -> (a.startsWith("take") ? 10 : 1) * (0.3 + 2 * random.nextDouble()))
            .toArray();
    List<String> states = IntStream.range(0, rates.length).mapToObj(i -> "C" + i).toList();
    Model model =
        PlantedModels.atom(
                states,
                IntStream.range(0, rates.length)
                    .mapToObj(
                        i ->
                            new Transition(
                                states.get(i),
                                actions.get(i),
                                rates[i],
                                states.get((i + 1) % rates.length)))
                    .toList())
            .population(10);
    for (int i = 0; i < pools; i++) {
      double release =
          rates[actions.indexOf("give" + i)]
              * (random.nextBoolean() ? 1 : 0.5 + random.nextDouble());
      Atom pool = PaperModels.cycle("S" + i, "take" + i, rates[1 + i], "give" + i, release);
      model = model.par(pool.population(0.5 + 8 * random.nextDouble()), "take" + i, "give" + i);
    }
    return model;
  }

  /** Each rate follows one of a few traits of the class, or none. Some traits are skewed. */
  private static Model crowd(Random random, Atom atom, double spread, boolean equalSizes) {
    int traits = 1 + random.nextInt(2);
    int[] traitOf = random.ints(atom.rates().length, 0, traits + 1).toArray();
    double skew = 1 + random.nextInt(3);
    boolean startsDiffer = !equalSizes && random.nextInt(3) == 0;
    int count = 8 + random.nextInt(13 * traits);
    List<Model> classes = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      double[] factor =
          random.doubles(traits + 1).map(u -> 1 + spread * (2 * Math.pow(u, skew) - 1)).toArray();
      factor[traits] = 1;
      double[] rates = atom.rates();
      Arrays.setAll(rates, k -> rates[k] * factor[traitOf[k]]);
      double size = equalSizes ? 1 : random.nextInt(12) == 0 ? 0 : 2 * random.nextDouble();
      double[] start =
          startsDiffer
              ? RandomModels.populations(random, atom.states().size())
              : atom.initialPopulations();
      String suffix = "." + d;
      classes.add(
          atom.renamed(state -> state + suffix)
              .withRates(rates)
              .withInitialPopulations(Arrays.stream(start).map(x -> x * size / count).toArray()));
    }
    return Fepa.par(classes);
  }
}
