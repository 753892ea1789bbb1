package dev.fepa.ode.internal.experiment;

import dev.fepa.ode.SolveException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Changes that are made together. Increments add up, on top of the one value that may be given. */
public final class Batch<T> {
  private final double time;
  private final Function<T, String> names;
  private final Map<T, Double> given = new LinkedHashMap<>();
  private final Map<T, Double> added = new LinkedHashMap<>();

  public Batch(double time, Function<T, String> names) {
    this.time = time;
    this.names = names;
  }

  /** Whether the target has been given another value. */
  public boolean clashes(T target, double value) {
    return given.getOrDefault(target, value) != value;
  }

  public void add(T target, double value, boolean isIncrement) {
    if (isIncrement) {
      added.merge(target, value, Double::sum);
      return;
    }
    Double other = given.put(target, value);
    if (other != null && other != value) {
      throw new SolveException(
          time,
          "%s is given two values at once, %s and %s".formatted(names.apply(target), other, value));
    }
  }

  /** The new value of each target. */
  public Map<T, Double> results(ToDoubleFunction<T> before) {
    Map<T, Double> results = new LinkedHashMap<>(given);
    added.forEach(
        (target, step) ->
            results.put(target, step + results.computeIfAbsent(target, before::applyAsDouble)));
    return results;
  }
}
