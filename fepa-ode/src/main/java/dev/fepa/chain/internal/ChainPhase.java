package dev.fepa.chain.internal;

import dev.fepa.ode.internal.solve.Phase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The chain from one time until the next phase starts. The phases of an analysis have the same
 * variables, and the first starts at 0. One may lack flows that another has.
 */
public record ChainPhase(double start, JumpProcess process) {
  /** Rates that never change. */
  public static List<ChainPhase> always(JumpProcess process) {
    return List.of(new ChainPhase(0, process));
  }

  /** The index of the phase that holds at a time. A change holds from its own time on. */
  public static int indexAt(List<ChainPhase> phases, double time) {
    int phase = 0;
    while (phase + 1 < phases.size() && phases.get(phase + 1).start <= time) {
      phase++;
    }
    return phase;
  }

  /** When a phase ends, which for the last is never. */
  public static double end(List<ChainPhase> phases, int phase) {
    return phase + 1 < phases.size() ? phases.get(phase + 1).start : Double.POSITIVE_INFINITY;
  }

  /** The same phases for the ODEs. */
  public static List<Phase> fluid(List<ChainPhase> phases) {
    return phases.stream().map(p -> new Phase(p.start, p.process.dynamics())).toList();
  }

  /** A walker for each phase. Those with one structure share one. */
  public static <W extends Walker> List<W> walkers(
      List<ChainPhase> phases, Function<JumpProcess, W> maker) {
    Map<Object, W> made = new HashMap<>();
    return phases.stream()
        .map(p -> made.computeIfAbsent(p.process.structure(), key -> maker.apply(p.process)))
        .toList();
  }

  /** A hash of all the phases, the same in every JVM. */
  public static long fingerprint(List<ChainPhase> phases) {
    long hash = 0;
    for (ChainPhase phase : phases) {
      hash = 1_000_003 * (31 * hash + Double.hashCode(phase.start)) + phase.process.fingerprint();
    }
    return hash;
  }
}
