package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.reactions.ConservationLaws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fraction.Fraction;

/**
 * Writes a system as reactions whose conservation laws are its own, without listing every way in
 * which its transitions can synchronise.
 *
 * <p>The species are the agents at each variable, and a token for the throughput of each context
 * but 0. A channel moves agents and uses up the tokens that it adds to its context. A join makes a
 * token for each operand, and uses up its weight in its parent's. Every operand's throughput is the
 * join's, so as many tokens are made as used, and a law holds for the agents alone.
 */
final class JoinReactions {
  /** A weight is a ratio of counts of replicas, up to rounding. */
  private static final double ROUNDING = 1e-13;

  private static final int LARGEST_COUNT = 1 << 20;

  private final int variables;
  private final IntList first = new IntList();
  private final IntList species = new IntList();
  private final IntList amounts = new IntList();

  private JoinReactions(int variables) {
    this.variables = variables;
    first.add(0);
  }

  /** Laws that hold in all these phases, each as the worth of an agent at each variable. */
  static List<double[]> laws(List<BlockSystem> phases) {
    BlockSystem any = phases.get(0);
    JoinReactions all = new JoinReactions(any.dimension());
    for (BlockSystem system : phases) {
      for (Channel channel : system.channels) {
        double agents = system.blockAt(channel.source).population();
        Map<Integer, Integer> move =
            channel.moves() ? Map.of(channel.source, -1, channel.target, 1) : Map.of();
        all.add(move, channel.context, channel.weight / agents);
      }
    }
    Joins joins = any.joins;
    for (int j = 0; j < joins.count(); j++) {
      Map<Integer, Integer> tokens = new HashMap<>();
      IntStream.range(joins.firstOperand[j], joins.firstOperand[j + 1])
          .forEach(c -> tokens.put(all.variables + c, 1));
      all.add(tokens, joins.parent[j], joins.weight[j]);
    }
    return all.solve(joins.contextCount());
  }

  /** The change, which uses up that many tokens of a context. */
  private void add(Map<Integer, Integer> change, int context, double tokens) {
    Optional<Fraction> ratio = context == 0 ? Optional.of(Fraction.ZERO) : ratio(tokens);
    Map<Integer, Integer> whole = new TreeMap<>();
    change.forEach(
        (s, amount) -> whole.put(s, amount * ratio.map(Fraction::getDenominator).orElse(1)));
    if (ratio.isEmpty()) {
      // What neither part changes, no mixture of them does.
      add(Map.of(variables + context, 1), 0, 0);
    } else if (ratio.get().getNumerator() != 0) {
      whole.put(variables + context, -ratio.get().getNumerator());
    }
    whole.forEach(
        (s, amount) -> {
          species.add(s);
          amounts.add(amount);
        });
    first.add(species.size());
  }

  private static Optional<Fraction> ratio(double value) {
    try {
      return Optional.of(new Fraction(value, LARGEST_COUNT))
          .filter(near -> Math.abs(near.doubleValue() - value) <= ROUNDING * value);
    } catch (MathRuntimeException tooLarge) {
      return Optional.empty();
    }
  }

  private List<double[]> solve(int contexts) {
    NetChanges changes = new NetChanges(first.toArray(), species.toArray(), amounts.toArray());
    Invariants found =
        ConservationLaws.of(changes, variables + contexts, Indices.range(first.size() - 1))
            .orElse(Invariants.NONE);
    List<double[]> laws = new ArrayList<>();
    for (int l = 0; l < found.count(); l++) {
      double[] worth = new double[variables + contexts];
      for (int p = found.first[l]; p < found.first[l + 1]; p++) {
        worth[found.variable[p]] = found.weight[p];
      }
      laws.add(Arrays.copyOf(worth, variables));
    }
    return laws;
  }
}
