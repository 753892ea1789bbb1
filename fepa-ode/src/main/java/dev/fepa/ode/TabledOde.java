package dev.fepa.ode;

import com.google.common.collect.Maps;
import dev.fepa.Atom;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.classes.TabledModel;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.io.ClassTable;
import dev.fepa.ode.internal.problem.TabledProblem;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The full ODEs of a model with tables of classes. It answers from the tables while it can. */
final class TabledOde extends FluidOde {
  private final TabledModel tabled;
  private final ClassNames names;

  private TabledOde(TabledProblem problem, @Nullable List<String> fileWarnings) {
    super(problem, problem::expanded, fileWarnings);
    tabled = problem.tabled;
    names = tabled.names;
  }

  static TabledOde repeating(
      TabledModel before,
      String state,
      ClassTable table,
      Synchronisation rho,
      List<String> earlier) {
    TabledModel after = before.repeating(state, Facades.open(table));
    return new TabledOde(
        new TabledProblem(after, rho),
        Stream.of(earlier, table.warnings(), after.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  @Override
  public FluidOde withClasses(String state, ClassTable table) {
    return repeating(tabled, state, table, synchronisation(), warnings());
  }

  @Override
  public FluidOde with(Map<Parameter, ? extends Number> values) {
    TabledModel other = tabled.with(Maps.transformValues(values, Number::doubleValue));
    return new TabledOde(new TabledProblem(other, synchronisation()), fileWarnings);
  }

  @Override
  FluidOde withSameStructure(Map<Parameter, Double> values) {
    return with(values);
  }

  @Override
  public void check(Map<Parameter, ? extends Number> values) {
    tabled.with(Maps.transformValues(values, Number::doubleValue));
  }

  @Override
  public Map<String, Double> parameters() {
    return tabled.parameters();
  }

  @Override
  public double value(Parameter parameter) {
    tabled.checkShared(parameter);
    return ParameterSpec.of(parameter).states().isEmpty()
        ? super.value(parameter)
        : model().value(parameter);
  }

  @Override
  public List<Atom> atoms() {
    return Indices.lazily(names.atomCount(), atom -> model().atoms().get(atom));
  }

  @Override
  public List<Measure> throughputs() {
    return tabled.template.declaredActions().stream().map(Measure::throughput).toList();
  }

  /** A sum stays one name, however many classes it has. */
  @Override
  public List<String> statesMatching(Collection<String> lists) {
    return lists.stream()
        .flatMap(list -> NamePatterns.split(list, states()).stream())
        .flatMap(
            entry ->
                names.isSum(entry)
                    ? Stream.of(entry)
                    : Arrays.stream(names.matching(entry)).mapToObj(names::name))
        .distinct()
        .toList();
  }

  @Override
  List<String> warningsOfValues() {
    return Effects.warnings(tabled.variation);
  }
}
