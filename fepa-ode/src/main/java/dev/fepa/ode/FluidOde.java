package dev.fepa.ode;

import com.google.common.base.Suppliers;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Internal;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.Variation.Numbers;
import dev.fepa.ode.internal.measure.ModelReadout;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import dev.fepa.ode.internal.sensitivity.Differentiable;
import dev.fepa.ode.internal.sensitivity.DifferentiableModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The full initial value problem of a model, with one ODE for each state, in the model's order.
 *
 * <pre>{@code
 * Trajectory trajectory = FluidOde.of(model, Synchronisation.MIN).solve(100);
 * double idle = trajectory.last("Idle");
 * }</pre>
 */
public final class FluidOde extends FluidSystem {
  /**
   * A model's compilations: of the transitions that fire, and of its whole structure, for when one
   * comes back from the rate 0.
   */
  private record Compiled(Model model, Compilation firing, Supplier<Compilation> whole) {
    /** The place in the structure of each transition of a compilation. */
    int[] places(Compilation compilation) {
      double[] all = model.variation().structure.flat().rate;
      boolean isWhole = compilation.model.rate.length == all.length;
      return IntStream.range(0, all.length).filter(k -> isWhole || all[k] > 0).toArray();
    }
  }

  private final Compiled compiled;
  private final Compilation compilation;
  private final Network network;

  /** By transition of the compilation. */
  private final double[] rates;

  /** The model whose formulas the numbers follow, where they still have its values. */
  private final Supplier<Model> origin;

  private FluidOde(
      Compiled compiled,
      Compilation compilation,
      double[] rates,
      Network network,
      Supplier<Model> origin) {
    super(new ModelReadout(compilation, network, Reduction.identity(network)));
    this.compiled = compiled;
    this.compilation = compilation;
    this.rates = rates;
    this.network = network;
    this.origin = origin;
  }

  /** Compiles the model, in time and memory linear in its size. */
  public static FluidOde of(Model model, Synchronisation synchronisation) {
    Compilation firing = Compilation.of(model.flat(), synchronisation);
    Supplier<Compilation> whole =
        Suppliers.memoize(
            () -> Compilation.of(model.variation().structure.flat(), synchronisation));
    return new FluidOde(
        new Compiled(model, firing, whole), firing, firing.model.rate, firing.network, () -> model);
  }

  /** The ODEs of {@link Model#withRates}, without analysing the structure again. */
  public FluidOde withRates(double[] rates) {
    double[] checked = compilation.model.checkedRates(rates);
    Network changed = compilation.networkWithRates(checked).withInitial(network.initial);
    return new FluidOde(compiled, compilation, checked, changed, origin);
  }

  /** The ODEs of {@link Model#withInitialPopulations}, without analysing the structure again. */
  public FluidOde withInitialPopulations(double[] populations) {
    Network changed = network.withInitial(compilation.model.checkedPopulations(populations));
    return new FluidOde(compiled, compilation, rates, changed, origin);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public FluidOde under(Map<Parameter, Double> values) {
    Model model = model();
    return with(new Numbers(model.variation().rates(values), network.initial), model, values);
  }

  /** The ODEs of {@link Model#with(Map)}, without analysing the structure again. */
  FluidOde with(Map<Parameter, Double> values) {
    Model model = model();
    return with(model.variation().numbers(values), model, values);
  }

  private FluidOde with(Numbers numbers, Model model, Map<Parameter, Double> values) {
    double[] firing = Indices.select(numbers.rates(), compiled.places(compiled.firing));
    boolean revives = positives(firing) < positives(numbers.rates());
    Compilation chosen = revives ? compiled.whole.get() : compiled.firing;
    double[] own = revives ? numbers.rates() : firing;
    Network changed = chosen.networkWithRates(own).withInitial(numbers.populations());
    return new FluidOde(
        compiled, chosen, own, changed, Suppliers.memoize(() -> model.with(values)));
  }

  private static long positives(double[] values) {
    return Arrays.stream(values).filter(value -> value > 0).count();
  }

  /**
   * The model that these are the ODEs of, with its parameters.
   *
   * @hidden
   */
  @Internal
  public Model model() {
    Model model = origin.get();
    Model structure = model.variation().structure;
    double[] all = structure.rates();
    int[] places = compiled.places(compilation);
    for (int k = 0; k < places.length; k++) {
      all[places[k]] = rates[k];
    }
    FlatModel flat = structure.flat();
    return Arrays.equals(all, flat.rate) && Arrays.equals(network.initial, flat.initial)
        ? model
        : structure.withRates(all).withInitialPopulations(network.initial);
  }

  /**
   * The paper's parameterised apparent rate r<sub>α</sub>(M, V): how often the model performs the
   * action. It is 0 for an action that is blocked or that no state performs.
   *
   * @param populations V: one value for each of the {@link #variables()}
   */
  public double apparentRate(String action, double[] populations) {
    return rate(Measure.throughput(action), populations);
  }

  /**
   * The paper's parameterised component rate R<sub>α</sub>(M, V, P): how often agents in the state
   * perform the action, once its synchronisations are taken into account. 0/0 is 0.
   *
   * @param populations V: one value for each of the {@link #variables()}
   * @throws IllegalArgumentException if the model has no such state
   */
  public double componentRate(String action, double[] populations, String state) {
    compilation.model.state(state);
    return rate(Measure.throughput(action, List.of(state)), populations);
  }

  private double rate(Measure throughput, double[] populations) {
    double[] checked = compilation.model.checkedPopulations(populations);
    boolean performed = compilation.model.findAction(throughput.action()) >= 0;
    return performed ? readout().probe(List.of(), List.of(throughput)).readState(checked)[0] : 0;
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  protected Differentiable differentiable() {
    return DifferentiableModel.of(model(), synchronisation());
  }
}
