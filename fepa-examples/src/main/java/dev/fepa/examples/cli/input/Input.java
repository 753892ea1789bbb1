package dev.fepa.examples.cli.input;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Reaction;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.Sweep;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a file holds: a process model under some ρ, or a reaction network. */
public sealed interface Input {
  /** The states or species. */
  List<String> states();

  List<String> observables();

  /** How a refusal of an unknown state begins. */
  String lacks();

  FluidSystem system();

  /** The throughput of each action or reaction. */
  List<Measure> throughputs();

  Input with(Map<Parameter, Double> values);

  Sweep sweep();

  /** A process model. */
  record OfModel(Model model, Synchronisation rho) implements Input {
    @Override
    public List<String> states() {
      return model.states();
    }

    @Override
    public List<String> observables() {
      return List.of();
    }

    @Override
    public String lacks() {
      return "The model has no state";
    }

    @Override
    public FluidSystem system() {
      return FluidOde.of(model, rho);
    }

    @Override
    public List<Measure> throughputs() {
      return model.declaredActions().stream().map(Measure::throughput).toList();
    }

    @Override
    public Input with(Map<Parameter, Double> values) {
      return new OfModel(model.with(values), rho);
    }

    @Override
    public Sweep sweep() {
      return Sweep.of(model, rho);
    }
  }

  /** A reaction network. */
  record OfNetwork(ReactionNetwork network) implements Input {
    @Override
    public List<String> states() {
      return network.species();
    }

    @Override
    public List<String> observables() {
      return network.observables();
    }

    @Override
    public String lacks() {
      return "The network has no species";
    }

    @Override
    public FluidSystem system() {
      return ReactionOde.of(network);
    }

    @Override
    public List<Measure> throughputs() {
      List<Reaction> reactions = network.reactions();
      return IntStream.range(0, reactions.size())
          .mapToObj(
              r ->
                  reactions.get(r).name().isEmpty()
                      ? network.flat().equation(r)
                      : reactions.get(r).name())
          .distinct()
          .map(Measure::throughput)
          .toList();
    }

    @Override
    public Input with(Map<Parameter, Double> values) {
      return new OfNetwork(network.with(values));
    }

    @Override
    public Sweep sweep() {
      return Sweep.of(network);
    }
  }
}
