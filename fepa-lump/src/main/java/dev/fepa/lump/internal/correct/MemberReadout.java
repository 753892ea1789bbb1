package dev.fepa.lump.internal.correct;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.measure.EquationWriter;
import dev.fepa.ode.internal.measure.MeasureEvaluator;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.measure.Probe;
import dev.fepa.ode.internal.measure.Readout;
import dev.fepa.ode.internal.measure.WeightedSum;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The states and the measures of recovered classes, which follow the variables of the sums. */
public final class MemberReadout implements Readout {
  private final ModelReadout full;
  private final Observers observers;
  private final List<String> columns;
  private final Supplier<List<String>> variables;

  /** The first readout is the full model's, and the second that of the system that is observed. */
  public MemberReadout(ModelReadout full, Readout sums, Observers observers, List<String> columns) {
    this.full = full;
    this.observers = observers;
    this.columns = columns;
    variables =
        Suppliers.memoize(
            () ->
                Stream.concat(
                        sums.variables().stream().map(name -> "sum(" + name + ")"),
                        Arrays.stream(observers.states).mapToObj(s -> full.model.states[s]))
                    .toList());
  }

  @Override
  public List<String> variables() {
    return variables.get();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public Probe probe(List<String> chosen, List<Measure> measures) {
    int[] reported = variablesOf(chosen.stream().mapToInt(full.model::state).toArray());
    if (measures.isEmpty()) {
      return new Probe(reported, values -> values);
    }
    MeasureEvaluator evaluator =
        new MeasureEvaluator(
            observers.network,
            full.terms(measures),
            states -> WeightedSum.of(variablesOf(states)),
            this::ofFlows);
    double[] row = new double[reported.length + measures.size()];
    return new Probe(
        Indices.range(observers.network.dimension()),
        state -> {
          System.arraycopy(Indices.select(state, reported), 0, row, 0, reported.length);
          evaluator.read(state, row);
          return row;
        });
  }

  @Override
  public String equations() {
    return EquationWriter.of(observers.network, variables(), flow -> "");
  }

  private int[] variablesOf(int[] states) {
    int[] found = observers.variablesOf(states);
    for (int i = 0; i < states.length; i++) {
      checkArgument(
          found[i] >= 0,
          "The class of %s is not among those that are recovered. Select it too, or ask the lumped"
              + " system for what concerns all classes",
          full.model.states[states[i]]);
    }
    return found;
  }

  /** The flows of the observed classes are the network's last, in the model's order. */
  private WeightedSum ofFlows(int[] flows) {
    Network.Flows all = full.unlumped.flows;
    int[] unused = variablesOf(Indices.select(all.source, flows));
    int[] variableOfSource = observers.variablesOf(all.source);
    int[] observed =
        IntStream.range(0, all.count()).filter(k -> variableOfSource[k] >= 0).toArray();
    int first = observers.network.flows.count() - observed.length;
    return WeightedSum.of(
        Arrays.stream(flows).map(k -> first + Arrays.binarySearch(observed, k)).toArray());
  }
}
