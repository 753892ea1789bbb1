package dev.fepa.lump.internal.bounds.band;

import com.google.common.collect.Lists;
import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.bounds.band.StepErrors.Proof;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations.Phase;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Maximum;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.lump.internal.bounds.sets.Zonotope;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import dev.fepa.lump.internal.bounds.step.Linearisation.Gauge;
import dev.fepa.lump.internal.bounds.step.Linearisation.Limits;
import dev.fepa.ode.internal.circuit.Tape;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Carries the surrogate of one box and its errors through time, for as long as they are of use. */
final class BoxRun {
  /** An error of this share of a coordinate's size grows without bound soon after. */
  private static final double USELESS = 0.5;

  /** Below this, in its unit, the error of a coordinate need not be relative. */
  private static final double FLOOR = 1e-4;

  /** What a step may add to an error for no need, as a share of that error. */
  private static final double SPARE_ERROR = 0.003;

  /**
   * How far a coordinate may move in a step, in its unit. That swing of the Jacobian is a noise.
   */
  private static final double STRIDE = 0.1;

  /**
   * How many times the usual generators a solution gets once it has met a kink. The noise there is
   * in proportion to the error, so what dropping generators loses is fed back.
   */
  private static final int ON_THE_KINK = 4;

  /** How many steps in a row may fail. */
  private static final int MOST_FAILURES = 60;

  /**
   * What all the runs of a search share.
   *
   * @param largestPart how many coordinates may share a zonotope
   * @param tolerance for the surrogate. Its defect is bounded, so this affects only tightness
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Task(CompiledEquations equations, double[] times, int largestPart, double tolerance) {}

  final Box box;

  /** Holds all solutions of the box. */
  final Hull outer;

  /** Some solution of the box reaches each end, or goes beyond it. */
  final Hull inner;

  /** By uncertain number: how much of the error may be due to its range. */
  final double[] influence;

  /** By output: its largest error at any time, between the rows too. */
  final double[] widest;

  /** Spent so far, in about the nanoseconds that it takes. */
  double work;

  /** How many rows it has reached. */
  int rows;

  private final Task task;
  private final Hull enough;
  private final int[] firstOfPart;
  private final double[] sizes;
  private final double[] allowed;
  private int richness = 1;
  private double time;

  /** By coordinate: its polynomial in θ now, and its curve in the last step of this phase. */
  private double[][] state = {};

  private List<Polynomial> curves = List.of();
  private double lastLength;
  private double nextLength;
  private List<Zonotope> errors = List.of();

  /**
   * A run that has not begun.
   *
   * @param known holds all solutions of the box
   * @param enough no range is narrowed further than to this
   */
  BoxRun(Task task, Box box, Hull known, Hull enough) {
    this.task = task;
    this.box = box;
    this.enough = enough;
    outer = known.copy();
    inner = new Hull(task.equations.outputs(), task.times.length);
    influence = new double[box.ranges().size()];
    widest = new double[task.equations.outputs()];
    int n = task.equations.coordinates;
    firstOfPart =
        IntStream.concat(
                IntStream.iterate(0, i -> i < n, i -> i + task.largestPart), IntStream.of(n))
            .toArray();
    sizes = new double[n];
    Arrays.fill(sizes, 1);
    allowed = new double[n];
  }

  /** Goes on until the last row, or until it fails or has done that much work. */
  void run(double budget, DoubleConsumer progress) {
    Timeline<Phase> phases = task.equations.phases;
    double until = task.times[task.times.length - 1];
    begin();
    for (int p = 0; p < phases.size() && rows < task.times.length; p++) {
      Tape tape = phases.get(p).tape();
      Kinks kinks = new Kinks(tape.kinks());
      beginPhase(tape, kinks);
      double end = phases.end(p, until);
      nextLength = p == 0 ? until / 1000 : nextLength;
      for (int failures = 0; time < end; ) {
        Checks.notInterrupted();
        double parts = Math.ceil((end - time) / nextLength);
        double next = parts <= 1 ? end : time + (end - time) / parts;
        if (next == time || failures == MOST_FAILURES || work > budget || nextLength == 0) {
          return;
        }
        failures = stepTo(next, tape, kinks, phases.end(p)) ? 0 : failures + 1;
        progress.accept(time / until);
      }
    }
  }

  /** The tape of the start has no coordinates, and its outputs are the first state. */
  private void begin() {
    Tape tape = task.equations.start;
    StepErrors start = instant(tape, new Kinks(tape.kinks()));
    Limits at = start.within(List.of(), firstOfPart);
    state = at(Lists.transform(start.outputs, Gauge::reference), 0);
    errors =
        LinearParts.boxes(start.outputs.stream().mapToDouble(at::radius).toArray(), firstOfPart);
  }

  /** Chooses the kinks at the present state, and lets the curves rest there. */
  private StepErrors instant(Tape tape, Kinks kinks) {
    double[][][] atOneNode =
        Arrays.stream(state).map(c -> new double[][] {c}).toArray(double[][][]::new);
    tape.run(new NodeValues(box, new double[] {time}, atOneNode, kinks, true));
    curves = Arrays.stream(state).map(c -> Polynomial.of(box.powers(), c)).toList();
    lastLength = Double.POSITIVE_INFINITY;
    return new StepErrors(tape, box, curves, time, 0, kinks);
  }

