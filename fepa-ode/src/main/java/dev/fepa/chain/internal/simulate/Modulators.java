package dev.fepa.chain.internal.simulate;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Tracker;
import dev.fepa.ode.internal.jumps.RateLaws;
import dev.fepa.ode.internal.jumps.Walker;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Keeps a walker's rates in step with their laws. After a jump it works out only those that read a
 * variable that has moved. One thread may use it.
 *
 * <p>Rates that follow the clock are drawn exactly by thinning (Lewis and Shedler, Naval Res.
 * Logist. Q. 1979). For a <i>window</i> of time the walker holds upper bounds on them, and a jump
 * that it proposes is made with the chance of its true rate over its bound. The bounds come from
 * interval arithmetic, so they hold across any switch or spike, however short. A window shrinks
 * until few proposals are wasted.
 */
final class Modulators {
  /** Allows for the rounding of a bound. */
  private static final double MARGIN = 1 + 1e-9;

  /** Stands in for an infinite bound, which a population of 0 could not cancel. */
  private static final double UNBOUNDED = 1e100;

  /** A window may waste this share of its proposals, or about what it costs to open another. */
  private static final double WASTE = 0.1;

  /** So many windows in a row of one tick of the clock will never end. */
  private static final int STALLED = 1000;

  private final RateLaws laws;
  private final Walker walker;
  private final Tracker tracker;
  private final Buckets flowsOfModulator;
  private final int[] timed;
  private final Buckets timedOfChannel;

  /** By variable: the flows with a law that it is a factor of. */
  private final int[] firstUser;

  private final int[] user;
  private final double[] rates;

  /** The flows whose laws make no sense at present, and must be looked at once they can fire. */
  private final BitSet suspects = new BitSet();

  private final IntConsumer onMove = this::moved;
  private final IntConsumer onChange = this::changed;
  private double time;
  private double windowEnd;
  private double width;
  private int shortestWindows;

  /** In this window: the proposals that were wasted, less an allowance for those that were not. */
  private double waste;

  Modulators(RateLaws laws, Walker walker) {
    this.laws = laws;
    this.walker = walker;
    tracker = new Tracker(laws.program);
    flowsOfModulator = Buckets.of(laws.program.size(), laws.modulatorOf);
    timed =
        Arrays.stream(flowsOfModulator.members)
            .filter(k -> tracker.isTimed(laws.modulatorOf[k]))
            .toArray();
    int[] channelOf = new int[laws.constant.length];
    Arrays.fill(channelOf, -1);
    Arrays.stream(timed).forEach(k -> channelOf[k] = walker.channelOf(k));
    timedOfChannel = Buckets.of(walker.channels(), channelOf);
    IntList factors = new IntList();
    IntList flows = new IntList();
    for (int k : flowsOfModulator.members) {
      for (int variable : laws.flows.factors(k)) {
        factors.add(variable);
        flows.add(k);
      }
    }
    Buckets users = Buckets.of(walker.state().length, factors.toArray());
    firstUser = users.first;
    user = Indices.select(flows.toArray(), users.members);
    rates = laws.constant.clone();
  }

  /** Restarts the walker from a state, and forgets the past. */
  void restart(double now, double[] state) {
    time = now;
    tracker.reset(state);
    suspects.clear();
    for (int k : flowsOfModulator.members) {
      rates[k] = tracker.isTimed(laws.modulatorOf[k]) ? 0 : watchedRate(k, state);
    }
    walker.restart(state, rates);
    width = 1;
    shortestWindows = 0;
    openWindow(now);
  }

  /** When the bounds run out, and {@link #openWindow} is due. */
  double windowEnd() {
    return windowEnd;
  }

  @SuppressWarnings("CheckReturnValue") // Reading a rate is the check.
  void openWindow(double now) {
    time = now;
    windowEnd = Double.POSITIVE_INFINITY;
    if (timed.length == 0) {
      return;
    }
    Checks.notInterrupted();
    Arrays.stream(timed).forEach(k -> rate(k, walker.state()));
    waste = 0;
    double tick = Math.nextUp(time);
    width = Math.min(2 * width, Double.MAX_VALUE);
    while (!tryWindow(Math.max(time + width, tick)) && windowEnd > tick) {
      width /= 2;
    }
    shortestWindows = windowEnd > tick ? 0 : shortestWindows + 1;
    if (shortestWindows > STALLED) {
      int worst =
          Arrays.stream(timed).boxed().max(Comparator.comparingDouble(this::bound)).orElseThrow();
      throw new ArithmeticException(
          laws.flows.nameOfRate(worst) + " has no bound over any span of time from here");
    }
  }

