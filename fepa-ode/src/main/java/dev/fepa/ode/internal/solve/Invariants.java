package dev.fepa.ode.internal.solve;

/**
 * Conservation laws. Law l says that Σ weight[p] · x[variable[p]] never changes, for p from {@code
 * first[l]} up to {@code first[l + 1]}.
 */
public final class Invariants {
  public static final Invariants NONE = new Invariants(new int[1], new int[0], new double[0]);

  public final int[] first;
  public final int[] variable;
  public final double[] weight;

  public Invariants(int[] first, int[] variable, double[] weight) {
    this.first = first;
    this.variable = variable;
    this.weight = weight;
  }

  public int count() {
    return first.length - 1;
  }
}
