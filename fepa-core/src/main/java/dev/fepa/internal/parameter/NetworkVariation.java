package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Streams;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The variation of a reaction network. The weights of observables may follow named parameters too,
 * which only {@link #with} takes into account.
 */
public final class NetworkVariation extends Variation {
  private final FlatReactions network;
  private final NetworkVariation unscaled;

  public NetworkVariation(FlatReactions network) {
    super(
        new Formulas(network.parameters, network.rateFormulas, network.initialFormulas),
        network.settings);
    this.network = network;
    FlatReactions base = network.settings.unscaled();
    unscaled = base == null ? this : new NetworkVariation(base);
  }

  /** The network where these parameters have these values. */
  public FlatReactions with(Map<Parameter, ? extends Number> values) {
    Formulas changed = formulas(values);
    return network
        .with(changed.table(), changed.populations(), changed.rates())
        .remembering(
            settingsAfter(
                values,
                changed.rates().values,
                others -> others.isEmpty() ? unscaled.network : unscaled.with(others)));
  }

  /**
   * The network where these parameters get these values during a solve.
   *
   * @throws IllegalArgumentException if an initial value would follow them, unless it {@link
   *     #keepsStart}
   */
  public FlatReactions during(Map<Parameter, ? extends Number> values) {
    FlatReactions changed = with(values);
    if (keepsStart(values)) {
      return changed.withInitial(network.initialFormulas).remembering(changed.settings);
    }
    checkKeepsPopulations(values, changed.initial);
    return changed;
  }

  /** An initial amount mentions its compartment's size, which can change all the same. */
  @Override
  boolean keepsStart(Map<Parameter, ? extends Number> values) {
    return !network.legend.isEmpty()
        && values.keySet().stream()
            .noneMatch(p -> ParameterSpec.of(p).kind() == ParameterKind.POPULATION);
  }

  /** This network with each absolute scale at 1. */
  public FlatReactions withoutScales() {
    return unscaled.network;
  }

  @Override
  Variation unscaled() {
    return unscaled;
  }

  @Override
  Variation varied(Map<Parameter, Double> values) {
    return new NetworkVariation(with(values));
  }

  @Override
  Stream<Formula> otherFormulas() {
    return Streams.concat(
        network.weightFormulas.distinctFormulas(),
        network.lawFormulas(),
        network.legend.symbols().values().stream().map(Legend.Symbol::value));
  }

  @Override
  String rateName(int entry) {
    return "the rate of " + network.equation(entry);
  }

  @Override
  List<int[]> select(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    if (spec.kind() == ParameterKind.POPULATION) {
      return each(network.select(spec.states()));
    }
    checkArgument(
        spec.states().isEmpty(),
        "%s names states, which a network has not. Use reaction(name) or scale(name)",
        spec.brief());
    int count = network.rate.length;
    if (spec.index() >= 0) {
      checkArgument(spec.index() < count, "There is no %s among %s reactions", parameter, count);
    }
    int[] reactions = spec.index() >= 0 ? new int[] {spec.index()} : network.reactions(spec.name());
    checkArgument(
        spec.kind().isScale()
            || Arrays.stream(reactions)
                .noneMatch(r -> network.isFlux(r) || network.laws.modulatorOf(r) >= 0),
        "%s follows a law, and so is no one number. Set a parameter of the law, or multiply it with"
            + " scale(%s)",
        spec.brief(),
        spec.name().isEmpty() ? network.equation(reactions[0]) : spec.name());
    return each(reactions);
  }

  @Override
  Optional<String> alternative(String name) {
    if (network.legend.symbols().containsKey(name) && network.laws.functions.containsKey(name)) {
      return Optional.of("A formula gives its value, so change what that reads");
    }
    if (network.findSpecies(name) >= 0) {
      return Optional.of("For the initial value of that species, write population(" + name + ")");
    }
    return network.findReactionName(name) < 0
        ? Optional.empty()
        : Optional.of("For the rate of that reaction, write reaction(%s)".formatted(name));
  }

  @Override
  String unknown(String name) {
    return "The network has no parameter named " + name;
  }

  @Override
  void finish(Numbers numbers, Numbers slopes) {
    network.checkNumbers(numbers.populations(), numbers.rates());
  }

  @Override
  boolean isSigned(Parameter population) {
    return groups(population).stream().allMatch(group -> network.signed[group[0]]);
  }

  @Override
  boolean allowsNegativeRates() {
    return true;
  }
}
