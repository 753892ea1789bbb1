package dev.fepa.lump.internal.bounds;

import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.bounds.ZonotopeStep.Errors;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.network.NetworkDynamics;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Carries the errors along the reference, step by step, for as long as they stay of use. */
final class ZonotopeMethod {
  /** A step costs the cube of the first, and grows with the second. */
  private static final int MAX_COORDINATES = 64;

  private static final int MAX_TERMS = 512;

  /** An error of this share in a sum says no more than conservation does. */
  private static final double USELESS = 0.5;

  /** How many steps may fail, beyond one for each of the solver's own. */
  private static final int SPARE_FAILURES = 1000;

  /** Stiffness seldom passes and makes each step dear, so it counts as this many failures. */
  private static final int STIFF_FAILURE = 50;

  /** By variable: m, if no block is tagged, and p_d for every class. */
  final Band sums;

  final Band classes;

  /** By curve of the reference: p_d of an observed class. */
  final Band members;

  private final Reference reference;
  private final double[] times;
  private final ProgressListener progress;
  private Errors errors;
  private double time;
  private double longestStep = Double.POSITIVE_INFINITY;
  private int failuresLeft = SPARE_FAILURES;

  ZonotopeMethod(Reference reference, double[] times, ProgressListener progress) {
    this.reference = reference;
    this.times = times;
    this.progress = progress;
    sums = new Band(reference.system.dimension());
    classes = new Band(reference.system.dimension());
    members = new Band(reference.variableOf.length);
    errors = initialErrors();
  }

  /** Whether ρ can be enclosed, and the system is small enough and has anything that can move. */
  static boolean suits(BlockSystem system, Nesting nesting) {
    int coordinates = nesting.variableOfCoordinate.length;
    return system.canBeEnclosed()
        && coordinates > 0
        && coordinates <= MAX_COORDINATES
        && system.channels.length + system.joins.contextCount() <= MAX_TERMS;
  }

  /**
   * Fills the bands, up to the last time or until the method fails.
   *
   * @param tolerance for the reference. Its defect is bounded, so this affects only tightness
   */
  void run(double tolerance) {
    double end = times[times.length - 1];
    recordStart();
    try {
      if (end > 0) {
        Solver.steps(new NetworkDynamics(reference.network), end, tolerance, this::cross);
      }
    } catch (SolveException noReference) {
      // The rows so far stand, and the caller has another method for the rest.
    }
  }

  private Errors initialErrors() {
    BlockSystem system = reference.system;
    Map<Integer, Zonotope> spreads = new HashMap<>();
    for (int b = 0; b < system.blocks.length; b++) {
      Block block = system.blocks[b];
      if (block.isSpread && block.coordinates() > 0 && !isTagged(block.variables[0])) {
        double[] radius = new double[block.coordinates()];
        Arrays.setAll(radius, position -> initialSpread(block.variables[position]));
        spreads.put(b, Zonotope.box(radius));
      }
    }
    Map<Integer, Zonotope> drifts = new HashMap<>();
    for (int i = system.dimension(); i < reference.variableOf.length; i++) {
      int b = system.blockOf[reference.variableOf[i]];
      if (system.blocks[b].coordinates() > 0) {
        drifts.computeIfAbsent(b, key -> Zonotope.box(new double[system.blocks[b].coordinates()]));
      }
    }
    double[] tagged =
        Arrays.stream(reference.nesting.variableOfCoordinate)
            .mapToDouble(v -> isTagged(v) ? initialSpread(v) : 0)
            .toArray();
    return new Errors(Zonotope.box(tagged), spreads, drifts);
  }

  private boolean isTagged(int variable) {
    return reference.nesting.depthOfVariable[variable] > 0;
  }

  private double initialSpread(int v) {
    BlockSystem system = reference.system;
    return Math.max(
        system.highestStart[v] - system.start[v], system.start[v] - system.lowestStart[v]);
  }

  private void recordStart() {
    double[] start = reference.network.initial;
    double[] spread = new double[reference.system.dimension()];
    Arrays.setAll(spread, this::initialSpread);
    sums.add(start, new double[spread.length]);
    classes.add(start, spread);
    classes.passThrough(spread);
    members.add(start, new double[start.length]);
  }

  /** Crosses the solver's last step in one or more of its own. False means that it gives up. */
  private boolean cross(Stepper solver) {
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
    Polynomial[] curves = reference.curves(solver, time, next);
    ZonotopeStep step;
    try {
      step = new ZonotopeStep(reference, curves, next - time, errors);
    } catch (LinearStep.TooStiffException e) {
      failuresLeft -= STIFF_FAILURE;
      return false;
    }
    if (!step.enclose()) {
      return false;
    }
    record(step, curves, next);
    errors = step.end();
    reference.follow(curves);
    time = next;
    return true;
  }

  private void record(ZonotopeStep step, Polynomial[] curves, double next) {
    double[] sumRadii = step.sumRadii();
    double[] classRadii = step.classRadii();
    double[] driftRadii = new double[curves.length];
    Arrays.setAll(driftRadii, i -> step.driftRadius(reference.variableOf[i]));
    sums.passThrough(sumRadii);
    classes.passThrough(classRadii);
    members.passThrough(driftRadii);
    while (sums.rows() < times.length && times[sums.rows()] <= next) {
      double s = 2 * (times[sums.rows()] - time) / (next - time) - 1;
      double[] centre = Arrays.stream(curves).mapToDouble(curve -> curve.at(s)).toArray();
      sums.add(centre, sumRadii);
      classes.add(centre, classRadii);
      members.add(centre, driftRadii);
    }
  }
}
