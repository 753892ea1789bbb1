package dev.fepa.chain.internal.exact;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.WeightedMoments;
import dev.fepa.internal.Checks;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.Jumps;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The states that a chain can reach without a variable passing its cap, breadth first from the
 * initial one, which is state 0. Each phase has its own jumps between them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StateSpace(StateTable table, List<RateMatrix> matrices, double[] initial) {
  static final int MAX_STATES = 2_000_000;
  static final int MAX_JUMPS = 30_000_000;

  /** The most longs in all keys together. */
  private static final int MAX_WORDS = 1 << 25;

  private static final String TASK = "listing states";

  static StateSpace explore(
      Timeline<JumpProcess> phases, double[] caps, ProgressListener progress) {
    if (phases.first().fewestStates() > MAX_STATES) {
      throw tooManyStates(MAX_STATES);
    }
    List<Jumps> jumps = phases.map(JumpProcess::jumps).values();
    List<RateMatrix.Builder> rows = phases.map(chain -> new RateMatrix.Builder()).values();
    double[] initial = phases.first().initial();
    Search search = new Search(initial, caps);
    progress.progress(TASK, 0);
    for (int state = 0; state < search.table.size(); state++) {
      if (state % 4096 == 4095) {
        progress.progress(TASK, (double) state / search.mostStates);
      }
      Checks.notInterrupted();
      for (int phase = 0; phase < jumps.size(); phase++) {
        search.expand(state, jumps.get(phase), rows.get(phase));
      }
    }
    progress.progress(TASK, 1);
    return new StateSpace(
        search.table, rows.stream().map(RateMatrix.Builder::build).toList(), initial);
  }

  /** The refusal of a chain that is too large for the reason given. */
  static IllegalArgumentException tooLarge(String format, Object... figures) {
    return new IllegalArgumentException(
        "The exact chain "
            + String.format(Locale.ROOT, format, figures)
            + ". Simulation has no such limit");
  }

  private static IllegalArgumentException tooManyStates(int limit) {
    return tooLarge("has more than the limit of %,d states", limit);
  }

  int size() {
    return table.size();
  }

  RateMatrix matrix(int phase) {
    return matrices.get(phase);
  }

  /** The moments that the probe reads at a time, if the states have these probabilities. */
  MeansAndDeviations moments(
      double[] probability, Observation observation, Probe probe, double time) {
    WeightedMoments moments = new WeightedMoments(observation.width());
    double[] populations = initial.clone();
    for (int state = 0; state < size(); state++) {
      if (probability[state] > 0) {
        Checks.notInterrupted();
        table.unpack(state, populations);
        moments.add(probe.readState(time, populations), probability[state]);
      }
    }
    return moments.summary().withRatios(observation.ratios);
  }

  private static final class Search {
    final StateTable table;
    final int mostStates;
    private final double[] caps;
    private final double[] populations;
    private final long[] key;
    private int jumps;

    Search(double[] initial, double[] caps) {
      this.caps = caps;
      table = new StateTable(caps);
      mostStates = Math.min(MAX_STATES, MAX_WORDS / table.words);
      populations = Arrays.copyOf(initial, initial.length);
      key = new long[table.words];
      for (int v = 0; v < initial.length; v++) {
        table.change(key, v, caps[v] > 0 ? (long) initial[v] : 0);
      }
      table.add(key);
    }

    void expand(int state, Jumps rule, RateMatrix.Builder row) {
      table.unpack(state, populations);
      rule.list(
          populations,
          (rate, variable, amount, from, to) -> {
            if (rate == Double.POSITIVE_INFINITY) {
              throw new ArithmeticException(
                  "A rate overflows. Scale the rates or the populations down");
            }
            row.add(target(state, variable, amount, from, to), rate);
            if (table.size() > mostStates) {
              throw tooManyStates(mostStates);
            }
            if (++jumps > MAX_JUMPS) {
              throw tooLarge("has more than the limit of %,d transitions", MAX_JUMPS);
            }
          });
      row.endRow();
    }

    /** A jump lists each variable once. */
    private int target(int state, int[] variable, int[] amount, int from, int to) {
      table.copyKey(state, key);
      for (int i = from; i < to; i++) {
        int v = variable[i];
        if (populations[v] + amount[i] > caps[v]) {
          return ~v;
        }
        table.change(key, v, amount[i]);
      }
      return table.add(key);
    }
  }
}
