package dev.fepa.lump.internal.correct;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A lumping of atoms, corrected to an order: a network of nodes, with the contexts and joins of the
 * full model. It never has more variables than that.
 */
public final class Expansion {
  /** Polynomials converge too slowly on a rate that spreads by more than this factor. */
  private static final double WIDEST_RATIO = 4;

  /** With more nodes than this for each channel, the pass over a class costs more than its ODEs. */
  private static final int NODES_FOR_A_CHANNEL = 2000;

  /** The order at which each class is a node. */
  static final int EVERY_ORDER = Integer.MAX_VALUE;

  /** With the rates of the first phase. Its flows go by group, then by node, then by channel. */
  public final FlowSystem network;

  /** In the order of their blocks, and of their variables. */
  public final List<NodeGroup> groups;

  /** By variable: its column, and its weight there. */
  final int[] columnOf;

  final double[] weight;

  /** By flow of the model, and by flow of the {@link #network}: a number for the channel. */
  final int[] channelOfModelFlow;

  final int[] channelOfFlow;

  /** By flow of the {@link #network}: one of the model with its law. */
  private final int[] modelFlowOf;

  private final int[] columnOfState;

  private Expansion(Lumped lumped, int order, List<double[]> phases, int[] labelOf) {
    BlockShapes blocks =
        new BlockShapes(lumped.full, Objects.requireNonNull(lumped.atoms), phases, labelOf);
    columnOfState = lumped.reduction.columnOf;
    channelOfModelFlow = blocks.channelOfFlow;
    List<NodeGroup> made = new ArrayList<>();
    int variables = 0;
    int flows = 0;
    for (BlockShapes.Shape shape : blocks.shapes) {
      for (Basis basis : parts(shape, order)) {
        NodeGroup group =
            new NodeGroup(
                shape.columnOf(), shape.firstChannel(), shape.channels(), basis, variables);
        made.add(group);
        variables += group.nodes() * group.columnOf.length;
        flows += group.nodes() * group.channels.size();
      }
    }
    groups = List.copyOf(made);
    channelOfFlow = new int[flows];
    columnOf = new int[variables];
    weight = new double[variables];
    double[] size = new double[variables];
    Arrays.fill(size, 1);
    FlowSystem full = lumped.full.network;
    network = new FlowSystem(full.rho, variables(), size, flows(), full.joins);
    modelFlowOf = Indices.select(blocks.flowOfChannel(), channelOfFlow);
  }

  /**
   * The expansion of an OFL or EFL lumping, to an order of at least 1. It serves each of these
   * phases, which have a rate for each flow of the model.
   */
  public static Expansion of(Lumped lumped, int order, List<double[]> phases) {
    return new Expansion(lumped, order, phases, new int[lumped.full.network.flows.count()]);
  }

  /** The same for an OFL lumping whose phases, which are full networks, may have laws. */
  static Expansion withLaws(Lumped lumped, int order, List<FlowSystem> phases) {
    int[] labelOf =
        phases.stream()
            .map(phase -> phase.labels(phase.normalLaws()))
            .reduce(PairTable::meet)
            .orElseThrow();
    return new Expansion(
        lumped, order, phases.stream().map(phase -> phase.flows.rate).toList(), labelOf);
  }

  /** The {@link #network(int)} with the laws and fixed states of that phase's full network. */
  FlowSystem network(int phase, FlowSystem full) {
    if (full.isClosedAndConstant()) {
      return network(phase);
    }
    int[] headOf = Indices.select(Numbering.firstMembers(columnOfState), columnOf);
    BitSet fixed = new BitSet();
    IntStream.range(0, headOf.length).filter(v -> full.fixed.get(headOf[v])).forEach(fixed::set);
    // A law reads whole columns, so the first state of each may hold all its nodes.
    Buckets nodesOfState = Buckets.of(columnOfState.length, headOf);
    UnaryOperator<WeightedSum> onNodes =
        states -> {
          int[] nodes = Arrays.stream(states.indices).flatMap(nodesOfState::members).toArray();
          return new WeightedSum(nodes, Indices.select(weight, nodes));
        };
    return network(phase).withLaws(full.laws.onto(modelFlowOf, onNodes), fixed);
  }

