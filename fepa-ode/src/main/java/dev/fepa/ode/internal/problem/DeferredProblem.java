package dev.fepa.ode.internal.problem;

import com.google.common.base.Suppliers;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelReadout;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The full system of a model that is held in a short form. It is written out and compiled only when
 * something asks for the equations.
 */
abstract class DeferredProblem implements FlowProblem, Problem.FullProblem {
  private final Synchronisation rho;
  private final Supplier<ModelProblem> expanded;

  DeferredProblem(Supplier<Model> expansion, Synchronisation rho) {
    this.rho = rho;
    expanded = Suppliers.memoize(() -> ModelProblem.of(expansion.get(), rho));
  }

  /** The same equations, with a column for each state. */
  public final ModelProblem expanded() {
    return expanded.get();
  }

  @Override
  public final Synchronisation synchronisation() {
    return rho;
  }

  @Override
  public final FlowSystem flows() {
    return expanded().flows();
  }

  @Override
  public final ModelReadout plainReadout() {
    return expanded().readout();
  }

  @Override
  public final int[] variablesToDose(Collection<String> states) {
    return expanded().variablesToDose(states);
  }

  @Override
  public final FullProblem under(Map<Parameter, Double> values) {
    return expanded().under(values);
  }

  @Override
  public final FullProblem withIdleFluxes() {
    return expanded().withIdleFluxes();
  }

  @Override
  public final double[] rates() {
    return expanded().rates();
  }

  @Override
  public final Direction direction(Parameter parameter, Map<Parameter, Double> values) {
    return expanded().direction(parameter, values);
  }

  /** Reads the expansion, under names that are known without it. */
  abstract class DeferredReadout implements Readout {

    @Override
    public final Observable column(String name) {
      return plainReadout().column(name);
    }

    @Override
    public final MeasureSums sums(Measure measure) {
      return plainReadout().sums(measure);
    }

    @Override
    public final String equations() {
      return plainReadout().equations();
    }
  }
}
