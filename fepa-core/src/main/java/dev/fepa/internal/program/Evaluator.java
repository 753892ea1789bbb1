package dev.fepa.internal.program;

import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Spelling;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link Program} at one point, and their slopes in one direction. A formula that
 * has no value gives NaN or an infinity. One thread may use it.
 */
public final class Evaluator {
  private static final int KEPT_DIRECTIONS = 1000;

  final Graph graph;

  /** By node. */
  final double[] value;

  private final double[] slope;
  private final double clockPace;
  private final double stoppedAt;
  private final Supplier<double[]> noise;

  /** The slopes of the nodes that never move, by the slopes of the parameters. */
  private final IdentityHashMap<ToDoubleFunction<String>, double[]> steadySlopes =
      new IdentityHashMap<>(4);

  private @Nullable ChainRule rule;
  private long movesOfRule = -1;

  /** How often any value has been worked out. */
  long moves;

  private double[] modes;
  private double time = Double.NaN;
  private boolean isFinite;

  /** Takes the parts of a program. */
  Evaluator(
      Graph graph, double[] steady, double[] modes, Supplier<double[]> noise, double stoppedAt) {
    this.graph = graph;
    this.modes = modes;
    this.noise = noise;
    this.stoppedAt = stoppedAt;
    value = Arrays.copyOf(steady, graph.nodes.size());
    slope = new double[value.length];
    clockPace = Double.isNaN(stoppedAt) && graph.readsClock() ? 1 : 0;
  }

  /** As {@link Program#holding}, from the next move on. The array must stay as it is until then. */
  public void hold(double[] others) {
    modes = others;
    time = Double.NaN;
  }

  public void moveTo(double when, double[] x) {
    double t = clock(when);
    run(t == time ? graph.firstOfState : graph.firstOfClock, t, x, modes);
    time = t;
    if (isFinite) {
      return;
    }
    // A held branch may have no value past its border, and a root none just below 0.
    double[] allowed = noise.get();
    double[] cleaned = x.clone();
    for (int v : graph.variables) {
      cleaned[v] = v < allowed.length && x[v] < 0 && x[v] >= -allowed[v] ? 0 : x[v];
    }
    run(graph.firstOfState, t, cleaned, modes);
    if (!isFinite && modes.length > 0) {
      run(graph.firstOfClock, t, cleaned, new double[0]);
      time = Double.NaN;
    }
  }

  private double clock(double when) {
    return Double.isNaN(stoppedAt) ? when : stoppedAt;
  }

  private void run(int from, double t, double[] x, double[] held) {
    double[] v = value;
    interpret(from, graph.firstOfState, t, x, held);
    if (!graph.ofState.tryRun(v, x, held.length == 0 ? graph.freeModes : held, x)) {
      interpret(graph.firstOfState, v.length, t, x, held);
    }
    double sum = 0;
    for (int root : graph.roots) {
      sum += 0 * v[root];
    }
    isFinite = sum == 0;
  }

  private void interpret(int from, int to, double t, double[] x, double[] held) {
    moves++;
    double[] v = value;
    int[] operands = graph.operands;
    for (int n = from; n < to; n++) {
      Operator operator = graph.operators[n];
      v[n] =
          operator == null
              ? leaf(n, t, x, held)
              : Arithmetic.value(
                  operator, v[operands[3 * n]], v[operands[3 * n + 1]], v[operands[3 * n + 2]]);
    }
  }

  /** Works out one node afresh from its operands. */
  void refresh(int n, double t, double[] x) {
    interpret(n, n + 1, clock(t), x, modes);
  }

  private double leaf(int n, double t, double[] x, double[] held) {
    Node node = graph.nodes.get(n);
    int first = graph.operands[3 * n];
    if (node instanceof Node.Variable) {
      return x[first];
    } else if (node instanceof Node.Sum sum) {
      return total(sum, x);
    } else if (node instanceof Node.Switch change) {
      double mode = held.length == 0 ? Double.NaN : held[graph.operands[3 * n + 1]];
      return Arithmetic.mode(change.modeAt(value[first]), mode);
    } else if (node instanceof Node.Line line) {
      return line.table().value((int) value[first], t);
    }
    return t;
  }

  private static double total(Node.Sum sum, double[] x) {
    double total = 0;
    for (int i = 0; i < sum.variables().length(); i++) {
      total += sum.weights().get(i) * x[sum.variables().get(i)];
    }
    return total;
  }

  /** Whether every formula has a finite value here. */
  public boolean isFinite() {
    return isFinite;
  }

  /** The value of the formula of that number. */
  public double value(int root) {
    return value[graph.roots[root]];
  }

  public double valueOfNode(int node) {
    return value[node];
  }

  /** The value that decides the mode of the switch of that number. */
  public double guard(int number) {
    return value[graph.operands[3 * graph.switches[number]]];
  }

