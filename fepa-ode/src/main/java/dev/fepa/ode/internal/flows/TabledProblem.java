package dev.fepa.ode.internal.flows;

import com.google.common.base.Suppliers;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.classes.TabledModel;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.problem.Direction;
import dev.fepa.ode.internal.problem.Kinetics;
import dev.fepa.ode.internal.problem.MeasureSpec;
import dev.fepa.ode.internal.problem.MeasureSums;
import dev.fepa.ode.internal.problem.Observable;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.Readout;
import dev.fepa.ode.internal.solve.Dynamics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The full system of a model with tables of classes, whose columns are the states of the template.
 * The classes are written out and compiled only when something asks for the equations.
 */
public final class TabledProblem implements Problem.FullProblem {
  public final TabledModel tabled;
  private final Synchronisation rho;
  private final Supplier<ModelProblem> expanded;
  private final Readout readout = new Sums();

  public TabledProblem(TabledModel tabled, Synchronisation rho) {
    this.tabled = tabled;
    this.rho = rho;
    expanded = Suppliers.memoize(() -> ModelProblem.of(tabled.expanded(), rho));
  }

  /** The same equations, with a column for each state of each class. */
  public ModelProblem expanded() {
    return expanded.get();
  }

  @Override
  public Synchronisation synchronisation() {
    return rho;
  }

  @Override
  public Dynamics dynamics() {
    return expanded().dynamics();
  }

  @Override
  public Kinetics kinetics() {
    return expanded().kinetics();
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
  public int[] variablesToDose(Collection<String> states) {
    return expanded().variablesToDose(states);
  }

  @Override
  public FullProblem with(Map<Parameter, Double> values) {
    return new TabledProblem(tabled.with(values), rho);
  }

  @Override
  public FullProblem under(Map<Parameter, Double> values) {
    return expanded().under(values);
  }

  @Override
  public FullProblem withIdleFluxes() {
    return expanded().withIdleFluxes();
  }

  @Override
  public Optional<String> warning(Measure measure) {
    return isOfTemplate(MeasureSpec.of(measure).states())
        ? ModelProblem.of(tabled.template, rho).warning(measure)
        : Optional.empty();
  }

  @Override
  public double[] rates() {
    return expanded().rates();
  }

  @Override
  public Direction direction(Parameter parameter, Map<Parameter, Double> values) {
    return expanded().direction(parameter, values);
  }

  private final class Sums implements Readout {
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

    @Override
    public Readout base() {
      return expanded().readout();
    }

    @Override
    public Observable column(String name) {
      return base().column(name);
    }

    @Override
    public MeasureSums sums(Measure measure) {
      return base().sums(measure);
    }

    @Override
    public String equations() {
      return base().equations();
    }
  }
}
