package dev.fepa.ode.internal.experiment;

import dev.fepa.Parameter;
import dev.fepa.internal.model.Event.Change;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.experiment.Protocol.Action;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Changes that are made together, or their slopes. Increments add up, on top of the one value that
 * a target may be given.
 */
public final class Batch {
  private final Function<String, SolveException> clash;
  private final Targets<Integer> populations;
  private final Targets<Parameter> parameters = new Targets<>(Parameter::toString);

  /** The function makes the failure for two values of one target, from a text that says so. */
  public Batch(Protocol protocol, Function<String, SolveException> clash) {
    this.clash = clash;
    populations = new Targets<>(protocol::nameOf);
  }

  /** Adds one change of an action. */
  public void add(Action action, int number, double value) {
    Change change = action.event().changes().get(number);
    for (int variable : action.variables().get(number)) {
      populations.add(variable, value, change.adds());
    }
    if (!Experiment.movesAgents(change)) {
      parameters.add(change.target(), value, change.adds());
    }
  }

  /** The new value of each variable that is changed. */
  public Map<Integer, Double> populations(double[] before) {
    return populations.results(v -> before[v]);
  }

  /** The new value of each parameter that is changed. */
  public Map<Parameter, Double> parameters(ToDoubleFunction<Parameter> before) {
    return parameters.results(before);
  }

  private final class Targets<T> {
    private final Function<T, String> names;
    private final Map<T, Double> given = new LinkedHashMap<>();
    private final Map<T, Double> added = new LinkedHashMap<>();

    Targets(Function<T, String> names) {
      this.names = names;
    }

    void add(T target, double value, boolean isIncrement) {
      if (isIncrement) {
        added.merge(target, value, Double::sum);
        return;
      }
      Double other = given.put(target, value);
      if (other != null && other != value) {
        throw clash.apply(
            "%s is given two values at once, %s and %s"
                .formatted(names.apply(target), other, value));
      }
    }

    Map<T, Double> results(ToDoubleFunction<T> before) {
      Map<T, Double> results = new LinkedHashMap<>(given);
      added.forEach(
          (target, step) ->
              results.put(target, step + results.computeIfAbsent(target, before::applyAsDouble)));
      return results;
    }
  }
}
