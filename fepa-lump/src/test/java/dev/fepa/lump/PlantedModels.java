package dev.fepa.lump;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.internal.model.Walks;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Seeded models with symmetry planted in them and then disguised. A copy of state {@code P} is
 * named {@code P.0}, {@code P.1.2} and so on, which only the tests know how to read.
 */
public final class PlantedModels {
  private PlantedModels() {}

  /**
   * A random model in which each atom has become up to three, side by side, with any populations.
   */
  public static Model ordinary(Random random, Synchronisation rho) {
    Model planted =
        Walks.mapAtoms(
            RandomModels.model(random),
            atom -> {
              Model copies = copies(random, atom, 1 + random.nextInt(3), List.of());
              int size = copies.states().size();
              return copies.withInitialPopulations(RandomModels.populations(random, size));
            });
    return disguised(random, planted, rho);
  }

  /** A random model in which atoms and composites have become replicas, nested in each other. */
  public static Model exact(Random random, Synchronisation rho) {
    Model planted =
        Walks.fold(
            RandomModels.model(random),
            atom -> replicated(random, atom, rho),
            (node, left, right) -> replicated(random, left.par(right, node.sharedActions()), rho));
    return disguised(random, planted, rho);
  }

  /** The states that are copies of one original, which the lumping must put in one block. */
  public static Collection<List<String>> plantedStates(Model model) {
    return model.states().stream().collect(Collectors.groupingBy(PlantedModels::original)).values();
  }

  /** The state that this one is a copy of. */
  public static String original(String state) {
    return state.replaceFirst("\\..*", "");
  }

  /** Each rate times a factor within that share of 1. */
  public static Model withNoisyRates(Random random, Model model, double share) {
    return model.withRates(noisy(random, model.rates(), share));
  }

  /** Each initial population times a factor within that share of 1. */
  public static Model withNoisyPopulations(Random random, Model model, double share) {
    return model.withInitialPopulations(noisy(random, model.initialPopulations(), share));
  }

  private static double[] noisy(Random random, double[] values, double share) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= 1 + share * (2 * random.nextDouble() - 1);
    }
    return values;
  }

  /** Replicas may cooperate with each other where ρ cannot tell them apart. */
  private static Model replicated(Random random, Model model, Synchronisation rho) {
    if (model.atoms().size() > 8 || random.nextBoolean()) {
      return model;
    }
    boolean cooperate = rho.isCommutative() && rho.isAssociative() && random.nextInt(3) == 0;
    List<String> shared = cooperate ? RandomModels.actions(random) : List.of();
    return copies(random, model, 2 + random.nextInt(2), shared);
  }

  private static Model copies(Random random, Model model, int count, List<String> shared) {
    Model result = model.renamed(state -> state + ".0");
    for (int i = 1; i < count; i++) {
      String suffix = "." + i;
      Model copy = model.renamed(state -> state + suffix);
      result = random.nextBoolean() ? result.par(copy, shared) : copy.par(result, shared);
    }
    return result;
  }

  /** The same ODEs, with operands swapped where that is allowed, and each atom disguised. */
  public static Model disguised(Random random, Model model, Synchronisation rho) {
    return Walks.<Model>fold(
        model,
        atom -> disguised(random, atom),
        (Cooperation node, Model left, Model right) ->
            (rho.isCommutative() || node.sharedActions().isEmpty()) && random.nextBoolean()
                ? right.par(left, node.sharedActions())
                : left.par(right, node.sharedActions()));
  }

  /** The same atom, with its states and transitions shuffled and some transitions split. */
  public static Atom disguised(Random random, Atom atom) {
    List<String> states = new ArrayList<>(atom.states());
    Collections.shuffle(states, random);
    List<Transition> transitions = new ArrayList<>();
    for (Transition t : atom.transitions()) {
      double part = random.nextInt(3) == 0 ? t.rate() * (0.1 + 0.8 * random.nextDouble()) : 0;
      transitions.add(new Transition(t.source(), t.action(), part, t.target()));
      transitions.add(new Transition(t.source(), t.action(), t.rate() - part, t.target()));
    }
    Collections.shuffle(transitions, random);
    double[] initial = states.stream().mapToDouble(atom::initialPopulation).toArray();
    return (Atom) atom(states, transitions).withInitialPopulations(initial);
  }

  /** An atom from its states, in order, and its transitions, in any order. */
  public static Atom atom(List<String> states, List<Transition> transitions) {
    var bySource = transitions.stream().collect(Collectors.groupingBy(Transition::source));
    return Fepa.atom(
        states.get(0),
        builder -> {
          for (String state : states) {
            if (!state.equals(states.get(0))) {
              builder.state(state);
            }
            bySource
                .getOrDefault(state, List.of())
                .forEach(t -> builder.on(t.action(), t.rate(), t.target()));
          }
        });
  }
}
