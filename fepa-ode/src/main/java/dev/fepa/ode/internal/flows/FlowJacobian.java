package dev.fepa.ode.internal.flows;

import com.google.common.primitives.Ints;
import dev.fepa.internal.program.GradientPattern;
import dev.fepa.internal.program.Gradients;
import dev.fepa.ode.internal.parallel.BlockRunner;
import dev.fepa.ode.internal.parallel.UpdateBatches;
import dev.fepa.ode.internal.sparse.LuPattern;
import java.util.Arrays;
import java.util.Optional;

/**
 * The matrix I − γJ of a system, made sparse by extra unknowns.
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
final class FlowJacobian {
  /**
   * Takes what is to be added to the identity matrix. An entry always has the same number. Two
   * threads may add at once, but not to one row.
   */
  @FunctionalInterface
  interface Entries {
    Entries IGNORED = (entry, row, column, value) -> {};

    void add(int entry, int row, int column, double value);

    /** Comes before any entry up to that count, so that {@link #add} need not check for room. */
    default void expect(int count) {}
  }

  /** Keeps where the entries are. */
  private static final class Places implements Entries {
    int[] rows = {};
    int[] columns = {};

    @Override
    public void expect(int count) {
      rows = Ints.ensureCapacity(rows, count, count / 4);
      columns = Ints.ensureCapacity(columns, count, count / 4);
    }

    @Override
    public void add(int entry, int row, int column, double value) {
      rows[entry] = row;
      columns[entry] = column;
    }
  }

  /** The entries of a flow that moves agents, if it is free and if it is synchronised. */
  private static final int OF_FREE_MOVE = 2;

  private static final int OF_JOINT_MOVE = 6;

  /**
   * Up to this many operands, δA(j) is written out in δG(c). An operand's own share of it then
   * cancels here and exactly, not in a pivot, which a very fast state would leave at 0.
   */
  private static final int FEW_OPERANDS = 8;

  private final int dimension;
  private final Joins joins;
  private final FlowLayout layout;
  private final FlowRates rates;
  private final VectorField field;
  private final FlowSystem system;
  private final GradientPattern pattern;
  private final Gradients gradients;

  /** By context: ∂A(join)/∂A(context). The caller writes it. */
  final double[] slope;

  private final BlockRunner.Pass moving = this::moveEntries;

  /** The arguments of that pass. */
  private Entries entries = Entries.IGNORED;

  private double[] x = {};
  private double gamma;
  private int context;

  /** The number of the next entry. During a pass, that of its context's first. */
  private int next;

  FlowJacobian(FlowSystem system, VectorField field) {
    dimension = system.dimension();
    joins = system.joins;
    layout = system.layout();
    rates = field.modulation.placed;
    this.system = system;
    pattern = system.laws.program.graph.gradientPattern();
    gradients = new Gradients(field.modulation.evaluator);
    this.field = field;
    slope = new double[joins.contextCount()];
  }

  /** The pattern of the factors, unless they would cost more than that many operations. */
  static Optional<LuPattern> pattern(FlowSystem system, long budget) {
    FlowJacobian jacobian = new FlowJacobian(system, new VectorField(system));
    Places places = new Places();
    jacobian.entries(new double[system.dimension()], 0, places);
    int[] rows = Arrays.copyOf(places.rows, jacobian.next);
    return LuPattern.of(jacobian.size(), rows, Arrays.copyOf(places.columns, rows.length), budget);
  }

  int size() {
    return firstHub() + pattern.hubs.size();
  }

  /** Gives the entries at x, where the field and the slopes must stand. */
  void entries(double[] x, double gamma, Entries entries) {
    this.x = x;
    this.gamma = gamma;
    this.entries = entries;
    next = 0;
    for (int c = 0; c < joins.contextCount(); c++) {
      flowEntries(c);
    }
    for (int j = 0; j < joins.count(); j++) {
      joinEntries(j);
    }
    if (!system.laws.isConstant()) {
      lawEntries();
    }
  }

  private void add(int row, int column, double value) {
    entries.expect(next + 1);
    entries.add(next++, row, column, value);
  }

  private void lawEntries() {
    gradients.update();
    Flows flows = system.flows;
    for (int k : field.modulation.modulated) {
      int c = flows.context[k];
      int source = flows.source[k];
      int target = flows.target[k];
      GradientPattern.Row row = pattern.roots.get(system.laws.modulatorOf(k));
      double offer = flows.rate[k] * x[source];
      if (source != target) {
        double moved = gamma * offer * system.size[source] * field.factor(c);
        addGradient(source, moved * rates.inverseSize(source), row);
        addGradient(target, -moved * rates.inverseSize(target), row);
      }
      if (c > 0) {
        addGradient(rateUnknown(c), -offer * flows.weight[k], row);
      }
    }
    for (int h = 0; h < pattern.hubs.size(); h++) {
      addGradient(firstHub() + h, -1, pattern.hubs.get(h));
    }
  }

  private void addGradient(int row, double factor, GradientPattern.Row gradient) {
    for (int e = gradient.from(); e < gradient.to(); e++) {
      add(row, pattern.unknown(e, firstHub()), factor * gradients.entries[e]);
    }
  }

  private int firstHub() {
    return joinUnknown(joins.count());
  }

  private void flowEntries(int c) {
    int from = layout.first[2 * c];
    int to = layout.first[2 * c + 1];
    int ofMoves = (to - from) * (c == 0 ? OF_FREE_MOVE : OF_JOINT_MOVE);
    int offers = c == 0 ? 0 : layout.first[2 * c + 2] - from;
    entries.expect(next + ofMoves + offers);
    context = c;
    UpdateBatches batches = layout.moves[c];
    if (batches == null) {
      moveEntries(from, to);
    } else {
      batches.run(field.runner, moving);
    }
    next += ofMoves;
    for (int i = 0; i < offers; i++) {
      entries.add(next + i, rateUnknown(c), layout.source[from + i], -rates.apparent[from + i]);
    }
    next += offers;
  }

  private double moveEntries(int from, int to) {
    int c = context;
    Entries sink = entries;
    double g = field.factor(c);
    int width = c == 0 ? OF_FREE_MOVE : OF_JOINT_MOVE;
    int e = next + (from - layout.first[2 * c]) * width;
    for (int p = from; p < to; p++, e += width) {
      int source = layout.source[p];
      int target = layout.target[p];
      double out = gamma * rates.inverseSize(source);
      double in = gamma * rates.inverseSize(target);
      sink.add(e, source, source, out * (rates.moving[p] * g));
      sink.add(e + 1, target, source, -in * (rates.moving[p] * g));
      if (c > 0) {
        double share = shareOf(rates.moving[p] * x[source], c);
        // Where nothing returns, both zeros go on the diagonal and add no place to the pattern.
        int returningFrom = layout.reverse[p] >= 0 ? target : source;
        sink.add(e + 2, target, target, in * rates.returning[p]);
        sink.add(e + 3, source, returningFrom, -out * rates.returning[p]);
        sink.add(e + 4, source, factorUnknown(c), out * share);
        sink.add(e + 5, target, factorUnknown(c), -in * share);
      }
    }
    return 0;
  }

  private void joinEntries(int j) {
    int parent = joins.parent[j];
    double g = field.factor(parent);
    int from = joins.firstOperand[j];
    int to = joins.firstOperand[j + 1];
    for (int c = from; c < to; c++) {
      add(joinUnknown(j), rateUnknown(c), -slope[c]);
      if (to - from <= FEW_OPERANDS) {
        for (int other = from; other < to; other++) {
          double own = other == c ? field.rule.pace[c] : 0;
          add(factorUnknown(c), rateUnknown(other), g * (own - slope[other]));
        }
      } else {
        add(factorUnknown(c), joinUnknown(j), -g);
        add(factorUnknown(c), rateUnknown(c), g * field.rule.pace[c]);
      }
      if (parent > 0) {
        add(factorUnknown(c), factorUnknown(parent), -shareOf(field.joinRate(j), parent));
      }
    }
    if (parent > 0) {
      add(rateUnknown(parent), joinUnknown(j), -joins.weight[j]);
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
