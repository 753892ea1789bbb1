package dev.fepa.ode.internal.problem;

import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.MeasurePlaces;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The EFL lumping that has a variable for each state of a template. It never makes a replica. */
public final class CountedProblem implements FlowProblem {
  private final ReplicatedProblem full;
  private final CountedModel model;
  private final FlatModel template;
  private final FlowSystem network;
  private final ModelReadout ofTemplate;
  private final Readout readout = new Counting();

  public CountedProblem(ReplicatedProblem full) {
    this.full = full;
    model = full.model;
    // With the transitions at rate 0, every phase of a schedule has the same flows.
    Compilation plain =
        Compilation.withLaws(ModelVariation.of(model.template).structure, full.synchronisation());
    template = plain.model;
    network = ReplicaFlows.of(model, plain);
    ofTemplate = new ModelReadout(plain, network, Reduction.identity(network));
  }

  @Override
  public FlowSystem flows() {
    return network;
  }

  @Override
  public ModelReadout plainReadout() {
    return ofTemplate;
  }

  @Override
  public Readout readout() {
    return readout;
  }

  @Override
  public ReplicatedProblem full() {
    return full;
  }

  @Override
  public Problem under(Map<Parameter, Double> values) {
    full.variation(values.keySet()).checkSchedulable(values);
    return new CountedProblem(new ReplicatedProblem(model.with(values), synchronisation()));
  }

  @Override
  public int[] variablesToDose(Collection<String> states) {
    model.names.checkAlike(states, "A dose of " + Checks.brief(states));
    return ModelProblem.of(model.template, synchronisation()).variablesToDose(states);
  }

  private final class Counting implements Readout {
    @Override
    public List<String> variables() {
      return ofTemplate.variables();
    }

    @Override
    public List<String> columns() {
      return model.names.firsts();
    }

    @Override
    public List<String> statesOf(String column) {
      return List.of(template.states[model.names.column(column)]);
    }

    @Override
    public Observable column(String name) {
      return new Observable.Variable(model.names.column(name));
    }

    @Override
    public String equations() {
      return ofTemplate.equations();
    }

    /**
     * Each term counts once for each replica that the measure takes. One that names no state takes
     * all.
     */
    @Override
    public MeasureSums sums(Measure measure) {
      Map<Integer, Double> atoms = model.names.atoms(MeasureSpec.ofPlain(measure).states());
      IntToDoubleFunction copies =
          state -> atoms.getOrDefault(template.atomOf(state), model.names.copies(state));
      return ofTemplate
          .terms(measure)
          .in(
              MeasurePlaces.in(
                  network,
                  states ->
                      new WeightedSum(states, Arrays.stream(states).mapToDouble(copies).toArray()),
                  flows ->
                      new WeightedSum(
                          flows,
                          Arrays.stream(flows)
                              .map(k -> network.flows.source[k])
                              .mapToDouble(copies)
                              .toArray())));
    }
  }
}
