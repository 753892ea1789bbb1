package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.internal.program.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Holds the switches of a program in their modes, and finds when one should change. The program's
 * variables are its <i>inputs</i>. One thread may use it.
 */
public final class SwitchWatch {
  /** A guard that moves by less than this share of its way in a step has not jumped. */
  private static final double CONTINUOUS = 1e-3;

  /** Two inputs may trade places along a border, which a box clears only in tiny spans. */
  private static final int PATIENCE = 100;

  /** The relative error that rounding may leave in a time or an input. */
  public static final double ROUNDING = 1e-13;

  /** A switch whose guard has passed a border, without a jump. */
  public record Crossing(int number, double border) {}

  /** By switch. NaN is for one whose guard has no value, or that is not watched. */
  public final double[] modes;

  /** By switch: how far its guard may lie beyond its borders. It ends when the guard is clear. */
  public final double[] slack;

  /** The switches that change by themselves and are not watched. */
  final BitSet ignored = new BitSet();

  private final Program program;
  final Graph graph;
  private final Evaluator at;
  private Ranges ranges;

  public SwitchWatch(Program whole) {
    program = whole.switches();
    graph = program.graph;
    at = program.evaluator();
    ranges = new Ranges(program);
    modes = new double[graph.switches.length];
    slack = new double[modes.length];
    Arrays.fill(modes, Double.NaN);
  }

  /** Gives each switch the mode that its guard calls for, unless it is pinned or ignored. */
  public void settle(double time, double[] inputs, IntPredicate isPinned) {
    for (int s = 0; s < modes.length; s++) {
      if (!isPinned.test(s)) {
        modes[s] = Double.NaN;
        slack[s] = 0;
      }
    }
    moveTo(time, inputs);
    for (int s = 0; s < modes.length; s++) {
      if (Double.isNaN(modes[s]) && !ignored.get(s)) {
        modes[s] = at.mode(s);
      }
    }
    ranges = new Ranges(program.holding(modes));
  }

  /** The guards at a point, under the present modes. */
  public Evaluator moveTo(double time, double[] inputs) {
    at.hold(modes);
    at.moveTo(time, inputs);
    return at;
  }

  /** Whether any switch reads the inputs. */
  public boolean readsState() {
    return modes.length > graph.clockSwitches;
  }

  /** Whether each mode suits its guard at a point. */
  public boolean holdsAt(double time, double[] inputs) {
    return holdAt(time, inputs, 0, modes.length);
  }

  /** When a switch that reads only the clock will change, up to the end; or else infinity. */
  public double nextByClock(double time, double end, double[] inputs) {
    if (graph.clockSwitches == 0) {
      return Double.POSITIVE_INFINITY;
    }
    DoublePredicate isInside = t -> holdAt(t, inputs, 0, graph.clockSwitches);
    ExitSearch.Enclosure enclosure =
        (from, to) -> {
          ranges.coverClock(new Interval(from, to));
          return stayInside(0, graph.clockSwitches) && isInside.test(to);
        };
    return new ExitSearch(isInside, enclosure)
        .firstExit(time, end, 1e-10 * Math.max(time, Math.min(end - time, 1)));
  }

  /**
   * When a switch that reads the inputs first changes within a step, or infinity.
   *
   * @param inputsAt gives a new array for a time in the step
   */
  public double firstByState(double start, double end, DoubleFunction<double[]> inputsAt) {
    double[] first = inputsAt.apply(start);
    double[] middle = inputsAt.apply((start + end) / 2);
    double[] last = inputsAt.apply(end);
    DoubleFunction<double[]> known = t -> t == start ? first : t == end ? last : inputsAt.apply(t);
    DoublePredicate isInside = t -> holdAt(t, known.apply(t), graph.clockSwitches, modes.length);
    // A step resolves the inputs, so their bend from a chord falls with its square.
    ExitSearch.Enclosure enclosure =
        (from, to) -> {
          double[] a = known.apply(from);
          double[] b = known.apply(to);
          double share = (to - from) / (end - start);
          ranges.cover(
              new Interval(from, to),
              i -> {
                double bend =
                    Math.abs(first[i] + last[i] - 2 * middle[i])
                        + Math.abs(last[i] - first[i]) / 20;
                return new Interval(
                    Math.min(a[i], b[i]) - share * share * bend,
                    Math.max(a[i], b[i]) + share * share * bend);
              });
          return stayInside(graph.clockSwitches, modes.length);
        };
    double exit =
        new ExitSearch(isInside, enclosure, PATIENCE).firstExit(start, end, 1e-6 * (end - start));
    if (exit <= end || !isInside.test(end)) {
      return Math.min(exit, end);
    }
    dropSlack();
    return Double.POSITIVE_INFINITY;
  }

