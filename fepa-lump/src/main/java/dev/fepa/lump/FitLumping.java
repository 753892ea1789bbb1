package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import dev.fepa.Parameter;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a study to a small system that has the same named parameters. It is lumped where all that
 * varies has random values, so that nothing merges because two values happen to be equal.
 */
final class FitLumping {
  private final Study study;
  private final FullSystem full;
  private final Problem.FullProblem problem;

  /** What differs between solves, or changes within one. */
  private final Set<Parameter> varying = new LinkedHashSet<>();

  private final Set<String> kept = new LinkedHashSet<>();

  /** The sets of a model's states that measures add up. */
  private final Set<Set<String>> sums = new LinkedHashSet<>();

  FitLumping(Study study) {
    this.study = study;
    full = study.systemAtValues();
    problem = Problem.of(full).full();
    Set<String> free = Set.copyOf(Lists.transform(study.unknowns(), Unknown::name));
    varying.addAll(
        Maps.filterValues(
                study.settings(), formula -> formula.names().stream().anyMatch(free::contains))
            .keySet());
    study.trials().forEach(this::noteNeeds);
    Set<String> states = Set.copyOf(full.states());
    for (Parameter parameter : varying) {
      ParameterSpec spec = ParameterSpec.of(parameter);
      checkArgument(
          spec.kind() != ParameterKind.REACTION,
          "A lumped system has other reactions, so %s cannot vary in it. Give that rate a name",
          parameter);
      kept.addAll(states.contains(spec.name()) ? List.of(spec.name()) : spec.states());
    }
  }

  private void noteNeeds(Trial trial) {
    varying.addAll(trial.settings().keySet());
    Trial.Prelude prelude = trial.prelude();
    if (prelude != null) {
      varying.addAll(prelude.settings().keySet());
      checkArgument(
          prelude.carried().values().stream().allMatch(Formula.ONE::equals),
          "A lumping cannot follow a compartment whose size changes after a pre-equilibration");
    }
    Experiment experiment = Experiment.of(trial.protocol()).on(problem);
    Stream.concat(
            experiment.changes().stream().map(Experiment.Timed::change),
            experiment.events().stream().flatMap(event -> event.changes().stream()))
        .forEach(
            change -> {
              varying.add(change.target());
              keepWhatIsRead(change.value());
            });
    experiment
        .events()
        .forEach(event -> List.of(event.condition(), event.delay()).forEach(this::keepWhatIsRead));
    trial.columns().stream()
        .filter(column -> !full.observables().contains(column))
        .forEach(column -> keepWhatIsRead(problem.legend().resolve(Formula.name(column))));
    for (Measure measure : trial.measures().values()) {
      Formula formula = problem.legend().resolve(MeasureSpec.of(measure).formula());
      if (!full.atoms().isEmpty()) {
        formula.readings().forEach(reading -> sums.add(Set.copyOf(states(reading))));
        formula = formula.substitute(name -> null, reading -> Formula.ZERO);
      }
      keepWhatIsRead(formula);
    }
  }

  /** Every lumping keeps the observables, whatever species they add up. */
  private void keepWhatIsRead(Formula formula) {
    Formula rest =
        formula.substitute(
            name -> full.observables().contains(name) ? Formula.ZERO : null, reading -> null);
    Arrays.stream(new SystemFormulas(problem, List.of(rest)).probe(problem.readout()).variables)
        .mapToObj(full.states()::get)
        .forEach(kept::add);
  }

  private List<String> states(Reading reading) {
    return reading.isClock() ? List.of() : full.statesMatching(reading.states());
  }

  /**
   * The study on the small system. The search is given the system, the states to keep and the
   * blocks to stay within.
   */
  Study apply(Search search) {
    Map<Parameter, Double> own =
        Maps.toMap(
            Sets.filter(
                varying, parameter -> ParameterSpec.of(parameter).kind() == ParameterKind.NAMED),
            full::value);
    SplittableRandom random = new SplittableRandom(0);
    Map<Parameter, Double> generic =
        Maps.toMap(
            own.keySet(),
            parameter ->
                (full.value(parameter) == 0 ? 1e-3 : full.value(parameter))
                    * random.nextDouble(0.9, 1));
    List<String> summed = sums.stream().flatMap(Set::stream).distinct().toList();
    LumpedOde lumped =
        search.lump(
            full.with(generic),
            kept,
            Multimaps.index(summed, state -> sums.stream().map(sum -> sum.contains(state)).toList())
                .asMap()
                .values());

    if (lumped.getDimension() == lumped.originalDimension()) {
      return study;
    }
    FullSystem small = lumped.standalone();
    for (Parameter parameter : varying) {
      try {
        small.check(Map.of(parameter, generic.getOrDefault(parameter, 1.0)));
      } catch (IllegalArgumentException lost) {
        throw new IllegalArgumentException(
            "The lumped system has no %s to vary. A linear lumping keeps any parameter that has a name and is not defined by others"
                .formatted(parameter),
            lost);
      }
    }
    List<Trial> trials = study.trials().stream().map(trial -> moved(trial, small)).toList();
    return new Study(
        small.with(own),
        study.values(),
        study.unknowns(),
        Maps.filterKeys(study.settings(), varying::contains),
        trials,
        true,
        study.warnings());
  }

  /** Lumps, with more to keep. */
  @FunctionalInterface
  interface Search {
    LumpedOde lump(FullSystem system, Set<String> kept, Collection<Collection<String>> blocks);
  }

  /** The state that is left of a block holds its sum. */
  private Trial moved(Trial trial, FullSystem small) {
    Set<String> left = ImmutableSet.copyOf(small.states());
    Function<Reading, @Nullable Formula> overLeft =
        reading ->
            reading.isClock()
                ? null
                : Formula.of(
                    reading.withStates(states(reading).stream().filter(left::contains).toList()));
    Map<String, Measure> measures = new LinkedHashMap<>();
    trial
        .measures()
        .forEach(
            (name, measure) ->
                measures.put(
                    name,
                    Measure.formula(
                            MeasureSpec.of(measure)
                                .formula()
                                .substitute(none -> null, overLeft)
                                .toString())
                        .named(name)));
    Trial.Prelude prelude = trial.prelude();
    if (prelude != null) {
      Set<String> reset = Sets.difference(Set.copyOf(full.states()), prelude.carried().keySet());
      prelude =
          new Trial.Prelude(
              prelude.settings(), Maps.toMap(Sets.difference(left, reset), state -> Formula.ONE));
    }
    try {
      SystemFormulas.probe(
          Problem.of(small), Map.of(), trial.columns(), List.copyOf(measures.values()));
    } catch (IllegalArgumentException lost) {
      throw new IllegalArgumentException(
          "The lumped system cannot give what was measured. " + lost.getMessage(), lost);
    }
    return new Trial(
        trial.name(), prelude, trial.settings(), trial.protocol(), measures, trial.measurements());
  }
}
