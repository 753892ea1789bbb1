package dev.fepa.lump.internal.reactions;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Node;
import dev.fepa.lump.internal.search.EventDemands;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.TurnPlan;
import dev.fepa.lump.internal.search.refine.RoundingRefiner;
import dev.fepa.ode.internal.reactions.NetworkGraphs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A lumped network as its user gets it: with the original's events, and with its parameters if the
 * lumping holds whatever their values. It does if it holds at random ones, given formulas without
 * kinks. They are drawn near the present values and again near 1, since rounding hides a term that
 * is tiny at present.
 *
 * @param moved the network that the plan lumps exactly
 */
record StandaloneQuotient(FlatReactions original, FlatReactions moved, TurnPlan plan) {
  /** A formula made of these is 0 nearly nowhere, unless it is 0 everywhere. */
  private static final Set<Operator> ANALYTIC =
      EnumSet.of(
          Operator.PLUS,
          Operator.MINUS,
          Operator.TIMES,
          Operator.DIVIDE,
          Operator.NEGATE,
          Operator.EXP,
          Operator.LN,
          Operator.LOG10);

  /**
   * The network, unless it has neither parameters nor events.
   *
   * @throws IllegalStateException if it cannot follow what an event changes
   */
  Optional<FlatReactions> network() {
    Set<String> all = moved.parameters.values().keySet();
    List<Parameter> targets = EventDemands.targets(moved.events);
    boolean changesNames =
        targets.stream().allMatch(target -> ParameterSpec.of(target).kind() == ParameterKind.NAMED);
    // Beside laws a moved network keeps its parameters, though its rates may no longer follow them.
    boolean follows = moved.equals(original) || (!moved.hasLaws() && moved.legend.isEmpty());
    if (!all.isEmpty() && follows && changesNames && holdsForAny(all)) {
      return Optional.of(following(all));
    }
    Set<String> changing =
        Mentions.withDependents(
            moved.parameters.definitions(),
            Lists.transform(targets, target -> ParameterSpec.of(target).name()));
    checkState(
        targets.isEmpty() || (follows && changesNames && holdsForAny(changing)),
        "The lumped system is no network of its own, since it cannot follow its events' changes to %s as one. Solve it as it is",
        Checks.brief(targets.stream().map(Parameter::toString).toList()));
    return moved.events.isEmpty() ? Optional.empty() : Optional.of(following(changing));
  }

  private FlatReactions following(Set<String> names) {
    FlatReactions network = moved;
    int[] variableOf = Indices.range(moved.species.length);
    for (int turn = 0; turn < plan.isForward().length; turn++) {
      int[] blockOf = Indices.select(plan.variableOf()[turn], Numbering.firstMembers(variableOf));
      network =
          new ReactionQuotient(network, blockOf, !plan.isForward()[turn])
              .merged(names::contains, network.events);
      variableOf = plan.variableOf()[turn];
    }
    return network;
  }

  private boolean holdsForAny(Set<String> names) {
    return Stream.of(moved.rateFormulas, moved.initialFormulas, moved.weightFormulas)
            .allMatch(numbers -> areAnalytic(numbers, names))
        && lawsAreAnalytic(names)
        && holdsNear(names, value -> value == 0 ? 1 : value)
        && holdsNear(names, value -> 1);
  }

  /** Whether the plan holds with each parameter at random near a function of its value. */
  private boolean holdsNear(Set<String> names, DoubleUnaryOperator centre) {
    SplittableRandom random = new SplittableRandom(0);
    Map<String, Double> values =
        new LinkedHashMap<>(Maps.filterKeys(moved.parameters.values(), names::contains));
    values.replaceAll((name, value) -> centre.applyAsDouble(value) * random.nextDouble(1, 1.01));
    try {
      ParameterTable table = moved.parameters.with(values);
      // A total less its parts may be negative here, and only equality matters.
      double[] initial = moved.initialFormulas.under(table).values.clone();
      Arrays.setAll(initial, s -> moved.signed[s] ? initial[s] : Math.abs(initial[s]));
      LumpableNetwork generic =
          LumpableNetwork.of(
              moved.with(table, Quantities.of(initial), moved.rateFormulas.under(table)));
      return plan.isKeptBy(
          new PartialLumping<>(generic, new int[initial.length], RoundingRefiner::coarsest)
              .repeat(plan)
              .plan());
    } catch (IllegalArgumentException | ArithmeticException outOfRange) {
      // Some formula has no finite value there, so nothing can be concluded.
      return false;
    }
  }

  private static boolean areAnalytic(Quantities numbers, Set<String> names) {
    return IntStream.range(0, numbers.values.length)
        .filter(i -> !numbers.isPlain(i))
        .mapToObj(numbers::formula)
        .distinct()
        .allMatch(
            formula ->
                Collections.disjoint(names, formula.names())
                    || ANALYTIC.containsAll(formula.operators()));
  }

  /**
   * Only the constants in laws are compared by value. The power of a name, as in Hill's, has no
   * kink.
   */
  private boolean lawsAreAnalytic(Set<String> names) {
    Graph graph = NetworkGraphs.of(moved, moved.lawFormulas().toList());
    BitSet moves = new BitSet();
    for (int n = 0; n < graph.firstOfClock; n++) {
      Node node = graph.nodes.get(n);
      moves.set(
          n,
          node instanceof Node.Named named
              ? names.contains(named.parameter())
              : node.operands().stream().anyMatch(moves::get));
      if (moves.get(n)
          && node instanceof Node.Apply apply
          && !ANALYTIC.contains(apply.operator())
          && !(apply.operator() == Operator.POWER
              && graph.nodes.get(apply.operands().get(0)).operands().isEmpty())) {
        return false;
      }
    }
    return true;
  }
}
