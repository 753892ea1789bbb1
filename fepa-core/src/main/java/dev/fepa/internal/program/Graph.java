package dev.fepa.internal.program;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.kernel.HotKernel;
import dev.fepa.internal.kernel.KernelWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some formulas, the <i>roots</i>, as one list of distinct {@link Node}s in which operands come
 * first. It is immutable, holds for all values of the parameters, and its arrays are never written.
 */
public final class Graph {
  public static final Graph EMPTY = of(List.of(), node -> Node.Level.STEADY, new int[0]);

  public final List<Node> nodes;

  /** The nodes from here on read the time or the state. */
  public final int firstOfClock;

  /** The nodes from here on read the state. */
  public final int firstOfState;

  /** The node of each formula. */
  public final int[] roots;

  /** The nodes that are {@link Node.Switch}es, in order. So those of the clock come first. */
  public final int[] switches;

  /** How many of the {@link #switches} read the time alone. */
  public final int clockSwitches;

  /** Whether a derivative in a variable can jump while the switches are held. */
  public final boolean hasKinks;

  /** The variables that it reads, in order. */
  public final int[] variables;

  /** By node: its operator, if it applies one. */
  final @Nullable Operator[] operators;

  /**
   * Three for each node: its operands, with the first in place of any that it lacks. A variable has
   * its index first, and a switch has its own number second.
   */
  final int[] operands;

  /** By node: its number in the list that this graph was drawn from. */
  final int[] origin;

  /**
   * Works out the nodes that read the state, from the values by node, the variables and the modes.
   */
  final HotKernel ofState;

  /** By switch: NaN. */
  final double[] freeModes;

  final Supplier<Graph> ofSwitches = Suppliers.memoize(this::keepSwitches);
  private final Supplier<GradientPattern> pattern = Suppliers.memoize(this::findPattern);

  /** The graph of those nodes that the roots need. Within a level they keep their order. */
  static Graph of(List<Node> nodes, IntFunction<Node.Level> levels, int[] roots) {
    int[] keys = new int[nodes.size()];
    Arrays.fill(keys, -1);
    for (int root : roots) {
      keys[root] = 0;
    }
    for (int n = keys.length - 1; n >= 0; n--) {
      if (keys[n] >= 0) {
        keys[n] =
            switch (levels.apply(n)) {
              case STEADY -> 0;
              case CLOCK -> 1;
              case STATE -> 2;
            };
        nodes.get(n).operands().forEach(operand -> keys[operand] = 0);
      }
    }
    Buckets byLevel = Buckets.of(3, keys);
    int[] renumbered = new int[keys.length];
    List<Node> kept = new ArrayList<>();
    for (int n : byLevel.members) {
      renumbered[n] = kept.size();
      Node node = nodes.get(n);
      kept.add(node.over(node.operands().stream().map(operand -> renumbered[operand]).toList()));
    }
    return new Graph(kept, byLevel, Indices.select(renumbered, roots));
  }

  private Graph(List<Node> nodes, Buckets byLevel, int[] roots) {
    this.nodes = ImmutableList.copyOf(nodes);
    this.roots = roots;
    origin = byLevel.members;
    firstOfClock = byLevel.first[1];
    firstOfState = byLevel.first[2];
    operators = new Operator[nodes.size()];
    operands = new int[3 * nodes.size()];
    IntList found = new IntList();
    BitSet read = new BitSet();
    for (int n = 0; n < nodes.size(); n++) {
      Node node = nodes.get(n);
      List<Integer> own = node.operands();
      for (int i = 0; i < 3 && !own.isEmpty(); i++) {
        operands[3 * n + i] = own.get(i < own.size() ? i : 0);
      }
      if (node instanceof Node.Apply apply) {
        operators[n] = apply.operator();
      } else if (node instanceof Node.Switch) {
        operands[3 * n + 1] = found.size();
        found.add(n);
      } else if (node instanceof Node.Variable variable) {
        operands[3 * n] = variable.index();
        read.set(variable.index());
      } else if (node instanceof Node.Sum sum) {
        sum.variables().forEach(read::set);
      }
    }
    switches = found.toArray();
    clockSwitches = found.rank(firstOfState);
    variables = read.stream().toArray();
    hasKinks =
        Arrays.stream(operators, firstOfState, operators.length)
            .anyMatch(operator -> operator != null && operator.hasKink());
    freeModes = new double[switches.length];
    Arrays.fill(freeModes, Double.NaN);
    ofState =
        new HotKernel(2L * (nodes.size() - firstOfState) + variables.length, this::writeState);
  }

  private void writeState(KernelWriter code) {
    for (int n = firstOfState; n < nodes.size(); n++) {
      Node node = nodes.get(n);
      node.operands().forEach(operand -> code.get(0, operand));
      if (node instanceof Node.Apply apply) {
        Arithmetic.write(apply.operator(), code);
      } else if (node instanceof Node.Variable variable) {
        code.get(1, variable.index());
      } else if (node instanceof Node.Sum sum) {
        code.sum(
            IntStream.range(0, sum.variables().length()),
            i -> {
              code.get(1, sum.variables().get(i));
              code.scale(sum.weights().get(i));
            });
      } else {
        code.call(Math.class, node instanceof Node.Floor ? "floor" : "signum", 1);
        code.get(2, operands[3 * n + 1]);
        code.call(Arithmetic.class, "mode", 2);
      }
      code.set(0, n);
    }
  }

  private Graph keepSwitches() {
    return of(
        nodes,
        n ->
            n < firstOfClock
                ? Node.Level.STEADY
                : n < firstOfState ? Node.Level.CLOCK : Node.Level.STATE,
        switches);
  }

  private GradientPattern findPattern() {
    return new GradientPattern(nodes, operators, operands, firstOfState, roots);
  }

  /** By node: whether it is one of these, or reads one. */
  public BitSet readersOf(int... sources) {
    BitSet readers = new BitSet();
    Arrays.stream(sources).forEach(readers::set);
    for (int n = Math.max(0, readers.nextSetBit(0)); n < nodes.size(); n++) {
      if (nodes.get(n).operands().stream().anyMatch(readers::get)) {
        readers.set(n);
      }
    }
    return readers;
  }

  /** Whether the switches of these numbers meet only in sums, so that their effects add up. */
  public boolean addsUp(BitSet numbers) {
    BitSet once = new BitSet();
    BitSet shared = new BitSet();
    for (int number : numbers.stream().toArray()) {
      BitSet readers = readersOf(switches[number]);
      readers.stream().filter(once::get).forEach(shared::set);
      once.or(readers);
    }
    return shared.stream().allMatch(n -> isLinear(n, once));
  }

  /** Whether a node is linear in those of its operands that vary. */
  private boolean isLinear(int node, BitSet varies) {
    Operator operator = operators[node];
    return operator != null
        && switch (operator) {
          case PLUS, MINUS, NEGATE -> true;
          case TIMES -> !varies.get(operands[3 * node]) || !varies.get(operands[3 * node + 1]);
          case DIVIDE -> !varies.get(operands[3 * node + 1]);
          default -> false;
        };
  }

  /** The switch of that number. */
  public Node.Switch switchAt(int number) {
    return (Node.Switch) nodes.get(switches[number]);
  }

  public boolean readsClock() {
    return firstOfState > firstOfClock;
  }

  /** Which entries the sparse gradients have. It is worked out on the first call, and kept. */
  public GradientPattern gradientPattern() {
    return pattern.get();
  }
}
