package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.stiff.ImplicitSystem;

/** A system that reports each evaluation of its field. */
record CountedSystem(ImplicitSystem system, Runnable onEvaluation) implements ImplicitSystem {
  @Override
  public int workLength() {
    return system.workLength();
  }

  @Override
  public void evaluate(double t, double[] x, double[] dx) {
    onEvaluation.run();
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
  public void solve(double[] b, double[] weight) {
    system.solve(b, weight);
  }

  @Override
  public void solveRoughly(double[] b) {
    system.solveRoughly(b);
  }

  @Override
  public void solve(double[] b) {
    system.solve(b);
  }

  @Override
  public String whyNotFinite() {
    return system.whyNotFinite();
  }
}
