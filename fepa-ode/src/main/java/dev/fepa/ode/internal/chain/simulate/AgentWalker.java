package dev.fepa.ode.internal.chain.simulate;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Indices;
import dev.fepa.ode.internal.chain.AgentProcess;
import dev.fepa.ode.internal.chain.JumpProcess;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws the jumps of a process model down the tree of each action, so that the combinations of a
 * synchronisation are never listed. Each context keeps its {@link Choices} in a tree of sums, and
 * each join its operands in a tree of ρ. An agent that moves costs O(log n) for each context of its
 * two states, and for each join above those whose rate changes.
 */
public final class AgentWalker implements Walker {
  private final Network network;
  private final Synchronisation rho;
  private final boolean isMin;
  private final int[] firstOperand;
  private final Choices choices;
  private final SumTrees trees;
  private final double[] state;

  /** By place in {@link Choices#flow}. */
  private final int[] source;

  private final int[] target;

  /** By place: the rates of its way up to and including it. */
  private final double[] cumulative;

  /** By way: its apparent rate for one agent. */
  private final double[] wayRate;

  /** Node i of join j is at {@code 2 · firstOperand[j] + i}, laid out as in {@link SumTrees}. */
  private final double[] joined;

  /** The contexts that have yet to choose, and the places that the last jump has taken. */
  private final int[] pending;

  private final int[] taken;
  private int moves;

  AgentWalker(Network network) {
    this.network = network;
    rho = network.rho;
    isMin = rho.equals(Synchronisation.MIN);
    firstOperand = network.joins.firstOperand;
    choices = new Choices(network);
    trees = new SumTrees(choices.ofContext.first);
    state = new double[network.dimension()];
    source = Indices.select(network.flows.source, choices.flow);
    target = Indices.select(network.flows.target, choices.flow);
    cumulative = new double[source.length];
    wayRate = new double[choices.ways];
    joined = new double[2 * network.joins.contextCount()];
    pending = new int[network.joins.contextCount()];
    taken = new int[pending.length];
    restart(network.initial, network.flows.rate);
  }

  @Override
  public boolean serves(JumpProcess process) {
    return process instanceof AgentProcess other
        && other.network.joins == network.joins
        && Arrays.equals(other.network.flows.source, network.flows.source)
        && Arrays.equals(other.network.flows.target, network.flows.target)
        && Arrays.equals(other.network.flows.context, network.flows.context);
  }

  @Override
  public void restart(double[] populations, double[] rates) {
    System.arraycopy(populations, 0, state, 0, state.length);
    int[] first = choices.ofContext.first;
    double[] weights = new double[choices.context.length];
    for (int way = 0; way < wayRate.length; way++) {
      double rate = 0;
      for (int p = choices.firstFlow[way]; p < choices.firstFlow[way + 1]; p++) {
        rate += rates[choices.flow[p]];
        cumulative[p] = rate;
      }
      wayRate[way] = rate;
      weights[placeOf(way)] = rate * state[source[choices.firstFlow[way]]];
    }
    for (int j = network.joins.count() - 1; j >= 0; j--) {
      int from = firstOperand[j];
      int count = firstOperand[j + 1] - from;
      for (int c = from; c < from + count; c++) {
        joined[from + count + c] = trees.setAll(c, weights, first[c], first[c + 1]);
      }
      for (int node = count - 1; node > 0; node--) {
        combine(2 * from, node);
      }
      weights[placeOf(choices.ways + j)] = joined[2 * from + 1];
    }
    trees.setAll(0, weights, 0, first[1]);
  }

  private int placeOf(int choice) {
    return choices.ofContext.first[choices.context[choice]] + choices.item[choice];
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public double totalRate() {
    return trees.total(0);
  }

  @Override
  public void jump(SplittableRandom random) {
    moves = 0;
    pending[0] = 0;
    finishJump(1, random);
  }

  /** Makes a jump given that this flow, whose present rate is above 0, takes part in it. */
  public void jumpThrough(int flow, SplittableRandom random) {
    int place = choices.firstFlow[choices.firstWay[network.flows.source[flow]]];
    while (choices.flow[place] != flow) {
      place++;
    }
    taken[0] = place;
    moves = 1;
    int count = 0;
    for (int c = network.flows.context[flow]; c > 0; ) {
      int join = choices.joinAbove[c];
      for (int partner = firstOperand[join]; partner < firstOperand[join + 1]; partner++) {
        if (partner != c) {
          pending[count++] = partner;
        }
      }
      c = network.joins.parent[join];
    }
    finishJump(count, random);
  }

  /** How many agents took part in the last jump. No two of them came from one state. */
  public int moves() {
    return moves;
  }

  public int sourceOf(int move) {
    return source[taken[move]];
  }

  public int targetOf(int move) {
    return target[taken[move]];
  }

  /** All choices are made before any agent moves. */
  private void finishJump(int waiting, SplittableRandom random) {
    int count = waiting;
    while (count > 0) {
      int context = pending[--count];
      int choice =
          choices.ofContext.members[choices.ofContext.first[context] + trees.draw(context, random)];
      if (choice < choices.ways) {
        taken[moves++] = drawFlow(choice, random);
      } else {
        int join = choice - choices.ways;
        for (int c = firstOperand[join]; c < firstOperand[join + 1]; c++) {
          pending[count++] = c;
        }
      }
    }
    for (int move = 0; move < moves; move++) {
      int from = sourceOf(move);
      int to = targetOf(move);
      if (from != to) {
        change(from, -1);
        change(to, 1);
      }
    }
  }

  private int drawFlow(int way, SplittableRandom random) {
    int low = choices.firstFlow[way];
    int high = choices.firstFlow[way + 1] - 1;
    double point = low == high ? 0 : random.nextDouble() * wayRate[way];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (point < cumulative[middle]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private void change(int variable, int amount) {
    double population = state[variable] + amount;
    state[variable] = population;
    for (int way = choices.firstWay[variable]; way < choices.firstWay[variable + 1]; way++) {
      reweigh(way, wayRate[way] * population);
    }
  }

  /** Carries a new apparent rate up the tree, as far as it changes anything. */
  private void reweigh(int way, double apparent) {
    int context = choices.context[way];
    double total = trees.set(context, choices.item[way], apparent);
    while (context > 0) {
      int join = choices.joinAbove[context];
      int base = 2 * firstOperand[join];
      int node = firstOperand[join + 1] - base + context;
      double before = joined[base + 1];
      joined[base + node] = total;
      while (node > 1) {
        node >>= 1;
        combine(base, node);
      }
      if (joined[base + 1] == before) {
        return;
      }
      context = choices.context[choices.ways + join];
      total = trees.set(context, choices.item[choices.ways + join], joined[base + 1]);
    }
  }

  private void combine(int base, int node) {
    double left = joined[base + 2 * node];
    double right = joined[base + 2 * node + 1];
    joined[base + node] = isMin ? (left < right ? left : right) : applyRho(left, right);
  }

  private double applyRho(double left, double right) {
    double rate = left == 0 || right == 0 ? 0 : rho.apply(left, right);
    if (!(rate >= 0)) {
      throw new ArithmeticException(
          "the synchronisation function must give a number of at least 0, but gives %s at (%s, %s)"
              .formatted(rate, left, right));
    }
    return rate;
  }
}
