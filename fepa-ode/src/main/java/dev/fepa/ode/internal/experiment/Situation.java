package dev.fepa.ode.internal.experiment;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A system under the values that its parameters have been given so far. It is immutable. */
public final class Situation {
  /**
   * Some formulas under the values of a situation, with what reads their inputs. One thread may use
   * it.
   */
  public record Formulas(Situation situation, Program program, Probe inputs) {
    /** New working memory with their values. */
    public Evaluator at(double time, double[] state, Blend blend) {
      Evaluator values = program.evaluator();
      values.moveTo(time, inputs.readState(time, state, blend));
      return values;
    }
  }

  public final Problem problem;
  public final Map<Parameter, Double> values;
  private final Problem original;
  private final Supplier<ToDoubleFunction<String>> named;

  Situation(Problem original, Problem problem, Map<Parameter, Double> values) {
    this.original = original;
    this.problem = problem;
    this.values = ImmutableMap.copyOf(values);
    named = Suppliers.memoize(() -> original.full().variation().table(this.values)::value);
  }

  /** The value of each named parameter. */
  ToDoubleFunction<String> named() {
    return named.get();
  }

  Formulas resolve(SystemFormulas formulas, Readout readout) {
    return new Formulas(this, Program.of(formulas.graph, named()), formulas.probe(readout));
  }

  /** A copy of a state, without what a solver's error has left below 0. */
  public double[] clean(double[] state) {
    Dynamics dynamics = problem.dynamics();
    return IntStream.range(0, state.length)
        .mapToDouble(v -> state[v] < 0 && dynamics.isNonNegative(v) ? 0 : state[v])
        .toArray();
  }

  /** The value of any parameter but a population. That of a rate is before the scales act on it. */
  double value(Parameter parameter) {
    Double given = values.get(parameter);
    if (given != null) {
      return given;
    }
    ParameterSpec spec = ParameterSpec.of(parameter);
    return spec.kind() == ParameterKind.NAMED
        ? named().applyAsDouble(spec.name())
        : original
            .full()
            .under(Maps.filterKeys(values, other -> !ParameterSpec.of(other).kind().isScale()))
            .variation()
            .value(parameter);
  }
}
