package dev.fepa.lump.internal.represent;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.formula.Formula;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds few representatives that meet a target. Their number doubles until twice as many differ
 * little, at times that resolve the solution's turns. The full system is solved only once there are
 * hardly more classes than that.
 */
final class EstimateSearch {
  private static final int FIRST = 16;

  /** Half as many are tried only while the error is below this share of what is allowed. */
  private static final double AMPLE = 0.25;

  /** The better ones have an error too, which may hide a part of the distance to the truth. */
  private static final double MARGIN = 0.7;

  private static final int EVEN_ROWS = 100;

  private final Order order;
  private final EstimateTarget target;
  private final Chooser chooser;
  private final Choice first;

  /** The states of the measures that are of some classes only. */
  private final BitSet observed = new BitSet();

  private final Map<Choice, Curves> solved = new HashMap<>();

  /**
   * The population of each block and then the target's measures, with the least that each peak
   * counts as.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Curves(List<double[]> rows, double[] floors) {}

  private final Supplier<double[]> times = Suppliers.memoize(this::times);

  EstimateSearch(Order order, Chooser chooser) {
    this.order = order;
    this.chooser = chooser;
    target = order.target().orElseThrow();
    first = Choice.of(chooser, Math.min(FIRST, order.most()));
    for (Measure measure : target.measures()) {
      MeasureSpec spec = MeasureSpec.of(measure);
      BitSet states =
          order
              .classes()
              .names()
              .select(
                  spec.kind() == MeasureKind.FORMULA ? statesIn(spec.formula()) : spec.states());
      if (order.classes().blocks().hidden(states).length > 0) {
        observed.or(states);
      }
    }
  }

  private static List<String> statesIn(Formula formula) {
    return formula.readings().stream()
        .filter(reading -> !reading.isClock())
        .flatMap(reading -> reading.states().stream())
        .toList();
  }

  /** Whether they meet the target, since the order may allow too few. */
  record Outcome(Choice choice, boolean isMet) {}

  Outcome fewest() {
    Choice choice = first;
    while (!choice.isExact() && !(excess(choice, choice.better.get()) <= 1)) {
      if (choice.most >= order.most()) {
        return new Outcome(choice, false);
      }
      int next = Math.min(2 * choice.most, order.most());
      Choice better = choice.better.get();
      choice =
          better.most == next || (next > Chooser.MOST && better.most <= order.most())
              ? better
              : choice.improved(next);
      order.progress().progress("lumping", 1 - (double) FIRST / (FIRST + choice.most));
    }
    return new Outcome(choice == first ? fewerThanFirst() : choice, true);
  }

  private Choice fewerThanFirst() {
    Choice truth = first.isExact() ? first : first.better.get();
    Choice choice = first;
    while (choice.most > 1 && (choice.isExact() || excess(choice, truth) < AMPLE)) {
      Choice fewer = first.improved(choice.most / 2);
      if (!(excess(fewer, truth) <= 1)) {
        break;
      }
      choice = fewer;
    }
    return choice;
  }

  /** The largest distance to a better choice, in multiples of what is allowed. */
  private double excess(Choice candidate, Choice better) {
    if (better.misfit > target.share()) {
      return Double.POSITIVE_INFINITY;
    }
    double excess = 0;
    List<double[]> rows = solved.computeIfAbsent(candidate, this::curves).rows;
    Curves truth = solved.computeIfAbsent(better, this::curves);
    for (int c = 0; c < rows.get(0).length; c++) {
      double peak = c < truth.floors.length ? truth.floors[c] : 0;
      double error = 0;
      for (int row = 0; row < rows.size(); row++) {
        peak = Math.max(peak, Math.abs(truth.rows.get(row)[c]));
        error = Math.max(error, Math.abs(truth.rows.get(row)[c] - rows.get(row)[c]));
      }
      excess = error == 0 ? excess : Math.max(excess, error / (MARGIN * target.share() * peak));
    }
    return excess;
  }

  private Curves curves(Choice choice) {
    ChosenSystem system = ChosenSystem.of(order.full(), choice, observed, Map.of());
    List<Measure> blocks = blockPopulations(choice);
    Point start = new Point().moveTo(0, system.dynamics().initial());
    Readout counted = system.plainReadout();
    double[] floors =
        blocks.stream()
            .mapToDouble(block -> Cubature.EMPTY * counted.sums(block).agents().value(start))
            .toArray();
    if (target.isSteady()) {
      double[] limit =
          SteadyStateSearch.limit(system.dynamics(), counted.variables(), ProgressListener.NONE);
      return new Curves(List.of(reader(system, Map.of(), blocks).read(0, limit)), floors);
    }
    Timeline<ChosenSystem> phases =
        chooser.schedule.map(values -> values.isEmpty() ? system : system.under(values));
    Timeline<RowReader> readers =
        phases.mapPhases(p -> reader(phases.get(p), chooser.schedule.get(p), blocks));
    return new Curves(rows(phases.map(Problem::dynamics), readers), floors);
  }

  @FunctionalInterface
  private interface RowReader {
    double[] read(double time, double[] state);
  }

  private RowReader reader(
      ChosenSystem phase, Map<Parameter, Double> values, List<Measure> blocks) {
    Probe populations = phase.plainReadout().probe(List.of(), blocks);
    Probe measures = SystemFormulas.probe(phase, values, List.of(), target.measures());
    return (time, state) ->
        Doubles.concat(populations.readState(time, state), measures.readState(time, state));
  }

  /** The population of each block of states, as a measure of the counted atoms. */
  private List<Measure> blockPopulations(Choice choice) {
    ClassNames names = order.classes().names();
    int[] blockOf = order.classes().blocks().blocks.blockOfState;
    return choice.counts.keySet().stream()
        .flatMapToInt(names::statesOfAtom)
        .boxed()
        .collect(groupingBy(state -> blockOf[state], TreeMap::new, mapping(names::name, toList())))
        .values()
        .stream()
        .map(Measure::population)
        .toList();
  }

  private List<double[]> rows(Timeline<Dynamics> phases, Timeline<RowReader> readers) {
    double[] at = times.get();
    double[] state = phases.first().initial().clone();
    List<double[]> rows = new ArrayList<>();
    rows.add(readers.first().read(0, state));
    Solver.steps(
        phases,
        target.until(),
        Math.max(1e-12, Math.min(1e-6, target.share() / 1e3)),
        step -> {
          while (rows.size() < at.length && at[rows.size()] <= step.end()) {
            double time = at[rows.size()];
            step.values(time, state);
            rows.add(readers.at(time).read(time, state));
          }
          return true;
        });
    return rows;
  }

  private double[] times() {
    DoubleStream even =
        IntStream.rangeClosed(0, EVEN_ROWS)
            .mapToDouble(i -> (double) i / EVEN_ROWS * target.until());
    return DoubleStream.concat(first.pilot.get().times(), even).sorted().distinct().toArray();
  }
}
