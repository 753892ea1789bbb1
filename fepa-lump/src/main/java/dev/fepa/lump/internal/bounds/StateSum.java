package dev.fepa.lump.internal.bounds;

import dev.fepa.internal.collect.PairTable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Σ coefficient · x over some distinct states of a network. No coefficient is negative. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StateSum(int[] states, double[] coefficients) {
  /** From terms in which a state may come several times. */
  public static StateSum gather(
      int terms, IntUnaryOperator state, IntToDoubleFunction coefficient) {
    PairTable distinct = new PairTable();
    double[] totals = new double[terms];
    for (int i = 0; i < terms; i++) {
      totals[distinct.add(state.applyAsInt(i), 0)] += coefficient.applyAsDouble(i);
    }
    int[] states = new int[distinct.size()];
    Arrays.setAll(states, i -> (int) distinct.first(i));
    return new StateSum(states, Arrays.copyOf(totals, states.length));
  }
}
