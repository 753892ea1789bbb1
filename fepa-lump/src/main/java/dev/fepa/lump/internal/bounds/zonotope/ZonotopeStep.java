package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.zonotope.Linearisation.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One step of all errors together: e for the sums, and δ and ε for the blocks that need them. */
final class ZonotopeStep {
  /** An error other than e: δ of a block, or else its ε. */
  record Stray(int block, boolean isDrift) {}

  /** By variable, at least |m − m̂|, |p_d − m̂| and |p_d − o_d| throughout the step. */
  static final class Outcome {
    final double[] sums;
    final double[] classes;
    final double[] drifts;

    /** e, and then each stray, at the end of the step. */
    final List<Zonotope> errors = new ArrayList<>();

    private Outcome(double[] drifts) {
      this.drifts = drifts;
      sums = new double[drifts.length];
      classes = new double[drifts.length];
    }
  }

  private final BlockSystem system;
  private final List<Stray> strays;
  private final SumStep sums;
  private final ObserverStep observers;
  private final Map<Integer, ClassStep> classSteps = new HashMap<>();
  private final List<LinearStep.Reach> reaches = new ArrayList<>();

  ZonotopeStep(
      Reference reference,
      Polynomial[] curves,
      double length,
      List<Stray> strays,
      List<Zonotope> start)
      throws LinearStep.TooStiffException {
    system = reference.system;
    this.strays = strays;
    sums = new SumStep(system, reference.nesting, curves, length, start.get(0));
    reaches.add(
        new LinearStep(sums.dynamics(), sums.inputEffects(), sums.outputs(), length)
            .from(start.get(0)));
    observers = new ObserverStep(reference, curves, sums, length);
    for (Stray stray : strays) {
      ClassStep step = classSteps.get(stray.block);
      if (step == null) {
        step = new ClassStep(system, system.blocks[stray.block], sums, length);
        classSteps.put(stray.block, step);
      }
      reaches.add(step.linear.from(start.get(reaches.size())));
    }
  }

  /** Nothing if the step is too long to be enclosed. */
  Optional<Outcome> take() {
    return FeedbackLoop.close(reaches, this::inputs).map(this::outcome);
  }

  private double[][] inputs(double[][] peaks) {
    Limits at = sums.within(peaks[0], byVariable(peaks, false));
    double[][] inputs = new double[peaks.length][];
    inputs[0] = sums.inputs(at);
    for (int i = 1; i < inputs.length; i++) {
      Stray stray = strays.get(i - 1);
      ClassStep step = Objects.requireNonNull(classSteps.get(stray.block));
      inputs[i] = stray.isDrift ? step.driftInputs(peaks[i], observers, at) : step.spreadInputs(at);
    }
    return inputs;
  }

  private Outcome outcome(double[][] peaks) {
    Limits at = sums.within(peaks[0], byVariable(peaks, false));
    Outcome outcome = new Outcome(byVariable(peaks, true));
    Arrays.setAll(outcome.sums, v -> at.radius(sums.share(v)));
    Arrays.setAll(outcome.classes, v -> outcome.sums[v] + sums.spread(v, at));
    double[][] inputs = inputs(peaks);
    for (int i = 0; i < inputs.length; i++) {
      outcome.errors.add(reaches.get(i).end(inputs[i]));
    }
    return outcome;
  }

  /** A block has no stray if its classes are all alike or tagged, or if it has just one state. */
  private double[] byVariable(double[][] peaks, boolean isDrift) {
    double[] values = new double[system.dimension()];
    for (int i = 0; i < strays.size(); i++) {
      int[] variables = system.blocks[strays.get(i).block].variables;
      for (int position = 0;
          position < variables.length && strays.get(i).isDrift == isDrift;
          position++) {
        values[variables[position]] = peaks[i + 1][position];
      }
    }
    return values;
  }
}