  /** Gives the walker the bounds up to an end, and says whether they are tight enough. */
  private boolean tryWindow(double end) {
    windowEnd = end;
    tracker.cover(new Interval(time, Math.nextDown(end)));
    for (int k : timed) {
      Interval range = tracker.range(laws.modulatorOf[k]);
      double least = laws.constant[k] * (laws.constant[k] > 0 ? range.low() : range.high());
      walker.setRate(k, Doubles.constrainToRange(least, 0, UNBOUNDED));
    }
    double least = walker.totalRate();
    for (int k : timed) {
      walker.setRate(k, bound(k));
    }
    double gap = walker.totalRate() - least;
    return gap <= WASTE * least || gap * (end - time) <= timed.length + 1;
  }

  /** It bounds the rate's size, so that a rate that turns negative is met, and refused. */
  private double bound(int flow) {
    Interval range = tracker.range(laws.modulatorOf[flow]);
    double size = Math.abs(laws.constant[flow]) * Math.max(range.high(), -range.low());
    return Math.min(MARGIN * size, UNBOUNDED);
  }

  /** Lets the walker propose a jump at this time, and says whether it was made. */
  boolean tryJump(double now, SplittableRandom random) {
    time = now;
    int channel = walker.draw(random);
    int from = timedOfChannel.first[channel];
    int to = timedOfChannel.first[channel + 1];
    boolean isMade = from == to || accepts(channel, random);
    if (isMade) {
      walker.fire(channel, random);
    }
    for (int p = from; p < to; p++) {
      walker.setRate(timedOfChannel.members[p], bound(timedOfChannel.members[p]));
    }
    if (isMade) {
      walker.forEachMoved(onMove);
      tracker.settle(onChange);
      if (!suspects.isEmpty()) {
        walker.forEachMoved(this::recheckUsers);
      }
    }
    // The state may have outgrown the window.
    waste += isMade ? -2 * WASTE : 1;
    if (waste > 2 * timed.length + 4 || walker.totalRate() > Math.sqrt(UNBOUNDED)) {
      openWindow(time);
    }
    return isMade;
  }

  /** Leaves the channel with its true rates, by which its partners then choose. */
  private boolean accepts(int channel, SplittableRandom random) {
    double bound = walker.rateOf(channel);
    for (int p = timedOfChannel.first[channel]; p < timedOfChannel.first[channel + 1]; p++) {
      walker.setRate(timedOfChannel.members[p], rate(timedOfChannel.members[p], walker.state()));
    }
    double actual = walker.rateOf(channel);
    if (actual > MARGIN * bound) {
      throw new ArithmeticException(
          laws.flows.nameOfRate(timedOfChannel.members[timedOfChannel.first[channel]])
              + " overflows, or meets a synchronisation function that falls as a rate rises");
    }
    return random.nextDouble() * bound < actual;
  }

  /** Makes something happen to the walker under the true rates of this time, in place of bounds. */
  void atTrueRates(double now, Runnable action) {
    time = now;
    Arrays.stream(timed).forEach(k -> walker.setRate(k, rate(k, walker.state())));
    action.run();
    restart(now, walker.state());
  }

  private void moved(int variable) {
    tracker.move(variable, walker.state()[variable]);
  }

  private void changed(int modulator) {
    boolean isTimed = tracker.isTimed(modulator);
    for (int p = flowsOfModulator.first[modulator];
        p < flowsOfModulator.first[modulator + 1];
        p++) {
      int k = flowsOfModulator.members[p];
      walker.setRate(k, isTimed ? bound(k) : watchedRate(k, walker.state()));
    }
  }

  private void recheckUsers(int variable) {
    for (int p = firstUser[variable]; p < firstUser[variable + 1]; p++) {
      if (suspects.get(user[p])) {
        walker.setRate(user[p], watchedRate(user[p], walker.state()));
      }
    }
  }

  private double watchedRate(int flow, double[] state) {
    double modulator = tracker.value(laws.modulatorOf[flow], time);
    if (suspects.get(flow) == Checks.isNonNegative(laws.constant[flow] * modulator)) {
      suspects.flip(flow);
    }
    return laws.rate(flow, modulator, time, state);
  }

  private double rate(int flow, double[] state) {
    return laws.rate(flow, tracker.value(laws.modulatorOf[flow], time), time, state);
  }
}
