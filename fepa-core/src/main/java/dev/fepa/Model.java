package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Internal;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PepaText;
import dev.fepa.internal.model.Walks;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A FEPA model with its initial populations: an {@link Atom} or a {@link Cooperation}. Models are
 * immutable values, safe to share between threads.
 *
 * <p>Atoms, states and transitions are always listed in the order of the composition, from left to
 * right. No two states may have one name. Composing takes constant time, so a clash is reported
 * when the model is first used, as an {@link IllegalArgumentException}.
 */
public abstract sealed class Model permits Atom, Cooperation {
  /** Racing threads may each flatten the model; the results are equal and have final fields. */
  private @Nullable FlatModel flat;

  Model() {}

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
   */
  public final Model replicas(int copies) {
    checkArgument(copies >= 1, "The number of replicas must be at least 1, but is %s", copies);
    FlatModel original = flat();
    Set<String> taken = new HashSet<>(states());
    int[] lastNumber = new int[original.states.length];
    Arrays.fill(lastNumber, 1);
    UnaryOperator<String> nextName =
        state -> {
          String name;
          do {
            name = state + "#" + ++lastNumber[original.state(state)];
          } while (!taken.add(name));
          return name;
        };
    Model result = this;
    for (int copy = 1; copy < copies; copy++) {
      result = result.par(renamed(nextName));
    }
    return result;
  }

  /** This model with every state renamed. Actions keep their names. */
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
    return ImmutableSet.copyOf(flat().actions);
  }

  /** All transitions, by source state and then as declared. */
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
   * The paper's M(ξ): this model with its {@link #rates()} replaced by positive, finite ones. What
   * {@link #withInitialPopulations} says of passive rates holds here too.
   */
  public final Model withRates(double[] rates) {
    FlatModel model = flat();
    double[] checked = model.checkedRates(rates);
    return withGraphs(
        i -> model.atoms[i].graph().withRates(slice(checked, model.firstTransition, i)));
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
   * This model with its {@link #initialPopulations()} replaced.
   *
   * <p>Rates stay as they are, even those that stand for a file's passive rates, which were scaled
   * to the file's own numbers. To have those scaled again, read the file with overrides or use a
   * sweep.
   */
  public final Model withInitialPopulations(double[] populations) {
    FlatModel model = flat();
    double[] checked = model.checkedPopulations(populations);
    return withGraphs(i -> model.atoms[i].graph().withInitial(slice(checked, model.firstState, i)));
  }

  /** This model with the initial population of one state replaced. The others keep theirs. */
  public final Model withInitialPopulation(String state, double agents) {
    double[] populations = initialPopulations();
    populations[flat().state(state)] = agents;
    return withInitialPopulations(populations);
  }

  /**
   * This model as arrays.
   *
   * @hidden
   */
  @Internal
  public final FlatModel flat() {
    FlatModel result = flat;
    if (result == null) {
      result = new FlatModel(this);
      flat = result;
    }
    return result;
  }

  /** The model as the text of a PEPA file. */
  @Override
  public final String toString() {
    return PepaText.of(this);
  }

  private Model withGraphs(IntFunction<AtomGraph> graphOfAtom) {
    PrimitiveIterator.OfInt numbers = IntStream.range(0, flat().atoms.length).iterator();
    return Walks.mapAtoms(this, atom -> new Atom(graphOfAtom.apply(numbers.nextInt())));
  }

  private static double[] slice(double[] values, int[] first, int atom) {
    return Arrays.copyOfRange(values, first[atom], first[atom + 1]);
  }

  private static <T> List<T> view(T[] array) {
    return Collections.unmodifiableList(Arrays.asList(array));
  }
}
