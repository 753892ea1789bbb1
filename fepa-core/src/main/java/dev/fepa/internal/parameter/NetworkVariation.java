package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.Checks;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.model.FlatReactions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The variation of a reaction network. The weights of observables may follow named parameters too,
 * which only {@link #with} takes into account.
 */
public final class NetworkVariation extends Variation {
  private final FlatReactions network;

  public NetworkVariation(FlatReactions network) {
    super(new Formulas(network.parameters, network.rateFormulas, network.initialFormulas));
    this.network = network;
  }

  /** The network where these parameters have these values. */
  public FlatReactions with(Map<Parameter, ? extends Number> values) {
    Formulas changed = formulas(values);
    return network.with(changed.table(), changed.populations(), changed.rates());
  }

  @Override
  List<int[]> select(Parameter parameter) {
    if (parameter.kind() == ParameterKind.POPULATION) {
      return each(
          NamePatterns.select(
              parameter.states(),
              Arrays.asList(network.species),
              network::findSpecies,
              "The network has no species"));
    }
    checkArgument(
        parameter.states().isEmpty(),
        "%s names states, which a network has not. Use reaction(name) or scale(name)",
        parameter.brief());
    int count = network.rate.length;
    if (parameter.index() >= 0) {
      checkArgument(
          parameter.index() < count, "There is no %s among %s reactions", parameter, count);
      return each(new int[] {parameter.index()});
    }
    int name = network.findReactionName(parameter.name());
    checkArgument(name >= 0, "The network has no reaction named %s", parameter.name());
    return each(IntStream.range(0, count).filter(r -> network.nameOfReaction[r] == name).toArray());
  }

  @Override
  String unknown(String name) {
    return "The network has no parameter named " + name;
  }

  @Override
  void finish(Numbers numbers, Numbers slopes) {
    for (int s = 0; s < network.species.length; s++) {
      Checks.population(numbers.populations()[s], network.species[s]);
    }
    for (int r = 0; r < network.rate.length; r++) {
      if (!Double.isFinite(numbers.rates()[r])) {
        throw new IllegalArgumentException(
            "The rate of " + network.equation(r) + " must be finite, but is " + numbers.rates()[r]);
      }
    }
  }

  @Override
  boolean allowsNegativeRates() {
    return true;
  }
}
