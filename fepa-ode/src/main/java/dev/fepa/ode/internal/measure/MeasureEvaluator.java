package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.VectorField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Reads measures from the variables of a system. Each is made of sums over states and over flows of
 * the full network, and one evaluation of that network serves them all. One thread may use it at a
 * time.
 */
final class MeasureEvaluator {
  /** How far the flows into and out of a set of states may differ for Little's law to apply. */
  private static final double IMBALANCE = 1e-4;

  private final Unlumping system;
  private final FlatModel model;
  private final Network.Flows flows;
  private final List<Measure> measures;
  private final List<DoubleSupplier> readings = new ArrayList<>();
  private final VectorField field;
  private final double[] state;

  /** Refuses any measure that the model lacks or the lumping does not preserve. */
  MeasureEvaluator(Unlumping system, List<Measure> measures) {
    this.system = system;
    this.measures = List.copyOf(measures);
    model = system.model;
    flows = system.network.flows;
    field = new VectorField(system.network);
    state = new double[model.states.length];
    for (Measure measure : this.measures) {
      Checks.notInterrupted();
      readings.add(reading(measure));
    }
  }

  /** A new array with the value of each measure, where the system's variables have these values. */
  double[] read(double[] variables) {
    system.lift(variables, state);
    field.synchronise(state);
    double[] values = new double[readings.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readings.get(i).getAsDouble();
      if (!Double.isFinite(values[i])) {
        throw new ArithmeticException(
            measures.get(i).brief() + " overflows. Scale the model's units");
      }
    }
    return values;
  }

  private DoubleSupplier reading(Measure measure) {
    int[] states = Arrays.stream(model.select(measure.states())).sorted().toArray();
    return switch (measure.kind()) {
      case THROUGHPUT -> throughput(measure, states);
      case POPULATION -> population(measure, states);
      case UTILISATION -> utilisation(measure, states);
      case RESPONSE_TIME -> responseTime(measure, states);
    };
  }

  private DoubleSupplier throughput(Measure measure, int[] states) {
    int action = model.findAction(measure.action());
    checkArgument(action >= 0, "No state of the model performs the action %s", measure.action());
    IntPredicate counts =
        states.length == 0
            ? system::counts
            : k -> Arrays.binarySearch(states, flows.source[k]) >= 0;
    return totalFlow(measure, system.flowsOf(action).filter(counts).toArray());
  }

  private DoubleSupplier population(Measure measure, int[] states) {
    refuseIfAny(measure, system.hiddenStates(states));
    return () -> Arrays.stream(states).mapToDouble(s -> state[s]).sum();
  }

  private DoubleSupplier utilisation(Measure measure, int[] states) {
    double[] initial = system.network.initial;
    double agents =
        Arrays.stream(states)
            .map(model::atomOf)
            .distinct()
            .mapToDouble(
                a -> Arrays.stream(initial, model.firstState[a], model.firstState[a + 1]).sum())
            .sum();
    checkArgument(agents > 0, "%s is undefined, because its atoms have no agents", measure.brief());
    DoubleSupplier population = population(measure, states);
    return () -> Math.min(1, population.getAsDouble() / agents);
  }

  private DoubleSupplier responseTime(Measure measure, int[] states) {
    BitSet inside = new BitSet();
    Arrays.stream(states).forEach(inside::set);
    DoubleSupplier population = population(measure, states);
    DoubleSupplier entering = totalFlow(measure, crossing(s -> !inside.get(s)));
    DoubleSupplier leaving = totalFlow(measure, crossing(inside::get));
    return () -> {
      double flow = leaving.getAsDouble();
      // States that drain hold only the solver's noise, which is not in balance.
      checkArgument(
          flow > 0 && Math.abs(entering.getAsDouble() - flow) <= IMBALANCE * flow,
          "%s is undefined, because no steady flow of agents enters and leaves these states",
          measure.brief());
      return population.getAsDouble() / flow;
    };
  }

  /** The flows from a state of the set to a state outside it. */
  private int[] crossing(IntPredicate set) {
    return IntStream.range(0, flows.count())
        .filter(k -> set.test(flows.source[k]) && !set.test(flows.target[k]))
        .toArray();
  }

  private DoubleSupplier totalFlow(Measure measure, int[] chosen) {
    refuseIfAny(measure, system.hiddenSources(chosen));
    return () -> {
      double total = 0;
      for (int k : chosen) {
        total += flows.rate[k] * state[flows.source[k]] * field.factor(flows.context[k]);
      }
      return total;
    };
  }

  private void refuseIfAny(Measure measure, IntStream hidden) {
    List<String> states = hidden.sorted().distinct().mapToObj(s -> model.states[s]).toList();
    if (!states.isEmpty()) {
      throw new IllegalArgumentException(
          ("The lumping does not preserve %s: it sums states that count differently in it."
                  + " Keep %s when lumping, or use EFL or backward lumping, which preserve every"
                  + " measure")
              .formatted(measure.brief(), Checks.brief(states)));
    }
  }
}
