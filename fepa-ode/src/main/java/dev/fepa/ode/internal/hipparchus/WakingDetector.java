package dev.fepa.ode.internal.hipparchus;

import dev.fepa.internal.Checks;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/**
 * A caller's detector, made safe for a g that starts at 0 and stays there for a while.
 *
 * <p>Hipparchus ignores a root at the start by creeping along the first step's polynomial until g
 * is not 0, which on a tiny step of order 1 may be never. So until g first leaves 0 it is shown as
 * 1, and from then on with the sign that makes that first value positive.
 */
public final class WakingDetector implements ODEEventDetector {
  private final ODEEventDetector detector;

  /** The sign of the first g that was not 0, and its time. The sign is 0 until then. */
  private double sign;

  private double wakingTime;
  private boolean forward;

  public WakingDetector(ODEEventDetector detector) {
    this.detector = detector;
  }

  /** The caller's own. */
  public ODEEventDetector detector() {
    return detector;
  }

  @Override
  public void init(ODEStateAndDerivative start, double end) {
    sign = 0;
    forward = end > start.getTime();
    detector.init(start, end);
  }

  @Override
  public void reset(ODEStateAndDerivative state, double end) {
    detector.reset(state, end);
  }

  @Override
  public double g(ODEStateAndDerivative state) {
    Checks.notInterrupted();
    double g = detector.g(state);
    if (sign == 0 && g != 0) {
      sign = g < 0 ? -1 : 1;
      wakingTime = state.getTime();
    }
    boolean asleep =
        sign == 0 || (forward ? state.getTime() < wakingTime : state.getTime() > wakingTime);
    return g == 0 && asleep ? 1 : sign * g;
  }

  @Override
  public AdaptableInterval getMaxCheckInterval() {
    return detector.getMaxCheckInterval();
  }

  @Override
  public int getMaxIterationCount() {
    return detector.getMaxIterationCount();
  }

  @Override
  public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
    return detector.getSolver();
  }

  @Override
  public ODEEventHandler getHandler() {
    ODEEventHandler handler = detector.getHandler();
    return new ODEEventHandler() {
      @Override
      public void init(ODEStateAndDerivative start, double end, ODEEventDetector waking) {
        handler.init(start, end, detector);
      }

      @Override
      public Action eventOccurred(
          ODEStateAndDerivative state, ODEEventDetector waking, boolean increasing) {
        return handler.eventOccurred(state, detector, increasing == (sign > 0));
      }

      @Override
      public ODEState resetState(ODEEventDetector waking, ODEStateAndDerivative state) {
        return handler.resetState(detector, state);
      }
    };
  }
}
