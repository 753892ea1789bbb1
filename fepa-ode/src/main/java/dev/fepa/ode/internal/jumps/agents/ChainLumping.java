package dev.fepa.ode.internal.jumps.agents;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.models.ModelReadout;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decides whether the sums of a lumping are a Markov chain themselves.
 *
 * <p>They are if the states of each block have the same total rate into each block, in each
 * context: then no apparent rate, and no choice of a move, depends on how a block's agents are
 * spread. That is tested on the model itself, since a mix of kinds leaves no trace in its result.
 */
final class ChainLumping {
  private static final double ROUNDING = 1e-11;
  private static final String ADVICE =
      ". Only an exact OFL or forward lumping holds for the chain. Use one, or the full system";

  private ChainLumping() {}

  /** The network whose chain is that of the system's variables. */
  static FlowSystem network(ModelReadout system) {
    FlowSystem full = system.unlumped;
    if (system.reduction.network == full) {
      return full;
    }
    checkArgument(
        full.isClosedAndConstant() && system.model.isClosedAndConstant(),
        "The Markov chain of a model with rate laws or fixed states needs the full system, not a lumping");
    int[] blockOf = system.reduction.variableOf;
    checkArgument(
        Arrays.equals(blockOf, system.reduction.columnOf),
        "This lumping takes states as equal, which they are only on average%s",
        ADVICE);
    checkArgument(
        Arrays.equals(full.flows.rate, system.compiled.flows.rate),
        "This lumping has moved some rates%s",
        ADVICE);
    int[] first = Numbering.firstMembers(blockOf);
    int uneven = unevenBlock(full.flows, blockOf);
    if (uneven >= 0) {
      throw new IllegalArgumentException(
          "The states that are summed as %s do not move alike%s"
              .formatted(system.model.states[first[uneven]], ADVICE));
    }
    return quotient(full, blockOf, first);
  }

  /** A block whose states differ, or −1. */
  private static int unevenBlock(Flows flows, int[] blockOf) {
    PairTable moves = new PairTable();
    PairTable movesOfStates = new PairTable();
    double[] rate = new double[flows.count()];
    for (int k = 0; k < flows.count(); k++) {
      int from = blockOf[flows.source[k]];
      int to = blockOf[flows.target[k]];
      if (flows.rate[k] > 0 && (from != to || flows.context[k] > 0)) {
        int move = moves.add(from, ((long) flows.context[k] << 32) | to);
        rate[movesOfStates.add(move, flows.source[k])] += flows.rate[k];
      }
    }
    int[] size = Numbering.sizes(blockOf);
    int[] states = new int[moves.size()];
    double[] firstRate = new double[moves.size()];
    for (int i = 0; i < movesOfStates.size(); i++) {
      int move = (int) movesOfStates.first(i);
      if (states[move]++ == 0) {
        firstRate[move] = rate[i];
      } else if (Math.abs(rate[i] - firstRate[move]) > ROUNDING * rate[i]) {
        return (int) moves.first(move);
      }
    }
    return IntStream.range(0, moves.size())
        .filter(move -> states[move] < size[(int) moves.first(move)])
        .map(move -> (int) moves.first(move))
        .findFirst()
        .orElse(-1);
  }

  /** Keeps the flows of each block's first state as they are, whatever their rates. */
  private static FlowSystem quotient(FlowSystem full, int[] blockOf, int[] first) {
    Flows all = full.flows;
    int[] kept =
        IntStream.range(0, all.count())
            .filter(k -> first[blockOf[all.source[k]]] == all.source[k])
            .toArray();
    double[] initial = new double[first.length];
    for (int state = 0; state < blockOf.length; state++) {
      initial[blockOf[state]] += full.initial[state];
    }
    Flows flows =
        new Flows(
            Indices.select(blockOf, Indices.select(all.source, kept)),
            Indices.select(blockOf, Indices.select(all.target, kept)),
            Indices.select(all.context, kept),
            Indices.select(all.rate, kept),
            Indices.select(all.weight, kept));
    return new FlowSystem(full.rho, initial, Indices.select(full.size, first), flows, full.joins);
  }
}
