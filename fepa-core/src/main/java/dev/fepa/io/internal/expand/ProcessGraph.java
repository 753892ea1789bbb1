package dev.fepa.io.internal.expand;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.io.internal.syntax.Symbol;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The derivation graph of an atom as the file gives it, with its zero and passive rates.
 * Transitions are sorted by source. Arrays are shared, and never written once the graph is made.
 *
 * @param rate the rate, or the weight of a passive transition
 * @param passiveAt the place of the prefix of a passive transition, {@link #ACTIVE} or {@link
 *     #FILLER}
 * @param formulas those of the rates and weights that have one. It is empty if none has
 * @param laws by transition: what multiplies its rate
 * @param fixed the states that keep their populations
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ProcessGraph(
    String[] states,
    int[] source,
    Symbol[] action,
    double[] rate,
    int[] passiveAt,
    int[] target,
    @Nullable Formula[] formulas,
    Laws laws,
    BitSet fixed) {
  static final int ACTIVE = -1;

  /** Marks {@code P = (idle, 0).P}, which is how a state with no transitions is saved. */
  static final int FILLER = -2;

  private static final Formula[] PLAIN = {};
  private static final BitSet NONE = new BitSet(0);

  int size() {
    return source.length;
  }

  boolean isPassive(int transition) {
    return passiveAt[transition] >= 0;
  }

  @Nullable Formula formula(int transition) {
    return formulas.length == 0 ? null : formulas[transition];
  }

  Formula formulaOrNumber(int transition) {
    return ModelFormulas.orNumber(formula(transition), rate[transition]);
  }

  ProcessGraph withActions(Symbol[] actions) {
    return new ProcessGraph(
        states, source, actions, rate, passiveAt, target, formulas, laws, fixed);
  }

  ProcessGraph withFixed(BitSet others) {
    return new ProcessGraph(
        states, source, action, rate, passiveAt, target, formulas, laws, others);
  }

  ProcessGraph withStates(String[] names) {
    return new ProcessGraph(names, source, action, rate, passiveAt, target, formulas, laws, fixed);
  }

  /** State s has the transitions from entry s up to entry s + 1. */
  int[] firstTransitions() {
    return Buckets.of(states.length, source).first;
  }

  /** Collects a known number of transitions, which must arrive in the order of their sources. */
  static final class Builder {
    private final String[] states;
    private final int[] source;
    private final Symbol[] action;
    private final double[] rate;
    private final int[] passiveAt;
    private final int[] target;

    /** Most graphs have neither, and a file may have a million graphs. */
    private @Nullable Formula[] formulas = PLAIN;

    private Laws.@Nullable Builder laws;
    private int size;

    Builder(String[] states, int n) {
      this.states = states;
      source = new int[n];
      action = new Symbol[n];
      rate = new double[n];
      passiveAt = new int[n];
      target = new int[n];
    }

    void add(
        int from, Symbol performed, double value, @Nullable Formula formula, int place, int to) {
      if (formula != null) {
        formulas = formulas.length == 0 ? new Formula[source.length] : formulas;
        formulas[size] = formula;
      }
      source[size] = from;
      action[size] = performed;
      rate[size] = value;
      passiveAt[size] = place;
      target[size++] = to;
    }

    /** Adds transition k of another graph, between these states. */
    void copy(int from, ProcessGraph other, int k, int to) {
      add(from, other.action[k], other.rate[k], other.formula(k), other.passiveAt[k], to);
      if (other.laws.modulatorOf(k) >= 0) {
        modulate(other.laws.modulator(k));
      }
    }

    /** Gives the last transition its modulator. */
    void modulate(Formula modulator) {
      laws = laws == null ? new Laws.Builder() : laws;
      laws.set(size - 1, modulator);
    }

    ProcessGraph build() {
      Laws all = laws == null ? Laws.NONE : laws.build(Map.of());
      return new ProcessGraph(states, source, action, rate, passiveAt, target, formulas, all, NONE);
    }
  }
}
