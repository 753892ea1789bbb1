package dev.fepa.ode.internal.flows;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.program.GradientPattern;
import dev.fepa.internal.program.Gradients;
import dev.fepa.ode.internal.sparse.LuPattern;
import java.util.Optional;

/**
 * The matrix I − γJ of a network, made sparse by extra unknowns.
 *
 * <p>J itself is dense wherever many atoms share an action, but only through a few sums. After the
 * variables, each context c above 0 gets two unknowns, the change δA of its apparent rate and δG =
 * A · δg, and each join j gets δA(j). With g the factor of j's own context:
 *
 * <pre>
 * δA(c)   = Σ weight · rate · δx[source] + Σ weight · δA(j)
 * δA(j)   = Σ slope(c) · δA(c)
 * δG(c)   = A(j)/A(parent) · δG(parent) + g · (δA(j) − pace(c) · δA(c))
 * δflow   = rate · g(c) · δx[source] + rate · x[source]/A(c) · δG(c)
 * </pre>
 *
 * <p>Scaling δg by A keeps every coefficient bounded as a context empties. A modulator m adds
 * constant · x[source] · δm to rate · δx[source]. The last unknowns are the hubs of the laws'
 * {@link GradientPattern}.
 */
final class Jacobian {
  /** Takes what is to be added to the identity matrix, in an order that never changes. */
  @FunctionalInterface
  interface Entries {
    void add(int row, int column, double value);
  }

  /**
   * Up to this many operands, δA(j) is written out in δG(c). An operand's own share of it then
   * cancels here and exactly, not in a pivot, which a very fast state would leave at 0.
   */
  private static final int FEW_OPERANDS = 8;

  private final int dimension;
  private final FlowSystem.Joins joins;
  private final FlowLayout layout;
  private final FlowLayout.Rates rates;
  private final VectorField field;
  private final FlowSystem network;
  private final GradientPattern pattern;
  private final Gradients gradients;

  /** By context: ∂A(join)/∂A(context). */
  final double[] slope;

  Jacobian(FlowSystem network, VectorField field) {
    dimension = network.dimension();
    joins = network.joins;
    layout = network.layout();
    rates = field.modulation.placed;
    this.network = network;
    pattern = network.laws.program.graph.gradientPattern();
    gradients = new Gradients(field.modulation.evaluator);
    this.field = field;
    slope = new double[joins.contextCount()];
  }

  /** The pattern of the factors, unless they would cost more than that many operations. */
  static Optional<LuPattern> pattern(FlowSystem network, long budget) {
    Jacobian jacobian = new Jacobian(network, new VectorField(network));
    double[] anywhere = new double[network.dimension()];
    IntList rows = new IntList();
    IntList columns = new IntList();
    jacobian.entries(
        anywhere,
        0,
        (row, column, value) -> {
          rows.add(row);
          columns.add(column);
        });
    return LuPattern.of(jacobian.size(), rows.toArray(), columns.toArray(), budget);
  }

  int size() {
    return firstHub() + pattern.hubs.size();
  }

  /** Brings {@link #slope} up to the point where the field was last evaluated. */
  void updateSlopes() {
    for (int j = 0; j < joins.count(); j++) {
      field.rule.slopes(j, slope);
    }
  }

  /** Gives the entries at x, where the field and the slopes must stand. */
  void entries(double[] x, double gamma, Entries entries) {
    for (int c = 0; c < joins.contextCount(); c++) {
      flowEntries(c, x, gamma, entries);
    }
    for (int j = 0; j < joins.count(); j++) {
      joinEntries(j, entries);
    }
    if (!network.laws.isConstant()) {
      lawEntries(x, gamma, entries);
    }
  }

  private void lawEntries(double[] x, double gamma, Entries entries) {
    gradients.update();
    FlowSystem.Flows flows = network.flows;
    for (int p : field.modulation.places) {
      int k = layout.flow[p];
      int c = flows.context[k];
      int source = flows.source[k];
      int target = flows.target[k];
      GradientPattern.Row row = pattern.roots.get(network.laws.modulatorOf(k));
      double offer = flows.rate[k] * x[source];
      if (source != target) {
        double moved = gamma * offer * network.size[source] * field.factor(c);
        addGradient(source, moved * rates.inverseSize(source), row, entries);
        addGradient(target, -moved * rates.inverseSize(target), row, entries);
      }
      if (c > 0) {
        addGradient(rateUnknown(c), -offer * flows.weight[k], row, entries);
      }
    }
    for (int h = 0; h < pattern.hubs.size(); h++) {
      addGradient(firstHub() + h, -1, pattern.hubs.get(h), entries);
    }
  }

  private void addGradient(int row, double factor, GradientPattern.Row gradient, Entries entries) {
    for (int e = gradient.from(); e < gradient.to(); e++) {
      int column = pattern.column[e];
      entries.add(row, column >= 0 ? column : firstHub() + ~column, factor * gradients.entries[e]);
    }
  }

  private int firstHub() {
    return joinUnknown(joins.count());
  }

  private void flowEntries(int c, double[] x, double gamma, Entries entries) {
    double g = field.factor(c);
    for (int p = layout.first[2 * c]; p < layout.first[2 * c + 1]; p++) {
      int source = layout.source[p];
      int target = layout.target[p];
      double out = gamma * rates.inverseSize(source);
      double in = gamma * rates.inverseSize(target);
      entries.add(source, source, out * (rates.moving[p] * g));
      entries.add(target, source, -in * (rates.moving[p] * g));
      if (layout.reverse[p] >= 0) {
        entries.add(target, target, in * rates.returning[p]);
        entries.add(source, target, -out * rates.returning[p]);
      }
      if (c > 0) {
        double share = shareOf(rates.moving[p] * x[source], c);
        entries.add(source, factorUnknown(c), out * share);
        entries.add(target, factorUnknown(c), -in * share);
      }
    }
    if (c > 0) {
      for (int p = layout.first[2 * c]; p < layout.first[2 * c + 2]; p++) {
        entries.add(rateUnknown(c), layout.source[p], -rates.apparent[p]);
      }
    }
  }

  private void joinEntries(int j, Entries entries) {
    int parent = joins.parent[j];
    double g = field.factor(parent);
    int from = joins.firstOperand[j];
    int to = joins.firstOperand[j + 1];
    for (int c = from; c < to; c++) {
      entries.add(joinUnknown(j), rateUnknown(c), -slope[c]);
      if (to - from <= FEW_OPERANDS) {
        for (int other = from; other < to; other++) {
          double own = other == c ? field.rule.pace[c] : 0;
          entries.add(factorUnknown(c), rateUnknown(other), g * (own - slope[other]));
        }
      } else {
        entries.add(factorUnknown(c), joinUnknown(j), -g);
        entries.add(factorUnknown(c), rateUnknown(c), g * field.rule.pace[c]);
      }
      if (parent > 0) {
        entries.add(factorUnknown(c), factorUnknown(parent), -shareOf(field.joinRate(j), parent));
      }
    }
    if (parent > 0) {
      entries.add(rateUnknown(parent), joinUnknown(j), -joins.weight[j]);
    }
  }

  private double shareOf(double rate, int context) {
    double total = field.apparentRate(context);
    return total == 0 ? 0 : rate / total;
  }

  private int rateUnknown(int context) {
    return dimension + 2 * (context - 1);
  }

  private int factorUnknown(int context) {
    return rateUnknown(context) + 1;
  }

  private int joinUnknown(int join) {
    return rateUnknown(joins.contextCount()) + join;
  }
}
