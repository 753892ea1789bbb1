package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.internal.replicas.ReplicaCounts;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowLaws;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The flows of a template, weighted so that they are those of its expansion. Replicas start equal
 * and obey the same equations, so they stay equal. A sum over them is then one term times their
 * number, and a ρ over them has one operand that many times.
 */
final class ReplicaFlows {
  private final FlatModel template;
  private final ReplicaCounts counts;
  private final ActionTrees trees;

  /**
   * By join of the trees: its number from the top down. None is merged into its parent, where it
   * may count many times.
   */
  private final int[] number;

  private ReplicaFlows(FlatModel template, ReplicaCounts counts) {
    this.template = template;
    this.counts = counts;
    trees = new ActionTrees(template);
    number = new int[trees.sideOfJoin.length];
  }

  /**
   * It has the variables and the flows of the compiled structure of the template, in their order.
   */
  static FlowSystem of(CountedModel model, Compilation plain) {
    ReplicaFlows weights = new ReplicaFlows(plain.model, model.counts);
    Joins joins = weights.joins();
    FlowSystem one = plain.networkWithRates(model.rates());
    checkArgument(
        Arrays.stream(joins.copies).allMatch(copies -> copies == 1)
            || (one.rho.isCommutative() && one.rho.isAssociative()),
        "Replicas that cooperate stay a count only under a synchronisation that is commutative and associative");
    FlowSystem all =
        new FlowSystem(
            one.rho,
            one.initial,
            one.size,
            weights.flows(one.flows, plain.transitionOfFlow),
            joins);
    if (plain.model.isClosedAndConstant()) {
      return all;
    }
    ModelVariation variation = ModelVariation.of(model.template);
    Laws laws = variation.laws().map(law -> law.substitute(name -> null, model.names::counting));
    return all.withLaws(
        FlowLaws.of(plain.model, laws, variation.table(Map.of()), plain.transitionOfFlow),
        one.fixed);
  }

  private Joins joins() {
    int[] live =
        IntStream.iterate(number.length - 1, j -> j >= 0, j -> j - 1)
            .filter(j -> trees.sideOfJoin[j] != ActionTrees.BLOCKED)
            .toArray();
    int[] parent = new int[live.length];
    double[] weight = new double[live.length];
    int[] copies = new int[2 * live.length + 1];
    Arrays.fill(copies, 1);
    for (int n = 0; n < live.length; n++) {
      int join = live[n];
      number[join] = n;
      parent[n] = context(trees.sideOfJoin[join]);
      weight[n] = weight(counts.ofCooperation(middle(join)), trees.sideOfJoin[join]);
      copies[2 * n + 2] = (int) counts.partners(middle(join));
    }
    return new Joins(
        parent,
        weight,
        IntStream.rangeClosed(0, live.length).map(n -> 2 * n + 1).toArray(),
        copies);
  }

  private Flows flows(Flows one, int[] transitionOfFlow) {
    int[] side = Indices.select(trees.sideOfTransition, transitionOfFlow);
    double[] weight = new double[side.length];
    Arrays.setAll(weight, k -> weight(counts.ofAtom(template.atomOf(one.source[k])), side[k]));
    return new Flows(
        one.source, one.target, Arrays.stream(side).map(this::context).toArray(), one.rate, weight);
  }

  private int context(int side) {
    return side == ActionTrees.FREE ? 0 : 1 + 2 * number[side / 2] + side % 2;
  }

  /** The copies of a term are shared evenly among the copies of its side. */
  private double weight(double copies, int side) {
    if (side == ActionTrees.FREE) {
      return 1;
    }
    int middle = middle(side / 2);
    return copies / (counts.ofCooperation(middle) * (side % 2 == 1 ? counts.partners(middle) : 1));
  }

  private int middle(int join) {
    return template.middle[trees.cooperationOfJoin[join]];
  }
}
