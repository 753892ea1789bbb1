package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.switching.Border.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a solve into legs whose equations are smooth. It decides, at each border that the solution
 * reaches, whether it goes through, turns back or slides along. One thread may use it.
 */
public final class Switching implements Blend {

  /** A steady state on a border is within this share of it. */
  private static final double AT_REST = 1e-8;

  public final double tolerance;
  private final Borders borders = new Borders();

  /** Those that the last leg has come to, until they are given a side. */
  private final List<Border> reached = new ArrayList<>();

  private @Nullable ForcingWatch forcing;
  private @Nullable Dynamics unheld;
  private Graph graph = Graph.EMPTY;
  private int[] forcings = {};
  private double[] allowed = {};
  private double due = Double.POSITIVE_INFINITY;

  /** When the last leg ended, or the solve began. */
  private double ended;

  public Switching(double tolerance) {
    this.tolerance = tolerance;
  }

  /**
   * The smooth equations that hold from here on.
   *
   * @param until no later than this, something else will end the leg
   * @param absolute by variable: the error that the solver allows near 0
   */
  @SuppressWarnings("ReferenceEquality") // A graph that stays the same is not analysed again.
  public Dynamics begin(
      Dynamics dynamics, double time, double[] state, double until, double[] absolute) {
    Program laws = dynamics.laws();
    if (laws.graph != graph) {
      if (laws.graph.switches.length != graph.switches.length) {
        borders.all.clear();
        reached.clear();
      }
      graph = laws.graph;
      forcings = ForcingWatch.forcings(graph);
    }
    allowed = absolute;
    unheld = dynamics;
    Dynamics smooth = dynamics;
    due = Double.POSITIVE_INFINITY;
    if (graph.switches.length > 0) {
      borders.watch = new SwitchWatch(laws);
      smooth = decide(dynamics, time, state);
      due = watch().nextByClock(time, until, state);
    }
    double last = Math.min(due, until);
    forcing =
        forcings.length == 0 || last == time
            ? null
            : new ForcingWatch(laws.holding(watch().modes), forcings, time, last);
    return smooth;
  }

  /** Takes a steady state to have reached each border that it lies on. */
  public void arriveAt(Dynamics dynamics, double[] state) {
    graph = dynamics.laws().graph;
    forcings = ForcingWatch.forcings(graph);
    allowed = Arrays.stream(dynamics.magnitudes()).map(size -> 1e-4 * AT_REST * size).toArray();
    borders.watch = new SwitchWatch(dynamics.laws());
    watch().settle(0, state, number -> false);
    double[] normal = new double[state.length];
    double[] errors = errors(state, AT_REST);
    for (int s = graph.clockSwitches; s < graph.switches.length; s++) {
      Evaluator at = watch().moveTo(0, state);
      at.guardGradient(s, normal);
      double noise = SwitchWatch.noise(normal, errors);
      if (watch().isNearBorder(s, noise)) {
        Node.Switch change = graph.switchAt(s);
        restOn(
            new SwitchWatch.Crossing(s, change.border(change.modeAt(at.guard(s) - noise))),
            dynamics,
            state);
      }
    }
  }

  private void restOn(SwitchWatch.Crossing crossing, Dynamics dynamics, double[] state) {
    OptionalDouble mode = RestingMode.of(dynamics, state, watch(), crossing);
    boolean isOnIt = watch().moveTo(0, state).guard(crossing.number()) == crossing.border();
    if (isOnIt && mode.equals(OptionalDouble.of(watch().modes[crossing.number()]))) {
      return;
    }
    reach(List.of(crossing), 0, state);
    for (Border border : reached) {
      if (mode.isPresent() && border.leader == crossing.number()) {
        border.leansAbove = mode.getAsDouble() == watch().modesAround(crossing)[1];
      }
    }
  }

  /** When a condition on the clock alone will end the leg, or infinity. */
  public double due() {
    return due;
  }

  public double longestStep(double time) {
    return forcing == null ? Double.POSITIVE_INFINITY : forcing.longestStep(time);
  }

  /** Whether a condition on the state may end the leg. */
  public boolean readsState() {
    return watch().readsState();
  }

  /** The first time in a step at which the leg's equations no longer hold, or infinity. */
  public double interruption(double start, double end, DoubleFunction<double[]> stateAt) {
    double exit = watch().firstByState(start, end, stateAt);
    if (!slides()) {
      return exit;
    }
    DoublePredicate slides = time -> borders.slides(time, stateAt.apply(time));
    ExitSearch search =
        new ExitSearch(slides, (from, to) -> slides.test((from + to) / 2) && slides.test(to));
    return Math.min(exit, search.firstExit(start, Math.min(end, exit), (end - start) / 8));
  }

