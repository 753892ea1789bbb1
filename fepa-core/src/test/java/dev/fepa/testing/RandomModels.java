package dev.fepa.testing;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small seeded models, with self-loops, repeated transitions, empty states and blocked actions. */
public final class RandomModels {
  public static final List<String> ACTIONS = List.of("a", "b", "c", "d");

  /** Neither commutative nor associative. */
  public static final Synchronisation LOPSIDED = (a, b) -> a + b == 0 ? 0 : a * b / (a + 2 * b);

  public static final List<Synchronisation> SYNCHRONISATIONS =
      List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION, LOPSIDED);

  private RandomModels() {}

  /** One to six atoms in a random tree. */
  public static Model model(Random random) {
    List<Model> parts = new ArrayList<>();
    for (int i = random.nextInt(6); i >= 0; i--) {
      parts.add(atom(random, "P" + i));
    }
    return compose(random, parts);
  }

  /** The parts, in order, under random brackets and cooperation sets. */
  public static Model compose(Random random, List<? extends Model> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int split = 1 + random.nextInt(parts.size() - 1);
    return compose(random, parts.subList(0, split))
        .par(compose(random, parts.subList(split, parts.size())), actions(random));
  }

  /** Each action with probability 1/3. */
  public static List<String> actions(Random random) {
    return ACTIONS.stream().filter(action -> random.nextInt(3) == 0).toList();
  }

  /** One to four states, named {@code name}, {@code name_1} and so on. */
  public static Atom atom(Random random, String name) {
    int size = 1 + random.nextInt(4);
    Atom atom =
        Fepa.atom(
            name,
            a -> {
              for (int s = 0; s < size; s++) {
                if (s > 0) {
                  a.state(state(name, s));
                }
                for (int k = random.nextInt(4); k > 0; k--) {
                  int target = random.nextBoolean() ? (s + 1) % size : random.nextInt(size);
                  String action = ACTIONS.get(random.nextInt(ACTIONS.size()));
                  a.on(action, 0.1 + 2 * random.nextDouble(), state(name, target));
                }
              }
            });
    return (Atom) atom.withInitialPopulations(populations(random, size));
  }

  /** Values below 5, a quarter of them 0. */
  public static double[] populations(Random random, int size) {
    double[] values = new double[size];
    for (int s = 0; s < size; s++) {
      values[s] = random.nextInt(4) == 0 ? 0 : 5 * random.nextDouble();
    }
    return values;
  }

  private static String state(String name, int number) {
    return number == 0 ? name : name + "_" + number;
  }
}
