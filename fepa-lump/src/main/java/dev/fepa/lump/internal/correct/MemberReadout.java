package dev.fepa.lump.internal.correct;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.EquationWriter;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.models.MeasurePlaces;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The states of recovered classes, whose variables follow those of the sums. A measure is read from
 * the sums if the lumping preserves it, and otherwise from those classes.
 */
public final class MemberReadout implements Readout {
  private static final String SUM = "sum(";

  /** The sums and then the classes. */
  public final FlowSystem network;

  /** The full model's. */
  public final ModelReadout full;

  private final Corrected sums;
  private final Observers observers;
  private final MeasurePlaces places;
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
            .flatMapToInt(
                measure -> Arrays.stream(full.model.select(MeasureSpec.of(measure).states())));
    observers =
        sums.observers(
            IntStream.concat(columns.stream().mapToInt(full.model::state), measured).toArray());
    network = observers.network;
    places =
        MeasurePlaces.in(network, states -> WeightedSum.of(variablesOf(states)), this::ofFlows);
    variables =
        Suppliers.memoize(
            () ->
                Stream.concat(
                        sums.readout.variables().stream().map(this::nameOfPlainColumn),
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
  public String nameOfPlainColumn(String column) {
    return SUM + column + ")";
  }

  @Override
  public Observable column(String name) {
    if (name.startsWith(SUM) && name.endsWith(")") && full.model.findState(name) < 0) {
      return sums.readout.column(name.substring(SUM.length(), name.length() - 1));
    }
    return new Observable.Variable(variablesOf(new int[] {full.model.state(name)})[0]);
  }

  @Override
  public MeasureSums sums(Measure measure) {
    return sums.preserves(measure) ? sums.readout.sums(measure) : full.terms(measure).in(places);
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
    Flows all = full.unlumped.flows;
    int[] variableOfSource = observers.variablesOf(all.source);
    Arrays.stream(flows).forEach(k -> checkRecovered(all.source[k], variableOfSource[k]));
    int[] observed =
        IntStream.range(0, all.count()).filter(k -> variableOfSource[k] >= 0).toArray();
    int first = observers.network.flows.count() - observed.length;
    return WeightedSum.of(
        Arrays.stream(flows).map(k -> first + Arrays.binarySearch(observed, k)).toArray());
  }
}
