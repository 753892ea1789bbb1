package dev.fepa.lump.internal.correct;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import dev.fepa.Parameter;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.EventDemands;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.FlowProblem;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SummedProblem;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lumping at one order, in one phase: the network that is solved, and what its variables mean.
 *
 * <p>The nodes must span the spread of every phase, and a lumping that is exact at first need not
 * stay so. So it is first made to {@link #following follow} a schedule, and then all its phases
 * have the same variables.
 */
public final class Corrected implements FlowProblem {
  /** The orders of the {@link #higher} ones double from the first of these up to the second. */
  private static final int DOUBLING = 7;

  private static final int HIGHEST = 31;

  /** The lumping under some values of the parameters. */
  private record RatePhase(
      int number, Map<Parameter, Double> values, Lumped lumped, ModelReadout readout) {
    static RatePhase of(int number, Lumped first, Map<Parameter, Double> values) {
      Lumped lumped = Recentring.under(first, values);
      FlowSystem centred =
          lumped.full.networkWithRates(lumped.centreRates).withInitial(lumped.centreInitial);
      return new RatePhase(
          number, values, lumped, new ModelReadout(lumped.full, centred, lumped.reduction));
    }
  }

  public final Lumped lumped;

  /** It is 0 if the lumping is exact, since there is nothing to correct. */
  public final int order;

  public final FlowSystem network;
  public final Readout readout;

  /** The readout of order 0, which knows what the lumping preserves. */
  public final ModelReadout uncorrected;

  private final int wanted;
  private final Map<Parameter, Double> values;

  /** In the order of their numbers. The first has no values: it is the lumping as it was made. */
  private final Map<Map<Parameter, Double>, RatePhase> phases;

  private final @Nullable Expansion expansion;
  private final Supplier<FullProblem> full = Suppliers.memoize(this::compileInFull);

  private Corrected(
      int wanted,
      Map<Map<Parameter, Double>, RatePhase> phases,
      RatePhase phase,
      @Nullable Expansion expansion) {
    this.wanted = wanted;
    this.phases = phases;
    this.expansion = expansion;
    values = phase.values;
    lumped = phase.lumped;
    uncorrected = phase.readout;
    order = expansion == null ? 0 : wanted;
    network =
        expansion == null
            ? lumped.reduction.network
            : expansion.network(phase.number, lumped.full.network);
    readout =
        expansion == null ? uncorrected : new CorrectedReadout(uncorrected, expansion, network);
  }

  /** The order must be 0 unless the kind is OFL. */
  public static Corrected of(Lumped lumped, int order) {
    return of(Map.of(Map.of(), RatePhase.of(0, lumped, Map.of())), order);
  }

  private static Corrected of(Map<Map<Parameter, Double>, RatePhase> phases, int order) {
    RatePhase first = phases.values().iterator().next();
    List<FlowSystem> networks =
        phases.values().stream().map(phase -> phase.lumped.full.network).toList();
    Expansion expansion =
        order == 0 || areExact(phases) ? null : Expansion.withLaws(first.lumped, order, networks);
    return new Corrected(order, phases, first, expansion);
  }

  private static boolean areExact(Map<?, RatePhase> phases) {
    return phases.values().stream().allMatch(phase -> phase.lumped.isExact());
  }

  /**
   * The same lumping and order, ready for each of these phases.
   *
   * @throws IllegalArgumentException if the lumping does not hold in one
   */
  @Override
  public Corrected following(Timeline<Map<Parameter, Double>> schedule) {
    if (follows(schedule)) {
      return this;
    }
    Map<Map<Parameter, Double>, RatePhase> more = new LinkedHashMap<>(phases);
    for (Map<Parameter, Double> values : schedule.values()) {
      if (!more.containsKey(values)) {
        more.put(values, RatePhase.of(more.size(), asMade(), values));
      }
    }
    return of(more, wanted);
  }

  /** Whether it is ready for each of these phases already. */
  public boolean follows(Timeline<Map<Parameter, Double>> schedule) {
    return phases.keySet().containsAll(schedule.values());
  }

  /** The same variables in another phase. Above order 0 it must be one that this is following. */
  @Override
  public Corrected under(Map<Parameter, Double> values) {
    checkArgument(
        expansion == null || phases.containsKey(values),
        "This analysis cannot follow changing rates at order %s. Lump at order 0",
        order);
    RatePhase phase = phases.get(values);
    if (phase == null) {
      phase = RatePhase.of(0, asMade(), values);
    }
    return new Corrected(wanted, phases, phase, expansion);
  }

  @Override
  public FlowSystem flows() {
    return network;
  }

  @Override
  public ModelReadout plainReadout() {
    return uncorrected;
  }

  @Override
  public Readout readout() {
    return readout;
  }

  @Override
  public List<Event> events() {
    return List.of();
  }

  @Override
  public FullProblem full() {
    return full.get();
  }

  /** A later phase has only numbers, so the names come from the model as it was lumped. */
  private FullProblem compileInFull() {
    FullProblem declared = ModelProblem.of(asMade().original(), network.rho);
    return values.isEmpty() ? declared : declared.under(values);
  }

  private Lumped asMade() {
    return phases.values().iterator().next().lumped;
  }

  /** Higher orders after OFL, and the full system after any other lumping that is not exact. */
  @Override
  public Iterator<Problem> references() {
    return isExact() || lumped.kind == LumpingKind.OFL
        ? Iterators.transform(higher(), next -> next)
        : Iterators.singletonIterator(SummedProblem.of(this));
  }

  /** No order can be prepared for rates that are not known beforehand. */
  @Override
  public Iterator<Problem> referencesAtAnyValues() {
    return Iterators.singletonIterator(staysExact() ? this : SummedProblem.of(this));
  }

  /** Whether it is exact, and is refused at any rates at which it would not be. */
  boolean staysExact() {
    return areExact(phases) && (lumped.request == null || lumped.request.rates.isNone());
  }

  /**
   * A dose must reach all or none of the states that a variable stands for. The total of their
   * atoms must be known too, since a utilisation takes any other to be as it was at the start.
   */
  @Override
  public int[] variablesToDose(Collection<String> names) {
    checkArgument(
        expansion == null, "A lumping cannot follow a dose at order %s. Lump at order 0", order);
    int[] states = full().variablesToDose(names);
    FlatModel model = lumped.full.model;
    int[] columnOf = lumped.reduction.columnOf;
    int[] variableOf = lumped.reduction.variableOf;
    SumClasses dosed = new SumClasses(columnOf.length);
    dosed.add(states);
    SumClasses known = new SumClasses(columnOf.length);
    Arrays.stream(states).forEach(s -> known.add(s));
    Arrays.stream(states).forEach(s -> known.add(model.statesAround(new int[] {s})));
    OptionalInt merged =
        IntStream.concat(dosed.hiddenBy(variableOf), known.hiddenBy(columnOf)).findFirst();
    if (merged.isPresent()) {
      throw EventDemands.refusalOfDose(model.states[merged.getAsInt()]);
    }
    return Arrays.stream(states).map(s -> variableOf[s]).distinct().toArray();
  }

  /** The lumping in each phase. */
  public List<Lumped> phases() {
    return phases.values().stream().map(RatePhase::lumped).toList();
  }

  /** Whether its solution is that of the original model, in every phase. */
  public boolean isExact() {
    return expansion == null ? areExact(phases) : expansion.isExact();
  }

  /**
   * The next order that is worth its cost. It is odd: where rates spread evenly about their mean,
   * an even order adds next to nothing to the one below it.
   */
  public Corrected next() {
    if (order >= HIGHEST) {
      return of(phases, Expansion.EVERY_ORDER);
    }
    return of(phases, order < DOUBLING ? (order + 1) | 1 : 2 * order + 1);
  }

  /** This one if it is exact, and otherwise each {@link #next} one up to the first that is. */
  public Iterator<Corrected> higher() {
    if (isExact()) {
      return Iterators.singletonIterator(this);
    }
    return new Iterator<>() {
      private Corrected last = Corrected.this;

      @Override
      public boolean hasNext() {
        return !last.isExact();
      }

      @Override
      public Corrected next() {
        last = last.next();
        return last;
      }
    };
  }

  /** Refuses any of the measures that the sums do not give. */
  public void checkPreserves(List<Measure> measures) {
    measures.forEach(uncorrected::terms);
  }

  /** Whether the sums give a measure in every phase. */
  boolean preserves(Measure measure) {
    return phases.values().stream().allMatch(phase -> phase.readout.preserves(measure));
  }

  /** This network followed by the classes of these states, each with its own rates. */
  Observers observers(int[] states) {
    return expansion == null
        ? Observers.of(lumped, states)
        : new Observers(network, lumped.full, states);
  }
}
