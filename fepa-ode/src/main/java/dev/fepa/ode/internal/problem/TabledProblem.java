package dev.fepa.ode.internal.problem;

import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.classes.TabledModel;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The full system of a model with tables of classes, whose columns are the states of the template.
 * The classes are written out and compiled only when something asks for the equations.
 */
public final class TabledProblem extends DeferredProblem {
  public final TabledModel tabled;

  private final Readout readout = new Sums();

  public TabledProblem(TabledModel tabled, Synchronisation rho) {
    super(tabled::expanded, rho);
    this.tabled = tabled;
  }

  @Override
  public Readout readout() {
    return readout;
  }

  @Override
  public Variation variation() {
    return expanded().variation();
  }

  @Override
  public Variation variation(Collection<Parameter> parameters) {
    parameters.forEach(tabled::checkShared);
    return parameters.stream().allMatch(p -> isOfTemplate(ParameterSpec.of(p).states()))
        ? tabled.variation
        : variation();
  }

  private boolean isOfTemplate(Collection<String> states) {
    return states.stream().allMatch(state -> tabled.names.template.findState(state) >= 0);
  }

  @Override
  public FullProblem with(Map<Parameter, Double> values) {
    return new TabledProblem(tabled.with(values), synchronisation());
  }

  @Override
  public Optional<String> warning(Measure measure) {
    return isOfTemplate(MeasureSpec.of(measure).states())
        ? ModelProblem.of(tabled.template, synchronisation()).warning(measure)
        : Optional.empty();
  }

  private final class Sums extends DeferredReadout {
    @Override
    public List<String> variables() {
      return tabled.names.states();
    }

    @Override
    public List<String> columns() {
      return List.of(tabled.names.template.states);
    }

    @Override
    public List<String> statesOf(String column) {
      return tabled.names.names(tabled.names.statesOf(column));
    }
  }
}
