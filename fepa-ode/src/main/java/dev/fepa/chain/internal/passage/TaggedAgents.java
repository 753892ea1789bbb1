package dev.fepa.chain.internal.passage;

import dev.fepa.chain.internal.simulate.SamplePath;
import dev.fepa.ode.internal.jumps.Agents;
import dev.fepa.ode.internal.jumps.StateSet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * The agents of one run whose stays are being timed. An agent that moves is drawn evenly from those
 * in its state, tagged or not, which is service in random order.
 */
final class TaggedAgents {
  private final boolean[] inside;
  private final boolean[] hasWayOut;

  /** By phase. */
  private final List<Agents.Tracer> walkers;

  /** By variable: when each of its tagged agents entered the set. */
  private final double[][] entered;

  private final int[] count;
  private final DoubleStream.Builder finished = DoubleStream.builder();
  private int staying;

  TaggedAgents(StateSet set, boolean[] hasWayOut, List<Agents.Tracer> walkers) {
    this.walkers = walkers;
    inside = set.inside;
    this.hasWayOut = hasWayOut;
    entered = new double[inside.length][];
    Arrays.fill(entered, new double[0]);
    count = new int[inside.length];
  }

  boolean anyStaying() {
    return staying > 0;
  }

  /**
   * Follows the jump that the path has just made, and tags each agent that enters with a chance.
   *
   * @return how many entered
   */
  int follow(SamplePath path, double chance, SplittableRandom random) {
    Agents.Tracer walker = walkers.get(path.phase());
    double time = path.time();
    int entrants = 0;
    for (int move = 0; move < walker.moves(); move++) {
      int from = walker.sourceOf(move);
      int to = walker.targetOf(move);
      if (!inside[from] && inside[to]) {
        entrants++;
        if (chance > 0 && random.nextDouble() < chance) {
          tag(to, time);
        }
      } else if (count[from] > 0 && from != to) {
        long drawn = random.nextLong((long) walker.state()[from] + 1);
        if (drawn < count[from]) {
          double since = untag(from, (int) drawn);
          if (inside[to]) {
            tag(to, since);
          } else {
            finished.add(time - since);
          }
        }
      }
    }
    return entrants;
  }

  /** Starts to follow an agent in a state of the set. */
  void tag(int variable, double since) {
    if (!hasWayOut[variable]) {
      finished.add(Double.POSITIVE_INFINITY);
      return;
    }
    if (count[variable] == entered[variable].length) {
      entered[variable] = Arrays.copyOf(entered[variable], 2 * count[variable] + 1);
    }
    entered[variable][count[variable]++] = since;
    staying++;
  }

  private double untag(int variable, int index) {
    double since = entered[variable][index];
    entered[variable][index] = entered[variable][--count[variable]];
    staying--;
    return since;
  }

  /** Ends the run with the stays in rising order. Whoever has not left by now never will. */
  double[] lengths() {
    DoubleStream endless = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(staying);
    return DoubleStream.concat(finished.build(), endless).sorted().toArray();
  }
}
