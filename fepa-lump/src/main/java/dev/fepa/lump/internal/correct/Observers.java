package dev.fepa.lump.internal.correct;

import static dev.fepa.internal.collect.Indices.select;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A network of sums, followed by some atoms of the model with their own rates and weight 0. They
 * feel the factors and the laws of the sums, and add nothing to any apparent rate.
 */
final class Observers {
  final FlowSystem network;

  /** The states of the observed atoms, in the order of their variables. */
  final int[] states;

  /** By state, or −1 if its atom is not observed. */
  private final int[] variableOf;

  /** Observes the atoms of the chosen states. The sums must have the contexts of the full model. */
  Observers(FlowSystem sums, Compilation full, int[] chosen) {
    states = wholeAtoms(full.model, chosen);
    variableOf = new int[full.model.states.length];
    Arrays.fill(variableOf, -1);
    for (int i = 0; i < states.length; i++) {
      variableOf[states[i]] = sums.dimension() + i;
    }
    double[] initial = Doubles.concat(sums.initial, select(full.model.initial, states));
    double[] size = new double[initial.length];
    Arrays.fill(size, 1);
    Flows all = full.network.flows;
    int[] own =
        IntStream.range(0, all.count()).filter(k -> variableOf[all.source[k]] >= 0).toArray();
    FlowSystem both =
        new FlowSystem(sums.rho, initial, size, flows(sums.flows, all, own), sums.joins);
    BitSet fixed = (BitSet) sums.fixed.clone();
    Arrays.stream(states).filter(full.network.fixed::get).forEach(s -> fixed.set(variableOf[s]));
    network =
        full.network.isClosedAndConstant()
            ? both
            : both.withLaws(
                sums.laws.followedBy(sums.flows.count(), full.network.laws, own), fixed);
  }

  /** Observers of an OFL lumping's own solution. */
  static Observers of(Lumped lumped, int[] chosen) {
    FlowSystem centred = lumped.full.networkWithRates(lumped.centreRates);
    return new Observers(
        Quotient.forward(centred, lumped.reduction.variableOf), lumped.full, chosen);
  }

  /** The variable of each of these observed states. */
  int[] variablesOf(int[] observed) {
    return select(variableOf, observed);
  }

  private Flows flows(Flows sums, Flows all, int[] own) {
    return new Flows(
        Ints.concat(sums.source, variablesOf(select(all.source, own))),
        Ints.concat(sums.target, variablesOf(select(all.target, own))),
        Ints.concat(sums.context, select(all.context, own)),
        Doubles.concat(sums.rate, select(all.rate, own)),
        Arrays.copyOf(sums.weight, sums.count() + own.length));
  }

  private static int[] wholeAtoms(FlatModel model, int[] chosen) {
    return Arrays.stream(chosen)
        .map(model::atomOf)
        .sorted()
        .distinct()
        .flatMap(atom -> IntStream.range(model.firstState[atom], model.firstState[atom + 1]))
        .toArray();
  }
}
