package dev.fepa.lump.internal.reactions;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.lump.internal.search.EventScope;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;

/** The names of a network. A lumped species is a sum, so a dose needs it alone. */
public record NetworkEventScope(FlatReactions network, Variation variation) implements EventScope {
  public NetworkEventScope(FlatReactions network) {
    this(network, new NetworkVariation(network));
  }

  @Override
  public int[] select(Collection<String> names) {
    return network.select(names);
  }

  @Override
  public Map<String, Formula> functions() {
    return network.laws.functions;
  }

  @Override
  public boolean isAlwaysKept(String name) {
    return network.findObservable(name) >= 0;
  }

  /** A throughput is known if each factor of its reactions is. */
  @Override
  public Stream<WeightedSum> needs(Reading reading) {
    return reading.action().isEmpty()
        ? Stream.empty()
        : Arrays.stream(network.reactions(reading.action()))
            .boxed()
            .flatMap(r -> network.term(r).factors().stream())
            .map(s -> WeightedSum.of(new int[] {s}));
  }

  @Override
  public boolean dosesEqualStates() {
    return false;
  }
}