  /** The {@link #network} with the rates of a phase. */
  public FlowSystem network(int phase) {
    return phase == 0 ? network : network.withRates(rates(phase));
  }

  /** Whether no higher order could add anything, since no group with a spread is interpolated. */
  public boolean isExact() {
    return groups.stream().allMatch(group -> group.isExact() || group.nodes() == 1);
  }

  /** Halves a block until polynomials suit each part, or its classes are the cheaper basis. */
  private static List<Basis> parts(BlockShapes.Shape shape, int order) {
    List<Basis> eachClass = List.of(new ClassBasis(shape.classes()));
    if (order == EVERY_ORDER) {
      return eachClass;
    }
    long affordable = (long) NODES_FOR_A_CHANNEL * Math.max(1, shape.channels().size());
    List<Basis> parts = new ArrayList<>();
    Deque<ClassTable> open = new ArrayDeque<>(List.of(shape.classes()));
    while (!open.isEmpty()) {
      Checks.notInterrupted();
      ClassTable classes = open.removeFirst();
      if (classes.widestRatio() > WIDEST_RATIO) {
        open.addAll(classes.halves());
        continue;
      }
      int most = (int) Math.min(classes.size() - 1, affordable);
      Optional<PolynomialBasis> basis =
          most == 0 ? Optional.empty() : PolynomialBasis.of(classes, order + 1, most);
      if (basis.isEmpty()) {
        parts.add(new ClassBasis(classes));
      } else if (staysNear(basis.get())) {
        parts.add(basis.get());
      } else {
        open.addAll(classes.halves());
      }
    }
    return parts.stream().allMatch(Basis::isExact) ? eachClass : parts;
  }

  /** Where rates vary together, a node can lie far outside the classes, even at a negative rate. */
  private static boolean staysNear(Basis basis) {
    ClassTable classes = basis.classes();
    for (int node = 0; node < basis.weights().length; node++) {
      for (int k = 0; k < classes.rates.length; k++) {
        if (basis.rate(node, k) < classes.lowest[k] / 2) {
          return false;
        }
      }
    }
    return true;
  }

  /** Fills in {@link #columnOf} and {@link #weight}, and returns the initial values. */
  private double[] variables() {
    double[] initial = new double[columnOf.length];
    for (NodeGroup group : groups) {
      for (int node = 0; node < group.nodes(); node++) {
        for (int s = 0; s < group.columnOf.length; s++) {
          int variable = group.variable(node, s);
          columnOf[variable] = group.columnOf[s];
          weight[variable] = group.weight[node];
          initial[variable] = group.population * group.basis.start(node, s);
        }
      }
    }
    return initial;
  }

  private Flows flows() {
    int count = channelOfFlow.length;
    Flows flows =
        new Flows(new int[count], new int[count], new int[count], rates(0), new double[count]);
    int next = 0;
    for (NodeGroup group : groups) {
      for (int node = 0; node < group.nodes(); node++) {
        for (int k = 0; k < group.channels.size(); k++, next++) {
          NodeGroup.Channel channel = group.channels.get(k);
          flows.source[next] = group.variable(node, channel.source());
          flows.target[next] = group.variable(node, channel.target());
          flows.context[next] = channel.context();
          flows.weight[next] = group.weight[node];
          channelOfFlow[next] = group.firstChannel + k;
        }
      }
    }
    return flows;
  }

  private double[] rates(int phase) {
    double[] rates = new double[channelOfFlow.length];
    int next = 0;
    for (NodeGroup group : groups) {
      int channels = group.channels.size();
      for (int node = 0; node < group.nodes(); node++) {
        for (int k = 0; k < channels; k++) {
          rates[next++] = group.basis.rate(node, phase * channels + k);
        }
      }
    }
    return rates;
  }
}
