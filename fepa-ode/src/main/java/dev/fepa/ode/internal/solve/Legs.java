package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.switching.Switching;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The <i>legs</i> of one solve: the spans between the changes of its {@link Course} and of the
 * switches in its rates. Within a leg the equations are smooth. One thread may use it.
 */
public final class Legs implements Blend {

  /**
   * One leg, as far as is known at its start.
   *
   * @param dynamics starts at the state after the changes
   * @param due when it must end, or infinity
   * @param isForeseen whether the state and the equations are those of the course's phases
   */
  record Leg(double start, Dynamics dynamics, double due, boolean isForeseen) {}

  final Timeline<Dynamics> phases;
  final double end;
  final double tolerance;

  /** By variable: the error that the solver allows near 0. The solver writes it. */
  final double[] absolute;

  Rider rider = Rider.NONE;
  long mostSteps = Long.MAX_VALUE;
  double briefSpan = Double.POSITIVE_INFINITY;
  private final Course course;
  private Switching switching;
  private ObjDoubleConsumer<double[]> listener = (state, until) -> {};
  private final BitSet mayBeNegative = new BitSet();
  private @Nullable Dynamics last;
  private boolean isUntouched = true;
  private LegPace pace;

  /** With one phase and no laws, the end may lie before the start. */
  public Legs(Course course, double end, double tolerance) {
    this.course = course;
    this.end = end;
    this.tolerance = tolerance;
    phases = course.phases();
    absolute = new double[phases.first().dimension()];
    pace = new LegPace(phases.start(0), end);
    switching = new Switching(tolerance);
  }

  public Legs(Timeline<Dynamics> phases, double end, double tolerance) {
    this(Course.through(phases), end, tolerance);
  }

  /**
   * At the start of each leg, the listener gets the state and the last time for which it stands.
   */
  public void onStart(ObjDoubleConsumer<double[]> newListener) {
    listener = newListener;
  }

  /** Lets the solve fail once it has taken so many steps. */
  public void limitSteps(long most) {
    mostSteps = most;
  }

  /**
   * Follows the values as far down as a solve over this span would too. A law may stop a feed long
   * before the end, so that the scales there say nothing. To be called before the solve.
   */
  public void resolveAsOver(double span) {
    briefSpan = span;
  }

  /** To be called before the solve. */
  public void carry(Rider newRider) {
    rider = newRider;
  }

  /** The first leg. The solve may go back to it. */
  Leg first() {
    if (pace.count() > 0) {
      pace = new LegPace(phases.start(0), end);
      switching = new Switching(tolerance);
      isUntouched = true;
    }
    course.restart(switching);
    rider.restart(switching);
    return next(phases.start(0), phases.first().initial().clone());
  }

  /** Makes the changes that are due, and passes over legs that are too short for a step. */
  Leg next(double time, double[] state) {
    boolean isForeseen = true;
    for (double start = time; ; ) {
      Leg leg = enter(start, state);
      isForeseen &= leg.isForeseen;
      if (leg.due >= end || leg.due - start > Math.max(4 * Math.ulp(start), 1e-290)) {
        listener.accept(state, start);
        return new Leg(start, leg.dynamics, leg.due, isForeseen);
      }
      listener.accept(state, Math.nextDown(leg.due));
      start = leg.due;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equations are known by their identity.
  private Leg enter(double time, double[] state) {
    pace.begin(time);
    double[] before = state.clone();
    rider.beforeChanges(time, before);
    if (pace.count() > 1 && last != null && course.readsFluxes()) {
      // A condition must see the flux of a slide that begins, and not that of the far side.
      switching.begin(last.startingAt(before), time, before, time, absolute);
    }
    Dynamics dynamics = course.enter(time, state);
    boolean isForeseen = dynamics == phases.at(time) && Arrays.equals(before, state);
    isUntouched &= isForeseen && dynamics == phases.first();
    if (dynamics != last) {
      last = dynamics;
      for (int v = 0; v < state.length; v++) {
        if (!dynamics.isNonNegative(v)) {
          mayBeNegative.set(v);
        }
      }
    }
    double due = course.due(time, end);
    if (!isUntouched || pace.count() > 1) {
      dynamics = dynamics.startingAt(state.clone());
    }
    dynamics = switching.begin(dynamics, time, state, Math.min(due, end), absolute);
    rider.afterChanges(state);
    return new Leg(time, dynamics, Math.min(due, switching.due()), isForeseen);
  }

  /** The value, cut off at 0 if all the equations so far keep the variable there or above. */
  public double clean(int variable, double value) {
    return value < 0 && !mayBeNegative.get(variable) ? 0 : value;
  }

  /** Whether the course has changed nothing so far. */
  boolean isUntouched() {
    return isUntouched;
  }

  /** Whether the state can end the present leg. */
  boolean readsState() {
    return switching.readsState() || course.readsState();
  }

  double longestStep(double time) {
    return switching.longestStep(time);
  }

  /** Cuts the last step short if the leg ends within it. Says whether the leg is over. */
  boolean endsIn(Stepper step, Leg leg) {
    if (!readsState()) {
      return step.end() == leg.due;
    }
    DoubleFunction<double[]> stateAt = step::stateAt;
    double start = step.start();
    double reached = step.end();
    double exit =
        switching.readsState() ? switching.interruption(start, reached, stateAt) : leg.due;
    exit = Math.min(exit, leg.due);
    if (course.readsState()) {
      exit = Math.min(exit, course.interruption(start, Math.min(exit, reached), stateAt));
    }
    if (exit > reached) {
      return false;
    }
    course.leave(start, exit, reached, stateAt);
    switching.end(start, exit, reached, stateAt);
    step.cutAt(exit);
    return true;
  }

  /** Whether the equations of the present leg hold at a state. */
  boolean holdsAt(double time, double[] state) {
    return !switching.readsState() || switching.holdsAt(time, state);
  }

  @Override
  public List<Corner> corners(double time, double[] state) {
    return switching.corners(time, state);
  }
}
