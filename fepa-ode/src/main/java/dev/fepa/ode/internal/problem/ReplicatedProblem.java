package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The full system of a model whose replicas are a count. Its columns are the states of the first
 * replicas.
 */
public final class ReplicatedProblem extends DeferredProblem {
  public final CountedModel model;
  private final Readout readout = new Firsts();

  public ReplicatedProblem(CountedModel model, Synchronisation rho) {
    super(model::expanded, rho);
    this.model = model;
  }

  @Override
  public Readout readout() {
    return readout;
  }

  /** That of the template, which has the same names and patterns. */
  @Override
  public Variation variation() {
    return ModelVariation.of(model.template);
  }

  @Override
  public Variation variation(Collection<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      checkArgument(
          !model.isShaping(parameter),
          "%s counts replicas. It can be set and swept, but has no derivative and cannot change during a solve",
          parameter);
    }
    return variation();
  }

  @Override
  public FullProblem with(Map<Parameter, Double> values) {
    return new ReplicatedProblem(model.with(values), synchronisation());
  }

  @Override
  public Optional<String> warning(Measure measure) {
    return ModelProblem.of(model.template, synchronisation()).warning(measure);
  }

  private final class Firsts extends DeferredReadout {
    @Override
    public List<String> variables() {
      return plainReadout().variables();
    }

    @Override
    public List<String> columns() {
      return model.names.firsts();
    }

    @Override
    public List<String> statesOf(String column) {
      checkColumns(List.of(column));
      return List.of(column);
    }

    @Override
    public void checkColumns(List<String> names) {
      names.forEach(model.names::column);
    }
  }
}
