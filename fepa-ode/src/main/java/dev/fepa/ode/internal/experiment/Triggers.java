package dev.fepa.ode.internal.experiment;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Node;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.switching.SwitchWatch;
import dev.fepa.ode.internal.switching.Switching;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The conditions of some events, watched along a solution. One thread may use it. */
public final class Triggers {
  private final Switching switching;
  private Situation.Formulas conditions;
  private SwitchWatch watch;

  /** Those that ended the last leg, until they have been looked at. */
  private List<SwitchWatch.Crossing> crossings = List.of();

  /** The inputs when the modes were last settled, or the last leg ended. */
  private double[] inputs = {};

  private double lookedAt;

  Triggers(Situation.Formulas conditions, Switching switching) {
    this.conditions = conditions;
    this.switching = switching;
    watch = new SwitchWatch(conditions.program());
  }

  private double[] inputs(double time, double[] state) {
    return probe().readState(time, state, switching).clone();
  }

  /**
   * The conditions at the instant when the guards that have just crossed were on their borders, so
   * that an equality holds; or null if none has.
   */
  @Nullable BitSet onTheBorders(double time, double[] state) {
    if (crossings.isEmpty()) {
      return null;
    }
    BitSet pinned = new BitSet();
    for (SwitchWatch.Crossing crossing : crossings) {
      if (conditions.program().graph.switchAt(crossing.number()) instanceof Node.Side) {
        watch.modes[crossing.number()] = 0;
        pinned.set(crossing.number());
      }
    }
    crossings = List.of();
    watch.settle(time, inputs(time, state), pinned::get);
    return truths(time, inputs(time, state));
  }

  /** Which conditions hold. One that has no value does not. */
  @SuppressWarnings("ReferenceEquality") // They are resolved once for a situation.
  BitSet look(Situation.Formulas now, double time, double[] state) {
    if (now != conditions) {
      conditions = now;
      watch = new SwitchWatch(now.program());
    }
    lookedAt = time;
    inputs = inputs(time, state);
    watch.settle(time, inputs, number -> false);
    return truths(time, inputs);
  }

  private BitSet truths(double time, double[] at) {
    Evaluator evaluator = conditions.program().holding(watch.modes).evaluator();
    evaluator.moveTo(time, at);
    BitSet truths = new BitSet();
    IntStream.range(0, conditions.program().size())
        .filter(e -> Math.abs(evaluator.value(e)) > 0)
        .forEach(truths::set);
    return truths;
  }

  /** Whether the conditions are still as they were when last looked at. */
  boolean holdAt(double time, double[] state) {
    return watch.holdsAt(time, probe().readState(time, state, switching));
  }

  /** The switches in the conditions. */
  public SwitchWatch watch() {
    return watch;
  }

  /** Reads their inputs. */
  public Probe probe() {
    return conditions.inputs();
  }

  /** Whether a switch that turns as a leg ends does so without a jump of its guard. */
  public boolean turnsSmoothly(int number) {
    return number < conditions.program().graph.clockSwitches
        || crossings.stream().anyMatch(crossing -> crossing.number() == number);
  }

  double nextByClock(double time, double end) {
    return watch.nextByClock(time, end, inputs);
  }

  boolean readsState() {
    return watch.readsState();
  }

  double firstByState(double start, double end, DoubleFunction<double[]> stateAt) {
    if (switching.slides() || start == lookedAt) {
      // A guard that slides along its border, or turns round on it, has only noise to cross it
      // with.
      watch.allowNoise(
          start,
          inputs(start, stateAt.apply(start)),
          switching.slides() ? switching.tolerance : SwitchWatch.ROUNDING);
    }
    return watch.firstByState(start, end, time -> inputs(time, stateAt.apply(time)));
  }

  void leave(double start, double time, double end, DoubleFunction<double[]> stateAt) {
    crossings = watch.crossings(start, time, end, t -> inputs(t, stateAt.apply(t)));
  }
}
