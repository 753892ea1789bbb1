package dev.fepa.ode.internal.models;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.program.NormalForm;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.LiftedKinetics;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowKinetics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A system seen from its original model, whose actions a lumped network has forgotten.
 *
 * <p>A lumped solution gives the sum of each column, but not how it is spread over the column's
 * states. A quantity is <i>preserved</i> if the spread does not matter. It can then be computed in
 * the full network, with each column's sum put in the column's first state.
 */
final class Unlumping {
  /** Lumping takes rates as equal when they differ by rounding, and so must we. */
  private static final double ROUNDING = 1e-12;

  final FlatModel model;

  /** The full network that the system lumps exactly. */
  final FlowSystem network;

  private final Reduction reduction;
  private final int[] transitionOfFlow;
  private final int[] firstOfColumn;
  private final int[] sizeOfColumn;
  private final Buckets flowsByAction;
  private final Supplier<NormalForm> laws;

  /** By context: whether it lies in the first operand of every join above it. */
  private final boolean[] leads;

  Unlumping(Compilation full, FlowSystem network, Reduction reduction) {
    this.model = full.model;
    this.network = network;
    this.reduction = reduction;
    transitionOfFlow = full.transitionOfFlow;
    laws = Suppliers.memoize(network::normalLaws);
    firstOfColumn = Numbering.firstMembers(reduction.columnOf);
    sizeOfColumn = new int[firstOfColumn.length];
    for (int column : reduction.columnOf) {
      sizeOfColumn[column]++;
    }
    flowsByAction = Buckets.of(model.actions.length, network.flows.count(), this::actionOf);
    Joins joins = network.joins;
    leads = new boolean[joins.contextCount()];
    leads[0] = true;
    for (int j = 0; j < joins.count(); j++) {
      leads[joins.firstOperand[j]] = leads[joins.parent[j]];
    }
  }

  /** Each column's sum is found in its variable, and is put on its first state for the flows. */
  MeasurePlaces places() {
    int[] variableOf = reduction.variableOf;
    double[] share = new double[variableOf.length];
    Arrays.stream(firstOfColumn).forEach(first -> share[first] = 1);
    Supplier<Kinetics> kinetics =
        () ->
            reduction.network == network
                ? new FlowKinetics(network)
                : new LiftedKinetics(new FlowKinetics(network), variableOf, share);
    return new MeasurePlaces(
        states ->
            new WeightedSum(Indices.select(variableOf, states), Indices.select(share, states)),
        new Point.Fluxes(reduction.network.dimension(), kinetics),
        WeightedSum::of);
  }

  int actionOf(int flow) {
    return model.action[transitionOfFlow[flow]];
  }

  /** The flows of an action, which leave out its blocked transitions. */
  IntStream flowsOf(int action) {
    return flowsByAction.members(action);
  }

  /**
   * Whether the flow counts towards its action's throughput. Every operand of a join carries the
   * join's whole rate, so following the first one counts each synchronisation once.
   */
  boolean counts(int flow) {
    return leads[network.flows.context[flow]];
  }

  /** Those of the distinct states that share a column with a state that is not among them. */
  IntStream hiddenStates(int[] states) {
    Map<Integer, Integer> given = new HashMap<>();
    int[] merged = Arrays.stream(states).filter(this::isMerged).toArray();
    for (int state : merged) {
      given.merge(reduction.columnOf[state], 1, Integer::sum);
    }
    return Arrays.stream(merged)
        .filter(
            state -> {
              int column = reduction.columnOf[state];
              return given.getOrDefault(column, 0) < sizeOfColumn[column];
            });
  }

  /**
   * The sources that stop the sum of these flows from being preserved. There are none if the states
   * of each column have the same total rate in each context, both in the given flows and in all the
   * flows that decide those contexts' factors, and if the sums that all their laws read are
   * preserved.
   */
  IntStream hiddenSources(int[] flows) {
    if (firstOfColumn.length == model.states.length) {
      return IntStream.empty();
    }
    int[] context = network.flows.context;
    int[] sharedActions =
        Arrays.stream(flows).filter(k -> context[k] != 0).map(this::actionOf).distinct().toArray();
    IntStream partners = Arrays.stream(sharedActions).flatMap(this::flowsOf);
    return IntStream.concat(
        unevenSources(Arrays.stream(flows)), unevenSources(partners.filter(k -> context[k] != 0)));
  }

  /** Flows are in the order of their sources within each context. */
  private IntStream unevenSources(IntStream flows) {
    Flows all = network.flows;
    int[] given = flows.toArray();
    int[] merged = Arrays.stream(given).filter(k -> isMerged(all.source[k])).toArray();
    Map<Place, ColumnRates> rates = new HashMap<>();
    for (int k : merged) {
      rates.computeIfAbsent(placeOf(k), place -> new ColumnRates()).add(all.source[k], all.rate[k]);
    }
    rates.entrySet().removeIf(e -> e.getValue().isEven(sizeOfColumn[e.getKey().column()]));
    IntStream uneven =
        Arrays.stream(merged).filter(k -> rates.containsKey(placeOf(k))).map(k -> all.source[k]);
    return network.laws.isConstant()
        ? uneven
        : IntStream.concat(
            uneven,
            laws.get()
                .sums(Arrays.stream(given).map(network.laws::modulatorOf), v -> 1)
                .hiddenBy(reduction.columnOf));
  }

  private boolean isMerged(int state) {
    return sizeOfColumn[reduction.columnOf[state]] > 1;
  }

  private Place placeOf(int flow) {
    return new Place(
        network.flows.context[flow],
        laws.get().label(network.laws.modulatorOf(flow)),
        reduction.columnOf[network.flows.source[flow]]);
  }

  private record Place(int context, int law, int column) {}

  /** The range of the total rates of a column's states, which arrive one state after another. */
  private static final class ColumnRates {
    private int states;
    private int current = -1;
    private double total;
    private double least = Double.POSITIVE_INFINITY;
    private double most;

    void add(int state, double rate) {
      if (state != current) {
        close();
        states++;
        current = state;
        total = 0;
      }
      total += rate;
    }

    boolean isEven(int sizeOfColumn) {
      close();
      return states == sizeOfColumn && most - least <= ROUNDING * most;
    }

    private void close() {
      if (states > 0) {
        least = Math.min(least, total);
        most = Math.max(most, total);
      }
    }
  }
}
