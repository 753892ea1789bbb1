package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A measure as sums over the states and the flows of the full network. */
public final class MeasureTerms {
  private static final int[] NONE = {};

  public final Measure measure;

  /** The states that are counted, in order. A throughput counts none. */
  public final int[] states;

  /** The agents of those states' atoms. */
  public final double agents;

  /** The flows of a throughput, or for a response time those that leave the states. */
  public final int[] flows;

  /** For a response time, the flows that enter the states. */
  final int[] entering;

  /** The states that would have to be kept for the lumping to preserve it. */
  final List<String> hidden;

  /** Refuses a measure that the model lacks. */
  MeasureTerms(Unlumping system, Measure measure) {
    Checks.notInterrupted();
    this.measure = measure;
    FlatModel model = system.model;
    int[] named = Arrays.stream(model.select(measure.states())).sorted().toArray();
    BitSet inside = new BitSet();
    Arrays.stream(named).forEach(inside::set);
    Network.Flows all = system.network.flows;
    if (measure.kind() == MeasureKind.THROUGHPUT) {
      int action = model.findAction(measure.action());
      checkArgument(action >= 0, "No state of the model performs the action %s", measure.action());
      IntPredicate counts = named.length == 0 ? system::counts : k -> inside.get(all.source[k]);
      states = NONE;
      flows = system.flowsOf(action).filter(counts).toArray();
      entering = NONE;
    } else {
      boolean isTime = measure.kind() == MeasureKind.RESPONSE_TIME;
      states = named;
      flows = isTime ? crossing(all, inside::get) : NONE;
      entering = isTime ? crossing(all, s -> !inside.get(s)) : NONE;
    }
    agents = agents(model, system.network.initial, states);
    checkArgument(
        agents > 0 || measure.kind() != MeasureKind.UTILISATION,
        "%s is undefined, because its atoms have no agents",
        measure.brief());
    hidden =
        Stream.of(
                system.hiddenStates(states),
                system.hiddenSources(entering),
                system.hiddenSources(flows))
            .map(some -> some.sorted().distinct().mapToObj(s -> model.states[s]).toList())
            .filter(names -> !names.isEmpty())
            .findFirst()
            .orElse(List.of());
  }

  /** The sum of these values over all states of the atoms that the given states are in. */
  public static double agents(FlatModel model, double[] initial, int[] states) {
    return Arrays.stream(states)
        .map(model::atomOf)
        .distinct()
        .mapToDouble(
            a -> Arrays.stream(initial, model.firstState[a], model.firstState[a + 1]).sum())
        .sum();
  }

  /** The flows from a state of the set to a state outside it. */
  private static int[] crossing(Network.Flows flows, IntPredicate set) {
    return IntStream.range(0, flows.count())
        .filter(k -> set.test(flows.source[k]) && !set.test(flows.target[k]))
        .toArray();
  }

  /** This, unless the lumping does not preserve the measure. */
  MeasureTerms preserved() {
    if (!hidden.isEmpty()) {
      throw new IllegalArgumentException(
          ("The lumping does not preserve %s: it sums states that count differently in it."
                  + " Keep %s when lumping, or use EFL or backward lumping, which preserve every"
                  + " measure")
              .formatted(measure.brief(), Checks.brief(hidden)));
    }
    return this;
  }
}
