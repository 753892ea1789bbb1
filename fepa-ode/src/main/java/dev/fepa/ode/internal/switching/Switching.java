package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.problem.Blend;
import dev.fepa.ode.internal.problem.Dynamics;
import dev.fepa.ode.internal.problem.Kinetics;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.switching.Border.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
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
  private SwitchWatch watch = new SwitchWatch(Program.EMPTY);

  /** Those that the solution slides along, or lies on although it is leaving. */
  private final List<Border> borders = new ArrayList<>();

  private final List<Border> reached = new ArrayList<>();
  private @Nullable Slide slide;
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
        borders.clear();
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
      watch = new SwitchWatch(laws);
      smooth = decide(dynamics, time, state);
      due = watch.nextByClock(time, until, state);
    }
    double last = Math.min(due, until);
    forcing =
        forcings.length == 0 || last == time
            ? null
            : new ForcingWatch(laws.holding(watch.modes), forcings, time, last);
    return smooth;
  }

  /** Takes a steady state to have reached each border that it lies on. */
  public void arriveAt(Dynamics dynamics, double[] state) {
    graph = dynamics.laws().graph;
    forcings = ForcingWatch.forcings(graph);
    allowed = Arrays.stream(dynamics.magnitudes()).map(size -> 1e-4 * AT_REST * size).toArray();
    watch = new SwitchWatch(dynamics.laws());
    watch.settle(0, state, number -> false);
    double[] normal = new double[state.length];
    double[] errors =
        IntStream.range(0, state.length)
            .mapToDouble(v -> AT_REST * Math.abs(state[v]) + allowed[v])
            .toArray();
    for (int s = graph.clockSwitches; s < graph.switches.length; s++) {
      Evaluator at = watch.moveTo(0, state);
      at.guardGradient(s, normal);
      double noise = SwitchWatch.noise(normal, errors);
      if (watch.isNearBorder(s, noise)) {
        Node.Switch change = graph.switchAt(s);
        restOn(
            new SwitchWatch.Crossing(s, change.border(change.modeAt(at.guard(s) - noise))),
            dynamics,
            state);
      }
    }
  }

  private void restOn(SwitchWatch.Crossing crossing, Dynamics dynamics, double[] state) {
    OptionalDouble mode = RestingMode.of(dynamics, state, watch.modes, crossing);
    boolean isOnIt = watch.moveTo(0, state).guard(crossing.number()) == crossing.border();
    if (isOnIt && mode.equals(OptionalDouble.of(watch.modes[crossing.number()]))) {
      return;
    }
    reach(List.of(crossing), 0, state);
    double above = graph.switchAt(crossing.number()).modeAt(Math.nextUp(crossing.border()));
    mode.ifPresent(
        own ->
            reached.stream()
                .filter(border -> border.leader == crossing.number())
                .forEach(border -> border.leansAbove = own == above));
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
    return watch.readsState();
  }

  /** The first time in a step at which the leg's equations no longer hold, or infinity. */
  public double interruption(double start, double end, DoubleFunction<double[]> stateAt) {
    double exit = watch.firstByState(start, end, stateAt);
    if (slide == null) {
      return exit;
    }
    ExitSearch search =
        new ExitSearch() {
          @Override
          public boolean isInside(double time) {
            return slides(time, stateAt.apply(time));
          }

          @Override
          public boolean staysInside(double from, double to) {
            return isInside((from + to) / 2) && isInside(to);
          }
        };
    return Math.min(exit, search.firstExit(start, Math.min(end, exit), (end - start) / 8));
  }

  /** Whether the leg's equations hold at a state. */
  public boolean holdsAt(double time, double[] state) {
    return watch.holdsAt(time, state) && slides(time, state);
  }

  private boolean slides(double time, double[] state) {
    return slide == null
        || (slide.evaluate(time, state, new double[state.length])
            && Arrays.stream(slide.shares)
                .allMatch(share -> SideChoice.excess(share) <= SideChoice.EXCESS));
  }

  /** Ends the leg at a time in the step, before anything is changed there. */
  public void end(double start, double time, double end, DoubleFunction<double[]> stateAt) {
    List<SwitchWatch.Crossing> crossings = watch.crossings(start, time, end, stateAt);
    ended = time;
    double[] state = stateAt.apply(time);
    Evaluator at = watch.moveTo(time, state);
    borders.forEach(border -> border.guard = at.guard(border.leader));
    borders.removeIf(
        border ->
            border.side != Side.SLIDING
                && (Math.abs(border.guard - border.level) > watch.slack[border.leader]
                    || crossings.stream().anyMatch(c -> border.members().contains(c.number()))));
    reach(crossings, time, state);
  }

  private void reach(List<SwitchWatch.Crossing> crossings, double time, double[] state) {
    for (SwitchWatch.Crossing crossing : crossings) {
      if (reached.stream().noneMatch(border -> border.members().contains(crossing.number()))) {
        Border border = new Border(watch, crossing, time, state, errors(state));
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

  private double[] errors(double[] state) {
    return IntStream.range(0, state.length)
        .mapToDouble(v -> tolerance * Math.abs(state[v]) + allowed[v])
        .toArray();
  }

  private Dynamics decide(Dynamics dynamics, double time, double[] state) {
    settle(time, state);

    Predicate<Border> isLeft = isLeft(time, state);
    borders.removeIf(isLeft);
    reached.removeIf(isLeft);
    SideChoice choice = new SideChoice(borders, regimes(dynamics, time, state), time, state);
    if (reached.isEmpty()) {
      reachTies(time, state);
      reached.forEach(choice::addIfItAttracts);
    } else {
      reached.forEach(choice::add);
    }
    reached.clear();
    if (!borders.isEmpty()) {
      choice.settle();
    }
    return equations(dynamics, time, state);
  }

  /** A start or a change can leave the state just on a border, which it has then never crossed. */
  private void reachTies(double time, double[] state) {
    settle(time, state);
    reach(
        IntStream.range(graph.clockSwitches, graph.switches.length)
            .filter(s -> watch.modes[s] == 0 && graph.switchAt(s) instanceof Node.Side)
            .mapToObj(s -> new SwitchWatch.Crossing(s, 0))
            .toList(),
        time,
        state);
  }

  private SideChoice.Regimes regimes(Dynamics dynamics, double time, double[] state) {
    return new SideChoice.Regimes() {
      @Override
      public Dynamics.Field field() {
        return equations(dynamics, time, state).field();
      }

      @Override
      public @Nullable Slide slide() {
        return slide;
      }

      @Override
      public double gradient(Border border, double[] normal) {
        return watch.moveTo(time, state).guardGradient(border.leader, normal);
      }
    };
  }

  /** A change may have moved the state off a border, or the border away from it. */
  private Predicate<Border> isLeft(double time, double[] state) {
    Evaluator at = watch.moveTo(time, state);
    return border -> !(Math.abs(at.guard(border.leader) - border.guard) <= border.noise);
  }

  private List<Border> sliding() {
    return borders.stream().filter(border -> border.side == Side.SLIDING).toList();
  }

  /** The equations for the sides that the borders now have. */
  private Dynamics equations(Dynamics dynamics, double time, double[] state) {
    settle(time, state);
    List<Border> sliding = sliding();
    if (sliding.isEmpty()) {
      slide = null;
      return dynamics.holding(watch.modes);
    }
    Slide.Plan plan = Slide.Plan.of(dynamics, watch.modes, sliding, time);
    slide = new Slide(plan, plan.below().field());
    return new SlidingDynamics(plan, plan.below());
  }

  private void settle(double time, double[] state) {
    BitSet pinned = new BitSet();
    for (Border border : borders) {
      border.put(watch.modes, border.side == Side.ABOVE);
      border.members().forEach(pinned::set);
    }
    // A switch that reads a sliding one has no one mode.
    watch.ignored.clear();
    int[] nodes =
        sliding().stream()
            .flatMap(border -> border.members().stream())
            .mapToInt(s -> graph.switches[s])
            .toArray();
    BitSet readers = nodes.length == 0 ? new BitSet() : graph.readersOf(nodes);
    IntStream.range(0, graph.switches.length)
        .filter(s -> readers.get(graph.switches[s]))
        .forEach(watch.ignored::set);
    watch.settle(time, state, pinned::get);
    Evaluator at = watch.moveTo(time, state);
    double[] normal = new double[state.length];
    for (Border border : borders) {
      at.guardGradient(border.leader, normal);
      double length = Math.sqrt(Vectors.dot(normal, normal));
      for (int member : border.members()) {
        at.guardGradient(member, normal);
        double scale =
            member == border.leader ? 1 : Math.sqrt(Vectors.dot(normal, normal)) / length;
        watch.slack[member] =
            scale
                * (Math.abs(border.guard - border.level)
                    + (border.isCrossed ? border.rounding : border.noise));
      }
    }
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
    return new LegSlopes(
        Objects.requireNonNull(unheld), kinetics, watch.modes, slide == null ? null : slide.plan);
  }

  /** The switches in the rates, in the modes of this leg. */
  public SwitchWatch watch() {
    return watch;
  }

  /** Whether the solution slides in this leg. */
  public boolean slides() {
    return slide != null;
  }

  @Override
  public List<Corner> corners(double time, double[] state) {
    if (borders.isEmpty()) {
      return List.of();
    }
    List<Border> near =
        borders.stream()
            .filter(border -> border.side == Side.SLIDING || watch.slack[border.leader] > 0)
            .toList();
    if (near.isEmpty() || (time == ended && near.stream().anyMatch(isLeft(time, state)))) {
      return List.of();
    }
    return new BorderCorners(watch, near).at(time, state, slide, sliding());
  }
}
