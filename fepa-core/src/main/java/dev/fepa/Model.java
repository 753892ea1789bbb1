package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Replicas;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.Effects;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.PassiveReading;
import dev.fepa.internal.parameter.Settings;
import dev.fepa.internal.reaction.Traps;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.io.internal.write.PepaText;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A FEPA model with its initial populations: an {@link Atom} or a {@link Cooperation}. Models are
 * immutable values, safe to share between threads.
 *
 * <p>Atoms, states and transitions are always listed in the order of the composition, from left to
 * right. No two states may have one name. Composing takes constant time, so a clash is reported
 * when the model is first used, as an {@link IllegalArgumentException}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public abstract sealed class Model extends Facade<ModelParts> implements Serializable
    permits Atom, Cooperation {
  private final ModelParts parts;

  Model(ModelParts parts) {
    this.parts = parts;
  }

  /** The cooperation {@code this <actions> other}. With no actions the two stand side by side. */
  public final Model par(Model other, String... actions) {
    return new Cooperation(this, ImmutableSet.copyOf(actions), other);
  }

  /** The cooperation {@code this <actions> other}. */
  public final Model par(Model other, Collection<String> actions) {
    return new Cooperation(this, ImmutableSet.copyOf(actions), other);
  }

  /**
   * That many copies of this model, side by side. The copies of state {@code P} are {@code P},
   * {@code P#2}, {@code P#3} and so on, passing over names that are taken.
   *
   * <p>They are made when something first needs them. EFL does not, so it serves billions.
   */
  public final Model replicas(int copies) {
    return copies == 1 ? this : replicated("", copies);
  }

  /**
   * The same, with a name for the count. It is a parameter of the model's ODEs, which can be set
   * and swept there.
   */
  public final Model replicas(String name, int copies) {
    return replicated(Checks.name(name, "a count"), copies);
  }

  private Model replicated(String name, int copies) {
    checkArgument(copies >= 1, "The number of replicas must be at least 1, but is %s", copies);
    Replicas replicas = new Replicas(this, copies, name);
    if (copies > 1 || !(this instanceof Atom atom)) {
      return new Cooperation(replicas);
    }
    // One replica of an atom is an atom.
    ModelParts one = new ModelParts(replicas);
    one.keep(AtomGraph.class, AtomGraph.of(atom));
    return Facades.wrap(Atom.class, one);
  }

  /**
   * This model with every state renamed. Actions keep their names.
   *
   * <p>Rate laws go on reading the same states. A pattern stays as it is if it matches the same of
   * this model's states as before, and otherwise gives way to their new names. So each of the
   * {@link #replicas} reads its own {@code population(P)}, and {@code population(P*)} reads them
   * all.
   */
  public abstract Model renamed(UnaryOperator<String> newName);

  /** The paper's G(M): all atoms. */
  public final List<Atom> atoms() {
    return view(flat().atoms);
  }

  /** The atom that has the given state. */
  public final Atom atomOf(String state) {
    FlatModel model = flat();
    return model.atoms[model.atomOf(model.state(state))];
  }

  /** The paper's B(M): the states of all atoms. */
  public final List<String> states() {
    return view(flat().states);
  }

  /** The actions that some atom performs, in the order of their first transitions. */
  public final Set<String> actions() {
    FlatModel model = flat();
    return ImmutableSet.copyOf(view(model.actions).subList(0, Numbering.count(model.action)));
  }

  /** The {@link #actions()}, and then those whose rates are all 0. Each has a throughput. */
  public final Set<String> declaredActions() {
    return ImmutableSet.copyOf(flat().actions);
  }

  /** The states that keep their populations: moves out of them arrive, and moves in depart. */
  public final List<String> fixedStates() {
    FlatModel model = FlatModel.of(this);
    return model.fixed.stream().mapToObj(s -> model.states[s]).toList();
  }

  /**
   * All transitions with a rate above 0, by source state and then as declared. Of a rate that reads
   * time or the state they have the constant factor: 2 for {@code 2 * population(P)}.
   */
  public final List<Transition> transitions() {
    FlatModel m = flat();
    return IntStream.range(0, m.rate.length)
        .mapToObj(
            k ->
                new Transition(
                    m.states[m.source[k]],
                    m.actions[m.action[k]],
                    m.rate[k],
                    m.states[m.target[k]]))
        .collect(ImmutableList.toImmutableList());
  }

  /** The paper's ν(M): a new array with the rate of each of the {@link #transitions()}. */
  public final double[] rates() {
    return flat().rate.clone();
  }

  /**
   * The paper's M(ξ): this model with its {@link #rates()} replaced by finite ones, none negative.
   * A transition that gets the rate 0 leaves the {@link #transitions()}, and {@link #with} can
   * bring it back. What {@link #withInitialPopulations} says holds here too.
   */
  public final Model withRates(double[] rates) {
    FlatModel model = flat();
    double[] checked = model.checkedRates(rates);
    Model result =
        Walks.mapGraphs(
            this,
            i -> {
              AtomGraph graph = AtomGraph.of(model.atoms[i]);
              return graph.withNumbers(slice(checked, model.firstTransition, i), graph.initial);
            });
    result.parts.settings = Arrays.equals(checked, model.rate) ? parts.settings : Settings.none();
    return result;
  }

  /** The paper's V(0): a new array with the initial population of each of the {@link #states()}. */
  public final double[] initialPopulations() {
    return flat().initial.clone();
  }

  /** The initial population of one state. */
  public final double initialPopulation(String state) {
    FlatModel model = flat();
    return model.initial[model.state(state)];
  }

  /**
   * This model with its {@link #initialPopulations()} replaced. A number that changes no longer
   * follows the {@link #parameters()}.
   *
   * <p>Rates stay as they are, even those that stand for a file's passive rates, which were scaled
   * to the file's own numbers. To have those scaled again, use {@link #with}.
   */
  public final Model withInitialPopulations(double[] populations) {
    FlatModel model = flat();
    double[] checked = model.checkedPopulations(populations);
    return Walks.mapGraphs(
        this,
        i -> {
          AtomGraph graph = AtomGraph.of(model.atoms[i]);
          return graph.withNumbers(graph.rate, slice(checked, model.firstState, i));
        });
  }

  /** This model with the initial population of one state replaced. The others keep theirs. */
  public final Model withInitialPopulation(String state, double agents) {
    double[] populations = initialPopulations();
    populations[flat().state(state)] = agents;
    return withInitialPopulations(populations);
  }

  /**
   * The numbers that the model's file or builders name, with their values. A name is left out if it
   * shapes the model, as a number of replicas does, or if atoms define it in different ways.
   */
  public final Map<String, Double> parameters() {
    return ModelVariation.of(this).parameters();
  }

  /**
   * The value that a parameter has.
   *
   * @throws IllegalArgumentException if the model has no such parameter, or it stands for several
   *     numbers that differ
   */
  public final double value(Parameter parameter) {
    return ModelVariation.of(this).value(parameter);
  }

  /** This model {@link #with(Map) with} another value for one parameter. */
  public final Model with(Parameter parameter, double value) {
    return with(Map.of(parameter, value));
  }

  /**
   * This model with other values for some parameters. A file's passive rates are scaled again, as
   * if it had been read with those values. Any rate may go to 0, or come back from it. A rate or
   * population that is given a value itself no longer follows the names. A scale multiplies the
   * present rates, unless it is {@link Parameter#absolute()}.
   *
   * @throws IllegalArgumentException if the model has no such parameter, two set the same number,
   *     or a rate or population becomes negative or not finite
   */
  public final Model with(Map<Parameter, ? extends Number> values) {
    return ModelVariation.of(this).with(values);
  }

  /**
   * This model, in which a named parameter follows a table: straight between its rows, and constant
   * beyond its ends. Two rows at one time make a jump. The name, and those defined from it, are
   * parameters no more, and populations take their values at time 0.
   *
   * @throws IllegalArgumentException if the model has no such parameter, the times do not rise, or
   *     a passive rate would follow it
   */
  public final Model following(String parameter, double[] times, double[] values) {
    Timetable table = new Timetable(times, values);
    Model atStart =
        ModelVariation.of(with(Parameter.named(parameter), table.at(0))).withoutScales();
    Model following = ModelVariation.of(atStart).following(parameter, table);
    // An absolute scale must stay one, so that a later value replaces it.
    Map<Parameter, Double> scales = parts.settings.scales();
    return scales.isEmpty() ? following : following.with(scales);
  }

  /**
   * What looks wrong with this model under a synchronisation: passive rates that were read for
   * another, and a name that was given a value though nothing follows it.
   *
   * <p>So do signs that it was meant as a {@link ReactionNetwork}, each with the reactions to write
   * instead: an enzyme whose complex has a state in two atoms, or an epidemic whose new cases
   * infect nobody. These are patterns in the structure, so other spellings of either mistake can
   * pass.
   */
  public final List<String> warnings(Synchronisation synchronisation) {
    return Stream.of(
            PassiveReading.mismatch(this, synchronisation).stream().toList(),
            Traps.warnings(this, synchronisation),
            Effects.warnings(this))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected final ModelParts inside() {
    return parts;
  }

  final FlatModel flat() {
    return FlatModel.of(this);
  }

  /** The model as the text of a PEPA file, with its {@link #parameters()}. */
  @Override
  public final String toString() {
    return PepaText.of(this);
  }

  private static double[] slice(double[] values, int[] first, int atom) {
    return Arrays.copyOfRange(values, first[atom], first[atom + 1]);
  }

  private static <T> List<T> view(T[] array) {
    return Collections.unmodifiableList(Arrays.asList(array));
  }

  final Object writeReplace() {
    return parts.settings.scales().isEmpty()
        ? new CoreForm(this)
        : new CoreForm(ModelVariation.of(this).withoutScales(), parts.settings.scales());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
