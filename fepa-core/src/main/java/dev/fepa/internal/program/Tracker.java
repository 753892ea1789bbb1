package dev.fepa.internal.program;

import com.google.common.primitives.Ints;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Follows a {@link Program} through a state that changes in a few variables at a time, and works
 * out only the nodes that read those. A formula that reads the clock is <i>timed</i>: in place of a
 * value it keeps a range over a span of time. One thread may use it.
 */
public final class Tracker {
  private final Graph graph;
  private final Evaluator values;
  private final Ranges ranges;

  /** By node. */
  private final boolean[] isTimed;

  private final boolean[] feedsTimed;
  private final Buckets rootsAt;
  private final int[] timed;

  /** Who reads each node, and after those each variable. */
  private final int[] firstReader;

  private final int[] reader;

  /** By place in {@link #reader}: the weight, if that is a sum. */
  private final double[] weight;

  /** By node: whether it is a sum of whole numbers, which can follow its terms with no rounding. */
  private final boolean[] isWholeSum;

  /** By root: the timed nodes that it needs, once it has been asked for. */
  private final int[][] needs;

  private final NodeQueue stale;
  private final double[] state;
  private Interval span = Interval.of(0);

  public Tracker(Program program) {
    graph = program.graph;
    values = program.evaluator();
    ranges = new Ranges(program);
    int nodes = graph.nodes.size();
    state = new double[Arrays.stream(graph.variables).max().orElse(-1) + 1];
    isTimed = new boolean[nodes];
    feedsTimed = new boolean[nodes];
    IntList read = new IntList();
    IntList by = new IntList();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int n = graph.firstOfClock; n < nodes; n++) {
      Node node = graph.nodes.get(n);
      isTimed[n] = node instanceof Node.Time && program.followsClock();
      for (int operand : node.operands()) {
        isTimed[n] |= isTimed[operand];
        read.add(operand);
      }
      for (int operand : node.operands()) {
        feedsTimed[operand] |= isTimed[n];
      }
      if (node instanceof Node.Variable variable) {
        read.add(nodes + variable.index());
      } else if (node instanceof Node.Sum sum) {
        sum.variables().forEach(variable -> read.add(nodes + variable));
      }
      for (int i = 0; by.size() < read.size(); i++) {
        by.add(n);
        weights.add(node instanceof Node.Sum sum ? sum.weights().get(i) : 0);
      }
    }
    Buckets readers = Buckets.of(nodes + state.length, read.toArray());
    firstReader = readers.first;
    reader = Indices.select(by.toArray(), readers.members);
    weight = Indices.select(weights.build().toArray(), readers.members);
    rootsAt = Buckets.of(nodes, graph.roots);
    timed = IntStream.range(0, nodes).filter(n -> isTimed[n]).toArray();
    isWholeSum = new boolean[nodes];
    needs = new int[graph.roots.length][];
    stale = new NodeQueue(nodes);
  }

  /** Starts afresh from a state. Timed formulas need a {@link #cover} next. */
  public void reset(double[] x) {
    stale.clear();
    System.arraycopy(x, 0, state, 0, state.length);
    for (int n = graph.firstOfClock; n < isTimed.length; n++) {
      if (!isTimed[n]) {
        values.refresh(n, 0, state);
        publish(n);
      }
      isWholeSum[n] =
          graph.nodes.get(n) instanceof Node.Sum sum
              && sum.weights().stream().allMatch(w -> w == (short) w)
              && sum.variables().stream().allMatch(v -> state[v] == (int) state[v]);
    }
  }

  /** Notes that a variable has moved by a whole number, to this value. */
  public void move(int variable, double value) {
    if (variable >= state.length || state[variable] == value) {
      return;
    }
    double step = value - state[variable];
    state[variable] = value;
    int key = isTimed.length + variable;
    for (int p = firstReader[key]; p < firstReader[key + 1]; p++) {
      if (isWholeSum[reader[p]]) {
        values.value[reader[p]] += weight[p] * step;
      }
      stale.add(reader[p]);
    }
  }

  /** Catches up with the moves, and names each formula whose value or range may have changed. */
  public void settle(IntConsumer changed) {
    while (!stale.isEmpty()) {
      int n = stale.removeLeast();
      if (isTimed[n]) {
        ranges.refresh(n, span);
      } else if (isWholeSum[n] || refreshes(n)) {
        publish(n);
      } else {
        continue;
      }
      for (int p = firstReader[n]; p < firstReader[n + 1]; p++) {
        stale.add(reader[p]);
      }
      for (int p = rootsAt.first[n]; p < rootsAt.first[n + 1]; p++) {
        changed.accept(rootsAt.members[p]);
      }
    }
  }

  /** Whether working out a node afresh changes it. */
  private boolean refreshes(int n) {
    double before = values.value[n];
    values.refresh(n, 0, state);
    return values.value[n] != before;
  }

  private void publish(int n) {
    if (feedsTimed[n]) {
      ranges.pin(n, values.value[n]);
    }
  }

  /** From now on the ranges hold for this span of time. */
  public void cover(Interval time) {
    span = time;
    for (int n : timed) {
      ranges.refresh(n, span);
    }
  }

  public boolean isTimed(int root) {
    return isTimed[graph.roots[root]];
  }

  /** The range of a timed formula. */
  public Interval range(int root) {
    return ranges.of(root);
  }

  /** The value of any formula at a time. */
  public double value(int root, double time) {
    if (isTimed(root)) {
      for (int n : needs(root)) {
        values.refresh(n, time, state);
      }
    }
    return values.value(root);
  }

  private int[] needs(int root) {
    int[] known = needs[root];
    if (known == null) {
      NavigableSet<Integer> found = new TreeSet<>(List.of(graph.roots[root]));
      for (Integer n = found.last(); n != null; n = found.lower(n)) {
        graph.nodes.get(n).operands().stream().filter(o -> isTimed[o]).forEach(found::add);
      }
      known = Ints.toArray(found);
      needs[root] = known;
    }
    return known;
  }
}
