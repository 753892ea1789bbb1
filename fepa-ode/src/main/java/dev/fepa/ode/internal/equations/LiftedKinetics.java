package dev.fepa.ode.internal.equations;

import java.util.Arrays;

/**
 * The fluxes of a full system at a state of its lumping, which has forgotten them. Each lumped sum
 * is put on its first member. That gives the true value of whatever the lumping preserves.
 */
public final class LiftedKinetics implements Kinetics {
  private final Kinetics full;
  private final int[] variableOf;
  private final double[] share;
  private final double[] state;
  private final double[] motion;

  /** Variable i of the full system is taken to be {@code share[i]} of {@code variableOf[i]}. */
  public LiftedKinetics(Kinetics full, int[] variableOf, double[] share) {
    this.full = full;
    this.variableOf = variableOf;
    this.share = share;
    state = new double[share.length];
    motion = new double[share.length];
  }

  private double[] lift(double[] lumped, double[] lifted) {
    Arrays.setAll(lifted, i -> share[i] * lumped[variableOf[i]]);
    return lifted;
  }

  @Override
  public int size() {
    return full.size();
  }

  @Override
  public void moveTo(double time, double[] lumped) {
    full.moveTo(time, lift(lumped, state));
  }

  @Override
  public double flux(int k) {
    return full.flux(k);
  }

  @Override
  public double offer(int k) {
    return full.offer(k);
  }

  @Override
  public void vary(double[] lumped, Direction direction) {
    full.vary(lift(lumped, motion), direction);
  }

  @Override
  public double fluxSlope(int k) {
    return full.fluxSlope(k);
  }

  @Override
  public double offerSlope(int k) {
    return full.offerSlope(k);
  }

  @Override
  public void fieldSlope(double[] slope) {
    full.fieldSlope(slope);
  }
}
