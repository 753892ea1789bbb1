package dev.fepa.chain.internal.noise;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.VectorField;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rules of thumb, in linear time, for where the ODEs are far from the chain's mean. Without
 * synchronisation, or with reactions of one reactant, they never are.
 */
public final class FluidRisks {
  /** A count below this fluctuates by more than a tenth of itself. */
  public static final int FEW = 100;

  /** The sides of a min change places often if they lie within this many standard deviations. */
  public static final int NEAR = 3;

  private final ModelReadout system;
  private final Network network;
  private final Network.Joins joins;
  private final Buckets flowsOf;

  /** Looks at the full model, whatever the lumping. */
  public FluidRisks(ModelReadout system) {
    this.system = system;
    network = system.unlumped;
    joins = network.joins;
    flowsOf = Buckets.of(joins.contextCount(), network.flows.context);
  }

  /** The species of reactions with several changing reactants that are few, but not absent. */
  public static List<String> fewMolecules(FlatReactions reactions, double[] state) {
    boolean[] meets = new boolean[state.length];
    for (int r = 0; r < reactions.rate.length; r++) {
      int[] changing =
          Arrays.stream(
                  reactions.reactant, reactions.firstReactant[r], reactions.firstReactant[r + 1])
              .filter(s -> !reactions.fixed[s])
              .toArray();
      for (int s : changing) {
        meets[s] |= changing.length > 1 && reactions.rate[r] > 0;
      }
    }
    return IntStream.range(0, state.length)
        .filter(s -> meets[s] && state[s] > 1e-3 && state[s] < FEW)
        .mapToObj(s -> reactions.species[s])
        .toList();
  }

  /**
   * The states on a side of a synchronisation that has few agents. Under any ρ but min so does a
   * side where only a few are ready at the start, as the first cases of an epidemic are.
   */
  public List<String> fewAgents() {
    double[] agents = agents();
    double[] ready = ready(network.initial);
    boolean isMin = network.rho.equals(Synchronisation.MIN);
    boolean[] few = new boolean[agents.length];
    for (int j = 0; j < joins.count(); j++) {
      boolean acts = operands(j).allMatch(c -> agents[c] > 0);
      operands(j)
          .forEach(
              c ->
                  few[c] = acts && (agents[c] < FEW || (!isMin && ready[c] > 0 && ready[c] < FEW)));
    }
    return sources(c -> few[c]);
  }

  /**
   * The states on the sides of each min that chance often tips over in this steady state.
   *
   * <p>The slowest side runs at its own pace, so the counts of its states are about Poisson. A
   * faster side is held back, and takes up the fluctuations of its agents that are elsewhere, which
   * are about Poisson in turn.
   *
   * @param variables the steady state of the system, which may be lumped
   */
  public List<String> nearKinks(double[] variables) {
    if (!network.rho.equals(Synchronisation.MIN)) {
      return List.of();
    }
    double[] state = new double[network.dimension()];
    for (int first : Numbering.firstMembers(system.reduction.columnOf)) {
      state[first] = variables[system.reduction.variableOf[first]];
    }
    VectorField field = new VectorField(network);
    field.synchronise(state);
    double[] agents = agents();
    double[] ready = ready(state);
    double[] variance = new double[agents.length];
    Network.Flows flows = network.flows;
    for (int k = 0; k < flows.count(); k++) {
      variance[flows.context[k]] += flows.rate[k] * flows.rate[k] * state[flows.source[k]];
    }
    boolean[] near = new boolean[agents.length];
    for (int j = joins.count() - 1; j >= 0; j--) {
      double rate = field.joinRate(j);
      int slowest =
          operands(j).filter(c -> field.apparentRate(c) <= rate).findFirst().orElseThrow();
      variance[joins.parent[j]] += variance[slowest];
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
   * operand.
   */
  private double[] totals(int[] groupOf, double[] value) {
    double[] total = new double[joins.contextCount()];
    int[] lastSeenIn = new int[groupOf.length];
    for (int c = 1; c < total.length; c++) {
      for (int p = flowsOf.first[c]; p < flowsOf.first[c + 1]; p++) {
        int group = groupOf[network.flows.source[flowsOf.members[p]]];
        total[c] += lastSeenIn[group] == c ? 0 : value[group];
        lastSeenIn[group] = c;
      }
    }
    for (int j = joins.count() - 1; j >= 0; j--) {
      total[joins.parent[j]] += operands(j).mapToDouble(c -> total[c]).min().orElseThrow();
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
    Network.Flows flows = network.flows;
    return IntStream.range(0, flows.count())
        .filter(k -> chosen[flows.context[k]])
        .map(k -> system.reduction.columnOf[flows.source[k]])
        .sorted()
        .distinct()
        .mapToObj(columns::get)
        .toList();
  }
}
