package dev.fepa.testing;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's recursive definitions, transcribed literally: the judge of the fast code. */
public record Definitions(Synchronisation rho) {
  /** The apparent rate of one state. */
  public static double apparentRate(Model model, String action, String state) {
    return model.transitions().stream()
        .filter(t -> t.source().equals(state) && t.action().equals(action))
        .mapToDouble(Transition::rate)
        .sum();
  }

  /** The parameterised apparent rate. */
  public double apparentRate(Model model, String action, Map<String, Double> v) {
    if (model instanceof Cooperation m) {
      double left = apparentRate(m.left(), action, v);
      double right = apparentRate(m.right(), action, v);
      if (!m.sharedActions().contains(action)) {
        return left + right;
      }
      return left == 0 || right == 0 ? 0 : rho.apply(left, right);
    }
    return model.states().stream()
        .mapToDouble(p -> v.get(p) * apparentRate(model, action, p))
        .sum();
  }

  /** The parameterised component rate, with 0/0 = 0. */
  public double componentRate(Model model, String action, Map<String, Double> v, String state) {
    if (model instanceof Cooperation m) {
      Model side = m.left().states().contains(state) ? m.left() : m.right();
      double own = componentRate(side, action, v, state);
      if (!m.sharedActions().contains(action) || own == 0) {
        return own;
      }
      return own / apparentRate(side, action, v) * apparentRate(m, action, v);
    }
    return v.get(state) * apparentRate(model, action, state);
  }

  /** The probability that an action from one state leads to another. */
  public static double probability(Model model, String action, String from, String to) {
    Atom atom = model.atomOf(from);
    double rate =
        atom.transitions().stream()
            .filter(
                t -> t.source().equals(from) && t.action().equals(action) && t.target().equals(to))
            .mapToDouble(Transition::rate)
            .sum();
    return rate == 0 ? 0 : rate / apparentRate(atom, action, from);
  }

  /** The vector field F, over the model's states in order. */
  public double[] field(Model model, double[] populations) {
    List<String> states = model.states();
    Map<String, Double> v = named(model, populations);
    double[] field = new double[states.size()];
    for (String action : model.actions()) {
      for (String from : states) {
        double rate = componentRate(model, action, v, from);
        field[states.indexOf(from)] -= rate;
        for (String to : model.atomOf(from).states()) {
          field[states.indexOf(to)] += probability(model, action, from, to) * rate;
        }
      }
    }
    return field;
  }

  /** A population function from values in the order of the model's states. */
  public static Map<String, Double> named(Model model, double[] populations) {
    Map<String, Double> v = new HashMap<>();
    for (int s = 0; s < populations.length; s++) {
      v.put(model.states().get(s), populations[s]);
    }
    return v;
  }
}
