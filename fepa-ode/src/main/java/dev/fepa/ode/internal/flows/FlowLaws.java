package dev.fepa.ode.internal.flows;

import com.google.common.base.Suppliers;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.GraphBuilder;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The rate laws of a {@link FlowSystem}: a flow runs at its constant rate times a modulator, which
 * is a formula of time and of the variables. It is immutable.
 */
public final class FlowLaws {
  public static final FlowLaws NONE =
      new FlowLaws(
          Laws.NONE, ParameterTable.EMPTY, Program.EMPTY, flow -> "", reading -> List.of());

  /** Its formulas are the modulators, in their order. */
  public final Program program;

  /** By flow. */
  final Laws laws;

  final ParameterTable parameters;

  /** What a message calls the rate of each flow. */
  final IntFunction<String> names;

  /**
   * A reading is one sum of variables, or the ratio of two. Its text names the model's own states.
   */
  private final Function<Reading, List<WeightedSum>> sums;

  private FlowLaws(
      Laws laws,
      ParameterTable parameters,
      Program program,
      IntFunction<String> names,
      Function<Reading, List<WeightedSum>> sums) {
    this.sums = sums;
    this.laws = laws;
    this.parameters = parameters;
    this.program = program;
    this.names = names;
  }

  /**
   * For flows that are these transitions of a model, which has these laws, and a variable for each
   * state.
   */
  public static FlowLaws of(
      FlatModel model, Laws ofTransitions, ParameterTable parameters, int[] transitions) {
    return compile(
        ofTransitions.select(transitions),
        parameters,
        flow ->
            "the rate of %s in %s"
                .formatted(
                    model.actions[model.action[transitions[flow]]],
                    model.states[model.source[transitions[flow]]]),
        reading -> {
          int[] states = model.select(reading);
          return AtomLaws.isUtilisation(reading)
              ? List.of(WeightedSum.of(states), WeightedSum.of(model.statesAround(states)))
              : List.of(WeightedSum.of(states));
        });
  }

  private static FlowLaws compile(
      Laws laws,
      ParameterTable parameters,
      IntFunction<String> names,
      Function<Reading, List<WeightedSum>> sums) {
    GraphBuilder builder =
        new GraphBuilder(
            (graph, reading) -> {
              int[] parts =
                  sums.apply(reading).stream()
                      .mapToInt(sum -> graph.sum(sum.indices, sum.weights))
                      .toArray();
              return parts.length == 1 ? parts[0] : graph.apply(Operator.DIVIDE, parts);
            });
    Graph graph = builder.build(laws.modulators.stream().mapToInt(builder::add).toArray());
    return new FlowLaws(laws, parameters, programOf(graph, parameters), names, sums);
  }

  /**
   * The laws of these flows, in this order, in a system with other variables.
   *
   * @param rewriting turns a sum of the present variables into one of those
   */
  public FlowLaws onto(int[] flows, UnaryOperator<WeightedSum> rewriting) {
    return compile(
        laws.select(flows),
        parameters,
        flow -> names.apply(flows[flow]),
        sums.andThen(parts -> parts.stream().map(rewriting).toList()));
  }

  /**
   * These laws of so many flows, and then those of some flows of the same model, which read the
   * same variables.
   */
  public FlowLaws followedBy(int count, FlowLaws others, int[] flows) {
    return compile(
        Laws.of(
            count + flows.length,
            k -> k < count ? laws.modulator(k) : others.laws.modulator(flows[k - count])),
        parameters,
        k -> k < count ? names.apply(k) : others.names.apply(flows[k - count]),
        sums);
  }

  /** No population is truly negative, so whatever lies below 0 is a solver's error. */
  private static Program programOf(Graph graph, ParameterTable parameters) {
    return Program.of(graph, parameters::value)
        .forgiving(
            Suppliers.memoize(
                () -> {
                  double[] anyDepth =
                      new double[Arrays.stream(graph.variables).max().orElse(-1) + 1];
                  Arrays.fill(anyDepth, Double.POSITIVE_INFINITY);
                  return anyDepth;
                }));
  }

  public boolean isConstant() {
    return laws.isConstant();
  }

  /** The index of a flow's modulator, or −1 if its rate is constant. */
  public int modulatorOf(int flow) {
    return laws.modulatorOf(flow);
  }

  /** What a message calls the rate of a flow. */
  public String nameOf(int flow) {
    return names.apply(flow);
  }

  /** A text that is the same for the same formulas of the same flows, in every JVM. */
  public String formulas() {
    return laws.at(parameters).modulators.toString();
  }

  FlowLaws at(ParameterTable others) {
    return new FlowLaws(laws, others, programOf(program.graph, others), names, sums);
  }

  FlowLaws running(Program other) {
    return new FlowLaws(laws, parameters, other, names, sums);
  }
}
