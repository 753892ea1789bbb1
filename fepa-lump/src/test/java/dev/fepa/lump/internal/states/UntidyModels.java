package dev.fepa.lump.internal.states;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Transition;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * Seeded models that are rich in equivalent states. Rates and populations are small whole numbers,
 * so coincidences are common and every sum is exact.
 */
public final class UntidyModels {
  private final Random random;
  private int names;

  public UntidyModels(Random random) {
    this.random = random;
  }

  public Model model() {
    return model(1 + random.nextInt(3));
  }

  private Model model(int depth) {
    if (depth == 0) {
      return atom();
    }
    Model part = model(depth - 1);
    Model other =
        switch (random.nextInt(5)) {
          case 0 -> model(depth - 1);
          case 1 -> atom();
          case 2 -> repopulated(copy(part));
          case 3 -> withPrivateAction(copy(part));
          default -> copy(part);
        };
    return part.par(other, random.nextBoolean() ? List.of() : RandomModels.actions(random));
  }

  private Atom atom() {
    String name = "P" + names++ + "_";
    int size = 1 + random.nextInt(4);
    Atom atom =
        Fepa.atom(
            name + 0,
            a -> {
              for (int s = 0; s < size; s++) {
                if (s > 0) {
                  a.state(name + s);
                }
                a.on(action(), 1 + random.nextInt(2), name + (s + 1) % size);
                if (random.nextInt(3) == 0) {
                  a.on(action(), 1 + random.nextInt(2), name + random.nextInt(size));
                }
              }
            });
    return (Atom) repopulated(atom);
  }

  private String action() {
    return RandomModels.ACTIONS.get(random.nextInt(3));
  }

  private Model repopulated(Model model) {
    return model.withInitialPopulations(
        random.ints(model.states().size(), 0, 3).asDoubleStream().toArray());
  }

  private Model copy(Model model) {
    String suffix = "c" + names++;
    return model.renamed(state -> state + suffix);
  }

  private Model withPrivateAction(Model model) {
    String old = action();
    String fresh = old + names++;
    return rebuilt(model, action -> action.equals(old) ? fresh : action, false);
  }

  /**
   * The same ODEs, with other names for the actions, states and transitions in another order, and
   * the sides of some cooperations swapped if that is allowed.
   */
  Model disguised(Model model, boolean swapSides) {
    return rebuilt(model, action -> "x" + action.hashCode() * 31, swapSides);
  }

  private Model rebuilt(Model model, UnaryOperator<String> newAction, boolean swapSides) {
    if (model instanceof Cooperation both) {
      Model left = rebuilt(both.left(), newAction, swapSides);
      Model right = rebuilt(both.right(), newAction, swapSides);
      List<String> shared = both.sharedActions().stream().map(newAction).toList();
      return swapSides && random.nextBoolean() ? right.par(left, shared) : left.par(right, shared);
    }
    List<String> states = shuffled(model.states());
    List<Transition> transitions = shuffled(model.transitions());
    Model atom =
        Fepa.atom(
            states.get(0),
            a -> {
              for (String state : states) {
                if (!state.equals(states.get(0))) {
                  a.state(state);
                }
                transitions.stream()
                    .filter(t -> t.source().equals(state))
                    .forEach(t -> a.on(newAction.apply(t.action()), t.rate(), t.target()));
              }
            });
    return atom.withInitialPopulations(
        atom.states().stream().mapToDouble(model::initialPopulation).toArray());
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
