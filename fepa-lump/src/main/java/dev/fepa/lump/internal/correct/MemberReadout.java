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
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The states of recovered classes, whose variables follow those of the sums. A measure is read from
 * the sums if the lumping preserves it, and otherwise from those classes.
 */
public final class MemberReadout implements Readout {
  /** The sums and then the classes. */
  public final Network network;

  /** The full model's. */
  public final ModelReadout full;

  private final Corrected sums;
  private final Observers observers;
  private final List<String> columns;
  private final Supplier<List<String>> variables;

  /** Recovers the classes of these columns, and any others that the measures need. */
  public MemberReadout(Corrected sums, List<String> columns, List<Measure> measures) {
    this.sums = sums;
    this.columns = columns;
    Compilation model = sums.lumped.full;
    full = new ModelReadout(model, model.network, Reduction.identity(model.network));
    IntStream measured =
        measures.stream()
            .filter(measure -> !sums.preserves(measure))
            .flatMapToInt(measure -> Arrays.stream(full.model.select(measure.states())));
    observers =
        sums.observers(
            IntStream.concat(columns.stream().mapToInt(full.model::state), measured).toArray());
    network = observers.network;
    variables =
        Suppliers.memoize(
            () ->
                Stream.concat(
                        sums.readout.variables().stream().map(name -> "sum(" + name + ")"),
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
  public List<String> statesOf(String column) {
    return full.statesOf(column);
  }

  /** Whether most of the model's states are recovered. */
  public boolean isMost() {
    return 2 * observers.states.length > full.model.states.length;
  }

  @Override
  public Probe probe(List<String> chosen, List<Measure> measures) {
    int[] reported = variablesOf(chosen.stream().mapToInt(full.model::state).toArray());
    if (measures.isEmpty()) {
      return new Probe(reported, values -> values);
    }
    List<ToDoubleFunction<double[]>> readings = measures.stream().map(this::reading).toList();
    double[] row = new double[reported.length + measures.size()];
    return new Probe(
        Indices.range(network.dimension()),
        state -> {
          Arrays.setAll(
              row,
              i ->
                  i < reported.length
                      ? state[reported[i]]
                      : readings.get(i - reported.length).applyAsDouble(state));
          return row;
        });
  }

  private ToDoubleFunction<double[]> reading(Measure measure) {
    if (sums.preserves(measure)) {
      Probe probe = sums.readout.probe(List.of(), List.of(measure));
      return state -> probe.readState(state)[0];
    }
    MeasureEvaluator evaluator =
        new MeasureEvaluator(
            network,
            full.terms(List.of(measure)),
            states -> WeightedSum.of(variablesOf(states)),
            this::ofFlows);
    double[] value = new double[1];
    return state -> {
      evaluator.read(state, value);
      return value[0];
    };
  }

  @Override
  public String equations() {
    return EquationWriter.of(observers.network, variables(), flow -> "");
  }

  private int[] variablesOf(int[] states) {
    int[] found = observers.variablesOf(states);
    for (int i = 0; i < states.length; i++) {
      checkRecovered(states[i], found[i]);
    }
    return found;
  }

  private void checkRecovered(int state, int variable) {
    checkArgument(
        variable >= 0,
        "The class of %s is not among those that are recovered. Select it too",
        full.model.states[state]);
  }

  /** The flows of the observed classes are the network's last, in the model's order. */
  private WeightedSum ofFlows(int[] flows) {
    Network.Flows all = full.unlumped.flows;
    int[] variableOfSource = observers.variablesOf(all.source);
    Arrays.stream(flows).forEach(k -> checkRecovered(all.source[k], variableOfSource[k]));
    int[] observed =
        IntStream.range(0, all.count()).filter(k -> variableOfSource[k] >= 0).toArray();
    int first = observers.network.flows.count() - observed.length;
    return WeightedSum.of(
        Arrays.stream(flows).map(k -> first + Arrays.binarySearch(observed, k)).toArray());
  }
}
