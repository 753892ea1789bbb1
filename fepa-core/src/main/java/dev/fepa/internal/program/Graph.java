package dev.fepa.internal.program;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Operator;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some formulas, the <i>roots</i>, as one list of distinct {@link Node}s in which operands come
 * first. It is immutable, holds for all values of the parameters, and its arrays are never written.
 */
public final class Graph {
  public static final Graph EMPTY = new Graph(List.of(), 0, 0, new int[0]);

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

  /** The variables that it reads, in order. */
  public final int[] variables;

  /** By node: its operator, if it applies one. */
  final @Nullable Operator[] operators;

  /**
   * Three for each node: its operands, with the first in place of any that it lacks. A variable has
   * its index first, and a switch has its own number second.
   */
  final int[] operands;

  private final Supplier<GradientPattern> pattern =
      Suppliers.memoize(() -> new GradientPattern(this));

  Graph(List<Node> nodes, int firstOfClock, int firstOfState, int[] roots) {
    this.nodes = ImmutableList.copyOf(nodes);
    this.firstOfClock = firstOfClock;
    this.firstOfState = firstOfState;
    this.roots = roots;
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

  /** These formulas where each parameter has the given value. */
  public Program at(ToDoubleFunction<String> parameters) {
    double[] steady = new double[firstOfClock];
    for (int n = 0; n < steady.length; n++) {
      Node node = nodes.get(n);
      if (node instanceof Node.Apply apply) {
        steady[n] =
            apply
                .operator()
                .value(
                    steady[operands[3 * n]],
                    steady[operands[3 * n + 1]],
                    steady[operands[3 * n + 2]]);
      } else if (node instanceof Node.Named named) {
        steady[n] = parameters.applyAsDouble(named.parameter());
      } else {
        steady[n] = ((Node.Constant) node).value();
      }
    }
    return new Program(this, steady, new double[0], () -> new double[0]);
  }
}
