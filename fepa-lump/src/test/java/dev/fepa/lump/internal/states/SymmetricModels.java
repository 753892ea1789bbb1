package dev.fepa.lump.internal.states;

import dev.fepa.Fepa;
import dev.fepa.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Three jobs whose symmetry lies in states or in the names of actions, not in whole atoms. */
public final class SymmetricModels {
  private SymmetricModels() {}

  /** Every number times an independent factor within 1 ± spread. */
  public static double[] jittered(double[] numbers, double spread, long seed) {
    Random random = new Random(seed);
    return Arrays.stream(numbers)
        .map(x -> x * (1 + spread * (2 * random.nextDouble() - 1)))
        .toArray();
  }

  /**
   * Epidemics in regions of three age groups. Each region has a mirror copy and its own actions.
   */
  public static Model regions(int count) {
    List<Model> regions = new ArrayList<>();
    for (int r = 0; r < count; r++) {
      regions.add(
          ages("a" + r, "in" + r, "out" + r)
              .par(ages("b" + r, "out" + r, "in" + r), "in" + r, "out" + r));
    }
    return Fepa.par(regions);
  }

  private static Model ages(String region, String caught, String passed) {
    List<Model> groups = new ArrayList<>();
    for (int age = 1; age <= 3; age++) {
      String n = region + "_" + age;
      groups.add(
          Fepa.atom(
                  "S" + n,
                  a ->
                      a.on(caught, 0.002, "E" + n)
                          .state("E" + n)
                          .on("show", 0.5, "I" + n)
                          .state("I" + n)
                          .on(passed, 1, "I" + n)
                          .on("recover", 0.25, "R" + n)
                          .state("R" + n)
                          .on("wane", 0.01, "S" + n))
              .withInitialPopulations(new double[] {100 * age, 0, age, 0}));
    }
    return Fepa.par(groups);
  }

  /** A protein as one atom, whose sites a kinase and a phosphatase switch one at a time. */
  public static Model protein(int sites) {
    Model protein =
        Fepa.atom(
                "P0",
                a -> {
                  for (int on = 0; on < 1 << sites; on++) {
                    if (on > 0) {
                      a.state("P" + on);
                    }
                    for (int site = 0; site < sites; site++) {
                      a.on((on >> site & 1) == 0 ? "bindK" : "bindF", 0.01, "P" + on + "_" + site);
                    }
                    for (int site = 0; site < sites; site++) {
                      String enzyme = (on >> site & 1) == 0 ? "K" : "F";
                      a.state("P" + on + "_" + site)
                          .on("free" + enzyme, 3, "P" + on)
                          .on("free" + enzyme, enzyme.equals("K") ? 5 : 4, "P" + (on ^ 1 << site));
                    }
                  }
                })
            .population(100);
    return protein.par(enzyme("K").par(enzyme("F")), "bindK", "bindF", "freeK", "freeF");
  }

  private static Model enzyme(String name) {
    return Fepa.atom(
            name,
            a -> a.on("bind" + name, 1, name + "b").state(name + "b").on("free" + name, 2, name))
        .population(10);
  }

  /** An enzyme that binds any of some substrates, each of which has its own release. */
  public static Model substrates(int count) {
    List<Model> substrates = new ArrayList<>();
    List<String> shared = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String n = Integer.toString(i);
      substrates.add(
          Fepa.atom(
                  "S" + n,
                  a ->
                      a.on("bind" + n, 0.01, "C" + n)
                          .state("C" + n)
                          .on("release" + n, 1, "S" + n)
                          .on("release" + n, 0.5, "P" + n)
                          .state("P" + n)
                          .on("decay", 0.1, "S" + n))
              .population(100));
      shared.addAll(List.of("bind" + n, "release" + n));
    }
    Model enzyme =
        Fepa.atom(
                "E",
                a -> {
                  IntStream.range(0, count).forEach(i -> a.on("bind" + i, 1, "E" + i));
                  IntStream.range(0, count)
                      .forEach(i -> a.state("E" + i).on("release" + i, 1, "E"));
                })
            .population(50);
    return Fepa.par(substrates).par(enzyme, shared);
  }
}
