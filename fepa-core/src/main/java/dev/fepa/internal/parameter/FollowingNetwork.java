package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.NamedFormulas;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.RateTerm;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.Arrays;
import java.util.Map;

/** Rebuilds a network so that a parameter, and all that are defined from it, follow a timetable. */
public final class FollowingNetwork {
  private final FlatReactions network;
  private final NamedFormulas names;
  private final ReactionsBuilder builder = new ReactionsBuilder();

  private FollowingNetwork(FlatReactions network, String parameter, Timetable table) {
    this.network = network;
    names = new NamedFormulas(network.parameters, Map.of()).following(parameter, table);
  }

  /** The parameter must already have the table's value at time 0, which initial values keep. */
  public static FlatReactions of(FlatReactions network, String parameter, Timetable table) {
    return new FollowingNetwork(network, parameter, table).build(parameter);
  }

  private FlatReactions build(String parameter) {
    addSpecies();
    addReactions();
    for (int o = 0; o < network.observables.length; o++) {
      for (int t = network.firstTerm[o]; t < network.firstTerm[o + 1]; t++) {
        Formula weight = network.weightFormulas.formula(t);
        checkArgument(
            weight.names().stream().noneMatch(this::follows),
            "%s cannot follow a table, since a weight in %s depends on it. Make that a function",
            parameter,
            network.observables[o]);
        builder.term(network.termSpecies[t], weight);
      }
      builder.endObservable(network.observables[o]);
    }
    for (Event event : network.events) {
      checkArgument(
          event.changes().stream()
              .map(change -> ParameterSpec.of(change.target()))
              .noneMatch(target -> target.isNamed() && follows(target.name())),
          "%s cannot follow a table, since an event changes it or a parameter defined from it",
          parameter);
      builder.event(event);
    }
    names.functions().forEach(builder::function);
    network.laws.functions.forEach(builder::function);
    builder.legend(network.legend);
    return builder.build(names.parameters());
  }

  private boolean follows(String name) {
    return names.functions().containsKey(name);
  }

  private void addSpecies() {
    Map<String, Formula> atStart =
        Maps.toMap(names.functions().keySet(), name -> Formula.of(network.parameters.value(name)));
    for (int s = 0; s < network.species.length; s++) {
      builder.initial(
          builder.species(network.species[s]),
          network.initialFormulas.formula(s).substitute(atStart));
      if (network.fixed[s]) {
        builder.fix(s);
      }
      if (network.signed[s]) {
        builder.sign(s);
      }
    }
  }

  private void addReactions() {
    for (int r = 0; r < network.rate.length; r++) {
      Arrays.stream(network.reactant, network.firstReactant[r], network.firstReactant[r + 1])
          .forEach(builder::reactant);
      Arrays.stream(network.product, network.firstProduct[r], network.firstProduct[r + 1])
          .forEach(builder::product);
      RateTerm term = network.term(r);
      Factors split = Factors.of(term.constant(), this::follows);
      builder.endTerm(
          new RateTerm(split.constant(), term.factors(), split.varying().times(term.modulator())),
          network.isFlux(r),
          network.reactionName(r));
    }
  }
}
