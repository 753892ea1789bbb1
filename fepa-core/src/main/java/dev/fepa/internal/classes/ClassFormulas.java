package dev.fepa.internal.classes;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one atom in each row of its table: its rates, and then its initial populations. A
 * passive transition has its weight for a rate. An atom without a table has one row.
 */
final class ClassFormulas {
  /** With its transitions at rate 0. */
  final AtomGraph graph;

  /** By transition: its {@link ModelVariation#pool}. */
  final int[] pools;

  /** The names that differ by class. */
  final Set<String> varying;

  /** A rate whose law differs by class in more than a constant factor, if there is one. */
  final Optional<String> ownLaw;

  private final @Nullable ClassColumns table;
  private final Map<String, double[]> columns = new HashMap<>();
  private final List<Formula> formulas;

  /** Over the columns and the names that all classes share. */
  private final Laws laws;

  /** The numbers that are the same in every row, and the places of the others. */
  private final double[] constant;

  private final int[] differing;
  private final Map<String, Double> values;

  ClassFormulas(ModelVariation variation, int atom, @Nullable ClassColumns table) {
    this.table = table;
    FlatModel flat = FlatModel.of(variation.structure);
    graph = AtomGraph.of(flat.atoms[atom]);
    pools =
        IntStream.range(flat.firstTransition[atom], flat.firstTransition[atom + 1])
            .map(variation::pool)
            .toArray();
    values = variation.parameters();
    Map<String, Formula> within =
        table == null ? Map.of() : table.withinClass(variation.definitions());
    varying = within.keySet();
    if (table != null) {
      table.columnOf().forEach((name, column) -> columns.put(name, table.rows().numbers(column)));
    }
    List<Formula> all = declared(variation, atom).stream().map(f -> f.substitute(within)).toList();
    formulas = all.subList(0, graph.rate.length + graph.states.length);
    laws = Laws.of(graph.rate.length, k -> all.get(formulas.size() + k));
    ownLaw =
        IntStream.range(0, graph.rate.length)
            .filter(k -> laws.modulator(k).names().stream().anyMatch(columns::containsKey))
            .mapToObj(graph::rateName)
            .findFirst();
    constant = formulas.stream().mapToDouble(f -> f.value(variation.parameters()::get)).toArray();
    differing =
        IntStream.range(0, formulas.size())
            .filter(i -> formulas.get(i).names().stream().anyMatch(columns::containsKey))
            .toArray();
  }

  /** The formulas of an atom as it is declared: its rates, its populations, and its modulators. */
  static List<Formula> declared(ModelVariation variation, int atom) {
    FlatModel flat = FlatModel.of(variation.structure);
    List<Formula> all = new ArrayList<>();
    for (int k = flat.firstTransition[atom]; k < flat.firstTransition[atom + 1]; k++) {
      all.add(variation.rateFormulas().formula(k));
    }
    for (int s = flat.firstState[atom]; s < flat.firstState[atom + 1]; s++) {
      all.add(variation.populationFormulas().formula(s));
    }
    for (int k = flat.firstTransition[atom]; k < flat.firstTransition[atom + 1]; k++) {
      all.add(variation.laws().modulator(k));
    }
    return all;
  }

  /** Puts the numbers of a row in place of the columns. */
  private UnaryOperator<Formula> inRow(int row) {
    Map<String, Formula> cells = Maps.transformValues(columns, column -> Formula.of(column[row]));
    return formula -> formula.substitute(cells);
  }

  /** The formulas and the modulators, which mention no column. */
  Stream<Formula> ofFirstRow() {
    return Stream.concat(formulas.stream(), laws.modulators.stream()).map(inRow(0));
  }

  int size() {
    return constant.length;
  }

  /** New working memory, whose argument is a row. */
  ClassReader reader() {
    Map<Formula, double[]> bare = new HashMap<>();
    columns.forEach((name, column) -> bare.put(Formula.name(name), column));
    double[][] cells =
        Arrays.stream(differing).mapToObj(i -> bare.get(formulas.get(i))).toArray(double[][]::new);
    return (row, numbers) -> {
      System.arraycopy(constant, 0, numbers, 0, constant.length);
      for (int d = 0; d < cells.length; d++) {
        numbers[differing[d]] =
            cells[d] != null ? cells[d][row] + 0.0 : value(formulas.get(differing[d]), row);
      }
    };
  }

  private double value(Formula formula, int row) {
    return formula.value(
        name -> {
          double[] column = columns.get(name);
          return column != null ? column[row] : Objects.requireNonNull(values.get(name));
        });
  }

  /** Refuses a row with a number that is negative or not finite, at a cell that it follows. */
  void check(int row, double[] numbers) {
    for (int i : differing) {
      if (table != null && !Checks.isNonNegative(numbers[i])) {
        List<String> names = formulas.get(i).names().stream().filter(columns::containsKey).toList();
        String blamed =
            names.stream()
                .filter(n -> value(Formula.name(n), row) <= 0)
                .findFirst()
                .orElse(names.get(0));
        int rates = graph.rate.length;
        String what =
            i < rates ? "The " + graph.rateName(i) : "The population of " + graph.states[i - rates];
        throw table
            .rows()
            .fault(
                row,
                Objects.requireNonNull(table.columnOf().get(blamed)),
                "%s is %s in this row, where %s is %s. It must be finite and at least 0"
                    .formatted(what, numbers[i], blamed, value(Formula.name(blamed), row)));
      }
    }
  }

  /** The class of a row, which has these numbers, with that many times its agents. */
  AtomGraph graph(
      int row, double[] numbers, double count, String[] names, ParameterTable parameters) {
    int rates = graph.rate.length;
    AtomGraph own =
        graph
            .withRates(Arrays.copyOf(numbers, rates))
            .withInitial(Arrays.copyOfRange(numbers, rates, numbers.length));
    if (ownLaw.isPresent()) {
      own = own.withLaws(laws.map(inRow(row)).at(parameters), graph.fixed);
    }
    return CountedAtoms.of(own, () -> formulas(row, parameters), count).withStates(names);
  }

  private AtomFormulas formulas(int row, ParameterTable parameters) {
    List<Formula> own = Lists.transform(formulas, inRow(row)::apply);
    int rates = graph.rate.length;
    return new AtomFormulas(
        parameters,
        own.subList(0, rates).toArray(Formula[]::new),
        own.subList(rates, own.size()).toArray(Formula[]::new),
        graph.formulas().passive(),
        graph.formulas().hidings(),
        laws.map(inRow(row)));
  }
}
