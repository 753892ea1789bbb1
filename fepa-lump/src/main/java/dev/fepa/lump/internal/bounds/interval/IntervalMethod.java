package dev.fepa.lump.internal.bounds.interval;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Channel;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.FactorRanges;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import java.util.Arrays;

/**
 * Differential inequalities: one interval for each variable, which holds its share in every class.
 *
 * <p>While all shares stay in a box, each obeys p′ ≤ a − b p for constants that the box gives, and
 * so stays below the solution of that equation. Likewise from below. The box [0, 1] holds by
 * conservation, and each box that holds gives a smaller one that holds. So no step can fail, and
 * its length affects only tightness. A step is linear in the size of the system.
 */
public final class IntervalMethod implements EnclosureMethod {
  private static final int ROUNDS = 6;
  private static final double ROUNDING = 1e-15;

  /** A small system takes this many even steps, and one of a million terms the fewest. */
  private static final double MOST_STEPS = 2000;

  private static final double FEWEST_STEPS = 50;
  private static final double WORK = 4e6;

  private final PhasedSystem phases;
  private final BlockSystem system;
  private final FactorRanges factors;

  /** The shares now, at the end of the step, and throughout it. */
  private Box now;

  private Box next;
  private final Box during;

  private final Side below;
  private final Side above;

  private final class Box {
    final double[] low = new double[system.dimension()];
    final double[] high = new double[system.dimension()];

    /** By block. */
    final double[] lowTotal = new double[system.blocks.length];

    final double[] highTotal = new double[system.blocks.length];

    void reset() {
      Arrays.fill(low, 0);
      Arrays.fill(high, 1);
      addUp();
    }

    /**
     * Leaves room for rounding: ends that crossed would push each other apart without limit. NaN,
     * which an overflow can give, narrows nothing.
     */
    void narrow(int v, double least, double most) {
      double room = ROUNDING * system.blockAt(v).variables().length;
      low[v] = least - room > low[v] ? least - room : low[v];
      high[v] = most + room < high[v] ? most + room : high[v];
    }

    /** A share is 1 less the others of its class. */
    void conserve() {
      addUp();
      for (int v = 0; v < low.length; v++) {
        narrow(v, leftAbove(v), leftBelow(v));
      }
      addUp();
    }

    /** 1 less the other shares of the block, each at its lowest. */
    double leftBelow(int v) {
      return 1 - (lowTotal[system.blockOf[v]] - low[v]);
    }

    /** 1 less the other shares of the block, each at its highest. */
    double leftAbove(int v) {
      return 1 - (highTotal[system.blockOf[v]] - high[v]);
    }

    double[] centres() {
      double[] centre = new double[low.length];
      Arrays.setAll(centre, v -> (low[v] + high[v]) / 2);
      return centre;
    }

    double[] radii() {
      double[] radius = new double[low.length];
      Arrays.setAll(radius, v -> Math.abs(high[v] - low[v]) / 2);
      return radius;
    }

    private void addUp() {
      Arrays.fill(lowTotal, 0);
      Arrays.fill(highTotal, 0);
      for (int v = 0; v < low.length; v++) {
        lowTotal[system.blockOf[v]] += low[v];
        highTotal[system.blockOf[v]] += high[v];
      }
    }
  }

  /**
   * By variable, the terms of its inequalities on one side. From above, with c the largest rate
   * times factor of each channel into it, μ = Σ c, and b the least total of those out of it,
   *
   * <pre>
   * p′ ≤ Σ c · high_s − b p,                                          (direct)
   * p′ ≤ Σ c · low_s + μ (1 − p − Σ low of the others) − b p.         (conserved)
   * </pre>
   *
   * <p>The second holds since the sources exceed their lows by no more than all others together.
   * From below, swap largest with least, and high with low.
   */
  private final class Side {
    final double[] direct = new double[system.dimension()];
    final double[] conserved = new double[system.dimension()];
    final double[] mu = new double[system.dimension()];
    final double[] exit = new double[system.dimension()];

    void clear() {
      for (double[] terms : new double[][] {direct, conserved, mu, exit}) {
        Arrays.fill(terms, 0);
      }
    }

