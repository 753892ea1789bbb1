package dev.fepa.ode.internal.flows;

import com.google.common.base.Suppliers;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.GraphBuilder;
import dev.fepa.internal.program.Program;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The rate laws of a {@link FlowSystem}: a flow runs at its constant rate times a modulator, which
 * is a formula of time and of the variables. It is immutable.
 */
public final class FlowLaws {
  public static final FlowLaws NONE =
      new FlowLaws(Laws.NONE, ParameterTable.EMPTY, Program.EMPTY, flow -> "");

  /** Its formulas are the modulators, in their order. */
  public final Program program;

  /** By flow. */
  final Laws laws;

  final ParameterTable parameters;

  /** What a message calls the rate of each flow. */
  final IntFunction<String> names;

  private FlowLaws(
      Laws laws, ParameterTable parameters, Program program, IntFunction<String> names) {
    this.laws = laws;
    this.parameters = parameters;
    this.program = program;
    this.names = names;
  }

  /**
   * For flows that are these transitions of a model, which has these laws, and a variable for each
   * state.
   */
  static FlowLaws of(
      FlatModel model, Laws ofTransitions, ParameterTable parameters, int[] transitions) {
    Laws laws = ofTransitions.select(transitions);
    GraphBuilder builder =
        new GraphBuilder(
            (graph, reading) -> {
              int[] states = model.select(reading);
              int population = sum(graph, states);
              return AtomLaws.isUtilisation(reading)
                  ? graph.apply(Operator.DIVIDE, population, sum(graph, model.statesAround(states)))
                  : population;
            });
    Graph graph = builder.build(laws.modulators.stream().mapToInt(builder::add).toArray());
    return new FlowLaws(
        laws,
        parameters,
        programOf(graph, parameters),
        flow ->
            "the rate of %s in %s"
                .formatted(
                    model.actions[model.action[transitions[flow]]],
                    model.states[model.source[transitions[flow]]]));
  }

  private static int sum(GraphBuilder graph, int[] states) {
    return graph.sum(states, Arrays.stream(states).mapToDouble(state -> 1).toArray());
  }

  /** No population is truly negative, so whatever lies below 0 is a solver's error. */
  private static Program programOf(Graph graph, ParameterTable parameters) {
    return graph
        .at(parameters::value)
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
    return new FlowLaws(laws, others, programOf(program.graph, others), names);
  }

  FlowLaws holding(double[] modes) {
    return new FlowLaws(laws, parameters, program.holding(modes), names);
  }
}
