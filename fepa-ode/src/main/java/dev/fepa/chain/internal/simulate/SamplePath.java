package dev.fepa.chain.internal.simulate;

import dev.fepa.internal.Checks;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.Walker;
import dev.fepa.ode.internal.solve.SolveFailure;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One run of a chain through time, by Gillespie's direct method. The next jump is always drawn
 * ahead, so where one stops to look does not change the path. When the rates change it is drawn
 * again, which is exact because a wait has no memory.
 */
public final class SamplePath {
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 14;

  private final Timeline<Stage> phases;
  private final SplittableRandom random;
  private final Observer observer;
  private Walker walker;
  private @Nullable Modulators modulators;
  private int phase;
  private double phaseEnd;

  private double time;
  private double nextJump;
  private long events;

  /** Hears now and then how far a path has come, and may stop it by throwing. */
  @FunctionalInterface
  public interface Observer {
    void reached(double time, long events);
  }

  /** Starts at time 0, in the initial state. */
  public SamplePath(Timeline<Stage> phases, SplittableRandom random, Observer observer) {
    this(phases, phases.first().process.initial(), random, observer);
  }

  SamplePath(Timeline<Stage> phases, double[] state, SplittableRandom random, Observer observer) {
    this.phases = phases;
    walker = phases.first().walker;
    this.random = random;
    this.observer = observer;
    phaseEnd = phases.end(0);
    enter(phases.first(), state);
  }

  /** The walker of the present phase, which holds the state. */
  public Walker walker() {
    return walker;
  }

  public double time() {
    return time;
  }

  public long events() {
    return events;
  }

  /** The index of the phase that holds now. */
  public int phase() {
    return phase;
  }

  /** When the state may next change, unless the rates do first. It is infinite in a deadlock. */
  public double nextJump() {
    return nextJump;
  }

  /** Up to this time the state is sure to stay. */
  double nextChance() {
    return Math.min(nextJump, horizon());
  }

  /** When the phase ends, or before that the bounds on rates that follow the clock. */
  private double horizon() {
    return modulators == null ? phaseEnd : Math.min(phaseEnd, modulators.windowEnd());
  }

  /** What the probe reads here and now. */
  double[] read(Probe probe) {
    try {
      return probe.readState(time, walker.state());
    } catch (ArithmeticException e) {
      throw SolveFailure.at(time, e);
    }
  }

  /** Makes all the jumps up to a time. */
  public void runTo(double until) {
    boolean jumped = true;
    while (jumped) {
      jumped = step(until);
    }
  }

  /** Goes on to the next jump and returns true, unless the given time comes first. */
  public boolean step(double until) {
    try {
      while (true) {
        double horizon = horizon();
        if (horizon <= nextJump && horizon <= until && horizon < Double.POSITIVE_INFINITY) {
          passHorizon();
        } else if (nextJump > until || nextJump == Double.POSITIVE_INFINITY) {
          time = until;
          return false;
        } else if (tryJump()) {
          return true;
        }
      }
    } catch (ArithmeticException e) {
      throw SolveFailure.at(time, e);
    }
  }

  private boolean tryJump() {
    time = nextJump;
    boolean isMade = true;
    if (modulators == null) {
      walker.jump(random);
    } else {
      isMade = modulators.tryJump(time, random);
    }
    drawWait();
    if (isMade && ++events % EVENTS_BETWEEN_CHECKS == 0) {
      check();
    }
    return isMade;
  }

  private void passHorizon() {
    time = horizon();
    if (modulators == null || time == phaseEnd) {
      phaseEnd = phases.end(++phase);
      enter(phases.get(phase), walker.state());
    } else {
      modulators.openWindow(time);
      drawWait();
    }
  }

  /** Lets an action move the walker now, under the rates of this very time. */
  public void force(Runnable action) {
    if (modulators == null) {
      action.run();
    } else {
      try {
        modulators.atTrueRates(time, action);
      } catch (ArithmeticException e) {
        throw SolveFailure.at(time, e);
      }
    }
    drawWait();
  }

  private void drawWait() {
    double rate = walker.totalRate();
    if (!(rate < Double.POSITIVE_INFINITY)) {
      throw new SolveException(time, "a rate overflows. Scale the rates or the populations down");
    }
    nextJump =
        rate == 0 ? Double.POSITIVE_INFINITY : time - Math.log(1 - random.nextDouble()) / rate;
  }

  /** Goes on from now in that stage and state, up to the end of the phase. */
  void enter(Stage stage, double[] state) {
    walker = stage.walker;
    modulators = stage.modulators;
    try {
      if (modulators == null) {
        walker.restart(state, stage.process.laws().constant);
      } else {
        modulators.restart(time, state);
      }
    } catch (ArithmeticException e) {
      throw SolveFailure.at(time, e);
    }
    drawWait();
  }

  private void check() {
    Checks.notInterrupted();
    if (walker.totalRate() * Math.ulp(time) > 1) {
      throw new SolveException(
          time, "events come faster than the clock can count. A population may be exploding");
    }
    observer.reached(time, events);
  }
}
