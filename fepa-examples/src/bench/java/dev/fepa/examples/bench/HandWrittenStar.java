package dev.fepa.examples.bench;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The star's Markov chain under min as one would write it for this model alone: the direct method
 * with running totals, and a linear search among the classes.
 */
final class HandWrittenStar {
  private static final int CLIENTS = 200;

  private final double[] rate;
  private final int servers;
  private final SplittableRandom random = new SplittableRandom(0);

  HandWrittenStar(int classes) {
    rate = new double[classes];
    Arrays.setAll(rate, i -> Shape.starRate(i, classes));
    servers = 400 * classes / 12;
  }

  /** The mean number of idle servers at a time. */
  double runs(double until, int count) {
    double sum = 0;
    for (int run = 0; run < count; run++) {
      sum += run(until);
    }
    return sum / count;
  }

  private int run(double until) {
    int[] asking = new int[rate.length];
    Arrays.fill(asking, CLIENTS);
    double demand = CLIENTS * Arrays.stream(rate).sum();
    int thinking = 0;
    int idle = servers;
    for (double time = 0; ; ) {
      double served = Math.min(demand, idle);
      double returning = 0.5 * thinking;
      double total = served + returning + 15.0 * (servers - idle);
      time -= Math.log(1 - random.nextDouble()) / total;
      if (time > until) {
        return idle;
      }
      double point = random.nextDouble() * total;
      if (point < served) {
        int i = 0;
        for (double rest = point / served * demand; i < rate.length - 1; i++) {
          rest -= rate[i] * asking[i];
          if (rest < 0) {
            break;
          }
        }
        asking[i]--;
        demand -= rate[i];
        thinking++;
        idle--;
      } else if (point < served + returning) {
        int i = 0;
        for (int rest = (int) (2 * (point - served)); i < rate.length - 1; i++) {
          rest -= CLIENTS - asking[i];
          if (rest < 0) {
            break;
          }
        }
        asking[i]++;
        demand += rate[i];
        thinking--;
      } else {
        idle++;
      }
    }
  }
}
