package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Ints;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.bounds.Band;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeStep.Outcome;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeStep.Stray;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Carries the errors along the reference, step by step, for as long as they stay of use. */
public final class ZonotopeMethod implements EnclosureMethod {
  /** A step costs the cube of the first, and grows with the second. */
  private static final int MAX_COORDINATES = 64;

  private static final int MAX_TERMS = 512;

  /** An error of this share in a sum says no more than conservation does. */
  private static final double USELESS = 0.5;

  /** How many steps may fail, beyond one for each of the solver's own. */
  private static final int SPARE_FAILURES = 1000;

  /** Stiffness seldom passes and makes each step dear, so it counts as this many failures. */
  private static final int STIFF_FAILURE = 50;

  private final Reference reference;
  private final double tolerance;

  /** The tolerance is for the reference. Its defect is bounded, so it affects only tightness. */
  public ZonotopeMethod(Reference reference, double tolerance) {
    this.reference = reference;
    this.tolerance = tolerance;
  }

  /** Whether the system is small enough and has anything that can move. */
  public static boolean suits(Reference reference) {
    BlockSystem system = reference.system;
    int coordinates = reference.nesting.variableOfCoordinate.length;
    return coordinates > 0
        && coordinates <= MAX_COORDINATES
        && system.channels.length + system.joins.contextCount() <= MAX_TERMS;
  }

  @Override
  public Enclosure enclose(double[] times, ProgressListener progress) {
    Run run = new Run(times, progress);
    double end = times[times.length - 1];
    try {
      if (end > 0) {
        Solver.steps(new NetworkDynamics(reference.network), end, tolerance, run::cross);
      }
    } catch (SolveException noReference) {
      // The rows so far stand, and the caller has another method for the rest.
    }
    return new Enclosure(BoundMethod.ZONOTOPE, run.sums, run.classes, Optional.of(run.members));
  }

  private boolean isTagged(int variable) {
    return reference.nesting.depthOfVariable[variable] > 0;
  }

  private double initialSpread(int v) {
    BlockSystem system = reference.system;
    return Math.max(
        system.highestStart[v] - system.start[v], system.start[v] - system.lowestStart[v]);
  }

  private final class Run {
    final Band sums = new Band(reference.system.dimension());
    final Band classes = new Band(reference.system.dimension());
    final Band members = new Band(reference.variableOf.length);
    private final double[] times;
    private final ProgressListener progress;
    private final List<Stray> strays = new ArrayList<>();
    private List<Zonotope> errors = new ArrayList<>();
    private double[] reached = reference.network.initial;
    private double time;
    private double longestStep = Double.POSITIVE_INFINITY;
    private int failuresLeft = SPARE_FAILURES;

    Run(double[] times, ProgressListener progress) {
      this.times = times;
      this.progress = progress;
      BlockSystem system = reference.system;
      double[] spread = new double[system.dimension()];
      Arrays.setAll(spread, v -> initialSpread(v));
      errors.add(
          Zonotope.box(
              Arrays.stream(reference.nesting.variableOfCoordinate)
                  .mapToDouble(v -> isTagged(v) ? spread[v] : 0)
                  .toArray()));
      for (int b = 0; b < system.blocks.length; b++) {
        int[] free = Arrays.copyOf(system.blocks[b].variables, system.blocks[b].coordinates());
        if (free.length > 0 && system.blocks[b].isSpread && !isTagged(free[0])) {
          strays.add(new Stray(b, false));
          errors.add(Zonotope.box(Indices.select(spread, free)));
        }
        if (free.length > 0 && Ints.lastIndexOf(reference.variableOf, free[0]) > free[0]) {
          strays.add(new Stray(b, true));
          errors.add(Zonotope.box(new double[free.length]));
        }
      }
      sums.add(reached, new double[spread.length]);
      classes.add(reached, spread);
      classes.passThrough(spread);
      members.add(reached, new double[reached.length]);
    }

    /** Crosses the solver's last step in one or more of its own. False means that it gives up. */
    boolean cross(Stepper solver) {
      failuresLeft++;
      while (time < solver.end()) {
        Checks.notInterrupted();
        double parts = Math.ceil((solver.end() - time) / longestStep);
        double next = parts <= 1 ? solver.end() : time + (solver.end() - time) / parts;
        if (next == time || failuresLeft <= 0) {
          return false;
        }
        double length = next - time;
        if (stepTo(solver, next)) {
          longestStep *= 1.3;
        } else {
          longestStep = length / 2;
          failuresLeft--;
        }
        if (sums.widest() > USELESS) {
          return false;
        }
      }
      progress.progress("bounding errors", time / times[times.length - 1]);
      return true;
    }

    private boolean stepTo(Stepper solver, double next) {
      Polynomial[] curves = reference.curves(solver, reached, time, next);
      try {
        Optional<Outcome> outcome =
            new ZonotopeStep(reference, curves, next - time, strays, errors).take();
        outcome.ifPresent(step -> record(step, curves, next));
        return outcome.isPresent();
      } catch (LinearStep.TooStiffException e) {
        failuresLeft -= STIFF_FAILURE;
        return false;
      }
    }

    private void record(Outcome step, Polynomial[] curves, double next) {
      double[] driftRadii = Indices.select(step.drifts, reference.variableOf);
      sums.passThrough(step.sums);
      classes.passThrough(step.classes);
      members.passThrough(driftRadii);
      while (sums.rows() < times.length && times[sums.rows()] <= next) {
        double s = 2 * (times[sums.rows()] - time) / (next - time) - 1;
        double[] centre = Arrays.stream(curves).mapToDouble(curve -> curve.at(s)).toArray();
        sums.add(centre, step.sums);
        classes.add(centre, step.classes);
        members.add(centre, driftRadii);
      }
      errors = step.errors;
      reached = Arrays.stream(curves).mapToDouble(curve -> curve.at(1)).toArray();
      time = next;
    }
  }
}
