package dev.fepa.lump.internal.quotient;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.lump.internal.search.EventScope;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The names of a process model.
 *
 * @param keepsActions whether the lumping keeps the throughput of every action by itself
 */
public record ModelEventScope(Compilation full, Variation variation, boolean keepsActions)
    implements EventScope {
  @Override
  public int[] select(Collection<String> names) {
    return full.model.select(names);
  }

  @Override
  public Map<String, Formula> functions() {
    return variation.settings.functions();
  }

  @Override
  public Stream<WeightedSum> needs(Reading reading) {
    if (AtomLaws.isUtilisation(reading)) {
      return Stream.of(WeightedSum.of(full.model.statesAround(select(reading.states()))));
    }
    return reading.action().isEmpty() || keepsActions
        ? Stream.empty()
        : offers(full.model.findAction(reading.action()));
  }

  /** For each law of an action, the sum of its states with their rates as weights. */
  private Stream<WeightedSum> offers(int action) {
    FlowSystem network = full.network;
    int[] labelOf = network.labels(network.normalLaws());
    Map<Integer, Map<Integer, Double>> rates = new LinkedHashMap<>();
    for (int k = 0; k < labelOf.length; k++) {
      if (full.model.action[full.transitionOfFlow[k]] == action) {
        rates
            .computeIfAbsent(labelOf[k], label -> new LinkedHashMap<>())
            .merge(network.flows.source[k], network.flows.rate[k], Double::sum);
      }
    }
    return rates.values().stream()
        .map(sum -> new WeightedSum(Ints.toArray(sum.keySet()), Doubles.toArray(sum.values())));
  }

  @Override
  public Stream<WeightedSum> needsOfDose(int state) {
    return Stream.of(WeightedSum.of(full.model.statesAround(new int[] {state})));
  }

  @Override
  public boolean dosesEqualStates() {
    return true;
  }
}