  /** The mode that the switch's guard calls for, whether or not it is held in another. */
  public double mode(int number) {
    return graph.switchAt(number).modeAt(guard(number));
  }

  /**
   * Lets the time, the variables and the parameters move at these slopes. The slopes below are then
   * for that, with all modes held. At a kink they are those to the right.
   *
   * @param named must always give the same slopes, which are kept while it stays the same object
   */
  public void vary(double pace, double[] motion, ToDoubleFunction<String> named) {
    if (rule == null) {
      rule = new ChainRule(graph.operators, graph.operands, value);
    }
    if (movesOfRule != moves) {
      rule.update(graph.firstOfClock);
      movesOfRule = moves;
    }
    double[] steady = steadySlopes.get(named);
    if (steady != null) {
      System.arraycopy(steady, 0, slope, 0, steady.length);
    }
    for (int n = steady == null ? 0 : steady.length; n < value.length; n++) {
      Operator operator = graph.operators[n];
      slope[n] =
          operator == null
              ? leafSlope(n, clockPace * pace, motion, named)
              : n < graph.firstOfClock
                  ? rule.carefulSlope(n, operator, slope)
                  : rule.slope(n, operator, slope);
    }
    if (steady == null) {
      if (steadySlopes.size() == KEPT_DIRECTIONS) {
        steadySlopes.clear();
      }
      steadySlopes.put(named, Arrays.copyOf(slope, graph.firstOfClock));
    }
  }

  private double leafSlope(int n, double pace, double[] motion, ToDoubleFunction<String> named) {
    Node node = graph.nodes.get(n);
    if (node instanceof Node.Variable variable) {
      return motion[variable.index()];
    } else if (node instanceof Node.Sum sum) {
      return total(sum, motion);
    } else if (node instanceof Node.Named name) {
      return named.applyAsDouble(name.parameter());
    } else if (node instanceof Node.Line line) {
      return pace * line.table().slope((int) value[graph.operands[3 * n]]);
    }
    return node instanceof Node.Time ? pace : 0;
  }

  public double slope(int root) {
    return slope[graph.roots[root]];
  }

  public double guardSlope(int number) {
    return slope[graph.operands[3 * graph.switches[number]]];
  }

  /**
   * Writes the gradient of a switch's guard by variable, and returns its derivative in the time.
   */
  public double guardGradient(int number, double[] gradient) {
    Arrays.fill(gradient, 0);
    int guard = graph.switchAt(number).guard();
    double[] share = new double[guard + 1];
    share[guard] = 1;
    double pace = 0;
    for (int n = guard; n >= graph.firstOfClock; n--) {
      if (share[n] == 0) {
        continue;
      }
      Node node = graph.nodes.get(n);
      if (node instanceof Node.Apply apply) {
        int[] operands = Arrays.copyOfRange(graph.operands, 3 * n, 3 * n + 3);
        for (int k = 0; k < apply.operator().arity; k++) {
          share[operands[k]] +=
              share[n]
                  * apply
                      .operator()
                      .partial(
                          k, value[operands[0]], value[operands[1]], value[operands[2]], value[n]);
        }
      } else if (node instanceof Node.Sum sum) {
        for (int i = 0; i < sum.variables().length(); i++) {
          gradient[sum.variables().get(i)] += share[n] * sum.weights().get(i);
        }
      } else if (node instanceof Node.Variable variable) {
        gradient[variable.index()] += share[n];
      } else {
        pace += leafSlope(n, clockPace * share[n], gradient, name -> 0);
      }
    }
    return pace;
  }

  /** Why a formula has no finite value, in words that go after its name. */
  public String fault(int root) {
    int n = graph.roots[root];
    for (int cause = n; cause >= 0; cause = faultyOperand(n)) {
      n = cause;
    }
    Operator operator = graph.operators[n];
    if (operator == Operator.DIVIDE && value[graph.operands[3 * n + 1]] == 0) {
      return "divides by 0";
    }
    if (operator == null || (Double.isInfinite(value[n]) && value[graph.operands[3 * n]] != 0)) {
      return "overflows";
    }
    return graph.nodes.get(n).operands().stream()
        .map(operand -> Spelling.number(value[operand]))
        .collect(
            Collectors.joining(
                " and ", "is not a number: it takes " + operator.symbol + " of ", ""));
  }

  private int faultyOperand(int n) {
    List<Integer> operands = graph.nodes.get(n).operands();
    if (graph.operators[n] == Operator.IF && !Double.isNaN(value[operands.get(0)])) {
      return operands.get(value[operands.get(0)] != 0 ? 1 : 2);
    }
    return operands.stream().filter(o -> !Double.isFinite(value[o])).findFirst().orElse(-1);
  }
}
