package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.correct.Corrected;
import dev.fepa.lump.internal.linear.LinearLumping;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.quotient.ModelEventScope;
import dev.fepa.lump.internal.reactions.NetworkEventScope;
import dev.fepa.lump.internal.reactions.ReactionLumping;
import dev.fepa.lump.internal.represent.ClassSet;
import dev.fepa.lump.internal.represent.Order;
import dev.fepa.lump.internal.represent.Representation;
import dev.fepa.lump.internal.represent.TableClasses;
import dev.fepa.lump.internal.represent.WrittenClasses;
import dev.fepa.lump.internal.search.EventDemands;
import dev.fepa.lump.internal.search.EventScope;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.states.StateLumping;
import dev.fepa.lump.internal.target.LumpedSolve;
import dev.fepa.lump.internal.target.TargetSearch;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.ReactionProblem;
import dev.fepa.ode.internal.problem.ReplicatedProblem;
import dev.fepa.ode.internal.problem.TabledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Hands a full system to the search for its kind, which is told apart here and nowhere later. */
record LumpingSearch(LumpingKind kind, LumpingSettings settings) {
  LumpedOde lump(FluidSystem system) {
    if (Problem.of(system) instanceof ReplicatedProblem replicated) {
      if (kind == LumpingKind.EFL && settings.movesNothing() && !settings.separatesStates()) {
        return new CountedLumping(replicated);
      }
      if (settings.isRepresented) {
        return represent(replicated.expanded());
      }
    }
    if (system instanceof FluidOde ode) {
      return settings.isRepresented
          ? represent(Problem.of(ode).full())
          : lump(ode.model(), ode.synchronisation());
    }
    if (system instanceof ReactionOde ode) {
      return lump(ode.network());
    }
    throw new IllegalArgumentException("This system is lumped already. Lump the full one");
  }

  LumpedSystem lump(Model model, Synchronisation synchronisation) {
    checkState(
        !settings.isRepresented,
        "Representatives guarantee no errors, as a LumpedSystem does. Use lump(FluidOde.of(model, synchronisation))");
    Experiment experiment =
        Experiment.of(settings.options).on(() -> ModelProblem.of(model, synchronisation));
    List<Map<Parameter, Double>> phases = new ArrayList<>(experiment.scheduled().values());
    if (!experiment.isSchedule()) {
      phases.addAll(
          EventDemands.probes(
              experiment.unscheduled(), ModelVariation.of(model), experiment.scheduled()));
    }
    return lumpStructure(PhaseRates.structure(model, phases), synchronisation, experiment);
  }

  private LumpedSystem lumpStructure(
      Model model, Synchronisation synchronisation, Experiment experiment) {
    Compilation full = Compilation.withLaws(model, synchronisation);
    Request request =
        settings.request(full.model.states.length, full.model::select, experiment.scheduled());
    if (!experiment.isSchedule()) {
      request =
          request.bearing(
              experiment.unscheduled(),
              new ModelEventScope(full, ModelVariation.of(model), mergesAtoms()));
    }
    if (settings.target != null) {
      LumpedSolve.checkProved(full, experiment);
      TargetSearch.Requirement requirement =
          new TargetSearch.Requirement(settings.target, settings.order, settings.mayRaiseOrder);
      return new LumpedSystem(TargetSearch.find(kind, model, full, request, requirement));
    }
    Lumped lumped =
        mergesAtoms()
            ? AtomLumping.find(kind, model, full, request)
            : StateLumping.find(
                kind == LumpingKind.LINEAR ? LumpingKind.FORWARD : kind, model, full, request);
    return new LumpedSystem(Corrected.of(lumped, settings.order));
  }

  private LumpedOde represent(Problem.FullProblem full) {
    checkState(
        settings.rates.isNone() && settings.order == 0 && settings.target == null,
        "Representatives move no rate and guarantee no error, so they take no epsilon, order or maxError");
    Order order =
        new Order(
            classes(full),
            full,
            settings.representatives,
            Optional.ofNullable(settings.estimate),
            settings.progress);
    return new RepresentedOde(Representation.of(order, Experiment.of(settings.options).schedule()));
  }

  private ClassSet classes(Problem.FullProblem full) {
    if (full instanceof TabledProblem tables) {
      ClassNames names = tables.tabled.names;
      return TableClasses.of(
          tables.tabled,
          settings.colours(names.stateCount(), list -> names.select(list).stream().toArray()));
    }
    Model model = ((ModelProblem) full).model();
    FlatModel flat = FlatModel.of(model);
    return WrittenClasses.of(
        model, full.synchronisation(), settings.colours(flat.states.length, flat::select));
  }

  LumpedNetwork lump(ReactionNetwork network) {
    checkArgument(
        !mergesAtoms(),
        "%s merges atoms, and a reaction network has none. Lump it forward, backward or smallest",
        kind);
    FlatReactions flat = FlatReactions.of(network);
    Experiment experiment = Experiment.of(settings.options).on(() -> new ReactionProblem(flat));
    List<Event> events =
        Stream.concat(flat.events.stream(), experiment.unscheduled().stream()).distinct().toList();
    EventScope scope = new NetworkEventScope(flat);
    Request request = settings.request(flat.species.length, flat::select, experiment.scheduled());
    boolean keepsAnything =
        flat.observables.length > 0 || !flat.laws.functions.isEmpty() || settings.separatesStates();
    return new LumpedNetwork(
        kind == LumpingKind.LINEAR
            ? LinearLumping.find(
                flat,
                keptSums(flat, request, new EventDemands(events, scope)),
                request.bearing(events, scope))
            : ReactionLumping.find(kind, flat, request.bearing(events, scope)),
        keepsAnything);
  }

  /** Each kept species, each block of a starting partition, and what events need beside those. */
  private List<int[]> keptSums(FlatReactions network, Request request, EventDemands events) {
    List<int[]> asked =
        settings.start.isEmpty()
            ? Arrays.stream(network.select(settings.kept)).mapToObj(s -> new int[] {s}).toList()
            : List.of(Numbering.members(request.colourOf));
    boolean keepsEverySpecies = asked.isEmpty() && network.termSpecies.length == 0;
    return keepsEverySpecies
        ? asked
        : Stream.concat(asked.stream(), events.sums().stream().map(sum -> sum.indices)).toList();
  }

  boolean mergesAtoms() {
    return kind == LumpingKind.OFL || kind == LumpingKind.EFL;
  }
}
