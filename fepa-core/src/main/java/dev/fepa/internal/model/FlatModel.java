package dev.fepa.internal.model;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Reading;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A whole model as arrays, which are never written. Atoms, states and transitions are numbered from
 * left to right, so transition k is entry k of ν(M). Actions are numbered as they are first
 * performed, and cooperations in post-order.
 */
public final class FlatModel {
  public final Atom[] atoms;

  /** Atom i has the states from {@code firstState[i]} up to {@code firstState[i + 1]}. */
  public final int[] firstState;

  /** Atom i has the transitions from {@code firstTransition[i]} up to the next entry. */
  public final int[] firstTransition;

  public final String[] states;
  public final double[] initial;

  /** The actions that some atom performs, and then those that are declared only at rate 0. */
  public final String[] actions;

  public final int[] source;
  public final int[] action;
  public final double[] rate;
  public final int[] target;

  /**
   * By transition: what multiplies its {@link #rate}, in numbers and with no functions. Readings
   * name their states as {@link #select} takes them. The model's variation has them over names.
   */
  public final Laws laws;

  /** The states that keep their populations. */
  public final BitSet fixed = new BitSet(0);

  public final Cooperation[] cooperations;

  /** Cooperation c joins the atoms in [from[c], middle[c]) to those in [middle[c], to[c]). */
  public final int[] from;

  public final int[] middle;
  public final int[] to;

  private final NameTable stateIndex;
  private final NameTable actionIndex = new NameTable(4);

  /** A model as arrays. The model keeps them. */
  public static FlatModel of(Model model) {
    ModelParts parts = Facades.open(model);
    FlatModel flat = parts.form(FlatModel.class);
    return flat != null ? flat : parts.keep(FlatModel.class, new FlatModel(model));
  }

  private FlatModel(Model model) {
    List<Model> nodes = Walks.postOrder(model);
    int atomCount = (nodes.size() + 1) / 2;
    atoms = new Atom[atomCount];
    firstState = new int[atomCount + 1];
    firstTransition = new int[atomCount + 1];
    cooperations = new Cooperation[atomCount - 1];
    from = new int[atomCount - 1];
    middle = new int[atomCount - 1];
    to = new int[atomCount - 1];
    numberNodes(nodes);

    states = new String[firstState[atomCount]];
    initial = new double[states.length];
    source = new int[firstTransition[atomCount]];
    action = new int[source.length];
    rate = new double[source.length];
    target = new int[source.length];
    stateIndex = new NameTable(states.length);
    Laws.Builder modulators = new Laws.Builder();
    for (int atom = 0; atom < atomCount; atom++) {
      copy(AtomGraph.of(atoms[atom]), firstState[atom], firstTransition[atom], modulators);
    }
    laws = modulators.build(Map.of());
    for (Atom atom : atoms) {
      if (!AtomGraph.of(atom).isWhole()) {
        Arrays.stream(AtomGraph.of(atom).whole().action).forEach(actionIndex::add);
      }
    }
    actions = actionIndex.toArray();
  }

  private void numberNodes(List<Model> nodes) {
    int[] openFrom = new int[atoms.length];
    int open = 0;
    int atom = 0;
    int c = 0;
    for (Model node : nodes) {
      if (node instanceof Cooperation cooperation) {
        cooperations[c] = cooperation;
        middle[c] = openFrom[--open];
        from[c] = openFrom[open - 1];
        to[c++] = atom;
      } else {
        atoms[atom] = (Atom) node;
        AtomGraph graph = AtomGraph.of(atoms[atom]);
        firstState[atom + 1] = Math.addExact(firstState[atom], graph.states.length);
        firstTransition[atom + 1] = Math.addExact(firstTransition[atom], graph.rate.length);
        openFrom[open++] = atom++;
      }
    }
  }

