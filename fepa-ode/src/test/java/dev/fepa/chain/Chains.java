package dev.fepa.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.RandomModels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Chains whose answers are known, and ways to compare with them. */
final class Chains {

  private Chains() {}

  /** A law on the numbers from 0. */
  record Law(double mean, double sd) {
    /** That of a chain that moves by 1, from the ratio p(n)/p(n − 1) for each n up to the most. */
    static Law ofRatios(int most, IntToDoubleFunction ratio) {
      double[] sums = {1, 0, 0};
      double weight = 1;
      for (int n = 1; n <= most; n++) {
        weight *= ratio.applyAsDouble(n);
        sums[0] += weight;
        sums[1] += weight * n;
        sums[2] += weight * n * n;
      }
      double mean = sums[1] / sums[0];
      return new Law(mean, Math.sqrt(sums[2] / sums[0] - mean * mean));
    }
  }

  /** The M/M/c/K queue, whose servers have the rate 1. A customer is in Queue until served. */
  static Model queue(double arrivals, int servers, int room) {
    Model places =
        Fepa.atom(
                "Free",
                a -> a.on("arrive", arrivals, "Queue").state("Queue").on("serve", 1, "Free"))
            .population(room);
    Model source = Fepa.atom("Source", a -> a.on("arrive", arrivals, "Source"));
    Model pool = Fepa.atom("Server", a -> a.on("serve", 1, "Server")).population(servers);
    return places.par(source, "arrive").par(pool, "serve");
  }

  static Law queueLaw(double arrivals, int servers, int room) {
    return Law.ofRatios(room, n -> arrivals / Math.min(n, servers));
  }

  /** X is Poisson at every time, with the mean birth · (1 − e^−t). */
  static ReactionNetwork birthAndDeath(double birth) {
    return Fepa.network(
        n -> n.species("X", 0).reaction("0 -> X", birth).reaction("die: X -> 0", 1));
  }

  static ReactionNetwork dimerisation(int monomers) {
    return Fepa.network(
        n ->
            n.species("A", monomers)
                .species("D", 0)
                .reaction("bind: 2 A -> D", 0.1)
                .reaction("D -> 2 A", 1));
  }

  static Law dimerLaw(int monomers) {
    return Law.ofRatios(
        monomers / 2, d -> 0.1 * (monomers - 2 * d + 2) * (monomers - 2 * d + 1) / d);
  }

  /** Clients that think and then ask servers, which must recover after each request. */
  static Model shop(int clients, int servers) {
    return Fepa.atom("Think", a -> a.on("think", 0.5, "Wait").state("Wait").on("ask", 2, "Think"))
        .population(clients)
        .par(
            Fepa.atom("Idle", a -> a.on("ask", 2, "Busy").state("Busy").on("reset", 3, "Idle"))
                .population(servers),
            "ask");
  }

  /** A random model with about that many agents, at least one of them. */
  static Model small(Random random, int agents) {
    Model model = RandomModels.model(random);
    double[] populations = new double[model.states().size()];
    for (int i = 0; i < agents; i++) {
      populations[random.nextInt(populations.length)]++;
    }
    return model.withInitialPopulations(populations);
  }

  /** Up to four species, with reactions of any order that never make more than they take. */
  static ReactionNetwork smallNetwork(Random random) {
    return Fepa.network(
        n -> {
          n.fixed("S0", 1 + random.nextInt(3));
          for (int s = 1; s < 4; s++) {
            n.species("S" + s, random.nextInt(6));
          }
          for (int r = 0; r < 6; r++) {
            String[] reactants = new String[1 + random.nextInt(3)];
            Arrays.setAll(
                reactants, i -> "S" + (i == 0 ? 1 + random.nextInt(3) : random.nextInt(4)));
            String product = "S" + (1 + random.nextInt(3));
            n.reaction(
                "r: " + String.join(" + ", reactants) + " -> " + product,
                0.05 + random.nextDouble());
          }
        });
  }

  static void assertClose(Trajectory actual, Trajectory expected, double tolerance) {
    for (String column : expected.columns()) {
      assertThat(actual.values(column))
          .as(column)
          .containsExactly(expected.values(column), within(tolerance));
    }
  }

  /**
   * Each simulated mean lies within five standard errors of the exact one. One run's worth is
   * added, since what happens in less than one run of all is far from normal.
   */
  static void assertAgree(SimulatedMoments simulated, Moments exact) {
    for (String column : exact.mean().columns()) {
      double most = Arrays.stream(exact.mean().values(column)).max().orElseThrow();
      for (double time : exact.mean().times()) {
        double error = exact.sd().value(column, time) / Math.sqrt(simulated.runs());
        assertThat(simulated.mean().value(column, time))
            .as("%s at %s", column, time)
            .isCloseTo(
                exact.mean().value(column, time),
                within(5 * error + Math.max(1, most) / simulated.runs()));
      }
    }
  }
}
