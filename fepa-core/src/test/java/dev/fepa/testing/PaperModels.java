package dev.fepa.testing;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The models of the paper. Classes are numbered from 1. */
public final class PaperModels {
  private PaperModels() {}

  /** {@code name = (out, outRate).name'; name' = (back, backRate).name}. */
  public static Atom cycle(String name, String out, double outRate, String back, double backRate) {
    return Fepa.atom(
        name, a -> a.on(out, outRate, name + "'").state(name + "'").on(back, backRate, name));
  }

  /** Example 1: equal classes side by side, which share alpha with Q. */
  public static Model example1(int classes) {
    return served(classes, d -> client(d, 1).population(200));
  }

  /** Example 2: replicas of {@code P <alpha> R}, which share alpha with Q. */
  public static Model example2(int replicas) {
    return served(
        replicas,
        d ->
            client(d, 1)
                .population(200)
                .par(cycle("R" + d, "alpha", 1, "delta", 0.7).population(200), "alpha"));
  }

  /** Section 5: class d has the rate 1 + (d − 1) spread and the population 200 + (d − 1). */
  public static Model section5(int classes, double spread) {
    return served(classes, d -> client(d, 1 + (d - 1) * spread).population(200 + d - 1));
  }

  private static Atom client(int d, double rate) {
    return cycle("P" + d, "alpha", rate, "beta", 0.5);
  }

  private static Model served(int count, IntFunction<Model> part) {
    return Fepa.par(IntStream.rangeClosed(1, count).mapToObj(part).toList())
        .par(cycle("Q", "alpha", 1, "gamma", 15).population(400), "alpha");
  }
}
