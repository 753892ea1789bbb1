package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.FeedbackLoop;
import dev.fepa.lump.internal.bounds.step.LinearStep;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One step of all errors together: e for the sums, and δ for the blocks whose classes differ. */
final class ZonotopeStep {
  /** δ of one block, in one norm. */
  record Stray(int block, ClassNorm norm) {}

  /**
   * The radii throughout the step, and at its end the parts of e and then δ and the drift of each
   * stray.
   */
  record Outcome(Radii radii, List<Zonotope> errors) {}

  private final BlockSystem system;
  private final List<Stray> strays;
  private final SumStep sums;

  private final int partCount;
  private final List<ClassStep.Inputs> strayInputs = new ArrayList<>();
  private final List<LinearStep.Reach> reaches = new ArrayList<>();

  ZonotopeStep(SumStep sums, List<Stray> strays, List<Zonotope> start)
      throws LinearStep.TooStiffException {
    this.sums = sums;
    this.strays = strays;
    system = sums.curves.system;
    partCount = sums.parts.reaches.size();
    reaches.addAll(sums.parts.reaches);
    Map<Integer, ClassStep> steps = new HashMap<>();
    for (Stray stray : strays) {
      ClassStep step = steps.get(stray.block);
      if (step == null) {
        step = new ClassStep(system.blocks[stray.block], sums.curves, sums);
        steps.put(stray.block, step);
      }
      strayInputs.add(step.new Inputs(stray.norm));
      reaches.add(step.linear.from(start.get(reaches.size())));
      reaches.add(step.drift.from(start.get(reaches.size())));
    }
  }

  /** Nothing if the step is too long to be enclosed. */
  Optional<Outcome> take() {
    FeedbackLoop loop = new FeedbackLoop(reaches, this::inputs);
    return loop.close().map(peaks -> new Outcome(radii(peaks), loop.ends(peaks, 1)));
  }

  private double[] strayPeaks(double[][] peaks, int i) {
    return strayInputs.get(i).capped(peaks[partCount + 2 * i], peaks[partCount + 2 * i + 1][0]);
  }

  private Limits limits(double[][] peaks, double[] outputs) {
    // A block has no stray if its classes are all alike or tagged, or if it has just one state.
    double[] spread = new double[system.dimension()];
    for (int i = 0; i < strays.size(); i++) {
      if (strays.get(i).norm == ClassNorm.ROOT_MEAN_SQUARE) {
        double[] own = strayPeaks(peaks, i);
        for (int v : system.blocks[strays.get(i).block].variables()) {
          spread[v] = own[system.positionOf[v]];
        }
      }
    }
    return sums.algebra.within(outputs, spread);
  }

  private double[][] inputs(double[][] peaks) {
    double[] outputs = sums.parts.outputs(peaks);
    Limits at = limits(peaks, outputs);
    double[][] inputs = Arrays.copyOf(sums.parts.inputs(outputs, at.noise), peaks.length);
    for (int i = 0; i < strays.size(); i++) {
      inputs[partCount + 2 * i] = strayInputs.get(i).within(strayPeaks(peaks, i), at);
      inputs[partCount + 2 * i + 1] = strayInputs.get(i).driftWithin(at);
    }
    return inputs;
  }

  private Radii radii(double[][] peaks) {
    Limits at = limits(peaks, sums.parts.outputs(peaks));
    Radii radii = new Radii(system.dimension());
    Arrays.setAll(radii.mean, v -> at.radius(sums.share(v)));
    for (int i = 0; i < strays.size(); i++) {
      double[] own = strayPeaks(peaks, i);
      for (int v : system.blocks[strays.get(i).block].variables()) {
        radii.stray(strays.get(i).norm)[v] = strayInputs.get(i).stray(v, own, at);
      }
    }
    return radii;
  }
}
