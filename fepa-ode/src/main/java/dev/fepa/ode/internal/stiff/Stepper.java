package dev.fepa.ode.internal.stiff;

import dev.fepa.internal.Checks;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The numerical differentiation formulas of orders 1 to 5, with steps that stay equal for a while
 * (Klopfenstein's method, with the coefficients of Shampine and Reichelt). A step allocates
 * nothing.
 *
 * <p>Errors are measured in the maximum norm, so a small atom is not drowned by a large model.
 * After each {@link #step()} this object describes the solution from {@link #start()} to {@link
 * #end()}.
 */
public final class Stepper {
  /** By order: how far each formula is from the backward differentiation formula. */
  private static final double[] KAPPA = {0, -0.185, -1.0 / 9, -0.0823, -0.0415, 0};

  /** 1 + 1/2 + ... + 1/k. */
  private static final double[] HARMONIC = {0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60};

  private static final double SAFETY = 0.85;
  private static final double MIN_GROWTH = 1.3;
  private static final double MAX_GROWTH = 10;
  private static final int MAX_FAILURES = 200;
  private static final int MAX_STEPS_AT_ONE_TIME = 100_000;

  private final Tolerance tolerance;
  private final ImplicitSystem system;
  private final History history;
  private final Corrector corrector;
  private final HistoryPasses passes;
  private final double[] weight;
  private final StabilityWatch stability = new StabilityWatch();
  private final StallWatch stalls;

  private @Nullable Tangents tangents;

  /** Whether they made the last attempt fail. */
  private boolean isHeldByTangents;

  private double until;
  private double longest = Double.POSITIVE_INFINITY;

  /** Whether the end has been moved. Then a last short step would hold up those after it. */
  private boolean goesOn;

  private double start;
  private double time;

  /** What rounding has left out of the time, so that a step may be shorter than its last digit. */
  private double lostTime;

  /** Where the last step is taken to end, if it has been cut short. */
  private double cut = Double.NaN;

  private double size;
  private int equalSteps;
  private double error;

  /** Stands at x, ready to step towards a time that may be earlier or later. */
  public Stepper(
      ImplicitSystem system,
      Tolerance tolerance,
      double t,
      double[] x,
      double until,
      BlockRunner runner) {
    this.tolerance = tolerance;
    this.system = system;
    this.until = until;
    start = t;
    time = t;
    history = new History(x);
    weight = new double[x.length];
    corrector = new Corrector(system, weight, runner);
    passes = new HistoryPasses(history, tolerance, corrector, weight, runner);
    tolerance.weights(x, weight, 0, x.length);
    double[] slope = history.difference[1];
    system.evaluate(t, x, slope);
    stalls = new StallWatch(system, history, t);
    if (!Double.isFinite(Vectors.largest(slope))) {
      throw new SolveException(t, system.whyNotFinite());
    }
    size = FirstStep.size(system, weight, t, x, slope, until);
    Vectors.scale(slope, size, slope);
  }

  /**
   * Carries some derivatives of the solution along, with its steps and under its error control. To
   * be called before the first step.
   *
   * @param initial by direction, of which there is at least one
   */
  public void carry(Variational equations, double[][] initial) {
    tangents = new Tangents(equations, initial, system, tolerance.relative(), weight.length);
    limitChange(tangents.start(time, history.difference[0], weight, size));
  }

  /** Writes one of those derivatives at a time within the last step. */
  public void tangent(int direction, double t, double[] s) {
    Objects.requireNonNull(tangents).history(direction).values(stepsAfterEnd(t), s);
  }

  /** One entry of {@link #tangent(int, double, double[])}. */
  public double tangent(int direction, double t, int variable) {
    return Objects.requireNonNull(tangents).value(direction, stepsAfterEnd(t), variable);
  }

  /** Moves the end to a time that has not been passed. */
  public void stopAt(double end) {
    until = end;
    goesOn = true;
  }

  /** Takes no step that is longer than this from now on. */
  public void limitSteps(double longest) {
    this.longest = longest;
  }

  /**
   * Shortens the first step until rounding within it is far below the tolerance, so that it can be
   * cut anywhere. Later steps grow only as the solution does.
   */
  public void startGently() {
    limitChange(Vectors.norm(history.difference[1], weight));
  }

  private void limitChange(double change) {
    if (change > 1e12 && Math.abs(size) * 1e12 / change > 1e-290) {
      resize(1e12 / change);
    }
  }

  /** The γ of the matrix I − γJ that the last step left factorised in the system. */
  public double gamma() {
    return size / alpha();
  }

  /** To be called when another matrix has been factorised in the system. */
  public void forgetFactors() {
    corrector.forgetFactors();
  }

  /** Applies a linear map, in place, that takes only rounding out of the solution so far. */
  public void project(Consumer<double[]> projection) {
    Arrays.stream(history.difference).forEach(projection);
    if (tangents != null) {
      tangents.project(projection);
    }
  }

  /** Whether the last step has been taken. */
  public boolean isDone() {
    return end() == until;
  }

  /** Ends the last step at a time within it. No other may follow. */
  public void cutAt(double end) {
    cut = end;
  }

  /** Whether a step has failed because the solve was crawling. */
  public boolean crawls() {
    return stalls.crawls();
  }

  /** When the last step began. */
  public double start() {
    return start;
  }

  /** When the last step ended. */
  public double end() {
    return Double.isNaN(cut) ? time : cut;
  }

  /** The spacing of the {@link #history()}. During a step, the size that is being tried. */
  public double size() {
    return size;
  }

  /** That polynomial, with its last point at {@link #end()}. The next step changes it. */
  public History history() {
    return history;
  }

  /** A new array with the solution at a time within the last step. */
  public double[] stateAt(double t) {
    double[] x = new double[weight.length];
    values(t, x);
    return x;
  }

  /** Writes that solution into an array. */
  public void values(double t, double[] x) {
    history.values(stepsAfterEnd(t), x);
  }

  /** The same, and says whether every value is finite and above a floor of at least 0. */
  public boolean valuesAbove(double t, double[] x, double floor) {
    return passes.values(stepsAfterEnd(t), x, floor);
  }

  /** One entry of {@link #values}. */
  public double value(double t, int variable) {
    return history.value(stepsAfterEnd(t), variable);
  }

  /** Where a time lies in the last step: from −1 at its start to 0 at its end. */
  private double stepsAfterEnd(double t) {
    return t == time ? 0 : Math.max(-1, (t - time - lostTime) / size);
  }

  /** Moves the time on. */
  public void step() {
    start = time;
    boolean notFinite = false;
    for (int steps = 0; time == start; steps++) {
      if (steps == MAX_STEPS_AT_ONE_TIME) {
        throw stalled(notFinite);
      }
      if (equalSteps > history.order) {
        chooseOrderAndSize();
      }
      for (int failures = 0; !attempt(failures); failures++) {
        notFinite |= corrector.overflowed;
        stalls.failed();
        if (failures == MAX_FAILURES || size == 0) {
          throw stalled(notFinite);
        }
      }
    }
    stalls.stepped(time, until, weight, tolerance.relative());
  }

  private SolveException stalled(boolean notFinite) {
    return tangents != null && isHeldByTangents
        ? new SolveException(time, tangents.whyStalled())
        : stalls.stalled(time, size, notFinite);
  }

  /** Fits the size to its limit and to the end. Says if the step will be the last. */
  private boolean fitSize() {
    if (Math.abs(size) > longest) {
      resize(longest / Math.abs(size));
      size = Math.copySign(longest, size);
    }
    double remaining = until - time - lostTime;
    double reach = Math.min(1.01 * Math.abs(size), longest);
    double parts = Math.max(1, Math.ceil(Math.abs(remaining) / reach));
    if ((parts == 1 || (goesOn && parts < 10)) && remaining / parts != size) {
      double ratio = remaining / parts / size;
      int equal = Math.abs(ratio - 1) < 1e-6 ? equalSteps : 0;
      resize(ratio);
      equalSteps = equal;
    }
    if (!Double.isFinite(time + size)) {
      throw new SolveException(time, "the time overflows, and no event has stopped the solve");
    }
    return parts == 1;
  }

  /** Takes a step, or else makes the next attempt more careful. */
  private boolean attempt(int failures) {
    Checks.notInterrupted();
    boolean last = fitSize();
    int order = history.order;
    passes.predict(alpha());
    double end = last ? until : time + size;
    error =
        corrector.solve(end, gamma())
            ? errorConstant(order) * corrector.correctionSize()
            : Double.NaN;
    isHeldByTangents = false;
    if (tangents != null && error <= 1) {
      error = Math.max(error, errorConstant(order) * correct(tangents, end));
      isHeldByTangents = !(error <= 1);
    }
    if (Double.isNaN(error)) {
      resize(0.25);
      return false;
    }
    if (error > 1) {
      // Repeated failures mean a kink, where a high order knows no better than a low one.
      if (failures > 0 && order > 1) {
        history.order--;
      }
      resize(Math.max(0.1, Math.min(failures > 0 ? 0.5 : 1, growth(error, order))));
      return false;
    }
    passes.advance();
    if (tangents != null) {
      tangents.advance();
    }
    equalSteps++;
    stability.stepped(Math.abs(size));
    double elapsed = size + lostTime;
    double next = last ? until : time + elapsed;
    lostTime = last ? 0 : elapsed - (next - time);
    time = next;
    return true;
  }

  /** Factors that still serve a state at rest may be too old for its derivatives. */
  private double correct(Tangents carried, double end) {
    double correction = carried.correct(end, corrector.x, weight, history.order, alpha(), gamma());
    return Double.isNaN(correction) && corrector.factoriseAfresh(end)
        ? carried.correct(end, corrector.x, weight, history.order, alpha(), gamma())
        : correction;
  }

  private double alpha() {
    return (1 - KAPPA[history.order]) * HARMONIC[history.order];
  }

  private void chooseOrderAndSize() {
    int order = history.order;
    if (stability.isDueForCheck() && order > StabilityWatch.STABLE_ORDER) {
      double ratio = growthAt(StabilityWatch.STABLE_ORDER);
      if (stability.callsForStableOrder(ratio)) {
        history.order = StabilityWatch.STABLE_ORDER;
        resize(Math.min(ratio, 1));
        return;
      }
    }
    double best = growth(error, order);
    int bestOrder = order;
    for (int other = order - 1; other <= order + 1; other += 2) {
      double ratio = other >= 1 && other <= stability.highestOrder() ? growthAt(other) : 0;
      if (ratio > best) {
        best = ratio;
        bestOrder = other;
      }
    }
    // Each change costs a factorisation, so a small gain is not worth it.
    if (best >= MIN_GROWTH || best < 0.9) {
      history.order = bestOrder;
      resize(Math.min(best, MAX_GROWTH));
    }
  }

  /** How much longer the step could be at that order. */
  private double growthAt(int order) {
    double norm = Math.max(passes.norm(order + 1), tangents == null ? 0 : tangents.norm(order + 1));
    return growth(errorConstant(order) * norm, order);
  }

  private void resize(double ratio) {
    passes.rescale(ratio);
    if (tangents != null) {
      tangents.transform(passes.mix, history.order);
    }
    size *= ratio;
    equalSteps = 0;
  }

  private static double growth(double error, int order) {
    return SAFETY * Math.pow(error, -1.0 / (order + 1));
  }

  private static double errorConstant(int order) {
    return KAPPA[order] * HARMONIC[order] + 1.0 / (order + 1);
  }
}
