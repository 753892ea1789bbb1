package dev.fepa.ode.internal.jumps.agents;

import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.jumps.Agents;
import dev.fepa.ode.internal.jumps.SumTrees;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Draws the jumps of a process model down the tree of each action, so that the combinations of a
 * synchronisation are never listed. Each context keeps its {@link Choices} in a tree of sums, and
 * each join its operands in a tree of ρ. An agent that moves costs O(log n) for each context of its
 * two states, and for each join above those whose rate changes.
 */
final class AgentWalker implements Agents.Tracer {
  private final FlowSystem network;

  private final int[] firstOperand;
  private final Choices choices;
  private final SumTrees trees;
  private final JoinRates joins;
  private final double[] state;
  private final boolean[] fixed;

  /** By flow: its way, or −1. It is empty if no flow has a law. */
  private final int[] wayOf;

  /** By way w: its source at 2w, and then its target, or −1 if it has several flows. */
  private final int[] ends;

  /** By place in {@link Choices#flow}: the rates of its way up to and including it. */
  private final double[] cumulative;

  /** By way: its apparent rate for one agent. */
  private final double[] wayRate;

  /** The contexts that have yet to choose. */
  private final int[] pending;

  /** The source and the target of each move of the last jump. */
  private final int[] taken;

  private int moves;

  AgentWalker(FlowSystem network) {
    this.network = network;

    firstOperand = network.joins.firstOperand;
    choices = new Choices(network);
    trees = new SumTrees(choices.ofContext);
    state = new double[network.dimension()];
    fixed = new boolean[state.length];
    network.fixed.stream().forEach(variable -> fixed[variable] = true);
    wayOf = new int[network.laws.isConstant() ? 0 : network.flows.count()];
    Arrays.fill(wayOf, -1);
    for (int way = 0; way < choices.ways && wayOf.length > 0; way++) {
      wayOf[choices.flow[choices.firstFlow[way]]] = way;
    }
    ends = new int[2 * choices.ways];
    for (int way = 0; way < choices.ways; way++) {
      int first = choices.firstFlow[way];
      ends[2 * way] = network.flows.source[choices.flow[first]];
      ends[2 * way + 1] =
          choices.firstFlow[way + 1] > first + 1 ? -1 : network.flows.target[choices.flow[first]];
    }
    cumulative = new double[choices.flow.length];
    wayRate = new double[choices.ways];
    joins = new JoinRates(network, trees);
    pending = new int[network.joins.contextCount()];
    taken = new int[2 * pending.length];
    restart(network.initial, network.flows.rate);
  }

  @Override
  public void restart(double[] populations, double[] rates) {
    System.arraycopy(populations, 0, state, 0, state.length);
    double[] weights = new double[choices.ofContext.members.length];
    for (int way = 0; way < wayRate.length; way++) {
      double rate = 0;
      for (int p = choices.firstFlow[way]; p < choices.firstFlow[way + 1]; p++) {
        rate += rates[choices.flow[p]];
        cumulative[p] = rate;
      }
      wayRate[way] = rate;
      weights[way] = rate * state[ends[2 * way]];
    }
    trees.setAll(weights);
    for (int j = network.joins.count() - 1; j >= 0; j--) {
      trees.set(choices.ways + j, joins.afresh(j));
    }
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
  public int draw(SplittableRandom random) {
    return trees.draw(0, random);
  }

  @Override
  public void fire(int choice, SplittableRandom random) {
    moves = 0;
    if (choice < choices.ways) {
      take(choice, random);
      move(0);
    } else {
      finishJump(addOperands(choice - choices.ways, 0), random);
    }
  }

  @Override
  public int channels() {
    return choices.ofContext.members.length;
  }

  @Override
  public int channelOf(int flow) {
    int channel = wayOf[flow];
    for (int c = network.flows.context[flow];
        c > 0;
        c = network.joins.parent[choices.joinAbove[c]]) {
      channel = choices.ways + choices.joinAbove[c];
    }
    return channel;
  }

  @Override
  public double rateOf(int channel) {
    return trees.weight(channel);
  }

  @Override
  public void setRate(int flow, double rate) {
    int way = wayOf[flow];
    if (way >= 0) {
      wayRate[way] = rate;
      reweigh(way, rate * state[ends[2 * way]]);
    }
  }

  @Override
  public void forEachMoved(IntConsumer variables) {
    for (int i = 0; i < 2 * moves; i++) {
      variables.accept(taken[i]);
    }
  }

  @Override
  public void jumpThrough(int flow, SplittableRandom random) {
    taken[0] = network.flows.source[flow];
    taken[1] = network.flows.target[flow];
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

  @Override
  public int moves() {
    return moves;
  }

  @Override
  public int sourceOf(int move) {
    return taken[2 * move];
  }

  @Override
  public int targetOf(int move) {
    return taken[2 * move + 1];
  }

  double apparentRate(int context) {
    return trees.total(context);
  }

  double joinRate(int join) {
    return trees.weight(choices.ways + join);
  }

  /** All choices are made before any agent moves. */
  private void finishJump(int waiting, SplittableRandom random) {
    int count = waiting;
    while (count > 0) {
      int choice = trees.draw(pending[--count], random);
      if (choice < choices.ways) {
        take(choice, random);
      } else {
        count = addOperands(choice - choices.ways, count);
      }
    }
    for (int move = 0; move < moves; move++) {
      move(move);
    }
  }

  /** Adds to that many pending contexts, and returns how many there are then. */
  private int addOperands(int join, int waiting) {
    int count = waiting;
    for (int c = firstOperand[join]; c < firstOperand[join + 1]; c++) {
      pending[count++] = c;
    }
    return count;
  }

  private void take(int way, SplittableRandom random) {
    int target = ends[2 * way + 1];
    taken[2 * moves] = ends[2 * way];
    taken[2 * moves + 1] = target >= 0 ? target : network.flows.target[drawFlow(way, random)];
    moves++;
  }

  private void move(int move) {
    int from = sourceOf(move);
    int to = targetOf(move);
    if (from != to) {
      change(from, -1);
      change(to, 1);
    }
  }

  private int drawFlow(int way, SplittableRandom random) {
    int low = choices.firstFlow[way];
    int high = choices.firstFlow[way + 1] - 1;
    double point = random.nextDouble() * wayRate[way];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (point < cumulative[middle]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return choices.flow[low];
  }

  private void change(int variable, int amount) {
    if (fixed[variable]) {
      return;
    }
    double population = state[variable] + amount;
    state[variable] = population;
    int way = choices.firstWay[variable];
    int end = choices.firstWay[variable + 1];
    // Most states have one way, and setting up a loop costs as much as the update itself.
    if (end == way + 1) {
      reweigh(way, wayRate[way] * population);
      return;
    }
    for (; way < end; way++) {
      reweigh(way, wayRate[way] * population);
    }
  }

  /** Carries a new apparent rate up the tree, as far as it changes anything. */
  private void reweigh(int way, double apparent) {
    int context = trees.set(way, apparent);
    while (context > 0) {
      int join = choices.joinAbove[context];
      double rate = joins.after(join, context);
      if (rate == trees.weight(choices.ways + join)) {
        return;
      }
      context = trees.set(choices.ways + join, rate);
    }
  }
}
