package dev.fepa.ode.internal.stiff;

import dev.fepa.ode.internal.parallel.BlockRunner;

/** Passes every call on to another system, unless a subclass says otherwise. */
public abstract class ForwardingSystem implements ImplicitSystem {
  private final ImplicitSystem system;

  protected ForwardingSystem(ImplicitSystem system) {
    this.system = system;
  }

  @Override
  public int workLength() {
    return system.workLength();
  }

  @Override
  public void evaluate(double t, double[] x, double[] dx) {
    system.evaluate(t, x, dx);
  }

  @Override
  public double drift(double gamma) {
    return system.drift(gamma);
  }

  @Override
  public boolean factorise(double t, double[] x, double gamma) {
    return system.factorise(t, x, gamma);
  }

  @Override
  public void solve(double[] b) {
    system.solve(b);
  }

  @Override
  public void solve(double[] b, double[] weight) {
    system.solve(b, weight);
  }

  @Override
  public void solveRoughly(double[] b) {
    system.solveRoughly(b);
  }

  @Override
  public void employ(BlockRunner runner) {
    system.employ(runner);
  }

  @Override
  public String whyNotFinite() {
    return system.whyNotFinite();
  }

  @Override
  public boolean agesGradually() {
    return system.agesGradually();
  }
}
