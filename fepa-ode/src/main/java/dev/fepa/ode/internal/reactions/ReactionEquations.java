package dev.fepa.ode.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.EventText;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.equations.EquationText;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the ODEs of a reaction network as text, with a term for each reaction. */
final class ReactionEquations {
  private ReactionEquations() {}

  static String of(FlatReactions network) {
    NetChanges changes = network.changes();
    int[] reactionOf = Indices.owners(changes.first);
    Buckets bySpecies = Buckets.of(network.species.length, changes.species);
    EquationText text = new EquationText(Arrays.asList(network.species));
    for (int s = 0; s < network.species.length; s++) {
      StringBuilder sum = new StringBuilder();
      for (int c : bySpecies.toArray(s)) {
        double coefficient = changes.amount[c] * network.rate[reactionOf[c]];
        if (coefficient != 0) {
          sum.append(coefficient < 0 ? " - " : sum.isEmpty() ? "" : " + ");
          sum.append(term(network, reactionOf[c], Math.abs(coefficient), text));
          if (network.laws.modulatorOf(reactionOf[c]) >= 0) {
            sum.append("*(")
                .append(law(network, network.laws.modulator(reactionOf[c]), text))
                .append(')');
          }
        }
      }
      text.derivative(s, sum.toString());
    }
    definitions(network, text);
    return text.withInitialState(network.initial);
  }

  private static void definitions(FlatReactions network, EquationText text) {
    for (int o : NetworkGraphs.observablesIn(network, network.laws.modulators)) {
      List<Formula> terms =
          IntStream.range(network.firstTerm[o], network.firstTerm[o + 1])
              .mapToObj(
                  t ->
                      Formula.of(network.termWeight[t])
                          .times(FlatReactions.population(network.species[network.termSpecies[t]])))
              .toList();
      text.line(network.observables[o], law(network, Formula.sum(terms), text));
    }
    network.laws.functions.forEach((name, formula) -> text.line(name, law(network, formula, text)));
    for (Event event : network.events) {
      text.paragraph(EventText.of(event));
    }
  }

  private static String law(FlatReactions network, Formula law, EquationText text) {
    Function<Reading, @Nullable Formula> variables =
        reading ->
            reading.isClock()
                ? Formula.of(reading)
                : Formula.sum(
                    Arrays.stream(network.select(reading.states()))
                        .mapToObj(s -> Formula.name(text.variable(s)))
                        .toList());
    Formula written = network.parameters.inNumbers(law).substitute(name -> null, variables);
    return written.text(EquationText::number, name -> name);
  }

  private static String term(FlatReactions network, int r, double size, EquationText text) {
    int end = network.firstFactor[r + 1];
    if (network.firstFactor[r] == end) {
      return EquationText.number(size);
    }
    StringJoiner product = new StringJoiner("*", EquationText.times(size), "");
    for (int p = network.firstFactor[r], next = p; p < end; p = next) {
      while (next < end && network.factor[next] == network.factor[p]) {
        next++;
      }
      product.add(text.variable(network.factor[p]) + (next - p > 1 ? "^" + (next - p) : ""));
    }
    return product.toString();
  }
}