  /** For the guards that are now clear of their borders. */
  private void dropSlack() {
    for (int s = graph.clockSwitches; s < modes.length; s++) {
      if (slack[s] > 0 && !isNearBorder(s, slack[s])) {
        slack[s] = 0;
      }
    }
  }

  /** How far errors of these sizes in the inputs may move a guard with that gradient. */
  static double noise(double[] gradient, double[] errors) {
    double noise = 0;
    for (int v = 0; v < gradient.length; v++) {
      noise += Math.abs(gradient[v] * errors[v]);
    }
    return noise;
  }

  /** Gives slack to each guard that lies on a border, if the inputs have that relative error. */
  public void allowNoise(double time, double[] inputs, double tolerance) {
    moveTo(time, inputs);
    double[] gradient = new double[inputs.length];

    for (int s = graph.clockSwitches; s < modes.length; s++) {
      double pace = at.guardGradient(s, gradient);
      double noise = tolerance * noise(gradient, inputs) + ROUNDING * Math.abs(pace * time);
      slack[s] = isNearBorder(s, noise) ? Math.max(noise, slack[s]) : slack[s];
    }
  }

  /** Whether the guard, at the point last moved to, is within that distance of a border. */
  boolean isNearBorder(int number, double distance) {
    Node.Switch change = graph.switchAt(number);
    return change.modeAt(at.guard(number) - distance) < change.modeAt(at.guard(number) + distance);
  }

  /** The switches that cross a border at that time of a step. */
  public List<Crossing> crossings(
      double start, double exit, double end, DoubleFunction<double[]> inputsAt) {
    double[] first = guards(start, inputsAt);
    double[] last = guards(end, inputsAt);
    double[] before = guards(Math.nextDown(exit), inputsAt);
    double[] after = guards(exit, inputsAt);
    boolean isTooShortToTell = end - start < Math.ulp(end) / CONTINUOUS / CONTINUOUS;
    List<Crossing> crossings = new ArrayList<>();
    for (int s = graph.clockSwitches; s < modes.length; s++) {
      double way = Math.abs(after[s] - first[s]) + Math.abs(last[s] - before[s]);
      boolean isContinuous = isTooShortToTell || Math.abs(after[s] - before[s]) <= CONTINUOUS * way;
      if (holds(s, before[s], before[s]) && !holds(s, after[s], after[s]) && isContinuous) {
        Node.Switch change = graph.switchAt(s);
        boolean rises = change.modeAt(after[s]) > modes[s];
        crossings.add(new Crossing(s, change.border(rises ? modes[s] : modes[s] - 1)));
      }
    }
    return crossings;
  }

  /** The modes of a switch below and above the border that it crosses. */
  double[] modesAround(Crossing crossing) {
    Node.Switch change = graph.switchAt(crossing.number);
    return new double[] {
      change.modeAt(Math.nextDown(crossing.border)), change.modeAt(Math.nextUp(crossing.border))
    };
  }

  private double[] guards(double time, DoubleFunction<double[]> inputsAt) {
    moveTo(time, inputsAt.apply(time));
    return IntStream.range(0, modes.length).mapToDouble(at::guard).toArray();
  }

  /** Whether a switch should leave its mode, at the point last moved to. */
  public boolean isTurning(int number) {
    return !holds(number, at.guard(number), at.guard(number));
  }

  /** Whether a switch compares two sides, and is held where they are equal. */
  public boolean isOnThreshold(int number) {
    return modes[number] == 0 && graph.switchAt(number) instanceof Node.Side;
  }

  /** Whether each mode in a range of switches suits its guard at a point. */
  private boolean holdAt(double time, double[] inputs, int from, int to) {
    moveTo(time, inputs);
    for (int s = from; s < to; s++) {
      double guard = at.guard(s);
      boolean hasAppeared = Double.isNaN(modes[s]) && !Double.isNaN(guard) && !ignored.get(s);
      if (hasAppeared || !holds(s, guard, guard)) {
        return false;
      }
    }
    return true;
  }

  private boolean stayInside(int from, int to) {
    for (int s = from; s < to; s++) {
      Interval guard = ranges.ofNode(graph.switchAt(s).guard());
      if (!holds(s, guard.low(), guard.high())) {
        return false;
      }
    }
    return true;
  }

  /** Whether the mode suits every guard of a range. It suits a NaN, and a NaN suits every guard. */
  private boolean holds(int s, double low, double high) {
    Node.Switch change = graph.switchAt(s);
    return ignored.get(s)
        || !(change.modeAt(high - slack[s]) > modes[s] || change.modeAt(low + slack[s]) < modes[s]);
  }
}
