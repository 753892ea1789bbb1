package dev.fepa.lump.internal.represent;

import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One implicit Euler step, y(I − hQ) = x, for many classes of one graph at once. States are taken
 * out one by one as by Grassmann, Taksar and Heyman (1985), which never subtracts, so a step of any
 * length keeps every digit. The order and the links that it creates are worked out once.
 *
 * <p>All numbers are arrays with an entry for each class, so that the JIT vectorises every loop.
 */
final class BatchedEulerStep {
  /**
   * The links of a state to and from those that are taken out after it, and what they combine to.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pivot(int state, int[] before, int[] in, int[] after, int[] out, int[][] around) {}

  private final Shape shape;
  private final List<Pivot> pivots = new ArrayList<>();
  private final PairTable links = new PairTable();

  /** By transition, or −1 for a self-loop or an arrival from a fixed state. */
  private final int[] linkOf;

  BatchedEulerStep(Shape shape) {
    this.shape = shape;
    int states = shape.states();
    int[] source = shape.source();
    int[] target = shape.target();
    BitSet[] before = new BitSet[states];
    BitSet[] after = new BitSet[states];
    Arrays.setAll(before, s -> new BitSet());
    Arrays.setAll(after, s -> new BitSet());
    linkOf = new int[source.length];
    Arrays.setAll(
        linkOf, k -> shape.fixed().get(source[k]) ? -1 : link(source[k], target[k], before, after));
    BitSet left = new BitSet();
    left.set(0, states);
    while (!left.isEmpty()) {
      int state =
          left.stream()
              .reduce((s, t) -> fill(t, before, after) < fill(s, before, after) ? t : s)
              .orElseThrow();
      left.clear(state);
      int[] from = before[state].stream().toArray();
      int[] to = after[state].stream().toArray();
      int[][] around = new int[from.length][];
      Arrays.setAll(
          around, i -> Arrays.stream(to).map(t -> link(from[i], t, before, after)).toArray());
      int[] in = Arrays.stream(from).map(s -> link(s, state, before, after)).toArray();
      int[] out = Arrays.stream(to).map(t -> link(state, t, before, after)).toArray();
      pivots.add(new Pivot(state, from, in, to, out, around));
      Arrays.stream(from).forEach(s -> after[s].clear(state));
      Arrays.stream(to).forEach(t -> before[t].clear(state));
    }
  }

  private static int fill(int state, BitSet[] before, BitSet[] after) {
    return before[state].cardinality() * after[state].cardinality();
  }

  private int link(int from, int to, BitSet[] before, BitSet[] after) {
    if (from == to) {
      return -1;
    }
    after[from].set(to);
    before[to].set(from);
    return links.add(from, to);
  }

  /** The room to step that many classes. One thread may use it at a time. */
  final class Batch {
    private final double[][] rate;

    /** By state: the rate at which the step ends there. Once it is out, 1 over all its rates. */
    private final double[][] ending;

    private final double[] share;

    /** By fixed state: its population, while the state collects the departures. */
    private final Map<Integer, double[]> held = new HashMap<>();

    Batch(int classes) {
      rate = new double[links.size()][classes];
      ending = new double[pivots.size()][classes];
      share = new double[classes];
      shape.fixed().stream().forEach(state -> held.put(state, new double[classes]));
    }

    /** Replaces x by y, where transition k has its rates times {@code scale[k]}, which holds h. */
    void step(double[][] rates, double[] scale, double[][] x) {
      for (double[] link : rate) {
        Arrays.fill(link, 0);
      }
      for (double[] state : ending) {
        Arrays.fill(state, 1);
      }
      held.forEach(
          (state, population) -> System.arraycopy(x[state], 0, population, 0, population.length));
      for (int k = 0; k < linkOf.length; k++) {
        double[] fixed = held.get(shape.source()[k]);
        if (linkOf[k] >= 0) {
          Vectors.add(rate[linkOf[k]], scale[k], rates[k]);
        } else if (fixed != null) {
          Arrays.fill(share, 0);
          Vectors.add(share, scale[k], rates[k]);
          addProduct(fixed, share, x[shape.target()[k]]);
        }
      }
      for (Pivot pivot : pivots) {
        takeOut(pivot, x);
      }
      for (int p = pivots.size() - 1; p >= 0; p--) {
        Pivot pivot = pivots.get(p);
        for (int i = 0; i < pivot.in.length; i++) {
          addProduct(x[pivot.before[i]], rate[pivot.in[i]], x[pivot.state]);
        }
        Vectors.multiply(x[pivot.state], ending[pivot.state]);
      }
      held.forEach(
          (state, population) -> System.arraycopy(population, 0, x[state], 0, population.length));
    }

    private void takeOut(Pivot pivot, double[][] x) {
      double[] stay = ending[pivot.state];
      System.arraycopy(stay, 0, share, 0, share.length);
      for (int link : pivot.out) {
        Vectors.add(stay, rate[link]);
      }
      invert(stay);
      Vectors.multiply(share, stay);
      for (int i = 0; i < pivot.in.length; i++) {
        addProduct(rate[pivot.in[i]], share, ending[pivot.before[i]]);
      }
      for (int j = 0; j < pivot.out.length; j++) {
        double[] chance = rate[pivot.out[j]];
        Vectors.multiply(chance, stay);
        addProduct(x[pivot.state], chance, x[pivot.after[j]]);
        for (int i = 0; i < pivot.in.length; i++) {
          if (pivot.around[i][j] >= 0) {
            addProduct(rate[pivot.in[i]], chance, rate[pivot.around[i][j]]);
          }
        }
      }
    }
  }

  private static void addProduct(double[] a, double[] b, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  private static void invert(double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] = 1 / a[i];
    }
  }
}
