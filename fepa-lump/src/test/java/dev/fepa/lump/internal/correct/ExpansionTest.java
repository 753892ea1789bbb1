package dev.fepa.lump.internal.correct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.ProgressListener;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the nodes against sums over the classes, written out one by one. */
class ExpansionTest {
  private static final double ROUNDING = 1e-9;

  @Test
  void nodesInterpolateTheClassesAndTheirBoundsHold() {
    int interpolated = 0;
    for (int seed = 0; seed < 45; seed++) {
      Lumped lumped = lump(ManyClasses.of(seed, 150));
      int order = 1 + seed / 5 % 3;
      Expansion expansion = Expansion.of(lumped, order, List.of(lumped.full.network.flows.rate));
      assertTrue(expansion.network.dimension() <= lumped.full.network.dimension());
      for (NodeGroup group : expansion.groups) {
        Literal literal = new Literal(lumped, expansion, group);
        literal.checkWeightsAndStarts();
        if (!group.channels.isEmpty()) {
          literal.checkProductOfRates(order + 1, new Random(seed));
        }
        literal.checkBounds(new Random(seed));
        interpolated += group.isExact() ? 0 : 1;
      }
    }
    assertTrue(interpolated >= 35, interpolated + " groups were interpolated");
  }

  private static Lumped lump(ManyClasses drawn) {
    Compilation full = Compilation.of(FlatModel.of(drawn.model()), drawn.rho());
    Request request =
        new Request(
            new int[full.network.dimension()],
            new Slack(1e9, 0),
            Slack.NONE,
            Centre.WEIGHTED,
            ProgressListener.NONE);
    return AtomLumping.find(LumpingKind.OFL, drawn.model(), full, request);
  }

  private record Literal(Lumped lumped, Expansion expansion, NodeGroup group) {
    void checkWeightsAndStarts() {
      for (int j = 0; j < group.nodes(); j++) {
        int node = j;
        assertEquals(mean(d -> group.cardinals(d)[node]), group.weight[node], ROUNDING);
      }
      for (int s = 0; s < group.columnOf.length; s++) {
        int position = s;
        double[] starts = byNode(j -> expansion.network.initial[group.variable(j, position)]);
        assertTrue(Arrays.stream(starts).allMatch(start -> start >= 0));
        for (int d = 0; d < group.atoms.length; d++) {
          double agents = lumped.full.model.initial[state(d, position)];
          assertEquals(agents, share(d) * value(d, starts), ROUNDING);
        }
      }
    }

    void checkProductOfRates(int degree, Random random) {
      int[] factors = random.ints(degree, 0, group.channels.size()).toArray();
      double[] atNodes = byNode(j -> product(factors, k -> group.rate(j, k)));
      for (int d = 0; d < group.atoms.length; d++) {
        int own = d;
        double expected = product(factors, k -> rate(own, k));
        assertEquals(expected, value(d, atNodes), ROUNDING * expected);
      }
    }

    void checkBounds(Random random) {
      double[] v = byNode(j -> random.nextGaussian());
      Interpolants bounds = group.interpolants();
      double[] values = byClass(d -> value(d, v));
      double centre = mean(d -> values[d]);
      assertBounded(
          byClass(d -> values[d] - centre), bounds.largestDeviation(v), bounds.deviation(v));
      for (int channel = 0; channel < group.channels.size(); channel++) {
        int k = channel;
        double[] flows = byNode(j -> group.rate(j, k) * v[j]);
        double[] misses = byClass(d -> rate(d, k) * values[d] - value(d, flows));
        assertBounded(misses, bounds.largestMiss(k, v), bounds.rmsMiss(k, v));
        assertEquals(mean(d -> misses[d]), bounds.meanMiss(k, v), ROUNDING);
      }
    }

    private void assertBounded(double[] values, double largest, double rms) {
      assertTrue(Arrays.stream(values).allMatch(value -> Math.abs(value) <= largest + ROUNDING));
      assertTrue(Math.sqrt(mean(d -> values[d] * values[d])) <= rms + ROUNDING);
    }

    private double value(int d, double[] v) {
      double[] cardinals = group.cardinals(d);
      return IntStream.range(0, v.length).mapToDouble(j -> cardinals[j] * v[j]).sum();
    }

    private double rate(int d, int k) {
      NodeGroup.Channel channel = group.channels.get(k);
      FlatModel model = lumped.full.model;
      int atom = group.atoms[d];
      return IntStream.range(model.firstTransition[atom], model.firstTransition[atom + 1])
          .filter(t -> model.source[t] == state(d, channel.source()))
          .filter(t -> model.target[t] == state(d, channel.target()))
          .filter(t -> model.action[t] == channel.action())
          .mapToDouble(t -> model.rate[t])
          .sum();
    }

    private int state(int d, int position) {
      int[] blockOf = Objects.requireNonNull(lumped.atoms).blockOfState;
      int state = lumped.full.model.firstState[group.atoms[d]];
      while (blockOf[state] != group.columnOf[position]) {
        state++;
      }
      return state;
    }

    private double share(int d) {
      double own = lumped.full.model.atoms[group.atoms[d]].totalPopulation();
      return group.population == 0 ? 1 : own / group.population;
    }

    private double mean(IntToDoubleFunction ofClass) {
      return Arrays.stream(byClass(d -> share(d) * ofClass.applyAsDouble(d))).sum();
    }

    private double[] byNode(IntToDoubleFunction value) {
      return IntStream.range(0, group.nodes()).mapToDouble(value).toArray();
    }

    private double[] byClass(IntToDoubleFunction value) {
      return IntStream.range(0, group.atoms.length).mapToDouble(value).toArray();
    }

    private static double product(int[] factors, IntToDoubleFunction value) {
      return Arrays.stream(factors).mapToDouble(value).reduce(1, (a, b) -> a * b);
    }
  }
}
