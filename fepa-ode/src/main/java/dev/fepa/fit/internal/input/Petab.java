package dev.fepa.fit.internal.input;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.sbml.SbmlReader;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a PEtab problem of version 1 (Schmiester and others, PLoS Computational Biology, 2021). */
public final class Petab {
  private static final String BEFORE = "preequilibrationConditionId";
  private static final String CONDITION = "simulationConditionId";
  private static final SolveOptions UNTOUCHED = SolveOptions.until(0);

  private final List<String> warnings = new ArrayList<>();
  private final FullSystem system;
  private final Problem.FullProblem model;
  private final PetabParameters parameters;
  private final Map<String, PetabCondition> conditions;
  private final Map<String, PetabObservable> observables;
  private final Set<String> variables;

  private Petab(PetabFiles files) throws IOException {
    parameters = new PetabParameters(PetabRow.read(files.parameters(), warnings));
    List<PetabRow> conditionRows = PetabRow.read(files.conditions(), warnings);
    system =
        FullSystem.read(files.model(), Synchronisation.MASS_ACTION, standIns(files, conditionRows));
    model = Problem.of(system).full();
    variables = Set.copyOf(system.states());
    warnings.addAll(system.warnings());
    observables =
        ImmutableMap.copyOf(
            Maps.transformValues(
                PetabRow.byId(PetabRow.read(files.observables(), warnings), "observableId"),
                PetabObservable::new));
    Set<String> observed =
        observables.values().stream().flatMap(PetabObservable::names).collect(Collectors.toSet());
    conditions =
        ImmutableMap.copyOf(
            Maps.transformValues(
                PetabRow.byId(conditionRows, "conditionId"),
                row -> new PetabCondition(row, model, parameters.values.keySet(), observed)));
  }

  /**
   * Values from the tables for the parameters that they always set. The model's own are never used,
   * so they may be missing, or be a 0 that it divides by.
   */
  private Map<String, Double> standIns(PetabFiles files, List<PetabRow> conditionRows)
      throws IOException {
    Map<String, Double> standIns = new HashMap<>();
    Source.read(files.model(), SbmlReader::plainParameters)
        .forEach(
            (name, own) -> {
              Double given = parameters.values.get(name);
              if (given == null) {
                if (conditionRows.isEmpty()
                    || conditionRows.stream().anyMatch(row -> row.text(name).isEmpty())) {
                  return;
                }
                String cell = conditionRows.get(0).text(name);
                given = parameters.values.getOrDefault(cell, Doubles.tryParse(cell));
              }
              standIns.put(
                  name,
                  given != null && Double.isFinite(given) ? given : Double.isFinite(own) ? own : 1);
            });
    return standIns;
  }

  public static Study read(Path yaml) throws IOException {
    PetabFiles files = PetabFiles.read(yaml);
    Petab problem = new Petab(files);
    List<PetabRow> rows = PetabRow.read(files.measurements(), problem.warnings);
    if (rows.isEmpty()) {
      throw new ModelFileException(
          files.measurements().get(0).toString(), 1, 1, "The table has no measurement");
    }
    List<Trial> trials =
        Multimaps.index(rows, row -> List.of(row.text(BEFORE), row.required(CONDITION)))
            .asMap()
            .values()
            .stream()
            .map(group -> problem.trial(List.copyOf(group)))
            .toList();
    return new Study(
        problem.system,
        problem.parameters.values,
        problem.parameters.unknowns,
        problem.settings(),
        trials,
        true,
        problem.warnings);
  }

  /** A parameter that only observables read is left out, since it needs no sensitivity. */
  private Map<Parameter, Formula> settings() {
    FlatReactions network = FlatReactions.of(system.network());
    Map<String, Formula> definitions = model.variation().definitions();
    Set<String> followed =
        Mentions.needed(
            definitions,
            Streams.concat(
                network.rateFormulas.distinctFormulas(),
                network.initialFormulas.distinctFormulas(),
                network.lawFormulas()));
    Map<Parameter, Formula> settings = new LinkedHashMap<>();
    parameters.rows.forEach(
        (name, row) -> {
          if (definitions.containsKey(name) && followed.contains(name)) {
            settings.put(Parameter.named(name), Formula.name(name));
          } else if (!definitions.containsKey(name) && model.legend().meaning(name) != null) {
            throw row.fault(
                "parameterId",
                "The parameter table cannot set "
                    + name
                    + ", since the model's rules give its value");
          }
        });
    return settings;
  }

  private Trial trial(List<PetabRow> rows) {
    PetabRow first = rows.get(0);
    PetabCondition condition = first.reference(CONDITION, conditions, "condition");
    Experiment experiment = Experiment.of(UNTOUCHED).on(model);
    List<Measurement> measurements = new ArrayList<>();
    for (PetabRow row : rows) {
      Measurement measurement =
          row.reference("observableId", observables, "observable")
              .measurement(
                  row,
                  Sets.union(parameters.values.keySet(), system.parameters().keySet()),
                  id -> meaning(id, condition));
      Measurable.check(
          measurement,
          experiment,
          row.table,
          row.index,
          row.table.column("time"),
          row.table.column("measurement"));
      measurements.add(measurement);
    }
    String name = conditions.size() == 1 ? "" : first.text(CONDITION);
    Trial.Prelude prelude = null;
    if (!first.text(BEFORE).isEmpty()) {
      name = first.text(CONDITION) + " after " + first.text(BEFORE);
      prelude = prelude(first, condition);
    }
    return new Trial(
        name, prelude, condition.settings, UNTOUCHED, Map.of(), List.copyOf(measurements));
  }

  private Trial.Prelude prelude(PetabRow row, PetabCondition condition) {
    SystemFormulas triggers =
        new SystemFormulas(model, Lists.transform(model.events(), Event::condition));
    if (triggers.graph.variables.length > 0) {
      throw row.fault(
          BEFORE,
          "A pre-equilibration is not supported where the state of the model triggers events");
    }
    return condition.after(row.reference(BEFORE, conditions, "condition"));
  }

  /** What never changes needs no solve. */
  private @Nullable Formula meaning(String name, PetabCondition condition) {
    if (!variables.contains(name) && condition.knows(name)) {
      return condition.atStart(name);
    }
    return variables.contains(name) || model.legend().meaning(name) != null
        ? Measurement.output(name)
        : null;
  }
}
