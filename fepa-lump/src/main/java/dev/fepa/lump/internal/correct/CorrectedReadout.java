package dev.fepa.lump.internal.correct;

import com.google.common.base.Suppliers;
import dev.fepa.internal.collect.Buckets;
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
  private final Network network;

  /** By variable: its column, and its weight there. */
  private final int[] columnOf;

  private final double[] weight;
  private final Buckets variablesOfColumn;

  /** By column. */
  private final double[] population;

  private final Supplier<List<String>> variables;

  /** The network is that of the expansion in some phase. */
  CorrectedReadout(ModelReadout lumping, Expansion expansion, Network network) {
    this.network = network;
    this.lumping = lumping;
    this.expansion = expansion;
    columnOf = new int[network.dimension()];
    weight = new double[columnOf.length];
    population = new double[lumping.reduction.network.dimension()];
    for (NodeGroup group : expansion.groups) {
      for (int s = 0; s < group.columnOf.length; s++) {
        population[group.columnOf[s]] += group.population;
        for (int node = 0; node < group.nodes(); node++) {
          columnOf[group.variable(node, s)] = group.columnOf[s];
          weight[group.variable(node, s)] = group.weight[node];
        }
      }
    }
    variablesOfColumn = Buckets.of(population.length, columnOf);
    variables = Suppliers.memoize(this::names);
  }

  /** A column's name, followed by the number of the node if it has several. */
  private List<String> names() {
    List<String> columns = columns();
    String[] names = new String[columnOf.length];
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
  public Probe probe(List<String> columns, List<Measure> measures) {
    int[] chosen = columns.stream().mapToInt(lumping::variableOf).toArray();
    int[] needed =
        measures.isEmpty() ? sum(IntStream.of(chosen)).indices : Indices.range(columnOf.length);
    int[] placeOf = new int[columnOf.length];
    for (int place = 0; place < needed.length; place++) {
      placeOf[needed[place]] = place;
    }
    List<WeightedSum> sums = Arrays.stream(chosen).mapToObj(c -> sum(IntStream.of(c))).toList();
    MeasureEvaluator evaluator =
        measures.isEmpty()
            ? null
            : new MeasureEvaluator(network, lumping.terms(measures), this::ofStates, this::ofFlows);
    double[] row = new double[chosen.length + measures.size()];
    return new Probe(
        needed,
        values -> {
          for (int i = 0; i < chosen.length; i++) {
            row[i] = Math.min(sums.get(i).over(v -> values[placeOf[v]]), population[chosen[i]]);
          }
          if (evaluator != null) {
            evaluator.read(values, row);
          }
          return row;
        });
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
    return new WeightedSum(own, Indices.select(weight, own));
  }

  private static BitSet image(int[] members, int[] imageOf) {
    BitSet image = new BitSet();
    for (int member : members) {
      image.set(imageOf[member]);
    }
    return image;
  }
}
