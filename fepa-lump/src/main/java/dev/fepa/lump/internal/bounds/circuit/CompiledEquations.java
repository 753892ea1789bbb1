package dev.fepa.lump.internal.bounds.circuit;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.fepa.Parameter;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.program.Interval;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Equations.LimitedValue;
import dev.fepa.ode.internal.circuit.Equations.Written;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.circuit.Inputs;
import dev.fepa.ode.internal.circuit.NoCircuitException;
import dev.fepa.ode.internal.circuit.Orders;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.circuit.Tape;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.solve.Solver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A system's equations as tapes over <i>coordinates</i>: the variables that no conservation law
 * gives, each in a unit that makes a large value about 1. Immutable.
 */
public final class CompiledEquations {
  /** A step keeps a dense row for each operation, and each has an entry for all before it. */
  private static final int MOST_VARIABLES = 1024;

  private static final int MOST_OPERATIONS = 4096;

  /** The tape gives the derivative of each coordinate, and then each output, within its limits. */
  public record Phase(Tape tape, List<Interval> limits) {}

  public final int coordinates;

  /** The ranges of the uncertain numbers. */
  public final List<Interval> numbers;

  /** Gives each coordinate at time 0. */
  public final Tape start;

  public final Timeline<Phase> phases;

  /**
   * Compiles a full system.
   *
   * @throws NoGuaranteeException if no enclosure is proved for it, or it is too large
   */
  public static CompiledEquations of(
      FullProblem problem,
      Map<Parameter, Interval> ranges,
      SolveOptions options,
      List<Reported> reported) {
    Inputs inputs = new Inputs(ranges, schedule(problem, Experiment.of(options)));
    checkSize(problem.dynamics().dimension(), MOST_VARIABLES, "ODEs");
    Equations equations =
        problem
            .equations(inputs, reported)
            .orElseThrow(() -> new NoGuaranteeException("none is proved for this kind of system"));
    Problem middle = problem.with(inputs.middle());
    return compile(
        equations,
        List.copyOf(ranges.values()),
        middle.through(inputs.changes()).map(Problem::dynamics),
        options.end());
  }

  /**
   * Compiles the same variables under the flows of each phase, which follow no laws. The outputs
   * are the variables.
   */
  public static CompiledEquations of(Timeline<FlowSystem> phases, double end) {
    checkSize(phases.first().dimension(), MOST_VARIABLES, "ODEs");
    return compile(new FlowEquations(phases), List.of(), phases.map(FlowDynamics::new), end);
  }

  private static CompiledEquations compile(
      Equations equations, List<Interval> numbers, Timeline<Dynamics> sample, double end) {
    try {
      return new CompiledEquations(equations, numbers, sample, end);
    } catch (NoCircuitException e) {
      throw new NoGuaranteeException(String.valueOf(e.getMessage()));
    }
  }

  private static Timeline<Map<Parameter, Double>> schedule(FullProblem problem, Experiment asked) {
    Experiment experiment = asked.on(problem);
    if (experiment.isSchedule()) {
      return experiment.scheduled();
    }
    throw new NoGuaranteeException(
        experiment.startsSteady()
            ? "none is proved for a start from the steady state"
            : experiment.events().isEmpty()
                ? "none is proved for a dose, or for a change by a formula"
                : "none is proved for changes that a condition triggers");
  }

  private static void checkSize(int size, int most, String things) {
    if (size > most) {
      throw new NoGuaranteeException(
          "the full system has %s %s, and the limit is %s".formatted(size, things, most));
    }
  }

  /** The dynamics are those at some value of the numbers. They affect only tightness. */
  private CompiledEquations(
      Equations equations, List<Interval> numbers, Timeline<Dynamics> sample, double end) {
    this.numbers = numbers;
    int n = sample.first().dimension();
    Timeline<Circuit> circuits = sample.map(phase -> new Circuit());
    Timeline<Written> plain =
        circuits.mapPhases(
            phase -> {
              Circuit circuit = circuits.get(phase);
              return equations.write(
                  circuit,
                  phase,
                  IntStream.range(0, n).mapToObj(circuit::variable).toList(),
                  Orders.NONE);
            });
    List<Tape> fields =
        plain
            .mapPhases(phase -> new Tape(circuits.get(phase), plain.get(phase).derivatives()))
            .values();
    fields.forEach(field -> checkSize(field.nonLinear(), MOST_OPERATIONS, "non-linear terms"));
    Map<Integer, double[]> laws =
        Conservation.laws(plain.map(Written::derivatives).values(), smallestFirst(sample, end));
    KnownLimits limits = new KnownLimits(equations, numbers, fields, laws.values());

    int[] kept = IntStream.range(0, n).filter(v -> !laws.containsKey(v)).toArray();
    coordinates = kept.length;
    double[] units = units(sample.first());
    Orders orders = new LawOrders(laws.values(), limits.start, units, numbers);
    Function<List<Expression>, Stream<Expression>> inUnits =
        byVariable -> Arrays.stream(kept).mapToObj(v -> byVariable.get(v).times(1 / units[v]));
    Circuit first = new Circuit();
    start = new Tape(first, inUnits.apply(equations.initial(first)).toList());
    phases =
        plain.mapPhases(
            phase -> {
              Circuit circuit = new Circuit();
              Expression[] state = new Expression[n];
              for (int c = 0; c < kept.length; c++) {
                state[kept[c]] = circuit.variable(c).times(units[kept[c]]);
              }
              List<Expression> initial = equations.initial(circuit);
              laws.forEach((v, law) -> state[v] = dependent(v, law, initial, state));
              Written own = equations.write(circuit, phase, List.of(state), orders);
              Stream<Expression> roots =
                  Stream.concat(
                      inUnits.apply(own.derivatives()),
                      own.outputs().stream().map(LimitedValue::value));
              return new Phase(
                  new Tape(circuit, roots.toList()),
                  limits.of(circuits.get(phase), plain.get(phase).outputs()));
            });
  }

  /** x_v = Σ λ_i x_i(0) − Σ λ_i x_i, where the second sum is over the others. */
  private static Expression dependent(
      int v, double[] law, List<Expression> initial, Expression[] state) {
    Expression.Sum sum = new Expression.Sum().add(1, initial.get(v));
    for (int i = 0; i < law.length; i++) {
      if (i != v && law[i] != 0) {
        sum.add(law[i], initial.get(i)).add(-law[i], state[i]);
      }
    }
    return sum.total();
  }

  /** A small value should not be the difference of large ones, so the large ones are dependent. */
  private static List<Integer> smallestFirst(Timeline<Dynamics> sample, double end) {
    double[] totals = new double[sample.first().dimension()];
    int[] all = Indices.range(totals.length);
    Solver.sample(
        sample,
        SolveOptions.until(end).tolerance(1e-5).threads(1),
        all,
        (time, x) -> Matrices.addAbsolute(totals, 1, x));
    return ImmutableList.sortedCopyOf(Comparator.comparingDouble(v -> totals[v]), Ints.asList(all));
  }

  /** Powers of 2, by which multiplying is exact. */
  private static double[] units(Dynamics sample) {
    double[] sizes = sample.magnitudes();
    double usual = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
    return Arrays.stream(sizes)
        .map(size -> Math.scalb(1.0, Math.getExponent(size > 0 ? size : usual)))
        .toArray();
  }

  public int outputs() {
    return phases.first().limits.size();
  }
}
