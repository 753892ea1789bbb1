package dev.fepa.lump.internal.reactions;

import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.PartialLumping;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.StateSearch;
import dev.fepa.lump.internal.search.TurnPlan;
import dev.fepa.lump.internal.search.near.NearLumping;
import dev.fepa.lump.internal.search.refine.RoundingRefiner;
import dev.fepa.ode.internal.problem.WeightedSum;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One lumping of one reaction network by a partition of its species. */
public final class ReactionLumping implements NetworkLumping {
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

  private final LumpingKind kind;
  private final FlatReactions original;

  private final FlatReactions moved;

  private final FlatReactions lumped;

  private final SpeciesMap map;

  private final Request request;
  private final TurnPlan plan;

  private ReactionLumping(
      LumpingKind kind,
      FlatReactions network,
      Request request,
      NearLumping.Result<ObservedNetwork> found) {
    this.kind = kind;
    this.request = request;
    original = network;
    PartialLumping<ObservedNetwork> stage = found.stage();
    moved = found.moved().network;
    lumped = stage.system().network;
    map = SpeciesMap.of(stage.variableOf, stage.columnOf, shares(stage));
    plan = stage.plan();
  }

  /** Finds the partition of the kind, and lumps it. */
  public static ReactionLumping find(LumpingKind kind, FlatReactions network, Request request) {
    network.refuseLaws("Lumping");
    List<ObservedNetwork> later =
        request.changes().stream()
            .map(values -> ObservedNetwork.of(NetworkLumping.inPhase(network, values)))
            .toList();
    return new ReactionLumping(
        kind,
        network,
        request,
        new NearLumping<>(kind, request, ObservedNetwork.of(network)).find(later));
  }

  @Override
  public ReactionLumping under(Map<Parameter, Double> values) {
    if (values.isEmpty()) {
      return this;
    }
    FlatReactions network = NetworkLumping.inPhase(original, values);
    return new NearLumping<>(kind, request, ObservedNetwork.of(network))
        .repeat(plan)
        .map(found -> new ReactionLumping(kind, network, request, found))
        .orElseThrow(() -> PhaseRates.refusal(values));
  }

  @Override
  public LumpingKind kind() {
    return kind;
  }

  @Override
  public FlatReactions original() {
    return original;
  }

  @Override
  public FlatReactions moved() {
    return moved;
  }

  @Override
  public SpeciesMap map() {
    return map;
  }

  /** Its species are the sums of the blocks, and its numbers are plain unless nothing merged. */
  @Override
  public FlatReactions lumped() {
    return lumped;
  }

  @Override
  public List<WeightedSum> variables() {
    return Arrays.stream(Numbering.members(map.variableOf)).map(WeightedSum::of).toList();
  }

  @Override
  public boolean staysExact() {
    return request.rates.isNone()
        && Arrays.equals(original.rate, moved.rate)
        && Arrays.equals(original.initial, moved.initial);
  }

  @Override
  public List<ReactionLumping> throughout() {
    return request.throughout(this, this::under);
  }

  /** By species: the share of its variable that its column is. */
  private static double[] shares(PartialLumping<ObservedNetwork> stage) {
    int[] variableOf = Indices.range(stage.variableOf.length);
    double[] share = new double[variableOf.length];
    Arrays.fill(share, 1);
    for (PartialLumping.Turn<ObservedNetwork> turn : stage.turns) {
      int[] size = Numbering.sizes(turn.blockOf);
      variableOf = Indices.select(turn.blockOf, variableOf);
      for (int s = 0; s < share.length; s++) {
        int members = size[variableOf[s]];
        share[s] = turn.isForward && members > 1 ? 1 : share[s] / members;
      }
    }
    return share;
  }

  /**
   * The {@link #lumped} network with the original's parameters, if the lumping holds whatever their
   * values. It does if it holds at random ones, given formulas without kinks. They are drawn near
   * the present values and again near 1, since rounding hides a term that is tiny at present.
   */
  @Override
  public FlatReactions withParameters() {
    if (lumped.species.length == moved.species.length
        || moved.parameters.values().isEmpty()
        || !Stream.of(moved.rateFormulas, moved.initialFormulas, moved.weightFormulas)
            .allMatch(ReactionLumping::areAnalytic)
        || !holdsNear(value -> value == 0 ? 1 : value)
        || !holdsNear(value -> 1)) {
      return lumped;
    }
    FlatReactions network = moved;
    int[] variableOf = Indices.range(moved.species.length);
    for (int turn = 0; turn < plan.isForward().length; turn++) {
      int[] blockOf = Indices.select(plan.variableOf()[turn], Numbering.firstMembers(variableOf));
      network = new ReactionQuotient(network, blockOf, !plan.isForward()[turn]).merged(true);
      variableOf = plan.variableOf()[turn];
    }
    return network;
  }

  /** Whether the plan holds with each parameter at random near a function of its value. */
  private boolean holdsNear(DoubleUnaryOperator centre) {
    SplittableRandom random = new SplittableRandom(0);
    Map<String, Double> values = new LinkedHashMap<>(moved.parameters.values());
    values.replaceAll((name, value) -> centre.applyAsDouble(value) * random.nextDouble(1, 1.01));
    try {
      ParameterTable table = moved.parameters.with(values);
      // A total less its parts may be negative here, and only equality matters.
      double[] initial =
          Arrays.stream(moved.initialFormulas.under(table).values).map(Math::abs).toArray();
      ObservedNetwork generic =
          ObservedNetwork.of(
              moved.with(table, Quantities.of(initial), moved.rateFormulas.under(table)));
      return plan.isKeptBy(
          StateSearch.repeating(plan).lump(generic, RoundingRefiner::coarsest, share -> {}).plan());
    } catch (IllegalArgumentException | ArithmeticException outOfRange) {
      // Some formula has no finite value there, so nothing can be concluded.
      return false;
    }
  }

  private static boolean areAnalytic(Quantities numbers) {
    return IntStream.range(0, numbers.values.length)
        .filter(i -> !numbers.isPlain(i))
        .mapToObj(numbers::formula)
        .distinct()
        .allMatch(
            formula ->
                formula.fold(
                    number -> true,
                    name -> true,
                    (operator, operands) ->
                        ANALYTIC.contains(operator) && !operands.contains(false)));
  }
}