  private void copy(AtomGraph graph, int state, int transition, Laws.Builder modulators) {
    for (int s = 0; s < graph.states.length; s++) {
      String name = graph.states[s];
      states[state + s] = name;
      initial[state + s] = graph.initial[s];
      fixed.set(state + s, graph.fixed.get(s));
      if (stateIndex.add(name) != state + s) {
        throw new IllegalArgumentException(
            "Two states are named "
                + name
                + ". Give each its own name with renamed(...), or make copies with replicas(n)");
      }
    }
    for (int k = 0; k < graph.rate.length; k++) {
      source[transition + k] = state + graph.source[k];
      target[transition + k] = state + graph.target[k];
      rate[transition + k] = graph.rate[k];
      action[transition + k] = actionIndex.add(graph.action[k]);
      modulators.set(transition + k, graph.laws.modulator(k));
    }
  }

  /** Whether no state is fixed, and no rate has a law, even among those at 0. */
  public boolean isClosedAndConstant() {
    return Arrays.stream(atoms).allMatch(atom -> AtomGraph.of(atom).isClosedAndConstant());
  }

  /** Refuses any other model, for an analysis that would take it for one. */
  public void checkClosedAndConstant(String analysis) {
    Arrays.stream(atoms).forEach(atom -> AtomGraph.of(atom).checkClosedAndConstant(analysis));
  }

  /** Refuses a law that reads a state which the model lacks, as a part of a model may. */
  public void checkReadings() {
    AtomLaws.readingsOfStates(laws).forEach(this::select);
  }

  /** The states of a reading in a law. */
  public int[] select(Reading reading) {
    return NamePatterns.select(
        reading.states(),
        Arrays.asList(states),
        this::findState,
        "A rate reads " + reading + ", but the model has no state");
  }

  /** The number of a state, or −1. */
  public int findState(String name) {
    return stateIndex.find(name);
  }

  /** The number of a state that must exist. */
  public int state(String name) {
    int state = findState(name);
    if (state < 0) {
      throw new IllegalArgumentException("The model has no state named " + name);
    }
    return state;
  }

  /** The states that a user's list of {@link NamePatterns names and patterns} gives. */
  public int[] select(Collection<String> list) {
    return NamePatterns.select(
        list, Arrays.asList(states), this::findState, "The model has no state");
  }

  /** The number of an action, or −1 if no atom declares it. */
  public int findAction(String name) {
    return actionIndex.find(name);
  }

  /** The atom that has this state, in logarithmic time. */
  public int atomOf(int state) {
    return Indices.rangeOf(firstState, state);
  }

  /**
   * What a utilisation of these states is a share of: their atoms' states, but for other fixed
   * ones.
   */
  public int[] statesAround(int[] chosen) {
    BitSet outside = (BitSet) fixed.clone();
    Arrays.stream(chosen).forEach(outside::clear);
    return Arrays.stream(chosen)
        .map(this::atomOf)
        .distinct()
        .flatMap(atom -> IntStream.range(firstState[atom], firstState[atom + 1]))
        .filter(state -> !outside.get(state))
        .toArray();
  }

  /** The transitions that leave a state. */
  public IntStream transitionsOf(int state) {
    int atom = atomOf(state);
    AtomGraph graph = AtomGraph.of(atoms[atom]);
    int own = state - firstState[atom];
    return IntStream.range(
        firstTransition[atom] + graph.firstTransition(own),
        firstTransition[atom] + graph.firstTransition(own + 1));
  }

  /** A checked copy of a vector that is to take the place of {@link #rate}. It may hold 0. */
  public double[] checkedRates(double[] rates) {
    double[] copy = sized(rates, rate.length, "rates");
    for (int k = 0; k < copy.length; k++) {
      if (!Checks.isNonNegative(copy[k])) {
        Checks.nonNegative(
            copy[k], "The rate of " + actions[action[k]] + " in " + states[source[k]]);
      }
      copy[k] += 0.0;
    }
    return copy;
  }

  /** A checked copy of a vector that is to take the place of {@link #initial}. */
  public double[] checkedPopulations(double[] populations) {
    double[] copy = sized(populations, states.length, "states");
    Arrays.setAll(copy, s -> Checks.population(copy[s], states[s]));
    return copy;
  }

  private static double[] sized(double[] values, int length, String what) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          "The model has " + length + " " + what + ", but " + values.length + " values were given");
    }
    return values.clone();
  }
}
