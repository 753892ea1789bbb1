package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.GraphBuilder;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Formulas over a system's parameters, functions, columns and measures, compiled. The columns and
 * measures that they read are the variables of their graph, and are called <i>inputs</i>. It is
 * immutable.
 */
public final class SystemFormulas {
  public static final SystemFormulas NONE = new SystemFormulas();

  public final Graph graph;

  private final List<Function<Readout, Observable>> inputs = new ArrayList<>();
  private final List<String> inputNames = new ArrayList<>();

  /** The inputs that are sums of variables, and not of fluxes. */
  private final BitSet areOfState = new BitSet();

  private SystemFormulas() {
    graph = Graph.EMPTY;
  }

  /** A name is a function, a parameter, a column or the clock, in that order. */
  public SystemFormulas(Problem.FullProblem system, List<Formula> formulas) {
    GraphBuilder builder = new GraphBuilder((b, reading) -> b.variable(input(reading)));
    Map<String, Formula> functions = system.definitions();
    Set<String> mentioned = Mentions.needed(functions, formulas.stream());
    for (String name : mentioned) {
      if (!functions.containsKey(name) && !isParameter(system, name)) {
        boolean isColumn = hasColumn(system.readout(), name);
        areOfState.set(inputs.size(), isColumn);
        checkArgument(
            isColumn || name.equals("time"),
            "A formula mentions %s, which is no parameter, state, species, observable or function",
            name);
        builder.define(
            name,
            isColumn
                ? builder.variable(input(name, readout -> column(readout, name)))
                : builder.reading(Reading.TIME));
      }
    }
    Maps.filterKeys(functions, mentioned::contains)
        .forEach((name, body) -> builder.define(name, builder.add(body)));
    graph = builder.build(formulas.stream().mapToInt(builder::add).toArray());
  }

  private int input(Reading reading) {
    areOfState.set(
        inputs.size(), reading.action().isEmpty() && !reading.kind().equals("responseTime"));
    return input(reading.toString(), readout -> readout.measure(Readout.measureOf(reading)));
  }

  /** Whether an input is a measure of fluxes, which may change while the state stays. */
  public boolean readsFluxes() {
    return areOfState.cardinality() < inputs.size();
  }

  private int input(String name, Function<Readout, Observable> input) {
    inputNames.add(name);
    inputs.add(input);
    return inputs.size() - 1;
  }

  /** It leaves a table of classes as it is, and refuses a name that differs by class. */
  private static boolean isParameter(Problem.FullProblem system, String name) {
    return system.variation(List.of()).parameters().containsKey(name)
        && system.variation(List.of(Parameter.named(name))).parameters().containsKey(name);
  }

  private static boolean hasColumn(Readout readout, String name) {
    try {
      readout.checkColumns(List.of(name));
      return true;
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  /** A lumping names a sum after its first state, which the formula does not mean. */
  private static Observable column(Readout readout, String name) {
    return readout.statesOf(name).size() == 1
        ? readout.column(name)
        : readout.measure(Measure.population(name));
  }

  /**
   * The inputs, in the full system or a lumping of it.
   *
   * @throws IllegalArgumentException if that lacks one, or does not preserve it
   */
  public List<Observable> inputs(Readout readout) {
    return inputs.stream().map(input -> input.apply(readout)).toList();
  }

  /**
   * Reads these columns, then these measures, which may be formulas.
   *
   * @param values those that the system's parameters have been given
   */
  public static Probe probe(
      Problem problem,
      Map<Parameter, Double> values,
      List<String> columns,
      List<Measure> measures) {
    Readout readout = problem.readout();
    return readout.probe(
        columns, measures, measure -> observable(problem, values, readout, measure));
  }

  /** Reads any measure, a formula too, from a readout of a system or of its lumping. */
  public static Observable observable(
      Problem problem, Map<Parameter, Double> values, Readout readout, Measure measure) {
    MeasureSpec spec = MeasureSpec.of(measure);
    if (spec.kind() != MeasureKind.FORMULA) {
      return readout.measure(measure);
    }
    Problem.FullProblem full = problem.full();
    SystemFormulas formula =
        new SystemFormulas(full, List.of(full.legend().resolve(spec.formula())));
    return formula
    .new Value(
        Program.of(formula.graph, full.variation(values.keySet()).table(values)::value),
        formula.inputs(readout),
        measure.toString());
  }

  /** The one formula, as a measure. */
  private final class Value implements Observable {
    private final Program program;
    private final List<Observable> parts;
    private final String name;

    Value(Program program, List<Observable> parts, String name) {
      this.program = program;
      this.parts = parts;
      this.name = name;
    }

    /** In a slide each side has its own state, but a ratio of fluxes is one of their blends. */
    private Evaluator at(Point whole, Point side) {
      Evaluator evaluator = program.evaluator();
      evaluator.moveTo(
          whole.time(),
          IntStream.range(0, parts.size())
              .mapToDouble(i -> parts.get(i).value(areOfState.get(i) ? side : whole))
              .toArray());
      if (!evaluator.isFinite()) {
        throw new SolveException(
            whole.time(),
            "the measure %s %s. Give it a value there with if(...)"
                .formatted(name, evaluator.fault(0)));
      }
      return evaluator;
    }

    @Override
    public double value(Point point) {
      if (graph.switches.length == 0) {
        return at(point, point).value(0);
      }
      if (graph.switches.length > 1 && point.slides()) {
        point.checkAddsUp(graph, side -> at(point, side)::mode, "the measure " + name);
      }
      return point.blend(side -> at(point, side).value(0));
    }

    @Override
    public double slope(Point point) {
      return graph.switches.length == 0
          ? slope(point, point)
          : point.blendSlope(side -> at(point, side).value(0), side -> slope(point, side));
    }

    private double slope(Point whole, Point side) {
      Evaluator evaluator = at(whole, side);
      evaluator.vary(
          whole.direction().clock(),
          IntStream.range(0, parts.size())
              .mapToDouble(i -> parts.get(i).slope(areOfState.get(i) ? side : whole))
              .toArray(),
          whole.direction().named());
      return evaluator.slope(0);
    }

    @Override
    public void markVariables(BitSet variables) {
      parts.forEach(part -> part.markVariables(variables));
    }
  }

  /** Reads the {@link #inputs}. */
  public Probe probe(Readout readout) {
    return new Probe(inputs(readout), inputNames::get);
  }
}
