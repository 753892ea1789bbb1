package dev.fepa.lump.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** One step of all errors together: e for the sums, and δ and ε for the blocks that need them. */
final class ZonotopeStep {
  /** The errors at one time. The maps are by block; an error that is not listed is not needed. */
  record Errors(Zonotope sums, Map<Integer, Zonotope> spreads, Map<Integer, Zonotope> drifts) {}

  private final BlockSystem system;
  private final SumStep sums;
  private final Loop sumLoop;
  private final Map<Integer, Loop> spreadLoops = new HashMap<>();
  private final Map<Integer, Loop> driftLoops = new HashMap<>();

  ZonotopeStep(Reference reference, Polynomial[] curves, double length, Errors start)
      throws LinearStep.TooStiffException {
    system = reference.system;
    sums =
        new SumStep(
            system, reference.nesting, curves, length, start.sums, v -> peak(spreadLoops, v));
    LinearStep linear =
        new LinearStep(sums.dynamics(), sums.inputEffects(), sums.outputs(), length);
    sumLoop = new Loop(linear.from(start.sums), sums::inputs);
    ObserverStep observers = new ObserverStep(reference, curves, sums, length);
    for (int b = 0; b < system.blocks.length; b++) {
      Zonotope spread = start.spreads.get(b);
      Zonotope drift = start.drifts.get(b);
      if (spread != null || drift != null) {
        ClassStep step = new ClassStep(system, system.blocks[b], sums, length);
        if (spread != null) {
          spreadLoops.put(b, new Loop(step.linear.from(spread), peaks -> step.spreadInputs()));
        }
        if (drift != null) {
          driftLoops.put(
              b, new Loop(step.linear.from(drift), peaks -> step.driftInputs(peaks, observers)));
        }
      }
    }
  }

  /** Tries to enclose the whole step. All else may be read only if it succeeds. */
  boolean enclose() {
    // The sums come first, since the others' inputs are bounded by their gauges.
    List<Loop> loops = new ArrayList<>(List.of(sumLoop));
    loops.addAll(spreadLoops.values());
    loops.addAll(driftLoops.values());
    return Loop.close(loops);
  }

  /** By variable, at least |m − m̂| throughout the step. */
  double[] sumRadii() {
    return byVariable(v -> sums.share(v).radius());
  }

  /** By variable, at least |p_d − m̂|, which is at most |δ| + |e|. */
  double[] classRadii() {
    return byVariable(v -> sums.spread(v) + sums.share(v).radius());
  }

  /** At least |p_d − o_d| at a variable of an observed block. */
  double driftRadius(int variable) {
    return peak(driftLoops, variable);
  }

  Errors end() {
    return new Errors(sumLoop.end(), ends(spreadLoops), ends(driftLoops));
  }

  /** A block has no loop if its classes are all alike or tagged, or if it has just one state. */
  private double peak(Map<Integer, Loop> loops, int variable) {
    Loop loop = loops.get(system.blockOf[variable]);
    return loop == null ? 0 : loop.peaks()[system.positionOf[variable]];
  }

  private double[] byVariable(IntToDoubleFunction value) {
    double[] values = new double[system.dimension()];
    Arrays.setAll(values, value);
    return values;
  }

  private static Map<Integer, Zonotope> ends(Map<Integer, Loop> loops) {
    Map<Integer, Zonotope> ends = new HashMap<>();
    loops.forEach((block, loop) -> ends.put(block, loop.end()));
    return ends;
  }
}
