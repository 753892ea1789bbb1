package dev.fepa.lump.internal.states;

import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The two rules, applied literally to a full network until nothing changes. Sums are compared to
 * seven digits.
 */
final class NaiveRefinement {
  private final FlowSystem network;
  private final Flows flows;
  private final Joins joins;
  private int[] block;
  private int[] contextClass;
  private int[] joinClass;

  NaiveRefinement(FlowSystem network, int[] colours) {
    this.network = network;
    flows = network.flows;
    joins = network.joins;
    block = classes(colours.length, state -> colours[state]);
    contextClass = classes(joins.contextCount(), context -> context == 0);
    joinClass = new int[joins.count()];
  }

  int[] forward() {
    int[] before;
    do {
      before = block;
      block = classes(block.length, state -> List.of(block[state], ratesInto(state)));
    } while (!Arrays.equals(before, block));
    return block;
  }

  int[] backward() {
    int[][] before;
    do {
      before = new int[][] {block, contextClass, joinClass};
      block = classes(block.length, s -> List.of(block[s], network.initial[s], netRates(s)));
      contextClass = classes(contextClass.length, this::contextSignature);
      joinClass = classes(joinClass.length, this::joinSignature);
    } while (!Arrays.deepEquals(before, new int[][] {block, contextClass, joinClass}));
    return block;
  }

  /** The number of classes of contexts, after {@link #backward}. */
  int contextClasses() {
    return Arrays.stream(contextClass).max().orElseThrow() + 1;
  }

  private Map<List<Integer>, Double> ratesInto(int state) {
    Map<List<Integer>, Double> rates = new HashMap<>();
    for (int k = 0; k < flows.count(); k++) {
      if (flows.source[k] == state) {
        rates.merge(List.of(block[flows.target[k]], flows.context[k]), flows.rate[k], Double::sum);
      }
    }
    return rounded(rates);
  }

  private Map<List<Integer>, Double> netRates(int state) {
    Map<List<Integer>, Double> rates = new HashMap<>();
    Map<List<Integer>, Double> gross = new HashMap<>();
    for (int k = 0; k < flows.count(); k++) {
      int sign = (flows.target[k] == state ? 1 : 0) - (flows.source[k] == state ? 1 : 0);
      if (sign != 0) {
        List<Integer> from = List.of(block[flows.source[k]], contextClass[flows.context[k]]);
        rates.merge(from, sign * flows.rate[k], Double::sum);
        gross.merge(from, flows.rate[k], Double::sum);
      }
    }
    rates.entrySet().removeIf(net -> Math.abs(net.getValue()) <= 1e-14 * gross.get(net.getKey()));
    return rounded(rates);
  }

  private static <K> Map<K, Double> rounded(Map<K, Double> rates) {
    rates.replaceAll((key, rate) -> (double) rate.floatValue());
    return rates;
  }

  private Object contextSignature(int context) {
    if (context == 0) {
      return "factor 1";
    }
    Map<Integer, Double> rateOutOf = new HashMap<>();
    for (int k = 0; k < flows.count(); k++) {
      if (flows.context[k] == context) {
        rateOutOf.merge(block[flows.source[k]], flows.rate[k], Double::sum);
      }
    }
    int parent = 0;
    while (joins.firstOperand[parent + 1] <= context) {
      parent++;
    }
    int side = network.rho.isCommutative() ? 0 : context - joins.firstOperand[parent];
    List<Integer> children =
        IntStream.range(0, joins.count())
            .filter(j -> joins.parent[j] == context)
            .mapToObj(j -> joinClass[j])
            .sorted()
            .toList();
    return List.of(contextClass[context], rounded(rateOutOf), children, joinClass[parent], side);
  }

  private Object joinSignature(int join) {
    List<Integer> children = new ArrayList<>();
    for (int c = joins.firstOperand[join]; c < joins.firstOperand[join + 1]; c++) {
      children.add(contextClass[c]);
    }
    children.sort(null);
    return List.of(joinClass[join], children, contextClass[joins.parent[join]]);
  }

  private static int[] classes(int count, IntFunction<Object> signature) {
    Map<Object, Integer> numbers = new HashMap<>();
    return IntStream.range(0, count)
        .map(i -> numbers.computeIfAbsent(signature.apply(i), unused -> numbers.size()))
        .toArray();
  }
}
