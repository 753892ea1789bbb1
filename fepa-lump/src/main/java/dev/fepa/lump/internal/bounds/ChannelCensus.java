package dev.fepa.lump.internal.bounds;

import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.internal.flows.Flows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pass over a model's flows that sums them up as {@link Channel channels}. */
final class ChannelCensus {
  private record Route(int source, int target, int context) {}

  /** What one channel has seen so far. */
  private static final class Tally {
    final Channel channel;

    /** Σ N_d ξ_d, by the network's own context. */
    final Map<Integer, double[]> loads = new HashMap<>();

    /** The N_d and ξ_d of each class, in turn. */
    double[] sizes = new double[1];

    double[] rates = new double[1];
    int count;
    int lastClass = -1;

    Tally(Route route) {
      channel = new Channel(route.source, route.target, route.context);
    }

    /** Among the flows of one channel, those of one class come together. */
    void add(int owner, double size, double rate) {
      if (owner != lastClass) {
        if (count == rates.length) {
          sizes = Arrays.copyOf(sizes, 2 * count);
          rates = Arrays.copyOf(rates, 2 * count);
        }
        lastClass = owner;
        sizes[count++] = size;
      }
      rates[count - 1] += rate;
    }
  }

  private final List<Channel> channels = new ArrayList<>();
  private boolean isUniform = true;

  /** The population and the number of classes behind each variable are known already. */
  ChannelCensus(
      Classes classes,
      ContextClasses contexts,
      double[] rates,
      double[] population,
      int[] classCount) {
    for (Tally tally : tallies(classes, contexts, rates)) {
      int source = tally.channel.source;
      isUniform &= tally.count == classCount[source];
      summariseRates(tally, population[source], classCount[source]);
      summariseLoads(tally, contexts.members[tally.channel.context]);
      channels.add(tally.channel);
    }
  }

  Channel[] channels() {
    return channels.toArray(new Channel[0]);
  }

  boolean isUniform() {
    return isUniform;
  }

  private static List<Tally> tallies(Classes classes, ContextClasses contexts, double[] rates) {
    Flows flows = classes.network.flows;
    Map<Route, Tally> byRoute = new LinkedHashMap<>();
    for (int k = 0; k < flows.count(); k++) {
      int state = flows.source[k];
      int owner = classes.classOf[state];
      if (classes.population[owner] > 0 && rates[k] > 0) {
        Route route =
            new Route(
                classes.variableOf[state],
                classes.variableOf[flows.target[k]],
                contexts.classOf[flows.context[k]]);
        Tally tally = byRoute.computeIfAbsent(route, Tally::new);
        tally.add(owner, classes.population[owner], rates[k]);
        tally.loads.computeIfAbsent(flows.context[k], context -> new double[1])[0] +=
            flows.weight[k] * rates[k] * classes.unit(state);
      }
    }
    return List.copyOf(byRoute.values());
  }

  private static void summariseRates(Tally tally, double population, int classCount) {
    Channel channel = tally.channel;
    double mean = 0;
    double absent = 0;
    if (tally.count < classCount) {
      channel.includeRate(0);
      absent = Math.max(0, population - Arrays.stream(tally.sizes).sum());
    }
    for (int d = 0; d < tally.count; d++) {
      channel.includeRate(tally.rates[d]);
      mean += tally.sizes[d] / population * tally.rates[d];
    }
    // Rounding must not make equal rates look spread.
    channel.rate = Math.min(Math.max(mean, channel.lowestRate), channel.highestRate);
    double largest = channel.largestDeviation();
    if (largest > 0) {
      // In units of the largest, so that no square underflows.
      double variance = absent == 0 ? 0 : absent / population * Math.pow(channel.rate / largest, 2);
      for (int d = 0; d < tally.count; d++) {
        double off = (tally.rates[d] - channel.rate) / largest;
        variance += tally.sizes[d] / population * off * off;
      }
      channel.deviation = largest * Math.sqrt(variance);
    }
  }

  private static void summariseLoads(Tally tally, int contextCount) {
    Channel channel = tally.channel;
    if (tally.loads.size() < contextCount) {
      channel.includeLoad(0);
    }
    for (double[] load : tally.loads.values()) {
      channel.includeLoad(load[0]);
      channel.weight += load[0] / contextCount / channel.rate;
    }
  }
}
