package dev.fepa.lump.internal.quotient;

import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.internal.refine.Orders;
import dev.fepa.lump.internal.refine.Totals;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;

/** Collects flows, and adds up those that have the same source, target and context. */
final class FlowMerger {
  private static final int RATE = 0;
  private static final int APPARENT = 1;

  private final int[] source;
  private final int[] target;
  private final int[] context;
  private final double[] rate;
  private final double[] apparent;
  private int count;

  FlowMerger(int capacity) {
    source = new int[capacity];
    target = new int[capacity];
    context = new int[capacity];
    rate = new double[capacity];
    apparent = new double[capacity];
  }

  /** Adds a flow. Its apparent rate is its weight times its rate. */
  void add(int from, int to, int inContext, double flowRate, double apparentRate) {
    source[count] = from;
    target[count] = to;
    context[count] = inContext;
    rate[count] = flowRate;
    apparent[count++] = apparentRate;
  }

  /** The merged flows, in the order of their sources. */
  Network.Flows merged() {
    int[] order = Indices.range(count);
    order = Orders.sortedBy(source, Orders.sortedBy(target, Orders.sortedBy(context, order)));
    int[] kept = new int[count];
    double[] rates = new double[count];
    double[] weights = new double[count];
    Totals sums = new Totals(2);
    int size = 0;
    for (int i = 0; i < count; i++) {
      int k = order[i];
      sums.add(RATE, rate[k]);
      sums.add(APPARENT, apparent[k]);
      if (i + 1 == count || !areParallel(k, order[i + 1])) {
        kept[size] = k;
        rates[size] = sums.value(RATE);
        weights[size] =
            context[k] == 0 || rates[size] == 0 ? 1 : sums.value(APPARENT) / rates[size];
        size++;
        sums.clear(RATE);
        sums.clear(APPARENT);
      }
    }
    return new Network.Flows(
        select(source, kept, size),
        select(target, kept, size),
        select(context, kept, size),
        Arrays.copyOf(rates, size),
        Arrays.copyOf(weights, size));
  }

  private boolean areParallel(int k, int other) {
    return source[k] == source[other] && target[k] == target[other] && context[k] == context[other];
  }

  private static int[] select(int[] values, int[] indices, int size) {
    return Arrays.stream(indices, 0, size).map(k -> values[k]).toArray();
  }
}
