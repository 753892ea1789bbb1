package dev.fepa.testing;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.FormulaParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded networks with rate laws, and their ODEs as the texts of those laws say them. */
public final class RandomLaws {
  private static final List<String> LAWS =
      List.of(
          "k",
          "k*X*Y - h*Z",
          "k*X/(h + X)",
          "-(k*X^2)/(h^2 + Y^2)",
          "k*X*Y/total",
          "h*(1 + sin(time))*X",
          "k*f",
          "g*X/(1 + g*g)",
          "(k*X - h*Y)/(1 + X + Y)",
          "exp(-k*X)*population(S*)/40",
          "k*(h - v*v)/4");

  private record Law(int from, int to, String text, boolean isFlux) {}

  public final ReactionNetwork network;
  private final int size;
  private final List<Law> laws = new ArrayList<>();

  /** The species are S0 and so on, of which the first is fixed, and then the signed v. */
  public RandomLaws(long seed, int size) {
    this.size = size;
    Random random = new Random(seed);
    for (int r = 0; r < 2 * size; r++) {
      int from = random.nextInt(size);
      int to = random.nextInt(size);
      String text =
          LAWS.get(random.nextInt(LAWS.size()))
              .replace("X", "S" + from)
              .replace("Y", "S" + random.nextInt(size))
              .replace("Z", "S" + to);
      laws.add(new Law(from, to, text, random.nextBoolean()));
    }
    network = Fepa.network(n -> declare(n, random));
  }

  private void declare(NetworkBuilder n, Random random) {
    n.parameter("k", 0.7).parameter("h", "k + 0.4").fixed("S0", "h");
    IntStream.range(1, size).forEach(s -> n.species("S" + s, 1 + random.nextDouble()));
    n.variable("v", -0.5, "k*S1 - v - 2")
        .observable(
            "total",
            IntStream.range(1, size)
                .mapToObj(s -> "S" + s)
                .collect(Collectors.joining(" + ", "h*S0 + ", "")))
        .function("g", "f/total + cos(time)")
        .function("f", "h*S1");
    for (Law law : laws) {
      BiConsumer<String, String> add = law.isFlux ? n::flux : n::reaction;
      add.accept("S" + law.from + " -> S" + law.to, law.text);
    }
  }

  /** The derivatives, where the parameter k has this value. */
  public double[] literal(double k, double time, double[] x) {
    Map<String, Double> values =
        new HashMap<>(Map.of("k", k, "h", k + 0.4, "time", time, "v", x[size]));
    IntStream.range(0, size).forEach(s -> values.put("S" + s, x[s]));
    double all = Arrays.stream(x, 0, size).sum();
    double total = all + (k - 0.6) * x[0];
    double f = (k + 0.4) * x[1];
    values.putAll(Map.of("all", all, "total", total, "f", f, "g", f / total + Math.cos(time)));
    double[] dx = new double[size + 1];
    for (Law law : laws) {
      double value =
          FormulaParser.parseText(law.text.replace("population(S*)", "all"))
              .value(name -> Objects.requireNonNull(values.get(name)));
      double flux = law.isFlux ? value : value * x[law.from];
      dx[law.from] -= flux;
      dx[law.to] += flux;
    }
    dx[0] = 0;
    dx[size] = k * x[1] - x[size] - 2;
    return dx;
  }
}
