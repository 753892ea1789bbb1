package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The lumped ODEs of all phases, in one structure. Other rates can merge other contexts, so one
 * network holds the flows and joins of each different shape side by side, and a phase gives rates
 * only to those of its own.
 */
final class ReducedPhases {
  private ReducedPhases() {}

  static PhasedSystem of(Timeline<FlowSystem> reduced) {
    List<FlowSystem> shapes = new ArrayList<>();
    for (FlowSystem network : reduced.values()) {
      if (shapes.stream().noneMatch(shape -> areAlike(shape, network))) {
        shapes.add(network);
      }
    }
    return new PhasedSystem(
        Classes.unmerged(shapes.stream().reduce(ReducedPhases::beside).orElseThrow()),
        reduced.map(own -> rates(shapes, own)));
  }

  private static double[] rates(List<FlowSystem> shapes, FlowSystem own) {
    return Doubles.concat(
        shapes.stream()
            .map(shape -> areAlike(shape, own) ? own.flows.rate : new double[shape.flows.count()])
            .toArray(double[][]::new));
  }

  private static boolean areAlike(FlowSystem a, FlowSystem b) {
    return Arrays.deepEquals(allButRates(a), allButRates(b));
  }

  private static Object[] allButRates(FlowSystem network) {
    Flows flows = network.flows;
    Joins joins = network.joins;
    return new Object[] {
      flows.source,
      flows.target,
      flows.context,
      flows.weight,
      joins.parent,
      joins.weight,
      joins.firstOperand,
      joins.copies
    };
  }

  /** The flows and joins of both, on the same variables. They share only context 0. */
  private static FlowSystem beside(FlowSystem a, FlowSystem b) {
    int shift = a.joins.contextCount() - 1;
    UnaryOperator<int[]> moved =
        contexts -> Arrays.stream(contexts).map(c -> c == 0 ? 0 : c + shift).toArray();
    Flows flows =
        new Flows(
            Ints.concat(a.flows.source, b.flows.source),
            Ints.concat(a.flows.target, b.flows.target),
            Ints.concat(a.flows.context, moved.apply(b.flows.context)),
            Doubles.concat(a.flows.rate, b.flows.rate),
            Doubles.concat(a.flows.weight, b.flows.weight));
    Joins joins =
        new Joins(
            Ints.concat(a.joins.parent, moved.apply(b.joins.parent)),
            Doubles.concat(a.joins.weight, b.joins.weight),
            Ints.concat(
                Arrays.copyOf(a.joins.firstOperand, a.joins.count()),
                moved.apply(b.joins.firstOperand)),
            Ints.concat(
                a.joins.copies, Arrays.copyOfRange(b.joins.copies, 1, b.joins.contextCount())));
    return new FlowSystem(a.rho, a.initial, a.size, flows, joins);
  }
}
