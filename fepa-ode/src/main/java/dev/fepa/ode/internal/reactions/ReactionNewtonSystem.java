package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.sparse.LinearSolver;
import dev.fepa.ode.internal.sparse.MatrixPattern;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** A reaction network as the stiff solver sees it, with its exact {@link ReactionJacobian}. */
final class ReactionNewtonSystem implements ImplicitSystem {
  /** With no weights given, a right-hand side counts as this many times the error that matters. */
  private static final double UNWEIGHTED_SIZE = 1e5;

  /** Up to this γ |Jᵢᵢ|, iterating on the field alone costs less than solving with J. */
  private static final double MILD = 0.5;

  /** It does so only for a weighted residual up to this, as a step's first prediction leaves. */
  private static final double SMALL_RESIDUAL = 10;

  /** Steps below this share of the time could slip past a pole, between two of its roundings. */
  private static final double LAST_DIGITS = 1e-12;

  /** A fast transient is over before so many matrices have been made for such steps. */
  private static final int PATIENCE = 200;

  private final FlatReactions network;
  private final PresentRates rates;
  private final LawDrift lawDrift;
  private final ReactionField field;
  private final ReactionJacobian jacobian;
  private final LinearSolver solver;
  private final Supplier<double[]> scales;
  private final double[] work;
  private final double[] entries;
  private final double[] ownWeight;
  private final double[] weightWithHubs;

  /** The points last evaluated and last factorised. */
  private final double[] point;

  private final double[] oldPoint;

  /** By species, at the old point: the largest slope of a flux that has the species as a factor. */
  private final double[] steepestSlope;

  /** See {@link ImplicitSystem#harmlessRate}. */
  private final double harmlessRate;

  private boolean hasFastFluxes = true;
  private double factorisedGamma;
  private int tinySteps;

  /** When the field was last evaluated, and whether it was the time before too. */
  private double time = Double.NaN;

  private boolean isLaterIterate;

  /** Why a rate last had no finite value. */
  private Optional<String> fault = Optional.empty();

  /** Whether Newton's method takes the matrix to be I. */
  private boolean isMild;

  ReactionNewtonSystem(
      PresentRates rates,
      ReactionField field,
      ReactionJacobian jacobian,
      MatrixPattern pattern,
      Supplier<double[]> scales,
      double harmlessRate) {
    this.rates = rates;
    network = rates.network;
    this.field = field;

    lawDrift = new LawDrift(rates);
    this.jacobian = jacobian;
    this.scales = scales;
    this.harmlessRate = harmlessRate;
    solver = new LinearSolver(pattern);
    work = field.newWork();
    entries = new double[pattern.entries()];
    ownWeight = new double[network.species.length];
    weightWithHubs = new double[jacobian.size];
    point = new double[ownWeight.length];
    oldPoint = new double[ownWeight.length];
    steepestSlope = new double[ownWeight.length];
  }

  @Override
  public int workLength() {
    return jacobian.size;
  }

  @Override
  public void evaluate(double t, double[] x, double[] dx) {
    isLaterIterate = t == time;
    time = t;
    System.arraycopy(x, 0, point, 0, point.length);
    rates.moveTo(t, x);
    if (!rates.isFinite() && Arrays.stream(point).allMatch(Double::isFinite)) {
      fault = rates.fault();
    }
    if (hasFastFluxes) {
      field.evaluateExactly(rates, x, dx, work);
    } else {
      field.evaluate(rates, x, dx, work);
    }
  }

  @Override
  public String whyNotFinite() {
    return fault.orElseGet(ImplicitSystem.super::whyNotFinite);
  }

  /**
   * The largest relative fall in a diagonal entry 1 + γ · slope, as the slope's factors shrink. A
   * rise needs no watching: Newton's method then overshoots, and notices.
   */
  @Override
  public double drift(double gamma) {
    // The first iterate of a step is never accepted on the matrix's word, and gradients cost much.
    double drift = isLaterIterate ? lawDrift.at(point, gamma) : 0;
    for (int s = 0; s < point.length; s++) {
      double stiffness = Math.abs(gamma) * steepestSlope[s];
      double before = Math.abs(oldPoint[s]);
      double now = Math.abs(point[s]);
      double fall = stiffness * (before - now);
      if (fall > drift * (before + stiffness * now)) {
        drift = fall / (before + stiffness * now);
      }
    }
    return drift;
  }

