package dev.fepa.fit.internal.input;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import dev.fepa.Parameter;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.internal.NearestName;
import dev.fepa.internal.formula.Formula;
import dev.fepa.io.internal.Source;
import dev.fepa.ode.internal.problem.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A row of PEtab's condition table, and what the model's names are worth at the start under it. */
final class PetabCondition {
  private static final Set<String> LABELS = Set.of("conditionId", "conditionName");

  /** Formulas of the parameter table's names. */
  final Map<Parameter, Formula> settings = new LinkedHashMap<>();

  private final PetabRow row;
  private final Problem.FullProblem model;
  private final Set<String> tabled;
  private final Map<String, Formula> cells = new LinkedHashMap<>();
  private final Map<String, Formula> known = new HashMap<>();

  /**
   * Reads a row.
   *
   * @param tabled the names of the parameter table
   * @param observed those that observables mention. A condition may set one that the model lacks
   */
  PetabCondition(
      PetabRow row, Problem.FullProblem model, Set<String> tabled, Set<String> observed) {
    this.row = row;
    this.model = model;
    this.tabled = tabled;
    Set<String> settable = model.variation().parameters().keySet();
    for (String name : row.table.header()) {
      if (LABELS.contains(name)) {
        continue;
      }
      boolean isOwn = observed.contains(name) && model.legend().meaning(name) == null;
      if (tabled.contains(name) || !(settable.contains(name) || isOwn)) {
        throw row.table.headerError(row.table.column(name), refusal(name, settable));
      }
      if (!row.text(name).isEmpty()) {
        cells.put(name, row.numberOrName(name, row.text(name), Sets.union(tabled, settable)));
      }
    }
    Sets.intersection(cells.keySet(), settable)
        .forEach(name -> settings.put(Parameter.named(name), atStart(name)));
  }

  /** Whether {@link #atStart} knows the name. */
  boolean knows(String name) {
    return tabled.contains(name)
        || cells.containsKey(name)
        || model.variation().parameters().containsKey(name);
  }

  private String refusal(String name, Set<String> settable) {
    if (tabled.contains(name)) {
      return name + " is in the parameter table too, which PEtab forbids. Keep it in one";
    }
    return model.legend().meaning(name) != null
        ? "A condition cannot set " + name + ", since the model's rules give its value"
        : "The model has no parameter, species or compartment %s. %sRename the column"
            .formatted(Source.shown(name), NearestName.question(name, settable));
  }

  /** The value of a parameter of the model or of the table, in terms of the table's alone. */
  Formula atStart(String name) {
    Function<String, Formula> definition =
        id ->
            requireNonNull(
                cells.containsKey(id) ? cells.get(id) : model.variation().definitions().get(id));
    Iterable<String> operandsFirst =
        Traverser.<String>forGraph(
                id ->
                    tabled.contains(id) || known.containsKey(id)
                        ? List.of()
                        : definition.apply(id).names())
            .depthFirstPostOrder(name);
    for (String id : operandsFirst) {
      if (tabled.contains(id)) {
        known.put(id, Formula.name(id));
      } else if (!known.containsKey(id)) {
        if (!known.keySet().containsAll(definition.apply(id).names())) {
          throw row.fault(
              "conditionId", "Under this condition " + id + " is defined in terms of itself");
        }
        known.put(id, definition.apply(id).substitute(known));
      }
    }
    return requireNonNull(known.get(name));
  }

  /**
   * The pre-equilibration under another condition, after which this one sets what it has a value
   * for.
   */
  Trial.Prelude after(PetabCondition before) {
    Map<String, Formula> carried = new LinkedHashMap<>();
    for (String variable : model.readout().variables()) {
      Formula unit = model.legend().unit(variable).orElse(Formula.ONE);
      boolean isSet = cells.containsKey(variable);
      boolean sizeMoves =
          !unit.readings().isEmpty()
              || !model.variation().parameters().keySet().containsAll(unit.names());
      if (sizeMoves && isSet != isSet(unit)) {
        throw row.fault(
            "conditionId",
            "After a pre-equilibration, setting only one of the concentration %s and the size of its changing compartment is not supported"
                .formatted(variable));
      }
      if (!isSet) {
        Formula now = sizeMoves ? Formula.ONE : unit.substitute(this::atStart, reading -> null);
        Formula then = sizeMoves ? Formula.ONE : unit.substitute(before::atStart, reading -> null);
        carried.put(variable, now.equals(then) ? Formula.ONE : now.over(then));
      }
    }
    return new Trial.Prelude(before.settings, carried);
  }

  private boolean isSet(Formula size) {
    return size.readings().stream()
        .flatMap(reading -> reading.states().stream())
        .anyMatch(cells::containsKey);
  }
}
