package dev.fepa.ode.internal.experiment;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** A system under the values that its parameters have been given so far. It is immutable. */
public final class Situation {
  public final Problem problem;
  public final Map<Parameter, Double> values;
  private final Problem.FullProblem original;
  private final Supplier<ToDoubleFunction<String>> named;

  Situation(Problem.FullProblem original, Problem problem, Map<Parameter, Double> values) {
    this.original = original;
    this.problem = problem;
    this.values = ImmutableMap.copyOf(values);
    named = Suppliers.memoize(() -> original.variation().table(this.values)::value);
  }

  /** The value of each named parameter. */
  ToDoubleFunction<String> named() {
    return named.get();
  }

  /** The value of any parameter but a population. */
  double value(Parameter parameter) {
    Double given = values.get(parameter);
    if (given != null) {
      return given;
    }
    ParameterSpec spec = ParameterSpec.of(parameter);
    return spec.kind() == ParameterKind.NAMED
        ? named().applyAsDouble(spec.name())
        : original.under(values).variation().value(parameter);
  }
}
