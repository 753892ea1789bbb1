package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.WellPosedness;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.problem.ReplicatedProblem;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The full ODEs of a model whose replicas are a count. It answers from one replica while it can.
 */
final class ReplicatedOde extends FluidOde {
  private final CountedModel counted;

  ReplicatedOde(CountedModel counted, Synchronisation rho, @Nullable List<String> fileWarnings) {
    this(new ReplicatedProblem(counted, rho), fileWarnings);
  }

  private ReplicatedOde(ReplicatedProblem problem, @Nullable List<String> fileWarnings) {
    super(problem, problem::expanded, fileWarnings);
    counted = problem.model;
  }

  @Override
  public Optional<Counts> counts() {
    return Optional.of(new Counts(counted.shaping, counted.states(), counted.isExpandable()));
  }

  @Override
  public FluidOde with(Map<Parameter, ? extends Number> values) {
    return new ReplicatedOde(counted.with(values), synchronisation(), fileWarnings);
  }

  @Override
  FluidOde withSameStructure(Map<Parameter, Double> values) {
    return with(values);
  }

  @Override
  Model modelAt(Map<Parameter, Double> values) {
    return counted.with(values).expanded();
  }

  @Override
  FluidOde compileFollowing(
      String parameter, double[] times, double[] values, @Nullable List<String> warnings) {
    return new ReplicatedOde(
        counted.following(parameter, times, values), synchronisation(), warnings);
  }

  @Override
  public void check(Map<Parameter, ? extends Number> values) {
    counted.with(values);
  }

  @Override
  void checkAxis(Parameter parameter, double[] values, List<Parameter> all) {
    if (counted.isShaping(parameter)) {
      checkArgument(Collections.frequency(all, parameter) == 1, "Two axes vary %s", parameter);
      Arrays.stream(values).forEach(value -> check(Map.of(parameter, value)));
    } else {
      super.checkAxis(
          parameter, values, all.stream().filter(other -> !counted.isShaping(other)).toList());
    }
  }

  @Override
  public Map<String, Double> parameters() {
    return ImmutableMap.<String, Double>builder()
        .putAll(counted.shaping)
        .putAll(counted.template.parameters())
        .buildOrThrow();
  }

  @Override
  public double value(Parameter parameter) {
    return counted.isShaping(parameter)
        ? Objects.requireNonNull(counted.shaping.get(ParameterSpec.of(parameter).name()))
        : super.value(parameter);
  }

  @Override
  public List<Atom> atoms() {
    return Indices.lazily((int) counted.counts.total(atom -> 1), atom -> model().atoms().get(atom));
  }

  @Override
  public List<Measure> throughputs() {
    return counted.template.declaredActions().stream().map(Measure::throughput).toList();
  }

  @Override
  List<String> knownStates() {
    return counted.template.states();
  }

  /** A pattern that fits replicas stays one entry, however many they are. */
  @Override
  public List<String> statesMatching(Collection<String> lists) {
    return lists.stream()
        .flatMap(list -> NamePatterns.split(list, knownStates()).stream())
        .flatMap(
            entry -> {
              Set<Integer> states = counted.names.select(List.of(entry)).keySet();
              return states.stream().anyMatch(counted.names::isReplicated)
                  ? Stream.of(entry)
                  : states.stream().map(knownStates()::get);
            })
        .distinct()
        .toList();
  }

  @Override
  public double ceiling(Measure measure) {
    if (MeasureSpec.of(measure).kind() != MeasureKind.POPULATION) {
      return super.ceiling(measure);
    }
    List<Atom> atoms = counted.template.atoms();
    return counted.names.atoms(MeasureSpec.of(measure).states()).entrySet().stream()
        .mapToDouble(entry -> entry.getValue() * mostAgents(atoms.get(entry.getKey())))
        .sum();
  }

  @Override
  public String sizes() {
    return String.format(
        Locale.ROOT,
        "%.0f atoms, %s, %.0f transitions, %.0f ODEs, or %d with the replicas as a count",
        counted.counts.total(atom -> 1),
        Spelling.count(counted.template.actions().size(), "action"),
        counted.transitions(),
        counted.states(),
        knownStates().size());
  }

  @Override
  public List<WellPosedness.Violation> violations() {
    return WellPosedness.violations(counted.template);
  }

  @Override
  public List<String> warnings() {
    return fileWarnings == null ? counted.template.warnings(synchronisation()) : super.warnings();
  }

  @Override
  List<String> warningsOfValues() {
    return Effects.warnings(counted.template);
  }
}
