package dev.fepa.internal.program;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Operator;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** A {@link Graph} at some values of its parameters. It is immutable. */
public final class Program {
  public static final Program EMPTY = of(Graph.EMPTY, name -> 0);

  public final Graph graph;

  /** The values of the nodes that never move. */
  final double[] steady;

  /** By switch. It is empty if they follow their guards. */
  final double[] modes;

  private final Supplier<double[]> noise;

  /** The time at which its clock stands, or NaN if that runs. */
  final double stoppedAt;

  /** The graph's formulas where each parameter has the given value. */
  public static Program of(Graph graph, ToDoubleFunction<String> parameters) {
    double[] steady = new double[graph.firstOfClock];
    int[] operands = graph.operands;
    for (int n = 0; n < steady.length; n++) {
      Node node = graph.nodes.get(n);
      if (node instanceof Node.Apply apply) {
        Operator operator = apply.operator();
        steady[n] =
            operator.value(
                steady[operands[3 * n]], steady[operands[3 * n + 1]], steady[operands[3 * n + 2]]);
      } else if (node instanceof Node.Named named) {
        steady[n] = parameters.applyAsDouble(named.parameter());
      } else {
        steady[n] = ((Node.Constant) node).value();
      }
    }
    return new Program(graph, steady, new double[0], () -> new double[0], Double.NaN);
  }

  private Program(
      Graph graph, double[] steady, double[] modes, Supplier<double[]> noise, double stoppedAt) {
    this.stoppedAt = stoppedAt;
    this.graph = graph;
    this.steady = steady;
    this.modes = modes;
    this.noise = noise;
  }

  /**
   * The same with each switch held in a mode, so that the formulas go on smoothly past its border.
   * A NaN lets one switch follow its guard, and an empty array lets all.
   */
  public Program holding(double[] others) {
    return new Program(graph, steady, others.clone(), noise, stoppedAt);
  }

  /**
   * The same where each variable may lie this far below 0 by a solver's error. If a formula such as
   * √x then has no value, it is read with 0 in place of those variables.
   */
  public Program forgiving(Supplier<double[]> byVariable) {
    return new Program(graph, steady, modes, byVariable, stoppedAt);
  }

  /** The same with the values of one time at every time. */
  public Program withClockStopped(double time) {
    return new Program(graph, steady, modes, noise, time);
  }

  /** Whether a value may change while the variables stay. */
  public boolean followsClock() {
    return Double.isNaN(stoppedAt) && graph.readsClock();
  }

  /** The value of a node before {@link Graph#firstOfClock}. */
  public double constant(int node) {
    return steady[node];
  }

  /** The number of formulas. */
  public int size() {
    return graph.roots.length;
  }

  /** New working memory. */
  public Evaluator evaluator() {
    return new Evaluator(graph, steady, modes, noise, stoppedAt);
  }

  /** Just the switches, as formulas of their own and with the same numbers. None is held. */
  public Program switches() {
    Graph part = graph.ofSwitches.get();
    return new Program(
        part,
        Indices.select(steady, Arrays.copyOf(part.origin, part.firstOfClock)),
        new double[0],
        noise,
        stoppedAt);
  }
}
