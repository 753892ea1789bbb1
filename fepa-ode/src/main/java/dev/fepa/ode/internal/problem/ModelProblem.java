package dev.fepa.ode.internal.problem;

import com.google.common.base.Suppliers;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveLimits;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.internal.parameter.Variation.Numbers;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Inputs;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelEquations;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The full system of a process model, with a variable for each state. */
public final class ModelProblem implements FlowProblem, Problem.FullProblem {
  /**
   * A model's compilations: of the transitions that fire, and of its whole structure, for when one
   * comes back from the rate 0.
   */
  private record Compiled(Model model, Compilation firing, Supplier<Compilation> whole) {
    /** The place in the structure of each transition of a compilation. */
    int[] places(Compilation compilation) {
      double[] all = FlatModel.of(ModelVariation.of(model).structure).rate;
      boolean isWhole = compilation.model.rate.length == all.length;
      return IntStream.range(0, all.length).filter(k -> isWhole || all[k] > 0).toArray();
    }
  }

  private final Compiled compiled;
  private final Compilation compilation;
  private final FlowSystem network;
  private final ModelReadout readout;

  /** By transition of the compilation. */
  private final double[] rates;

  private final Supplier<Model> origin;
  private final Supplier<Model> model = Suppliers.memoize(this::currentModel);

  /** The origin is the model whose formulas the numbers follow, where they have its values. */
  private ModelProblem(
      Compiled compiled,
      Compilation compilation,
      double[] rates,
      FlowSystem network,
      Supplier<Model> origin) {
    this.compiled = compiled;
    this.compilation = compilation;
    this.rates = rates;
    this.network = network;
    this.origin = origin;
    readout = new ModelReadout(compilation, network, Reduction.identity(network));
  }

  /** Compiles the model, in time and memory linear in its size. */
  public static ModelProblem of(Model model, Synchronisation rho) {
    Compilation firing = Compilation.withLaws(model, rho);
    Supplier<Compilation> whole =
        Suppliers.memoize(
            () -> {
              Model structure = ModelVariation.of(model).structure;
              return FlatModel.of(structure) == FlatModel.of(model)
                  ? firing
                  : Compilation.withLaws(structure, rho);
            });
    return new ModelProblem(
        new Compiled(model, firing, whole), firing, firing.model.rate, firing.network, () -> model);
  }

  /** As {@link Model#withRates}, without analysing the structure again. */
  public ModelProblem withRates(double[] others) {
    double[] checked = compilation.model.checkedRates(others);
    return changed(compiled, compilation, new Numbers(checked, network.initial), Map.of(), origin);
  }

  /** As {@link Model#withInitialPopulations}, without analysing the structure again. */
  public ModelProblem withInitial(double[] populations) {
    FlowSystem changed = network.withInitial(compilation.model.checkedPopulations(populations));
    return new ModelProblem(compiled, compilation, rates, changed, origin);
  }

  @Override
  public ModelProblem with(Map<Parameter, Double> values) {
    return with(variation().numbers(values), values);
  }

  @Override
  public ModelProblem under(Map<Parameter, Double> values) {
    return with(new Numbers(variation().rates(values), network.initial), values);
  }

  private ModelProblem with(Numbers numbers, Map<Parameter, Double> values) {
    Model present = model();
    Supplier<Model> other = Suppliers.memoize(() -> present.with(values));
    double[] firing = Indices.select(numbers.rates(), compiled.places(compiled.firing));
    return positives(firing) < positives(numbers.rates())
        ? changed(compiled, compiled.whole.get(), numbers, values, other)
        : changed(
            compiled, compiled.firing, new Numbers(firing, numbers.populations()), values, other);
  }

  private static long positives(double[] values) {
    return Arrays.stream(values).filter(value -> value > 0).count();
  }

  @Override
  public FullProblem withIdleFluxes() {
    Compilation whole = compiled.whole.get();
    Compiled always = new Compiled(compiled.model, whole, compiled.whole);
    double[] all = FlatModel.of(ModelVariation.of(model()).structure).rate;
    return changed(always, whole, new Numbers(all, network.initial), Map.of(), model);
  }

  /** The laws have these values, and otherwise those of this problem. */
  private ModelProblem changed(
      Compiled compiled,
      Compilation chosen,
      Numbers numbers,
      Map<Parameter, Double> values,
      Supplier<Model> origin) {
    FlowSystem changed =
        chosen.networkWithRates(numbers.rates()).withInitial(numbers.populations());
    if (!changed.laws.isConstant()) {
      changed = changed.at(variation().table(values));
    }
    return new ModelProblem(compiled, chosen, numbers.rates(), changed, origin);
  }

  /** The model that these are the ODEs of, with its parameters. */
  public Model model() {
    return model.get();
  }

  private Model currentModel() {
    Model declared = origin.get();
    if (network == compiled.firing.network) {
      return declared;
    }
    Model structure = ModelVariation.of(declared).structure;
    double[] all = structure.rates();
    int[] places = compiled.places(compilation);
    for (int k = 0; k < places.length; k++) {
      all[places[k]] = rates[k];
    }
    FlatModel flat = FlatModel.of(structure);
    return Arrays.equals(all, flat.rate) && Arrays.equals(network.initial, flat.initial)
        ? declared
        : structure.withRates(all).withInitialPopulations(network.initial);
  }

  @Override
  public FlowSystem flows() {
    return network;
  }

  @Override
  public ModelReadout plainReadout() {
    return readout;
  }

  @Override
  public ModelReadout readout() {
    return readout;
  }

  @Override
  public Variation variation() {
    return ModelVariation.of(model());
  }

  @Override
  public Map<String, Formula> definitions() {
    return Facades.open(compiled.model).settings.functions();
  }

  @Override
  public Optional<Equations> equations(Inputs inputs, List<Reported> reported) {
    return Optional.of(
        new ModelEquations(ModelVariation.of(model()), synchronisation(), inputs, reported));
  }

  @Override
  public double[] rates() {
    return network.flows.rate;
  }

  @Override
  public Direction direction(Parameter parameter, Map<Parameter, Double> values) {
    Numbers slopes = variation().derivative(parameter, values);
    double[] own = Indices.select(slopes.rates(), compiled.places(compilation));
    return new Direction(
        Indices.select(own, compilation.transitionOfFlow),
        slopes.populations(),
        variation().namedSlopes(parameter, values));
  }

  /** The utilisation of whole atoms, such as a pool of servers that has one state, is always 1. */
  @Override
  public Optional<String> warning(Measure measure) {
    MeasureSpec spec = MeasureSpec.of(measure);
    if (spec.kind() != MeasureKind.UTILISATION) {
      return Optional.empty();
    }
    FlatModel flat = compilation.model;
    int[] states = flat.select(spec.states());
    if (states.length < flat.statesAround(states).length) {
      return Optional.empty();
    }
    String action =
        Arrays.stream(states)
            .flatMap(flat::transitionsOf)
            .mapToObj(k -> flat.actions[flat.action[k]])
            .findFirst()
            .orElse("ACTION");
    return Optional.of(
        "%s is always 1, since these agents have no other state. For the share of their capacity that is used, measure load(%s, %s)"
            .formatted(spec.brief(), action, Checks.brief(spec.states())));
  }

  @Override
  public int[] variablesToDose(Collection<String> names) {
    int[] states = compilation.model.select(names);
    PassiveLimits limits = new PassiveLimits(compilation.model);
    for (int state : states) {
      Optional<String> refusal = limits.refusalOfDose(state);
      if (refusal.isPresent()) {
        throw new IllegalArgumentException(refusal.get());
      }
    }
    return states;
  }
}
