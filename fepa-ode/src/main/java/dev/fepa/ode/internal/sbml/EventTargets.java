package dev.fepa.ode.internal.sbml;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a network's events change, which SBML must not call constant. */
final class EventTargets {
  final BitSet species = new BitSet();
  final Set<String> parameters = new HashSet<>();

  /** The parameters that are defined in terms of those. */
  final Set<String> followers = new HashSet<>();

  /** Refuses the changes that SBML cannot say. */
  EventTargets(FlatReactions network) {
    for (Event event : network.events) {
      for (Event.Change change : event.changes()) {
        ParameterSpec target = ParameterSpec.of(change.target());
        if (target.kind() == ParameterKind.POPULATION) {
          Arrays.stream(network.select(target.states())).forEach(species::set);
        } else {
          checkArgument(
              target.kind() == ParameterKind.NAMED,
              "SBML cannot hold an event that changes %s. Change a named parameter instead",
              change.target());
          parameters.add(target.name());
        }
        checkArgument(
            !change.adds() || !event.keepsValues(),
            "SBML cannot hold an event that adds a value from an earlier time to %s",
            change.target());
      }
    }
    for (Map.Entry<String, Formula> definition : network.parameters.definitions().entrySet()) {
      String name = definition.getKey();
      if (definition.getValue().names().stream()
          .anyMatch(n -> parameters.contains(n) || followers.contains(n))) {
        checkArgument(
            !parameters.contains(name),
            "SBML cannot hold events that change both %s and what it is defined from. Give it a number",
            name);
        followers.add(name);
      }
    }
  }
}