  /** Whether the leg's equations hold at a state. */
  public boolean holdsAt(double time, double[] state) {
    return watch().holdsAt(time, state) && borders.slides(time, state);
  }

  /** Ends the leg at a time in the step, before anything is changed there. */
  public void end(double start, double time, double end, DoubleFunction<double[]> stateAt) {
    List<SwitchWatch.Crossing> crossings = watch().crossings(start, time, end, stateAt);
    ended = time;
    double[] state = stateAt.apply(time);
    Evaluator at = watch().moveTo(time, state);
    borders.all.forEach(border -> border.guard = at.guard(border.leader));
    borders.all.removeIf(
        border ->
            border.side != Side.SLIDING
                && (Math.abs(border.guard - border.level) > watch().slack[border.leader]
                    || crossings.stream().anyMatch(c -> border.members().contains(c.number()))));
    reach(crossings, time, state);
  }

  private void reach(List<SwitchWatch.Crossing> crossings, double time, double[] state) {
    for (SwitchWatch.Crossing crossing : crossings) {
      if (reached.stream().noneMatch(border -> border.members().contains(crossing.number()))) {
        Border border = new Border(watch(), crossing, time, state, errors(state, tolerance));
        if (border.hasStrayed) {
          throw new SolveException(
              time,
              "it cannot keep to a switch that it keeps returning to. Let the rate fade smoothly in place of that condition");
        }
        if (Double.isFinite(border.noise)) {
          reached.add(border);
        }
      }
    }
  }

  private double[] errors(double[] state, double relative) {
    return IntStream.range(0, state.length)
        .mapToDouble(v -> relative * Math.abs(state[v]) + allowed[v])
        .toArray();
  }

  private Dynamics decide(Dynamics dynamics, double time, double[] state) {
    borders.settle(time, state);

    Predicate<Border> isLeft = borders.isLeft(time, state);
    borders.all.removeIf(isLeft);
    reached.removeIf(isLeft);
    SideChoice choice = new SideChoice(borders, dynamics, time, state);
    if (reached.isEmpty()) {
      reachTies(time, state);
      reached.forEach(choice::addIfItAttracts);
    } else {
      reached.forEach(choice::add);
    }
    reached.clear();
    if (!borders.all.isEmpty()) {
      choice.settle();
    }
    return borders.equations(dynamics, time, state);
  }

  /** A start or a change can leave the state just on a border, which it has then never crossed. */
  private void reachTies(double time, double[] state) {
    borders.settle(time, state);
    reach(
        IntStream.range(graph.clockSwitches, graph.switches.length)
            .filter(watch()::isOnThreshold)
            .mapToObj(s -> new SwitchWatch.Crossing(s, 0))
            .toList(),
        time,
        state);
  }

  /** How to read a steady state, which may lie on borders. */
  public static Blend atRest(Dynamics dynamics, double[] state) {
    if (dynamics.laws().graph.switches.length == 0) {
      return Blend.NONE;
    }
    Switching switching = new Switching(AT_REST);
    switching.arriveAt(dynamics, state);
    switching.begin(dynamics, 0, state, 0, switching.allowed);
    List<Corner> corners = switching.corners(0, state);
    return (time, where) -> corners;
  }

  /** The derivatives of the field of this leg, whose fluxes these are. */
  public LegSlopes slopes(Supplier<Kinetics> kinetics) {
    Slide slide = borders.slide;
    return new LegSlopes(
        Objects.requireNonNull(unheld), kinetics, watch().modes, slide == null ? null : slide.plan);
  }

  /** The switches in the rates, in the modes of this leg. */
  public SwitchWatch watch() {
    return borders.watch;
  }

  /** Whether the solution slides in this leg. */
  public boolean slides() {
    return borders.slide != null;
  }

  @Override
  public List<Corner> corners(double time, double[] state) {
    if (borders.all.isEmpty()) {
      return List.of();
    }
    List<Border> near =
        borders.all.stream()
            .filter(border -> border.side == Side.SLIDING || watch().slack[border.leader] > 0)
            .toList();
    if (near.isEmpty() || (time == ended && near.stream().anyMatch(borders.isLeft(time, state)))) {
      return List.of();
    }
    return borders.corners(near, time, state);
  }
}
