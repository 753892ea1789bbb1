package dev.fepa.lump.internal.correct;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.EquationWriter;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.MeasurePlaces;
import dev.fepa.ode.internal.models.ModelReadout;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The columns and measures of an OFL lumping, read from its {@link Expansion}. The lumping refuses
 * a measure that tells its classes apart, so any other is made of whole columns and channels.
 */
final class CorrectedReadout implements Readout {
  private final ModelReadout lumping;
  private final Expansion expansion;
  private final FlowSystem network;
  private final MeasurePlaces places;

  private final Buckets variablesOfColumn;

  /** By column. */
  private final double[] population;

  private final Supplier<List<String>> variables;

  /** The network is that of the expansion in some phase. */
  CorrectedReadout(ModelReadout lumping, Expansion expansion, FlowSystem network) {
    this.network = network;
    this.lumping = lumping;
    this.expansion = expansion;
    population = new double[lumping.reduction.network.dimension()];
    for (NodeGroup group : expansion.groups) {
      for (int s = 0; s < group.columnOf.length; s++) {
        population[group.columnOf[s]] += group.population;
      }
    }
    variablesOfColumn = Buckets.of(population.length, expansion.columnOf);
    variables = Suppliers.memoize(this::names);
    places = MeasurePlaces.in(network, this::ofStates, this::ofFlows);
  }

  /** A column's name, followed by the number of the node if it has several. */
  private List<String> names() {
    List<String> columns = columns();
    String[] names = new String[network.dimension()];
    for (int column = 0; column < columns.size(); column++) {
      int[] own = variablesOfColumn.toArray(column);
      for (int node = 0; node < own.length; node++) {
        names[own[node]] = columns.get(column) + (own.length == 1 ? "" : "@" + node);
      }
    }
    return List.of(names);
  }

  @Override
  public List<String> variables() {
    return variables.get();
  }

  @Override
  public List<String> columns() {
    return lumping.columns();
  }

  @Override
  public List<String> statesOf(String column) {
    return lumping.statesOf(column);
  }

  @Override
  public Observable column(String name) {
    if (lumping.isSum(name)) {
      return measure(Measure.population(name));
    }
    int column = lumping.variableOf(name);
    double most = network.fixed.isEmpty() ? population[column] : Double.POSITIVE_INFINITY;
    return Observable.ofVariables(sum(IntStream.of(column))).within(0, most);
  }

  @Override
  public MeasureSums sums(Measure measure) {
    return lumping.terms(measure).in(places);
  }

  @Override
  public String equations() {
    StringBuilder text = new StringBuilder(EquationWriter.of(network, variables(), flow -> ""));
    List<String> columns = columns();
    String gap = "\n";
    for (int column = 0; column < columns.size(); column++) {
      if (variablesOfColumn.size(column) > 1) {
        WeightedSum sum = sum(IntStream.of(column));
        text.append(gap).append(EquationWriter.definition(columns.get(column), sum, variables()));
        gap = "";
      }
    }
    return text.toString();
  }

  private WeightedSum ofStates(int[] states) {
    return sum(image(states, lumping.reduction.columnOf).stream());
  }

  private WeightedSum ofFlows(int[] flows) {
    BitSet channels = image(flows, expansion.channelOfModelFlow);
    int[] own =
        IntStream.range(0, expansion.channelOfFlow.length)
            .filter(k -> channels.get(expansion.channelOfFlow[k]))
            .toArray();
    return new WeightedSum(own, Indices.select(network.flows.weight, own));
  }

  private WeightedSum sum(IntStream columns) {
    int[] own = columns.flatMap(variablesOfColumn::members).toArray();
    return new WeightedSum(own, Indices.select(expansion.weight, own));
  }

  private static BitSet image(int[] members, int[] imageOf) {
    BitSet image = new BitSet();
    for (int member : members) {
      image.set(imageOf[member]);
    }
    return image;
  }
}