  /** A row at a change has the later rates, so it is read at that instant. */
  private void beginPhase(Tape tape, Kinks kinks) {
    StepErrors instant = instant(tape, kinks);
    Limits at = instant.within(errors, firstOfPart);
    work += cost(tape, 1, false);
    while (rows < task.times.length && task.times[rows] <= time) {
      read(instant, at, 0);
    }
    watch(instant, at);
  }

  private boolean stepTo(double next, Tape tape, Kinks kinks, double phaseEnd) {
    double length = next - time;
    double stretch = length / lastLength;
    Collocation collocation =
        new Collocation(
            tape, box, kinks, firstOfPart, time, length, s -> at(curves, 1 + (s + 1) * stretch));
    Optional<List<Polynomial>> found = collocation.solve(allowed);
    work += cost(tape, collocation.iterations, false);
    nextLength = length / 2;
    if (found.isEmpty()) {
      return false;
    }
    StepErrors step = new StepErrors(tape, box, found.get(), time, length, kinks);
    double growth =
        Math.min(Math.pow(step.defectShare(allowed), -1.0 / 6), STRIDE / stride(found.get()));
    if (!(growth >= 0.9)) {
      nextLength = length * (growth > 0.2 ? 0.8 * growth : 0.2);
      return false;
    }
    Optional<Proof> proof = step.prove(errors, firstOfPart);
    richness = box.ranges().isEmpty() && kinks.areStraddled() ? ON_THE_KINK : richness;
    work += richness * cost(tape, 0, true);
    if (proof.isEmpty()) {
      return false;
    }
    Limits at = proof.get().limits();
    growth = Math.min(growth, 1 / Math.sqrt(step.kinkShare(allowed, at)));
    if (growth < 0.7) {
      nextLength = length * Math.max(0.25, 0.8 * growth);
      return false;
    }
    while (rows < task.times.length && task.times[rows] <= next && task.times[rows] < phaseEnd) {
      read(step, at, 2 * (task.times[rows] - time) / length - 1);
    }
    errors = proof.get().end().apply(richness);
    curves = found.get();
    state = at(curves, 1);
    time = next;
    lastLength = length;
    nextLength = length * Math.min(2, 0.9 * growth);
    watch(step, at);
    return true;
  }

  private double[][] at(List<Polynomial> all, double s) {
    return all.stream().map(curve -> curve.at(s, box.powers())).toArray(double[][]::new);
  }

  private double stride(List<Polynomial> all) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(i -> Math.abs(all.get(i).at(1) - state[i][0]) / sizes[i])
        .max()
        .orElseThrow();
  }

  /** Sets what the next step may add to the errors, and ends the run if they are of no use. */
  private void watch(StepErrors step, Limits at) {
    Arrays.setAll(widest, o -> Math.max(widest[o], at.radius(step.outputs.get(o))));
    for (int i = 0; i < sizes.length; i++) {
      double size = Matrices.oneNorm(state[i]);
      double radius = at.radius(step.coordinates.get(i));
      sizes[i] = Math.max(sizes[i], Math.abs(state[i][0]));
      allowed[i] = task.tolerance * (size + FLOOR) + SPARE_ERROR * radius;
      for (int number = 0; number < influence.length; number++) {
        influence[number] +=
            (Double.isFinite(lastLength) ? lastLength : 0)
                * box.powers().steepness(state[i], number)
                / sizes[i];
      }
      if (!(radius < USELESS * sizes[i])) {
        nextLength = 0;
      }
    }
  }

  private void read(StepErrors step, Limits at, double s) {
    Powers powers = box.powers();
    for (int o = 0; o < step.outputs.size(); o++) {
      double[] value = step.outputs.get(o).reference().at(s, powers);
      double radius = at.radius(step.outputs.get(o));
      Maximum top = Maximum.of(powers, value, enough.get(o).high[rows] - radius);
      Maximum bottom =
          Maximum.of(powers, Matrices.scaled(-1, value), -enough.get(o).low[rows] - radius);
      outer.get(o).narrow(rows, -bottom.bound() - radius, top.bound() + radius);
      inner.get(o).widen(rows, radius - bottom.attained(), top.attained() - radius);
      work += 100 + powers.size * (10 + 5.0 * powers.variables * (top.cubes() + bottom.cubes()));
    }
    rows++;
  }

  private double cost(Tape tape, int iterations, boolean isProof) {
    double n = sizes.length;
    double part = Math.min(n, task.largestPart);
    double terms = box.powers().size;
    if (isProof) {
      double gauges = n + 3.0 * tape.nonLinear() + task.equations.outputs();
      return 30_000 + n * (part * (60 * part + 3000) + gauges * (30 * part + 300));
    }
    return 5_000
        + (iterations + 4)
            * (8.0 * box.powers().pairs() * tape.nonLinear() + tape.length() * (80 + 3 * terms))
        + n * part * (15 * part + iterations * (100 + 10 * terms));
  }
}
