package dev.fepa.ode.internal.sensitivity;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.experiment.Situation;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the numbers of a system move with some parameters, as an experiment changes it. A parameter
 * that a change has set has the slopes of the value that it was given. One thread may use it.
 */
final class ParameterSlopes {
  /** A parameter's reach changes no number by more than this share. */
  private static final double REACH = 0.25;

  private final List<Perturbation> parameters;

  /** By parameter: how the numbers move before any change. */
  private final List<Direction> initial;

  /** By parameter: a large move in it. */
  final double[] reaches;

  /** No number moves. */
  final Direction still;

  private final FullProblem system;

  /** A parameter that has a value and is not here was given a plain number. */
  private final Map<Parameter, double[]> given = new HashMap<>();

  /** The values that the directions are for, or null if slopes have been given since. */
  private @Nullable Map<Parameter, Double> values = Map.of();

  private List<Direction> directions;

  /** The system has its idle fluxes. */
  ParameterSlopes(FullProblem system, List<Perturbation> parameters) {
    this.system = system;
    this.parameters = parameters;

    still = Direction.still(system.rates().length, system.dynamics().dimension());
    initial = directions(Map.of());
    directions = initial;
    reaches = IntStream.range(0, parameters.size()).mapToDouble(this::reach).toArray();
  }

  /** Where only numbers that are 0 move, they move by a share of the largest of their kind. */
  private double reach(int p) {
    double relative = 0;
    double absolute = 0;
    double[][] slopes = {initial.get(p).rates(), initial.get(p).initial()};
    double[][] numbers = {system.rates(), system.dynamics().initial()};
    for (int kind = 0; kind < slopes.length; kind++) {
      double largest = 0;
      double steepest = 0;
      for (int i = 0; i < slopes[kind].length; i++) {
        double slope = Math.abs(slopes[kind][i]);
        double number = Math.abs(numbers[kind][i]);
        relative = Math.max(relative, number == 0 ? 0 : slope / number);
        largest = Math.max(largest, number);
        steepest = Math.max(steepest, slope);
      }
      absolute = Math.max(absolute, steepest / (largest == 0 ? 1 : largest));
    }
    if (relative == 0) {
      for (Map.Entry<Parameter, Double> term : parameters.get(p).weights().entrySet()) {
        double value =
            kind(term.getKey()) == ParameterKind.NAMED
                ? system.variation().value(term.getKey())
                : 0;
        relative = Math.max(relative, value == 0 ? 0 : Math.abs(term.getValue() / value));
      }
    }
    double reach = REACH / (relative > 0 ? relative : absolute);
    return Double.isFinite(reach) && reach > 0 ? reach : 1;
  }

  int size() {
    return parameters.size();
  }

  /** What a message calls a parameter. */
  String name(int p) {
    return parameters.get(p).name();
  }

  private static ParameterKind kind(Parameter parameter) {
    return ParameterSpec.of(parameter).kind();
  }

  /** New arrays, by parameter. */
  double[][] ofInitialState() {
    double[][] slopes = new double[size()][];
    for (int p = 0; p < slopes.length; p++) {
      slopes[p] = initial.get(p).initial().clone();
      Vectors.add(
          slopes[p], Objects.requireNonNullElse(parameters.get(p).start(), still.initial()));
    }
    return slopes;
  }

  /** Refuses a parameter whose number a change has set under another name. */
  void check(Situation now) {
    for (Parameter parameter :
        Iterables.concat(Lists.transform(parameters, p -> p.weights().keySet()))) {
      if (!now.values.isEmpty() && !now.values.containsKey(parameter)) {
        List<Parameter> together = new ArrayList<>(now.values.keySet());
        together.add(parameter);
        system.variation().checkApart(together);
      }
    }
  }

  /** Forgets all changes. */
  void restart() {
    given.clear();
    values = Map.of();
    directions = initial;
  }

  /** Notes the slopes of a target's new value, by parameter. */
  void give(Parameter target, double[] slopes) {
    given.put(target, slopes);
    values = null;
  }

  /** By parameter. */
  List<Direction> directions(Situation now) {
    if (!now.values.equals(values)) {
      check(now);
      directions = directions(now.values);
      values = now.values;
    }
    return directions;
  }

  private List<Direction> directions(Map<Parameter, Double> present) {
    Map<Parameter, Direction> known = new HashMap<>();
    Function<Parameter, Direction> of =
        parameter -> known.computeIfAbsent(parameter, key -> system.direction(key, present));
    return IntStream.range(0, size()).mapToObj(p -> direction(p, present, of)).toList();
  }

  /**
   * The derivative is in the value that the system itself has. A change's value takes the place of
   * that, but its scale multiplies it.
   */
  private Direction direction(
      int p, Map<Parameter, Double> present, Function<Parameter, Direction> of) {
    Map<Parameter, Double> weights = new LinkedHashMap<>(parameters.get(p).weights());
    present.forEach(
        (target, value) ->
            weights.put(
                target,
                given(target, p)
                    + (kind(target) == ParameterKind.SCALE
                        ? value * weights.getOrDefault(target, 0.0)
                        : 0)));
    weights.values().removeIf(weight -> weight == 0);
    if (weights.size() == 1 && weights.containsValue(1.0)) {
      return of.apply(Iterables.getOnlyElement(weights.keySet()));
    }
    Direction sum = still;
    for (Map.Entry<Parameter, Double> term : weights.entrySet()) {
      sum = sum.plus(term.getValue(), of.apply(term.getKey()));
    }
    return sum;
  }

  private double given(Parameter target, int p) {
    double[] slopes = given.get(target);
    return slopes == null ? 0 : slopes[p];
  }

  /** The slope of the present value of a target that is no population. */
  double slope(Parameter target, Situation now, int p) {
    if (now.values.containsKey(target)) {
      return given(target, p);
    } else if (kind(target) == ParameterKind.NAMED) {
      return directions(now).get(p).named().applyAsDouble(ParameterSpec.of(target).name());
    } else if (kind(target).isScale()) {
      return kind(target) == ParameterKind.ABSOLUTE_SCALE
          ? parameters.get(p).weights().getOrDefault(target, 0.0)
          : 0;
    }
    Map<Parameter, Double> unscaled = Maps.filterKeys(now.values, q -> !kind(q).isScale());
    double slope =
        parameters
            .get(p)
            .sum(
                own ->
                    now.values.containsKey(own) || kind(own).isScale()
                        ? 0
                        : system.variation().rateSlope(target, own, unscaled));
    for (Parameter other : unscaled.keySet()) {
      slope +=
          given(other, p) == 0
              ? 0
              : given(other, p) * system.variation().rateSlope(target, other, unscaled);
    }
    return slope;
  }
}
