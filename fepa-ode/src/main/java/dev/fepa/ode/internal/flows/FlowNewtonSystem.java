package dev.fepa.ode.internal.flows;

import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.sparse.LuPattern;
import dev.fepa.ode.internal.sparse.SparseLu;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A system as the stiff solver sees it, with its exact {@link FlowJacobian} in sparse factors.
 *
 * <p>The factors of a large, tangled atom can cost far more than the solve needs. Then the matrix
 * is taken to be I, which is as accurate but wants short steps. Once those have cost several times
 * what a factorisation was allowed, the allowance is raised.
 */
final class FlowNewtonSystem implements ImplicitSystem {
  private final FlowSystem system;
  private final VectorField field;
  private final FlowJacobian jacobian;
  private @Nullable SparseLu lu;
  private FlowJacobian.Entries assembly = FlowJacobian.Entries.IGNORED;

  /** The operations that one factorisation may take. */
  private long budget;

  private long spent;

  /** By context: the largest rate in it or below it. */
  private final double[] fastest;

  /** By context, when last factorised: its factor, and the slope of its join's flow. */
  private final double[] oldFactor;

  private final double[] oldSlope;

  /** See {@link ImplicitSystem#harmlessRate}. */
  private final double harmlessRate;

  private @Nullable PreciseFlows precise;

  /** By place among the modulated flows: its rate when last factorised. */
  private final double[] oldRate;

  /** The relative error that a state may have without a rate's being truly negative. */
  private final double error;

  /** What was wrong with a rate when that last happened. */
  private Optional<String> fault = Optional.empty();

  /** For a solve over that span of time. */
  FlowNewtonSystem(FlowSystem system, double tolerance, double span) {
    harmlessRate = ImplicitSystem.harmlessRate(tolerance, span);
    this.system = system;
    field = new VectorField(system);
    jacobian = new FlowJacobian(system, field);
    budget = 1_000_000 + 200 * evaluationCost(system);
    use(system.layout().pattern(() -> FlowJacobian.pattern(system, budget)));
    fastest = fastestRates(system);
    oldFactor = new double[fastest.length];
    oldSlope = new double[fastest.length];
    oldRate = new double[field.modulation.modulated.length];
    error = Math.max(10 * tolerance, Modulation.LEAST_ERROR);
  }

  private static long evaluationCost(FlowSystem system) {
    return (long) system.dimension()
        + system.flows.count()
        + system.joins.contextCount()
        + system.laws.program.graph.nodes.size();
  }

  private static double[] fastestRates(FlowSystem system) {
    Flows flows = system.flows;
    Joins joins = system.joins;
    double[] fastest = new double[joins.contextCount()];
    for (int k = 0; k < flows.count(); k++) {
      fastest[flows.context[k]] = Math.max(fastest[flows.context[k]], flows.rate[k]);
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        fastest[joins.parent[j]] = Math.max(fastest[joins.parent[j]], fastest[c]);
      }
    }
    return fastest;
  }

  private void use(Optional<LuPattern> pattern) {
    if (pattern.isPresent()) {
      SparseLu factors = new SparseLu(pattern.get());
      assembly = (entry, row, column, value) -> factors.add(entry, value);
      lu = factors;
    }
  }

  @Override
  public void employ(BlockRunner runner) {
    field.runner = runner;
  }

  @Override
  public int workLength() {
    return jacobian.size();
  }

  @Override
  public void evaluate(double t, double[] x, double[] dx) {
    field.synchronise(t, x);
    Optional<String> wrong = field.modulation.fault(t, x, error);
    if (wrong.isPresent()) {
      // The point may be only a trial, so the step is to fail and not the solve.
      fault = wrong;
      Arrays.fill(dx, 0, system.dimension(), Double.NaN);
    } else if (hasFastFlows()) {
      if (precise == null) {
        precise = new PreciseFlows(system, field);
      }
      precise.addFlows(x, dx);
    } else {
      field.addFlows(x, dx);
    }
    spent += evaluationCost(system);
  }

  private boolean hasFastFlows() {
    for (int c = 0; c < fastest.length; c++) {
      if (fastest[c] * Math.abs(field.factor(c)) > harmlessRate) {
        return true;
      }
    }
    for (int k : field.modulation.modulated) {
      if (Math.abs(field.rate(k) * field.factor(system.flows.context[k])) > harmlessRate) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String whyNotFinite() {
    return fault.orElseGet(ImplicitSystem.super::whyNotFinite);
  }

  private double modulatedRate(int i) {
    return field.rate(field.modulation.modulated[i]);
  }

  @Override
  public boolean agesGradually() {
    return system.laws.isConstant();
  }

  @Override
  public double drift(double gamma) {
    if (lu == null) {
      return 0;
    }
    field.rule.slopes(jacobian.slope);
    Joins joins = system.joins;
    double drift = 0;
    for (int j = 0; j < joins.count(); j++) {
      double g = field.factor(joins.parent[j]);
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        double stiffness = Math.abs(gamma) * fastest[c];
        drift = Math.max(drift, change(stiffness, oldFactor[c], field.factor(c)));
        drift = Math.max(drift, change(stiffness, oldSlope[c], g * jacobian.slope[c]));
      }
    }
    for (int i = 0; i < oldRate.length; i++) {
      drift = Math.max(drift, change(Math.abs(gamma), oldRate[i], modulatedRate(i)));
    }
    return drift;
  }

  /** The relative change in a diagonal entry 1 + stiffness · g. */
  private static double change(double stiffness, double before, double now) {
    double smaller = Math.min(Math.abs(before), Math.abs(now));
    return stiffness * Math.abs(now - before) / (1 + stiffness * smaller);
  }

  @Override
  public boolean factorise(double t, double[] x, double gamma) {
    if (lu == null && spent / 50 > budget) {
      budget *= 4;
      use(FlowJacobian.pattern(system, budget));
    }
    SparseLu factors = lu;
    if (factors == null) {
      return true;
    }
    field.rule.slopes(jacobian.slope);
    Joins joins = system.joins;
    for (int j = 0; j < joins.count(); j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        oldFactor[c] = field.factor(c);
        oldSlope[c] = field.factor(joins.parent[j]) * jacobian.slope[c];
      }
    }
    Arrays.setAll(oldRate, this::modulatedRate);
    factors.reset();
    jacobian.entries(x, gamma, assembly);
    return factors.factorise(field.runner);
  }

  @Override
  public void solve(double[] b) {
    if (lu != null) {
      Arrays.fill(b, system.dimension(), b.length, 0);
      lu.solve(b, field.runner);
    }
  }
}
