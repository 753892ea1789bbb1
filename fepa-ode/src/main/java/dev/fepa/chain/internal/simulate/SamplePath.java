package dev.fepa.chain.internal.simulate;

import dev.fepa.chain.internal.JumpProcess;
import dev.fepa.chain.internal.Walker;
import dev.fepa.internal.Checks;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.solve.Solver;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One run of a chain through time, by Gillespie's direct method. The next jump is always drawn
 * ahead, so where one stops to look does not change the path. When the rates change it is drawn
 * again, which is exact because a wait has no memory.
 */
public final class SamplePath {
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 14;

  private final Timeline<JumpProcess> phases;
  private final List<? extends Walker> walkers;
  private final SplittableRandom random;
  private final Observer observer;
  private Walker walker;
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

  /** Starts at time 0, with a walker for each phase. */
  public SamplePath(
      Timeline<JumpProcess> phases,
      List<? extends Walker> walkers,
      SplittableRandom random,
      Observer observer) {
    this.phases = phases;
    this.walkers = walkers;
    walker = walkers.get(0);
    this.random = random;
    this.observer = observer;
    enter(0, phases.first().initial());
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

  /** When the state will next change, unless the rates do first. It is infinite in a deadlock. */
  public double nextJump() {
    return nextJump;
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
    while (phaseEnd <= nextJump && phaseEnd <= until && phase + 1 < phases.size()) {
      time = phaseEnd;
      enter(phase + 1, walker.state());
    }
    if (nextJump > until || nextJump == Double.POSITIVE_INFINITY) {
      time = until;
      return false;
    }
    time = nextJump;
    try {
      walker.jump(random);
    } catch (ArithmeticException e) {
      throw Solver.failure(time, e);
    }
    drawWait();
    if (++events % EVENTS_BETWEEN_CHECKS == 0) {
      check();
    }
    return true;
  }

  /** Draws the time of the next jump. Whoever moves the walker by other means must call it. */
  public void drawWait() {
    double rate = walker.totalRate();
    if (!(rate < Double.POSITIVE_INFINITY)) {
      throw new SolveException(time, "a rate overflows. Scale the rates or the populations down");
    }
    nextJump =
        rate == 0 ? Double.POSITIVE_INFINITY : time - Math.log(1 - random.nextDouble()) / rate;
  }

  private void enter(int next, double[] state) {
    phase = next;
    walker = walkers.get(next);
    phaseEnd = phases.end(next);
    try {
      walker.restart(state, phases.get(next).rates());
    } catch (ArithmeticException e) {
      throw Solver.failure(time, e);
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
