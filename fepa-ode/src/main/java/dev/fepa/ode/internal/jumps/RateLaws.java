package dev.fepa.ode.internal.jumps;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Program;
import dev.fepa.internal.program.Ranges;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rates of a chain's flows or reactions, here all called <i>flows</i>. A rate is a constant,
 * perhaps times a formula of time and the state, its <i>modulator</i>. The walker multiplies it by
 * the flow's factors. It is immutable, and its arrays are never written.
 */
public final class RateLaws {
  /** The relative error of a rate's inputs that rounding may amount to. */
  private static final double ROUNDING = 1e-12;

  /** Its formulas are the modulators. */
  public final Program program;

  public final double[] constant;

  /** By flow: the number of its modulator, or −1. It is empty if none has one. */
  public final int[] modulatorOf;

  public final Flows flows;

  /** What else a rate's faults depend on. */
  public interface Flows {
    /** The variables that multiply a flow's rate. */
    int[] factors(int flow);

    /** Whether the product of its factors is above 0. */
    boolean canFire(int flow, double[] state);

    /** As in "the rate of serve in Queue". */
    String nameOfRate(int flow);
  }

  public RateLaws(Program program, double[] constant, IntUnaryOperator modulator, Flows flows) {
    this.program = program;
    this.constant = constant;
    this.flows = flows;
    modulatorOf = new int[program.size() == 0 ? 0 : constant.length];
    Arrays.setAll(modulatorOf, k -> constant[k] == 0 ? -1 : modulator.applyAsInt(k));
  }

  public boolean isConstant() {
    return modulatorOf.length == 0;
  }

  /** The same with the rates of time 0 at every time. */
  public RateLaws withClockStopped() {
    return new RateLaws(program.withClockStopped(0), constant, k -> modulatorOf[k], flows);
  }

  /** Refuses laws that follow the time. The advice says what serves them. */
  public void checkTimeless(String analysis, String advice) {
    checkArgument(
        !program.followsClock(),
        "%s needs rates that do not follow the time. %s",
        analysis,
        advice);
  }

  /** Gives all rates at a time and a state, in an array that is used again. */
  @FunctionalInterface
  public interface Reader {
    double[] at(double time, double[] state);
  }

  /** New working memory. It throws as {@link #rate} does. */
  public Reader reader() {
    double[] rates = isConstant() ? constant : constant.clone();
    Evaluator modulators = program.evaluator();
    return (time, state) -> {
      modulators.moveTo(time, state);
      for (int k = 0; k < modulatorOf.length; k++) {
        if (modulatorOf[k] >= 0) {
          rates[k] = rate(k, modulators.value(modulatorOf[k]), time, state);
        }
      }
      return rates;
    };
  }

  /**
   * A flow's rate, from the value of its modulator. A law need make no sense where its flow cannot
   * fire, as I/N does not once all have died. The rate is then 0.
   *
   * @throws ArithmeticException if the flow can fire, and its rate is negative or not finite
   */
  public double rate(int flow, double modulator, double time, double[] state) {
    double rate = constant[flow] * modulator;
    if (Checks.isNonNegative(rate)) {
      return rate;
    }
    if (flows.canFire(flow, state)) {
      check(flow, time, state, ROUNDING);
    }
    return 0;
  }

  /**
   * Refuses a point of the ODEs' solution, which has that relative error, if a rate is negative.
   */
  public void checkAll(double time, double[] state, double error) {
    Evaluator at = program.evaluator();
    at.moveTo(time, state);
    for (int k = 0; k < modulatorOf.length; k++) {
      if (modulatorOf[k] >= 0
          && constant[k] * at.value(modulatorOf[k]) < 0
          && flows.canFire(k, state)) {
        check(k, time, state, error);
      }
    }
  }

  /** Refuses a rate that has no value, or is negative wherever within that error the state lies. */
  private void check(int flow, double time, double[] state, double error) {
    int m = modulatorOf[flow];
    Evaluator at = program.evaluator();
    at.moveTo(time, state);
    if (!Double.isFinite(constant[flow] * at.value(m))) {
      throw new ArithmeticException(
          flows.nameOfRate(flow)
              + " "
              + (Double.isFinite(at.value(m)) ? "overflows" : at.fault(m)));
    }
    double[] modes =
        IntStream.range(0, program.graph.switches.length).mapToDouble(at::mode).toArray();
    double clock = program.followsClock() ? time : 0;
    Interval range =
        new Ranges(program.holding(modes))
            .cover(near(clock, ROUNDING), v -> near(state[v], error))
            .of(m);
    if (constant[flow] * range.low() < 0 && constant[flow] * range.high() < 0) {
      throw new ArithmeticException(
          flows.nameOfRate(flow)
              + " is negative, which no Markov chain can follow. Stop it at 0 with max(0, ...), and give each direction a rate of its own");
    }
  }

  private static Interval near(double value, double error) {
    return Interval.between(value * (1 - error), value * (1 + error));
  }
}
