package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import dev.fepa.ode.internal.problem.EquationText;
import java.util.Arrays;
import java.util.StringJoiner;

/** Writes the ODEs of a reaction network as text, with a term for each reaction. */
final class ReactionEquations {
  private ReactionEquations() {}

  static String of(FlatReactions network) {
    NetChanges changes = network.changes();
    int[] reactionOf = new int[changes.species.length];
    for (int r = 0; r < network.rate.length; r++) {
      Arrays.fill(reactionOf, changes.first[r], changes.first[r + 1], r);
    }
    Buckets bySpecies = Buckets.of(network.species.length, changes.species);
    EquationText text = new EquationText(Arrays.asList(network.species));
    for (int s = 0; s < network.species.length; s++) {
      StringBuilder sum = new StringBuilder();
      for (int c : bySpecies.toArray(s)) {
        double coefficient = changes.amount[c] * network.rate[reactionOf[c]];
        if (coefficient != 0) {
          sum.append(coefficient < 0 ? " - " : sum.isEmpty() ? "" : " + ");
          sum.append(term(network, reactionOf[c], Math.abs(coefficient), text));
        }
      }
      text.derivative(s, sum.toString());
    }
    return text.withInitialState(network.initial);
  }

  private static String term(FlatReactions network, int r, double size, EquationText text) {
    int end = network.firstReactant[r + 1];
    if (network.firstReactant[r] == end) {
      return EquationText.number(size);
    }
    StringJoiner product = new StringJoiner("*", EquationText.times(size), "");
    for (int p = network.firstReactant[r], next = p; p < end; p = next) {
      while (next < end && network.reactant[next] == network.reactant[p]) {
        next++;
      }
      product.add(text.variable(network.reactant[p]) + (next - p > 1 ? "^" + (next - p) : ""));
    }
    return product.toString();
  }
}
