package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.parameter.FollowingNetwork;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.internal.reaction.ModelReactions;
import dev.fepa.internal.reaction.OdeText;
import dev.fepa.internal.serial.SerialForm;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Species and the reactions between them, under mass action or with rate laws. Networks are
 * immutable values, safe to share between threads.
 *
 * <pre>{@code
 * ReactionNetwork sir = Fepa.network(n -> n
 *     .parameter("beta", 0.0005)
 *     .species("S", 990).species("I", 10).species("R", 0)
 *     .reaction("infect: S + I -> 2 I", "beta")
 *     .reaction("recover: I -> R", 0.2)
 *     .observable("cases", "I + R"));
 * ReactionNetwork milder = sir.with(Parameter.named("beta"), 0.0003);
 * }</pre>
 *
 * <p>A reaction with rate k fires at k times the product of its reactants' values, repeats included
 * and with no factorial. Each firing changes a species by its count among the products less its
 * count among the reactants, unless the species is fixed. A rate may be 0, or negative so as to
 * spell out any polynomial. Species, reactions and observables are listed as they were declared.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class ReactionNetwork extends Facade<FlatReactions> implements Serializable {
  static {
    Facades.register(ReactionNetwork.class, ReactionNetwork::new);
  }

  private final FlatReactions flat;
  private final NetworkVariation variation;

  private ReactionNetwork(FlatReactions flat) {
    this.flat = flat;
    variation = new NetworkVariation(flat);
  }

  /**
   * The network with the ODEs that the model has under {@link Synchronisation#MASS_ACTION}. Each
   * state becomes a species. Each set of transitions that fire together becomes a reaction, named
   * by their action.
   *
   * @throws IllegalArgumentException if that makes more than 16 million reactions
   */
  public static ReactionNetwork of(Model model) {
    return new ReactionNetwork(ModelReactions.of(model.flat()));
  }

  /** The names of all species, the fixed ones included. */
  public List<String> species() {
    return Collections.unmodifiableList(Arrays.asList(flat.species));
  }

  /** The species that never change. */
  public Set<String> fixedSpecies() {
    return IntStream.range(0, flat.species.length)
        .filter(s -> flat.fixed[s])
        .mapToObj(s -> flat.species[s])
        .collect(ImmutableSet.toImmutableSet());
  }

  /** All reactions, as a view that makes each when it is asked for. A reversible one is two. */
  public List<Reaction> reactions() {
    return Indices.lazily(
        flat.rate.length,
        r ->
            new Reaction(
                flat.reactionName(r),
                names(flat.reactant, flat.firstReactant[r], flat.firstReactant[r + 1]),
                names(flat.product, flat.firstProduct[r], flat.firstProduct[r + 1]),
                flat.rate[r]));
  }

  /**
   * The formula of how fast the reaction at this index of {@link #reactions()} fires, such as
   * {@code k*population(A)}.
   */
  public String flux(int reaction) {
    return flat.flux(Objects.checkIndex(reaction, flat.rate.length)).toString();
  }

  private List<String> names(int[] species, int from, int to) {
    return Arrays.stream(species, from, to).mapToObj(s -> flat.species[s]).toList();
  }

  /** The names of the observables, each of which is a weighted sum of species. */
  public List<String> observables() {
    return Collections.unmodifiableList(Arrays.asList(flat.observables));
  }

  /** The names of the functions of time and the state, each after those that it mentions. */
  public List<String> functions() {
    return List.copyOf(flat.laws.functions.keySet());
  }

  /** The weight of each species that an observable sums. */
  public Map<String, Double> weights(String observable) {
    int o = flat.findObservable(observable);
    checkArgument(o >= 0, "The network has no observable named %s", observable);
    return IntStream.range(flat.firstTerm[o], flat.firstTerm[o + 1])
        .boxed()
        .collect(
            ImmutableMap.toImmutableMap(
                t -> flat.species[flat.termSpecies[t]], t -> flat.termWeight[t]));
  }

  /**
   * The identifiers of an SBML file's compartments, species, parameters and reactions, each with
   * the name that the file gives it for people to read, or else with itself. Each can be a column.
   * A network from elsewhere has none.
   */
  public Map<String, String> labels() {
    return flat.legend.labels();
  }

  /** The named parameters with their values, each after those that its formula mentions. */
  public Map<String, Double> parameters() {
    return flat.parameters.values();
  }

  /**
   * The value that a parameter has.
   *
   * @throws IllegalArgumentException if the network has no such parameter, or it stands for several
   *     numbers that differ
   */
  public double value(Parameter parameter) {
    return variation.value(parameter);
  }

  /** This network {@link #with(Map) with} another value for one parameter. */
  public ReactionNetwork with(Parameter parameter, double value) {
    return with(Map.of(parameter, value));
  }

  /**
   * This network with other values for some parameters. A rate or population that is given a value
   * itself no longer follows the names. A scale multiplies the present rates, unless it is {@link
   * Parameter#absolute()}.
   *
   * @throws IllegalArgumentException if the network has no such parameter, two set the same number,
   *     a number is or becomes not finite, or an initial population becomes negative
   */
  public ReactionNetwork with(Map<Parameter, ? extends Number> values) {
    return new ReactionNetwork(variation.with(values));
  }

  /**
   * This network, in which a named parameter follows a table: straight between its rows, and
   * constant beyond its ends. Two rows at one time make a jump. The name, and those defined from
   * it, become {@link #functions()}, and initial values take their values at time 0.
   *
   * @throws IllegalArgumentException if the network has no such parameter, the times do not rise,
   *     or an observable's weight follows the parameter or an event changes it
   */
  public ReactionNetwork following(String parameter, double[] times, double[] values) {
    Timetable table = new Timetable(times, values);
    ReactionNetwork atStart = with(Parameter.named(parameter), table.at(0));
    // An absolute scale must stay one, so that a later value replaces it.
    return new ReactionNetwork(
            FollowingNetwork.of(atStart.variation.withoutScales(), parameter, table))
        .with(flat.settings.scales());
  }

  /**
   * What looks wrong with the values that {@link #with} gave: a name that nothing follows, or a
   * rate that has become negative.
   */
  public List<String> warnings() {
    return flat.settings.given().isEmpty() && flat.settings.negative() < 0
        ? List.of()
        : Effects.warnings(variation);
  }

  /** A new array with the rate of each of the {@link #reactions()}. */
  public double[] rates() {
    return flat.rate.clone();
  }

  /**
   * This network with its {@link #rates()} replaced by finite ones. A rate that changes no longer
   * follows the parameters.
   */
  public ReactionNetwork withRates(double[] rates) {
    double[] copy = sized(rates, flat.rate.length, "reactions");
    return new ReactionNetwork(flat.withRates(flat.rateFormulas.withValues(copy)));
  }

  /** A new array with the initial value of each of the {@link #species()}. */
  public double[] initialPopulations() {
    return flat.initial.clone();
  }

  /** The initial value of one species. */
  public double initialPopulation(String species) {
    return flat.initial[flat.species(species)];
  }

  /**
   * This network with its {@link #initialPopulations()} replaced by finite ones, none negative. One
   * that changes no longer follows the parameters.
   */
  public ReactionNetwork withInitialPopulations(double[] populations) {
    double[] copy = sized(populations, flat.species.length, "species");
    return new ReactionNetwork(flat.withInitial(flat.initialFormulas.withValues(copy)));
  }

  /** This network with the initial value of one species replaced. The others keep theirs. */
  public ReactionNetwork withInitialPopulation(String species, double amount) {
    double[] populations = initialPopulations();
    populations[flat.species(species)] = amount;
    return withInitialPopulations(populations);
  }

  private static double[] sized(double[] values, int length, String what) {
    checkArgument(
        values.length == length,
        "The network has %s %s, but %s values were given",
        length,
        what,
        values.length);
    return Arrays.stream(values).map(value -> value + 0.0).toArray();
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected FlatReactions inside() {
    return flat;
  }

  /** Networks are equal if they list the same things in the same order, with the same formulas. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReactionNetwork that && flat.equals(that.flat);
  }

  @Override
  public int hashCode() {
    return flat.hashCode();
  }

  /** The network as the text of an {@code .ode} file. */
  @Override
  public String toString() {
    return OdeText.of(flat);
  }

  private Object writeReplace() {
    return flat.settings.scales().isEmpty()
        ? new CoreForm(this)
        : new CoreForm(new ReactionNetwork(variation.withoutScales()), flat.settings.scales());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