  @Override
  public boolean agesGradually() {
    return rates.isSmooth;
  }

  @Override
  public boolean factorise(double t, double[] x, double gamma) {
    System.arraycopy(x, 0, oldPoint, 0, oldPoint.length);
    if (rates.modulated.length > 0 && isAtFault(t, x, gamma)) {
      return false;
    }
    rates.moveTo(t, x);
    measureSlopes(x);
    jacobian.evaluate(rates, x, -gamma, entries);
    boolean factorised = solver.factorise(entries, gamma);
    // To be asked again for the same γ means that Newton's method was slow.
    isMild = solver.iterates() && gamma != factorisedGamma && largestDiagonalEntry() <= MILD;
    factorisedGamma = gamma;
    return factorised;
  }

  /** Whether the steps have shrunk to nothing at a pole, or at the edge of a law's domain. */
  private boolean isAtFault(double t, double[] x, double gamma) {
    tinySteps = Math.abs(gamma) < LAST_DIGITS * Math.abs(t) ? tinySteps + 1 : 0;
    if (tinySteps == 0) {
      return false;
    }
    double[] motion = new double[point.length];
    if (tinySteps < PATIENCE) {
      return rates.pole(t, x, motion).isPresent();
    }
    evaluate(t, x, motion);
    return rates.faultNear(t, x, motion).isPresent();
  }

  private double largestDiagonalEntry() {
    double largest = 0;
    for (int e = 0; e < entries.length; e++) {
      if (jacobian.row[e] == jacobian.column[e]) {
        largest = Math.max(largest, Math.abs(entries[e]));
      }
    }
    return largest;
  }

  private void measureSlopes(double[] x) {
    Arrays.fill(steepestSlope, 0);
    hasFastFluxes = lawDrift.remember(x) > harmlessRate;
    int[] first = network.firstFactor;
    for (int r = 0; r < network.rate.length; r++) {
      for (int p = first[r]; p < first[r + 1]; p++) {
        double slope = Math.abs(rates.slope(r, p, x));
        hasFastFluxes |= slope > harmlessRate;
        for (int q = first[r]; q < first[r + 1]; q++) {
          if (q != p && slope > steepestSlope[network.factor[q]]) {
            steepestSlope[network.factor[q]] = slope;
          }
        }
      }
    }
  }

  @Override
  public void solve(double[] b) {
    if (solver.iterates()) {
      double[] scale = scales.get();
      for (int s = 0; s < scale.length; s++) {
        double size = scale[s] + Math.abs(point[s]);
        ownWeight[s] = 1 / Math.max(size > 0 ? size : Math.abs(b[s]), 1e-150);
      }
      double size = Vectors.norm(b, ownWeight);
      Vectors.scale(ownWeight, UNWEIGHTED_SIZE / Math.max(size, 1e-150), ownWeight);
    }
    solveInFull(b, ownWeight);
  }

  @Override
  public void solve(double[] b, double[] weight) {
    if (!isMild || !Vectors.isWithin(b, weight, SMALL_RESIDUAL)) {
      solveInFull(b, weight);
    }
  }

  private void solveInFull(double[] b, double[] weight) {
    boolean weighsHubs = jacobian.size > point.length && solver.iterates();
    if (weighsHubs) {
      System.arraycopy(weight, 0, weightWithHubs, 0, point.length);
      jacobian.weighHubs(entries, weightWithHubs);
    }
    Arrays.fill(b, point.length, jacobian.size, 0);
    if (!solver.solve(b, weighsHubs ? weightWithHubs : weight)) {
      Arrays.fill(b, Double.NaN);
    }
  }

  @Override
  public void solveRoughly(double[] b) {
    Arrays.fill(b, point.length, jacobian.size, 0);
    solver.solveRoughly(b);
  }
}
