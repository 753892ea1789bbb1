package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds out whether values below their error floors can multiply, as the last cases of an epidemic
 * do when immunity wanes.
 *
 * <p>Among themselves tiny non-negative values follow z′ = Mz, where M has no negative entry off
 * its diagonal. By the Collatz–Wielandt formula, M is unstable if Mq &gt; 0 for some q &gt; 0 on a
 * subset of them. The solver's own factors give the test vector q = (I − γM)⁻¹p, for which γMq = q
 * − p, and those that do not gain are dropped until all do or none is left. A negative q shows a
 * growth rate above 1/γ, which the implicit formulas would hide altogether.
 */
final class SeedWatch {
  /** Up to this dimension every fourth step is checked, and above it every {@link #INTERVAL}th. */
  private static final int SMALL = 200;

  private static final int INTERVAL = 16;
  private static final int MAX_ROUNDS = 50;

  /** A gain in one solve that is more than rounding. */
  private static final double GAIN = 1 + 1e-9;

  private final int[] watched;
  private final double[] floors;
  private final double origin;
  private final double[] initial;
  private final double[] state;
  private final double[] peak;

  /** By variable: the logarithm of how much it has multiplied while it was tiny. */
  private final double[] gain;

  /** The first {@link #count} are the tiny variables, or those of them still in question. */
  private final int[] members;

  /** By member: p, and in the end γ times its rate of growth. */
  private final double[] probe;

  private double[] work = new double[0];
  private int count;
  private long steps;
  private double checkedTime;
  private double checkedSize;
  private int fadedWhenTried;
  private long nextTrial;

  /** The floors are read afresh at each check. */
  SeedWatch(Dynamics dynamics, double[] floors, double origin) {
    watched = IntStream.range(0, floors.length).filter(dynamics::isNonNegative).toArray();
    this.floors = floors;
    this.origin = origin;
    checkedTime = origin;
    state = new double[floors.length];
    initial = dynamics.initial();
    peak = initial.clone();
    gain = new double[floors.length];
    members = new int[watched.length];
    probe = new double[watched.length];
  }

  /** One of the variables that {@link #findsGrowth} has just found to multiply. */
  int seed() {
    return members[0];
  }

  /** The next step will begin at this time, and is to be checked. */
  void restartAt(double time) {
    Arrays.fill(gain, 0);
    checkedTime = time;
    checkedSize = 0;
  }

  /**
   * Whether tiny values have multiplied up to this step, or look as if they could later.
   *
   * @param deep whether nothing smaller can be followed, so that only an actual loss counts
   */
  boolean findsGrowth(Stepper step, ImplicitSystem system, boolean deep) {
    steps++;
    double size = Math.abs(step.size());
    if (steps % (state.length > SMALL ? INTERVAL : 4) != 0
        && size < 4 * checkedSize
        && !step.isDone()) {
      return false;
    }
    double elapsed = step.end() - checkedTime;
    checkedTime = step.end();
    checkedSize = size;
    if (work.length != system.workLength()) {
      work = new double[system.workLength()];
    }
    step.values(step.end(), state);
    int faded = collectTiny(deep);
    keepThoseThatMultiply(system);
    boolean hasGrown = false;
    for (int m = 0; m < count; m++) {
      gain[members[m]] += probe[m] * elapsed / step.gamma();
      hasGrown |= gain[members[m]] > 1;
    }
    if (hasGrown) {
      Arrays.fill(gain, 0);
      return multiplyOnTheirOwn(step, system);
    }
    if (deep || faded <= fadedWhenTried || steps < nextTrial) {
      return false;
    }
    fadedWhenTried = faded;
    nextTrial = steps + steps / (state.length > SMALL ? 2 : 32);
    return wouldMultiplyAtThePeaks(step, system);
  }

  /** Makes the tiny variables the members, and returns how many of them were once larger. */
  private int collectTiny(boolean fadedOnly) {
    count = 0;
    int faded = 0;
    for (int v : watched) {
      double size = Math.abs(state[v]);
      peak[v] = size > peak[v] ? size : peak[v];
      if (size >= floors[v]) {
        gain[v] = 0;
      } else if (peak[v] >= floors[v]) {
        faded++;
        members[count++] = v;
      } else if (fadedOnly ? initial[v] > 0 : peak[v] > 0) {
        members[count++] = v;
      }
    }
    return faded;
  }

  /**
   * Whether values that fade would multiply if all others were back at their highest. Such a dip is
   * worth following from its start, so that the rows within it are right too.
   */
  private boolean wouldMultiplyAtThePeaks(Stepper step, ImplicitSystem system) {
    collectTiny(false);
    for (int v : watched) {
      state[v] = Math.abs(state[v]) < floors[v] ? Math.abs(state[v]) : peak[v];
    }
    return multiplyAt(step.end() - origin, step, system)
        && Arrays.stream(probe, 0, count).anyMatch(growth -> growth > 0.5);
  }

  /**
   * Whether the members also multiply when they are positive, and no other tiny value is there.
   * Noise below 0 can grow for a while, and so can a value that only the min of two tiny rates
   * holds back. Neither leads anywhere.
   */
  private boolean multiplyOnTheirOwn(Stepper step, ImplicitSystem system) {
    double[] kept = new double[count];
    Arrays.setAll(kept, m -> Math.max(Math.abs(state[members[m]]), Double.MIN_NORMAL));
    for (int v : watched) {
      state[v] = state[v] < floors[v] ? 0 : state[v];
    }
    for (int m = 0; m < count; m++) {
      state[members[m]] = kept[m];
    }
    return multiplyAt(step.gamma(), step, system);
  }

  /** Repeats the test with new factors, for the {@link #state} as it now is. */
  private boolean multiplyAt(double gamma, Stepper step, ImplicitSystem system) {
    step.forgetFactors();
    system.evaluate(step.end(), state, work);
    if (!system.factorise(step.end(), state, gamma)) {
      return false;
    }
    keepThoseThatMultiply(system);
    return count > 0;
  }

  private void keepThoseThatMultiply(ImplicitSystem system) {
    // The values themselves are a good start: growth lines them up with its eigenvector.
    for (int m = 0; m < count; m++) {
      probe[m] = Math.abs(state[members[m]]);
    }
    for (int round = 0; round < MAX_ROUNDS && count > 0; round++) {
      solveForProbe(system);
      int kept = 0;
      for (int m = 0; m < count; m++) {
        double q = work[members[m]];
        // With one member there is no direction to be found, and so no need for a first round.
        if ((round == 0 && count > 1) || q < 0 || q > GAIN * probe[m]) {
          members[kept] = members[m];
          probe[kept++] = probe[m];
        }
      }
      boolean settled = kept == count && (round > 0 || count == 1);
      count = kept;
      for (int m = 0; m < count; m++) {
        probe[m] = settled ? 1 - probe[m] / work[members[m]] : Math.abs(work[members[m]]);
      }
      if (settled) {
        return;
      }
    }
    count = 0;
  }

  /** Scales p clear of underflow, and leaves q in {@link #work}. */
  private void solveForProbe(ImplicitSystem system) {
    double largest = Double.MIN_NORMAL;
    for (int m = 0; m < count; m++) {
      largest = Math.max(largest, probe[m]);
    }
    Arrays.fill(work, 0);
    for (int m = 0; m < count; m++) {
      probe[m] = Math.max(probe[m] / largest, 1e-200);
      work[members[m]] = probe[m];
    }
    system.solveRoughly(work);
  }
}
