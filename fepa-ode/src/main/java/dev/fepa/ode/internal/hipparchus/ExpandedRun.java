package dev.fepa.ode.internal.hipparchus;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.solve.Integration;
import dev.fepa.ode.internal.solve.Integration.Controls;
import dev.fepa.ode.internal.solve.Legs;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps primary and secondary equations, from one state until an event resets it.
 *
 * <p>The primary equations are solved as if they were alone. The secondary ones then cross each of
 * their steps in as many steps of their own as the tolerance needs. Hipparchus also lets secondary
 * equations change the primary derivatives. Once one is seen to, all are solved as one system.
 */
public final class ExpandedRun {
  private final ExpandableODE equations;
  private final double end;
  private final double tolerance;
  private final Controls controls;
  private final int total;

  /** How many variables the {@link #leader} solves. */
  private int leading;

  private Integration leader;
  private @Nullable Integration follower;

  /**
   * Stands at the start.
   *
   * @param known the primary equations, if their structure is known
   */
  public ExpandedRun(
      ExpandableODE equations,
      @Nullable Dynamics known,
      ODEStateAndDerivative start,
      double end,
      double tolerance,
      Controls controls) {
    this.equations = equations;
    this.end = end;
    this.tolerance = tolerance;
    this.controls = controls;
    total = equations.getMapper().getTotalDimension();
    leading = start.getPrimaryStateDimension();
    OrdinaryDifferentialEquation primary = equations.getPrimary();
    Dynamics dynamics =
        known != null
            ? known.startingAt(start.getPrimaryState())
            : new PlainDynamics(
                (t, x, dx) ->
                    System.arraycopy(primary.computeDerivatives(t, x), 0, dx, 0, x.length),
                start.getPrimaryState());
    leader = run(start.getTime(), dynamics, end);
  }

  /** The signed size of the step that is being tried, or else of the last one. */
  public double stepSize() {
    return leader.stepper().size();
  }

  /** Whether tiny values have been found to matter. */
  public boolean isDeep() {
    return leader.isDeep();
  }

  /** Takes the next step, from the state where the last one ended. */
  public AbstractODEStateInterpolator step(ODEStateAndDerivative start) {
    leader.step();
    List<StepPolynomial> trailing = leading < total ? follow(start) : List.of();
    StepInterpolator step =
        StepInterpolator.of(
            StepPolynomial.of(leader.stepper(), leading), trailing, start, equations.getMapper());
    if (leading == total || !(isSteered(start) || isSteered(step.getCurrentState()))) {
      return step;
    }
    leading = total;
    Dynamics whole =
        new PlainDynamics(
            (t, x, dx) -> System.arraycopy(equations.computeDerivatives(t, x), 0, dx, 0, total),
            start.getCompleteState());
    leader = run(start.getTime(), whole, end);
    return step(start);
  }

  /** Whether the secondary equations change the primary derivatives at this state. */
  private boolean isSteered(ODEStateAndDerivative state) {
    controls.onEvaluation().run();
    double[] alone =
        equations.getPrimary().computeDerivatives(state.getTime(), state.getPrimaryState()).clone();
    double[] together = equations.computeDerivatives(state.getTime(), state.getCompleteState());
    return IntStream.range(0, leading).anyMatch(i -> Math.abs(alone[i] - together[i]) > 0);
  }

  /** Takes the secondary equations to the end of the leader's step. */
  private List<StepPolynomial> follow(ODEStateAndDerivative start) {
    double until = leader.stepper().end();
    if (follower == null) {
      double[] state = Arrays.copyOfRange(start.getCompleteState(), leading, total);
      follower = run(start.getTime(), new PlainDynamics(this::secondaryField, state), until);
    }
    Stepper stepper = follower.stepper();
    stepper.stopAt(until);
    List<StepPolynomial> pieces = new ArrayList<>();
    while (!stepper.isDone()) {
      stepper.step();
      pieces.add(StepPolynomial.of(stepper, total - leading));
    }
    return pieces;
  }

  private void secondaryField(double t, double[] x, double[] dx) {
    double[] complete = Arrays.copyOf(leader.stepper().stateAt(t), total);
    System.arraycopy(x, 0, complete, leading, x.length);
    System.arraycopy(equations.computeDerivatives(t, complete), leading, dx, 0, x.length);
  }

  private Integration run(double from, Dynamics equations, double until) {
    return new Integration(new Legs(Timeline.from(from, equations), until, tolerance), controls);
  }
}
