package dev.fepa.lump;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A small system with uncertain numbers, and the column that is measured. */
record BandCase(
    String name, FullSystem system, Uncertainty uncertainty, double until, String column) {
  SolveOptions options() {
    return SolveOptions.until(until).step(until / 50).only(column);
  }

  Band band() {
    return uncertainty.guarantee(system, options());
  }

  private static BandCase within(
      String name,
      double share,
      FullSystem system,
      double until,
      String column,
      String... uncertain) {
    Uncertainty all = Uncertainty.of(system.parseParameter(uncertain[0]), share);
    for (int i = 1; i < uncertain.length; i++) {
      all = all.and(system.parseParameter(uncertain[i]), share);
    }
    return new BandCase(name + " " + share, system, all, until, column);
  }

  static BandCase sir(double share) {
    FullSystem system =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.parameter("beta", 0.5)
                        .parameter("gamma", 0.2)
                        .species("S", 0.99)
                        .species("I", 0.01)
                        .species("R", 0)
                        .reaction("S + I -> 2 I", "beta")
                        .reaction("I -> R", "gamma")));
    return within("sir", share, system, 60, "I", "beta", "gamma");
  }

  static BandCase seir(double share) {
    FullSystem system =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.parameter("beta", 0.6)
                        .parameter("sigma", 0.3)
                        .parameter("gamma", 0.2)
                        .species("S", 0.99)
                        .species("I", 0.01)
                        .species("R", 0)
                        .species("E", 0)
                        .reaction("S + I -> E + I", "beta")
                        .reaction("E -> I", "sigma")
                        .reaction("I -> R", "gamma")));
    return within("seir", share, system, 100, "I", "beta", "sigma", "gamma", "population(I)");
  }

  static BandCase enzyme(double share) {
    FullSystem system =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.parameter("on", 100)
                        .parameter("off", 50)
                        .parameter("cat", 1)
                        .species("S", 1)
                        .species("E", 0.1)
                        .species("C", 0)
                        .species("P", 0)
                        .reversible("S + E <-> C", "on", "off")
                        .reaction("C -> E + P", "cat")));
    return within("enzyme", share, system, 30, "S", "on", "off", "cat");
  }

  static BandCase server(double share) {
    Model clients =
        Fepa.atom("C", a -> a.on("ask", 2, "T").state("T").on("think", 0.2, "C")).population(100);
    Model servers =
        Fepa.atom("S", a -> a.on("ask", 4, "B").state("B").on("reset", 2, "S")).population(20);
    FullSystem system = FluidOde.of(clients.par(servers, "ask"), Synchronisation.MIN);
    return within(
        "server",
        share,
        system,
        20,
        "C",
        "rate(ask, C)",
        "rate(ask, S)",
        "rate(think, T)",
        "rate(reset, B)");
  }

  static BandCase groups(double share) {
    FullSystem system =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.species("S1", 1)
                        .species("S2", 1)
                        .species("I1", 0.01)
                        .species("I2", 0.01)
                        .reaction("a: S1 + I1 -> 2 I1", 0.4)
                        .reaction("b: S1 + I2 -> I1 + I2", 0.1)
                        .reaction("c: S2 + I1 -> I2 + I1", 0.1)
                        .reaction("d: S2 + I2 -> 2 I2", 0.3)
                        .reaction("e: I1 -> 0", 0.2)
                        .reaction("f: I2 -> 0", 0.2)));
    String[] all =
        Stream.concat(
                Stream.of("a", "b", "c", "d", "e", "f").map(name -> "reaction(" + name + ")"),
                system.states().stream().map(name -> "population(" + name + ")"))
            .toArray(String[]::new);
    return within("groups", share, system, 60, "I1", all);
  }

  /** Laub and Loomis's model of oscillating enzymes, with each start known to within a distance. */
  static BandCase laubLoomis(double distance) {
    double[] start = {1.2, 1.05, 1.5, 2.4, 1, 0.1, 0.45};
    String[] derivatives = {
      "1.4*x3 - 0.9*x1",
      "2.5*x5 - 1.5*x2",
      "0.6*x7 - 0.8*x2*x3",
      "2 - 1.3*x3*x4",
      "0.7*x1 - x4*x5",
      "0.3*x1 - 3.1*x6",
      "1.8*x6 - 1.5*x2*x7"
    };
    FullSystem system =
        ReactionOde.of(
            Fepa.network(
                n -> {
                  for (int i = 0; i < start.length; i++) {
                    n.variable("x" + (i + 1), start[i], derivatives[i]);
                  }
                }));
    Uncertainty all =
        Uncertainty.of(Parameter.population("x1"), start[0] - distance, start[0] + distance);
    for (int i = 1; i < start.length; i++) {
      all = all.and(Parameter.population("x" + (i + 1)), start[i] - distance, start[i] + distance);
    }
    return new BandCase("laubLoomis " + distance, system, all, 20, "x4");
  }

  static List<BandCase> all() {
    List<BandCase> all = new ArrayList<>();
    for (double share : new double[] {0.05, 0.1, 0.3}) {
      all.addAll(List.of(sir(share), seir(share), enzyme(share), server(share), groups(share)));
    }
    Stream.of(0.01, 0.05, 0.1).map(BandCase::laubLoomis).forEach(all::add);
    return all;
  }

  @Override
  public String toString() {
    return name;
  }
}
