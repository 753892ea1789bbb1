package dev.fepa.ode.internal.solve;

import dev.fepa.ode.internal.problem.Timeline;
import java.util.List;
import java.util.TreeMap;

/**
 * The equations that hold from a time until the next phase starts. The phases of a solve have the
 * same variables and rising starts, and only the first one's initial state counts.
 */
public record Phase(double start, Dynamics dynamics) {
  static Timeline<Dynamics> timeline(List<Phase> phases) {
    TreeMap<Double, Dynamics> all = new TreeMap<>();
    phases.forEach(phase -> all.put(phase.start, phase.dynamics));
    return Timeline.of(all);
  }
}
