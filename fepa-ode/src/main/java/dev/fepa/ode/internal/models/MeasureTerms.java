package dev.fepa.ode.internal.models;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A measure of a process model, as sums over the states and the flows of the full system. */
public final class MeasureTerms {
  private static final int[] NONE = {};

  public final Measure measure;

  /** The states that are counted, in order. A measure of an action counts none. */
  public final int[] states;

  /** The agents of those states' atoms, at the start. */
  public final double agents;

  /** The flows of an action, or for a response time those that leave the states. */
  public final int[] flows;

  /** For a response time, the flows that enter the states. */
  private final int[] entering;

  /** For a utilisation, the states of those atoms whose total the lumping preserves. */
  private final int[] ofAtoms;

  /** The agents of the other atoms, which must be closed. */
  private final double otherAgents;

  /** The states that would have to be kept for the lumping to preserve it. */
  final List<String> hidden;

  /** Refuses a measure that the model lacks. */
  MeasureTerms(Unlumping system, Measure measure) {
    MeasureSpec spec = MeasureSpec.ofPlain(measure);
    this.measure = measure;
    FlatModel model = system.model;
    int[] named = Arrays.stream(model.select(spec.states())).sorted().toArray();
    IntPredicate inside = state -> Arrays.binarySearch(named, state) >= 0;
    Flows all = system.network.flows;
    if (!spec.action().isEmpty()) {
      int action = model.findAction(spec.action());
      checkArgument(action >= 0, "No state of the model performs the action %s", spec.action());
      IntPredicate counts = named.length == 0 ? system::counts : k -> inside.test(all.source[k]);
      states = NONE;
      flows = system.flowsOf(action).filter(counts).toArray();
      checkArgument(
          flows.length > 0 || spec.kind() != MeasureKind.LOAD,
          "%s is undefined, because none of these states can perform %s",
          spec.brief(),
          spec.action());
      entering = NONE;
    } else {
      boolean isTime = spec.kind() == MeasureKind.RESPONSE_TIME;
      states = named;
      flows = isTime ? crossing(all, inside) : NONE;
      entering = isTime ? crossing(all, inside.negate()) : NONE;
    }
    int[] whole = model.statesAround(states);
    agents = Arrays.stream(whole).mapToDouble(s -> system.network.initial[s]).sum();
    boolean isShare = spec.kind() == MeasureKind.UTILISATION;
    checkArgument(
        agents > 0
            || !isShare
            || Arrays.stream(states)
                .mapToObj(s -> model.atoms[model.atomOf(s)])
                .anyMatch(atom -> !AtomGraph.of(atom).fixed.isEmpty()),
        "%s is undefined, because its atoms have no agents",
        spec.brief());
    int[] unknown = isShare ? ofUnknownTotals(system, whole) : NONE;
    ofAtoms =
        isShare
            ? Arrays.stream(whole).filter(s -> Arrays.binarySearch(unknown, s) < 0).toArray()
            : NONE;
    otherAgents =
        ofAtoms.length == 0
            ? agents
            : Arrays.stream(unknown).mapToDouble(s -> system.network.initial[s]).sum();
    hidden =
        Stream.of(
                system.hiddenStates(states),
                system.hiddenSources(entering),
                system.hiddenSources(flows),
                Arrays.stream(unknown)
                    .filter(s -> !AtomGraph.of(model.atoms[model.atomOf(s)]).fixed.isEmpty()))
            .map(some -> some.sorted().distinct().mapToObj(s -> model.states[s]).toList())
            .filter(names -> !names.isEmpty())
            .findFirst()
            .orElse(List.of());
  }

  /**
   * Of the states of some atoms, in order: those of each atom that has no total of its own, unless
   * all have one together.
   */
  private static int[] ofUnknownTotals(Unlumping system, int[] states) {
    if (system.hiddenStates(states).findAny().isEmpty()) {
      return NONE;
    }
    return Arrays.stream(states)
        .boxed()
        .collect(Collectors.groupingBy(system.model::atomOf))
        .values()
        .stream()
        .map(Ints::toArray)
        .filter(own -> system.hiddenStates(own).findAny().isPresent())
        .flatMapToInt(Arrays::stream)
        .sorted()
        .toArray();
  }

  /** The flows from a state of the set to a state outside it. */
  private static int[] crossing(Flows flows, IntPredicate set) {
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
              .formatted(MeasureSpec.of(measure).brief(), Checks.brief(hidden)));
    }
    return this;
  }

  /** The sums in the system that is read. None of them is truly below 0. */
  public MeasureSums in(MeasurePlaces places) {
    return new MeasureSums() {
      @Override
      public Observable population() {
        return counted(states);
      }

      @Override
      public Observable agents() {
        Observable known = counted(ofAtoms);
        return Observable.of(at -> otherAgents + known.value(at), known::slope, known);
      }

      @Override
      public Observable throughput() {
        return flowing(flows);
      }

      @Override
      public Observable capacity() {
        return Observable.ofOffers(places.fluxes(), places.ofFlows().apply(flows));
      }

      @Override
      public Observable inflow() {
        return flowing(entering);
      }

      @Override
      public Observable outflow() {
        return flowing(flows);
      }

      private Observable counted(int[] chosen) {
        return Observable.ofVariables(places.ofStates().apply(chosen))
            .within(0, Double.POSITIVE_INFINITY);
      }

      private Observable flowing(int[] chosen) {
        return Observable.ofFluxes(places.fluxes(), places.ofFlows().apply(chosen))
            .within(0, Double.POSITIVE_INFINITY);
      }
    };
  }
}
