package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.List;

/**
 * What the runs of a result have in common, and must share with any that they are merged with.
 *
 * @param chain a hash of the chain's structure, rates and initial state
 * @param subjects the columns and measures, or the states of a passage
 * @param times those of the rows, the length of a run, or the time of entry
 */
record Provenance(long chain, long seed, List<String> subjects, List<Double> times) {
  /** A hash of all the phases, the same in every JVM. */
  static long fingerprint(Timeline<JumpProcess> phases) {
    long hash = 0;
    for (int p = 0; p < phases.size(); p++) {
      hash =
          1_000_003 * (31 * hash + Double.hashCode(phases.start(p))) + phases.get(p).fingerprint();
    }
    return hash;
  }

  void checkSame(Provenance other) {
    check(chain == other.chain, "models, rates or initial populations");
    check(seed == other.seed, "seeds");
    check(subjects.equals(other.subjects), "columns, measures or states");
    check(times.equals(other.times), "times");
  }

  private static void check(boolean same, String what) {
    checkArgument(same, "Results with different %s cannot be merged", what);
  }
}
