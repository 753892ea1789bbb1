package dev.fepa.ode.internal.flows;

import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.parallel.UpdateBatches;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;

/**
 * Evaluates the right-hand side of a {@link FlowSystem}, without allocating: one pass up for the
 * apparent rates, one down for the factors, and one over the flows. One thread may use it at a
 * time.
 */
public final class VectorField {
  final JoinRule rule;
  final Modulation modulation;

  private final int dimension;
  private final Joins joins;
  private final FlowLayout layout;
  private final FlowRates rates;
  private final double[] apparent;
  private final double[] factor;
  private final double[] joined;

  BlockRunner runner = BlockRunner.alone();
  private final BlockRunner.Pass clearing = this::clear;
  private final BlockRunner.Pass summing = this::sumApparentRates;
  private final BlockRunner.Pass moving = this::moveInContext;

  /** The arguments of those passes. */
  private double[] x = {};

  private double[] dx = {};
  private int context;

  public VectorField(FlowSystem system) {
    dimension = system.dimension();
    joins = system.joins;
    layout = system.layout();
    modulation = new Modulation(system);
    rates = modulation.placed;
    apparent = new double[joins.contextCount()];
    factor = new double[apparent.length];
    joined = new double[joins.count()];
    rule = new JoinRule(system, apparent);
    factor[0] = 1;
  }

  /** Writes the derivative at time 0 and x into the first entries of dx. */
  public void evaluate(double[] x, double[] dx) {
    synchronise(x);
    addFlows(x, dx);
  }

  /** The second half of {@link #evaluate}, after {@link #synchronise}. */
  void addFlows(double[] x, double[] dx) {
    this.x = x;
    this.dx = dx;
    runner.run(dimension, clearing);
    for (int c = 0; c < factor.length; c++) {
      UpdateBatches batches = layout.moves[c];
      if (batches == null) {
        move(c, layout.first[2 * c], layout.first[2 * c + 1]);
      } else {
        context = c;
        batches.run(runner, moving);
      }
    }
    Vectors.multiply(dx, rates.inverseSize);
  }

  /** Works out only the rates, the apparent rates and the factors at time 0 and x. */
  public void synchronise(double[] x) {
    synchronise(0, x);
  }

  /** The same at any time. */
  public void synchronise(double t, double[] x) {
    modulation.moveTo(t, x);
    int[] first = layout.first;
    this.x = x;
    for (int c = 1; c < apparent.length; c++) {
      int from = first[2 * c];
      int to = first[2 * c + 2];
      apparent[c] =
          UpdateBatches.isLong(to - from)
              ? runner.sum(from, to, summing)
              : sumApparentRates(from, to);
    }
    for (int j = joined.length - 1; j >= 0; j--) {
      joined[j] = rule.apply(j);
      if (joins.parent[j] > 0) {
        apparent[joins.parent[j]] += joins.weight[j] * joined[j];
      }
    }
    for (int j = 0; j < joined.length; j++) {
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        factor[c] = factor[joins.parent[j]] * rule.pace[c];
      }
    }
  }

  private double sumApparentRates(int from, int to) {
    return Vectors.dot(rates.apparent, layout.source, from, to, x);
  }

  private double clear(int from, int to) {
    Arrays.fill(dx, from, to, 0);
    return 0;
  }

  private double moveInContext(int from, int to) {
    move(context, from, to);
    return 0;
  }

  private void move(int c, int from, int to) {
    if (c == 0) {
      moveFreely(from, to, x, dx);
    } else {
      moveTogether(from, to, factor[c], x, dx);
    }
  }

  private void moveFreely(int from, int to, double[] x, double[] dx) {
    for (int p = from; p < to; p++) {
      double flow = rates.moving[p] * x[layout.source[p]];
      dx[layout.source[p]] -= flow;
      dx[layout.target[p]] += flow;
    }
  }

  private void moveTogether(int from, int to, double g, double[] x, double[] dx) {
    for (int p = from; p < to; p++) {
      int source = layout.source[p];
      int target = layout.target[p];
      double flow = rates.moving[p] * x[source] * g - rates.returning[p] * x[target];
      dx[source] -= flow;
      dx[target] += flow;
    }
  }

  /** The rate of a flow with its law, at the last x. */
  public double rate(int flow) {
    return modulation.rate[flow];
  }

  /** The apparent rate of a context other than 0, at the last x. */
  public double apparentRate(int context) {
    return apparent[context];
  }

  /** The apparent rate of a join, at the last x. */
  public double joinRate(int join) {
    return joined[join];
  }

  /** Whether an operand of a min is the slowest, or is tied with it. */
  public boolean setsPace(int join, int operand) {
    return rule.setsPace(operand, joinRate(join));
  }

  /** Writes ∂A(join)/∂A(c) at the last x into {@code slope[c]}, for each operand c of a join. */
  public void slopes(int join, double[] slope) {
    rule.slopes(join, slope);
  }

  /** The factor of a context at the last x. Where its apparent rate is 0, the limit from above. */
  public double factor(int context) {
    return factor[context];
  }
}