    void add(Channel channel, double in, double out, double[] near, double[] far) {
      direct[channel.target] += in * near[channel.source];
      conserved[channel.target] += in * far[channel.source];
      mu[channel.target] += in;
      exit[channel.source] += out;
    }

    double byDirect(int v, double from, double length) {
      return relax(from, direct[v], exit[v], length);
    }

    double byConserved(int v, double from, double length) {
      return relax(from, conserved[v], exit[v] + mu[v], length);
    }
  }

  public IntervalMethod(PhasedSystem phases) {
    this.phases = phases;
    system = phases.structure;
    factors = new FactorRanges(system.joins, system.isMin);
    now = new Box();
    next = new Box();
    during = new Box();
    below = new Side();
    above = new Side();
  }

  @Override
  public Enclosure enclose(double[] times, ProgressListener progress) {
    now.reset();
    for (int v = 0; v < system.dimension(); v++) {
      if (system.blockAt(v).population() > 0) {
        now.narrow(v, system.lowestStart[v], system.highestStart[v]);
      }
    }
    double end = times[times.length - 1];
    double terms = system.dimension() + system.channels.length;
    double steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / terms));
    ShareIntervals found = new ShareIntervals(phases.classes, system.dimension());
    found.passThrough(now.radii());
    double time = 0;
    int phase = 0;
    for (double sample : times) {
      while (time < sample) {
        Checks.notInterrupted();
        while (time >= phases.systems.end(phase)) {
          phase++;
        }
        double stop = Math.min(sample, phases.systems.end(phase));
        // Steps start short and grow with the time, since fast modes die out early.
        double length =
            Math.min(end, 1e-5 * end + 40 * (time - phases.systems.start(phase))) / steps;
        double until = time + length > time ? Math.min(stop, time + length) : stop;
        step(phases.systems.get(phase).channels, until - time);
        found.passThrough(during.radii());
        time = until;
        progress.progress("bounding errors by intervals", time / end);
      }
      found.add(now.centres(), now.radii());
    }
    return found;
  }

  private void step(Channel[] channels, double length) {
    during.reset();
    next.reset();
    for (int round = 0; round < ROUNDS; round++) {
      gatherTerms(channels);
      for (int v = 0; v < system.dimension(); v++) {
        narrow(v, below.byDirect(v, now.low[v], length), above.byDirect(v, now.high[v], length));
        narrow(
            v, below.byConserved(v, now.low[v], length), above.byConserved(v, now.high[v], length));
      }
      during.conserve();
    }
    next.conserve();
    Box old = now;
    now = next;
    next = old;
  }

  /** Each comparison solution is monotone in time, so its two ends enclose it. */
  private void narrow(int v, double least, double most) {
    next.narrow(v, least, most);
    during.narrow(v, Math.min(now.low[v], least), Math.max(now.high[v], most));
  }

  private void gatherTerms(Channel[] channels) {
    double[] leastLoad = new double[factors.low.length];
    double[] mostLoad = new double[factors.low.length];
    for (Channel channel : channels) {
      leastLoad[channel.context] += channel.lowestLoad * during.low[channel.source];
      mostLoad[channel.context] += channel.highestLoad * during.high[channel.source];
    }
    factors.update(leastLoad, mostLoad);
    below.clear();
    above.clear();
    for (Channel channel : channels) {
      if (channel.moves()) {
        double slowest = channel.lowestRate * factors.low[channel.context];
        double fastest = channel.highestRate * factors.high[channel.context];
        below.add(channel, slowest, fastest, during.low, during.high);
        above.add(channel, fastest, slowest, during.high, during.low);
      }
    }
    for (int v = 0; v < system.dimension(); v++) {
      below.conserved[v] += below.mu[v] * during.leftAbove(v);
      above.conserved[v] += above.mu[v] * during.leftBelow(v);
    }
  }

  /** The solution of p′ = a − b p after that time, or NaN if a or b has overflowed. */
  private static double relax(double from, double a, double b, double length) {
    double end = from + (a - b * from) * (b > 0 ? -Math.expm1(-b * length) / b : length);
    return Double.isFinite(end) ? end : Double.NaN;
  }
}
