package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.flows.VectorField;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.models.ModelReadout;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The risks of a process model. Without synchronisation it has none. */
public final class AgentRisks implements FluidRisks {

  /** The sides of a min change places often if they lie within this many standard deviations. */
  private static final int NEAR = 3;

  private final ModelReadout system;
  private final FlowSystem network;
  private final Joins joins;
  private final Buckets flowsOf;

  /** By variable: whether any agent ever enters or leaves it. */
  private final boolean[] changes;

  /** By context: whether its apparent rate can change. That of an atom of one state cannot. */
  private final boolean[] varies;

  public AgentRisks(ModelReadout system) {
    this.system = system;
    network = system.unlumped;
    joins = network.joins;
    flowsOf = Buckets.of(joins.contextCount(), network.flows.context);
    Flows flows = network.flows;
    changes = new boolean[network.dimension()];
    for (int k = 0; k < flows.count(); k++) {
      changes[flows.source[k]] |= flows.source[k] != flows.target[k];
      changes[flows.target[k]] |= flows.source[k] != flows.target[k];
    }
    network.fixed.stream().forEach(v -> changes[v] = false);
    varies = new boolean[joins.contextCount()];
    for (int k = 0; k < flows.count(); k++) {
      varies[flows.context[k]] |= changes[flows.source[k]];
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      varies[joins.parent[j]] |= operands(j).anyMatch(c -> varies[c]);
    }
  }

  @Override
  public List<String> columns() {
    return system.variables();
  }

  @Override
  public List<String> few(double[] steady) {
    return few();
  }

  /**
   * The states on a side of a synchronisation that has few agents. Under any ρ but min so does a
   * side where only a few are ready at the start, as the first cases of an epidemic are.
   *
   * <p>A side that never changes has no noise of its own. It counts only as a pool that the others
   * can fill under min, and not as a source, which sets the pace from the start.
   */
  @Override
  public List<String> few() {
    double[] agents = agents();
    double[] ready = ready(network.initial);
    boolean isMin = network.rho.equals(Synchronisation.MIN);
    VectorField start = fieldAt(network.initial);
    VectorField busiest = fieldAt(network.ceilings());
    boolean[] few = new boolean[agents.length];
    for (int j = 0; j < joins.count(); j++) {
      boolean acts = operands(j).allMatch(c -> agents[c] > 0);
      double first = leastVarying(j, start::apparentRate);
      double most = leastVarying(j, busiest::apparentRate);
      for (int c : operands(j).toArray()) {
        double rate = start.apparentRate(c);
        boolean counts = varies[c] || (isMin && first < rate && rate < most);
        few[c] = acts && counts && (agents[c] < FEW || (!isMin && ready[c] > 0 && ready[c] < FEW));
      }
    }
    return sources(c -> few[c]);
  }

  /**
   * The slowest side runs at its own pace, so the counts of its states are about Poisson. A faster
   * side is held back, and takes up the fluctuations of its agents that are elsewhere, which are
   * about Poisson in turn.
   */
  @Override
  public List<String> nearKinks(double[] variables) {
    if (!network.rho.equals(Synchronisation.MIN)) {
      return List.of();
    }
    double[] state = new double[network.dimension()];
    for (int first : Numbering.firstMembers(system.reduction.columnOf)) {
      state[first] = variables[system.reduction.variableOf[first]];
    }
    VectorField field = fieldAt(state);
    double[] agents = agents();
    double[] ready = ready(state);
    double[] variance = new double[agents.length];
    Flows flows = network.flows;
    for (int k = 0; k < flows.count(); k++) {
      double count = changes[flows.source[k]] ? state[flows.source[k]] : 0;
      variance[flows.context[k]] += flows.weight[k] * field.rate(k) * field.rate(k) * count;
    }
    boolean[] near = new boolean[agents.length];
    for (int j = joins.count() - 1; j >= 0; j--) {
      double rate = field.joinRate(j);
      int slowest =
          operands(j).filter(c -> field.apparentRate(c) <= rate).findFirst().orElseThrow();
      variance[joins.parent[j]] += joins.weight[j] * variance[slowest];
      for (int c : operands(j).filter(c -> c != slowest && ready[slowest] > 1e-6).toArray()) {
        double each = field.apparentRate(c) / ready[c];
        double held = each * each * Math.max(0, agents[c] - ready[c]);
        if (field.apparentRate(c) - rate < NEAR * Math.sqrt(variance[slowest] + held)) {
          near[c] = true;
          near[slowest] = true;
        }
      }
    }
    return sources(c -> near[c]);
  }

  private VectorField fieldAt(double[] state) {
    VectorField field = new VectorField(network);
    field.synchronise(state);
    return field;
  }

  /** The least value of those operands of a join that vary, or of all if none does. */
  private double leastVarying(int join, IntToDoubleFunction value) {
    boolean any = operands(join).anyMatch(c -> varies[c]);
    return operands(join).filter(c -> varies[c] == any).mapToDouble(value).min().orElseThrow();
  }

  private IntStream operands(int join) {
    return IntStream.range(joins.firstOperand[join], joins.firstOperand[join + 1]);
  }

  /** By context: the agents of the atoms in it or below it. */
  private double[] agents() {
    return totals(network.components(), network.ceilings());
  }

  /** By context: the agents in the states that act in it or below it. */
  private double[] ready(double[] state) {
    return totals(IntStream.range(0, state.length).toArray(), state);
  }

  /**
   * Sums a value over the distinct groups of each context's sources. A join counts as its least
   * operand that varies.
   */
  private double[] totals(int[] groupOf, double[] value) {
    double[] total = new double[joins.contextCount()];
    int[] lastSeenIn = new int[groupOf.length];
    for (int c = 1; c < total.length; c++) {
      for (int p = flowsOf.first[c]; p < flowsOf.first[c + 1]; p++) {
        int flow = flowsOf.members[p];
        int group = groupOf[network.flows.source[flow]];
        total[c] += lastSeenIn[group] == c ? 0 : network.flows.weight[flow] * value[group];
        lastSeenIn[group] = c;
      }
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      total[joins.parent[j]] += joins.weight[j] * leastVarying(j, c -> total[c]);
    }
    return total;
  }

  /** The columns of the states that act in some contexts, or in the joins below them. */
  private List<String> sources(IntPredicate contexts) {
    boolean[] chosen = new boolean[joins.contextCount()];
    for (int j = 0; j < joins.count(); j++) {
      boolean above = chosen[joins.parent[j]];
      operands(j).forEach(c -> chosen[c] = above || contexts.test(c));
    }
    List<String> columns = system.columns();
    Flows flows = network.flows;
    return IntStream.range(0, flows.count())
        .filter(k -> chosen[flows.context[k]])
        .map(k -> system.reduction.columnOf[flows.source[k]])
        .sorted()
        .distinct()
        .mapToObj(columns::get)
        .toList();
  }
}
