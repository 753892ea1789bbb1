package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Doubles;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.LinearStep;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeStep.Outcome;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeStep.Stray;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.solve.Solver;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Carries the errors along the reference, step by step, for as long as they stay of use. */
public final class ZonotopeMethod implements EnclosureMethod {
  /** An error of this share in a sum says no more than conservation does. */
  private static final double USELESS = 0.5;

  /** How many steps may fail, beyond one for each of the solver's own. */
  private static final int SPARE_FAILURES = 1000;

  /** Stiffness seldom passes and makes each step dear, so it counts as this many failures. */
  private static final int STIFF_FAILURE = 50;

  private final Reference reference;
  private final BlockSystem system;
  private final Coordinates coordinates;
  private final Timeline<OperandOrder> orders;
  private final boolean isForEachClass;
  private final double tolerance;

  /**
   * For a reference with at least one coordinate, under min or mass action.
   *
   * @param largestPart how many coordinates may share a zonotope. A step costs the cube of that
   * @param isForEachClass whether to bound the furthest class too, and not just sums
   * @param tolerance for the reference. Its defect is bounded, so this affects only tightness
   */
  public ZonotopeMethod(
      Reference reference, int largestPart, boolean isForEachClass, double tolerance) {
    this.reference = reference;
    this.isForEachClass = isForEachClass;
    this.tolerance = tolerance;
    system = reference.system();
    ShareLaws laws = new ShareLaws(reference.phases, reference.nesting);
    coordinates = new Coordinates(system, reference.nesting, laws.acrossBlocks, largestPart);
    orders = reference.phases.systems.map(phase -> new OperandOrder(phase, laws));
  }

  @Override
  public Enclosure enclose(double[] times, ProgressListener progress) {
    Run run = new Run(times, progress);
    try {
      while (run.tube.rows() < times.length && run.crossPhase()) {
        run.phase++;
      }
    } catch (SolveException noReference) {
      // The rows so far stand, and the caller has another method for the rest.
    }
    return run.tube;
  }

  private final class Run {
    final Tube tube = new Tube(reference, isForEachClass);
    int phase;

    private final double[] times;
    private final ProgressListener progress;
    private final double[] units = reference.units();
    private final List<Stray> strays = new ArrayList<>();
    private List<Zonotope> errors;

    /** The nodes' shares, and the time since the phase began. */
    private double[] reached = reference.models.get(0).network().initial.clone();

    private double time;
    private double longestStep = Double.POSITIVE_INFINITY;
    private int failuresLeft = SPARE_FAILURES;

    Run(double[] times, ProgressListener progress) {
      this.times = times;
      this.progress = progress;
      Arrays.setAll(reached, curve -> reached[curve] / units[curve]);
      Radii start = new Radii(system.dimension());
      Arrays.setAll(
          start.mean, v -> reference.nesting.isTagged(v) ? startSpread(v) : startError(v));
      errors = new ArrayList<>(coordinates.box(start.mean));
      for (int b = 0; b < system.blocks.length; b++) {
        int own = b;
        boolean isSpread =
            reference.phases.systems.values().stream()
                .anyMatch(each -> each.blocks[own].isSpread());
        if (isSpread
            && system.blocks[b].coordinates() > 0
            && !reference.nesting.isTagged(system.blocks[b].variables()[0])) {
          follow(new Stray(b, ClassNorm.ROOT_MEAN_SQUARE), start);
          if (isForEachClass) {
            follow(new Stray(b, ClassNorm.LARGEST), start);
          }
        }
      }
      if (times[0] == 0) {
        tube.add(reached, start);
      }
      tube.widest.widenTo(start);
    }

    private void follow(Stray stray, Radii start) {
      ClassBlock block = system.blocks[stray.block()];
      double[] radius = start.stray(stray.norm());
      for (int v : block.variables()) {
        radius[v] = reference.nodes(stray.block()).startsExactly() ? 0 : startSpread(v);
      }
      strays.add(stray);
      errors.add(
          Zonotope.box(
              Indices.select(radius, Arrays.copyOf(block.variables(), block.coordinates()))));
      errors.add(
          Zonotope.box(
              new double[] {Matrices.oneNorm(Indices.select(radius, block.variables())) / 2}));
    }

    /** The largest |p_d − m| at time 0. */
    private double startSpread(int v) {
      return Math.max(
          system.highestStart[v] - system.start[v], system.start[v] - system.lowestStart[v]);
    }

    /** |m − m̂| at time 0, which is rounding. */
    private double startError(int v) {
      Nodes nodes = reference.nodes(system.blockOf[v]);
      double error = system.start[v];
      for (int node = 0; node < nodes.weights().length; node++) {
        error -= nodes.weights()[node] * reached[nodes.curve(node, system.positionOf[v])];
      }
      return Math.abs(error);
    }

    /** Goes on from where the curves are, with the phase's rates. False means that it gives up. */
    boolean crossPhase() {
      double end = Math.min(reference.phases.systems.end(phase), times[times.length - 1]);
      double length = end - reference.phases.systems.start(phase);
      double[] state = new double[reached.length];
      Arrays.setAll(state, curve -> Math.max(0, reached[curve]) * units[curve]);
      time = 0;
      if (length > 0) {
        FlowSystem network = reference.models.get(phase).network();
        Solver.steps(
            new FlowDynamics(phase == 0 ? network : network.withInitial(state)),
            length,
            tolerance,
            this::cross);
      }
      return time == length;
    }

    /** Crosses the solver's last step in one or more of its own. False means that it gives up. */
    private boolean cross(Stepper solver) {
      failuresLeft++;
      while (time < solver.end()) {
        Checks.notInterrupted();
        double parts = Math.ceil((solver.end() - time) / longestStep);
        double next = parts <= 1 ? solver.end() : time + (solver.end() - time) / parts;
        if (next == time || failuresLeft <= 0 || Doubles.max(tube.widest.mean) > USELESS) {
          return false;
        }
        double length = next - time;
        if (stepTo(solver, next)) {
          longestStep *= 1.3;
        } else {
          longestStep = length / 2;
          failuresLeft--;
        }
      }
      progress.progress(
          "bounding errors",
          Math.min(1, (reference.phases.systems.start(phase) + time) / times[times.length - 1]));
      return true;
    }

    private boolean stepTo(Stepper solver, double next) {
      Polynomial[] curves = reference.curves(solver, reached, time, next);
      NodeCurves nodes = new NodeCurves(reference.models.get(phase), curves, next - time);
      try {
        Optional<Outcome> outcome =
            new ZonotopeStep(
                    new SumStep(nodes, reference.nesting, coordinates, orders.get(phase), errors),
                    strays,
                    errors)
                .take();
        outcome.ifPresent(step -> record(step, curves, next));
        return outcome.isPresent();
      } catch (LinearStep.TooStiffException e) {
        failuresLeft -= STIFF_FAILURE;
        return false;
      }
    }

    private void record(Outcome step, Polynomial[] curves, double next) {
      tube.widest.widenTo(step.radii());
      double start = reference.phases.systems.start(phase);
      while (tube.rows() < times.length && times[tube.rows()] - start <= next) {
        tube.add(
            at(curves, 2 * (times[tube.rows()] - start - time) / (next - time) - 1), step.radii());
      }
      errors = step.errors();
      reached = at(curves, 1);
      time = next;
    }
  }

  private static double[] at(Polynomial[] curves, double s) {
    double[] values = new double[curves.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = curves[i].at(s);
    }
    return values;
  }
}
