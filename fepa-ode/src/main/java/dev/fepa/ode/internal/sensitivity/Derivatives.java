package dev.fepa.ode.internal.sensitivity;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.fepa.internal.program.Graph;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.experiment.Agenda;
import dev.fepa.ode.internal.experiment.ExperimentCourse;
import dev.fepa.ode.internal.experiment.Protocol;
import dev.fepa.ode.internal.experiment.Triggers;
import dev.fepa.ode.internal.experiment.Witness;
import dev.fepa.ode.internal.solve.Rider;
import dev.fepa.ode.internal.stiff.Stepper;
import dev.fepa.ode.internal.switching.Switching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of a solution in some parameters, through all the legs of one solve. One thread
 * may use it.
 */
final class Derivatives implements Rider, Witness {
  /** Times that differ by this share of the solve are the same. */
  private static final double AT_ONCE = 1e-12;

  /** Why some derivatives hold on one side only, by cause. */
  final Map<String, String> warnings = new LinkedHashMap<>();

  private final Protocol protocol;
  private final ExperimentCourse course;
  private final ParameterSlopes parameters;
  private final double[][] initial;
  private final DoublePredicate isRow;
  private final double moment;
  private final double[] motion;
  private Switching switching = new Switching(0);
  private EventSlopes events;

  /** The last time at which a leg began, and the last before it at which something jumped. */
  private Instant instant;

  private @Nullable Instant lastJump;

  /** The shift of each switch in the events' conditions that turns at that instant. */
  private Map<Integer, double[]> triggers = Map.of();

  private @Nullable LegEquations leg;

  /** Null until the leg's first step. */
  private @Nullable Stepper stepper;

  /**
   * Joins a solve.
   *
   * @param initial by parameter
   * @param end the length of the solve, or what stands for that
   * @param isRow whether a row is read at about that time
   */
  Derivatives(
      Protocol protocol,
      ExperimentCourse course,
      ParameterSlopes parameters,
      double[][] initial,
      double end,
      DoublePredicate isRow) {
    this.protocol = protocol;
    this.course = course;
    this.parameters = parameters;
    this.initial = initial;
    this.isRow = isRow;
    moment = AT_ONCE * end;
    motion = new double[protocol.problem.dynamics().dimension()];
    events = new EventSlopes(protocol, course, parameters);
    instant = new Instant(0, new double[0], initial, null, parameters);
    course.tell(this);
  }

  @Override
  public void restart(Switching fresh) {
    switching = fresh;
    parameters.restart();
    events = new EventSlopes(protocol, course, parameters);
    instant = new Instant(0, new double[0], initial, null, parameters);
    lastJump = null;
    leg = null;
    stepper = null;
  }

  @Override
  public void board(Stepper next) {
    stepper = next;
    if (initial.length > 0) {
      next.carry(Objects.requireNonNull(leg), instant.tangents);
    }
  }

  /** New arrays with the derivative of the state in each parameter, at a time in the last step. */
  double[][] tangents(double time) {
    return IntStream.range(0, initial.length)
        .mapToObj(p -> tangent(p, time))
        .toArray(double[][]::new);
  }

  private double[] tangent(int p, double time) {
    double[] tangent = instant.tangents[p].clone();
    if (stepper != null) {
      stepper.tangent(p, time, tangent);
    }
    return tangent;
  }

  @Override
  public void beforeChanges(double time, double[] state) {
    double[][] tangents = tangents(time);
    triggers = Map.of();
    LegEquations last = leg;
    double[] earlier = instant.shift();
    if (last != null) {
      refuseResting(last, time, state);
    }
    instant = new Instant(time, state, tangents, last, parameters);
    stepper = null;
    if (last != null) {
      boolean hasTurned = instant.turn(ofRates(time, state));
      // An input that jumps does so with a switch in the rates, or with the last change.
      boolean isEcho = time - last.start <= AT_ONCE * time;
      Triggers watched = course.triggers().orElse(null);
      if (watched != null) {
        triggers = instant.shifts(ofEvents(watched, last, time, state));
        double[] ofJumps = hasTurned ? instant.shift() : earlier;
        triggers.replaceAll(
            (s, own) -> watched.turnsSmoothly(s) || !(hasTurned || isEcho) ? own : ofJumps);
      }
      if (time <= moment) {
        for (double[] shift : Iterables.concat(List.of(instant.shift()), triggers.values())) {
          warn(shift, new double[shift.length], "a condition starts on its threshold");
        }
      }
    }
  }

  private GuardSlopes ofRates(double time, double[] state) {
    return new GuardSlopes(switching.watch(), time, state, (motion, direction) -> motion);
  }

  private static GuardSlopes ofEvents(
      Triggers watched, LegEquations leg, double time, double[] state) {
    return new GuardSlopes(
        watched.watch(),
        time,
        watched.probe().readState(time, state, leg.blend()),
        leg.reader(watched.probe(), time, state));
  }

  /** Whether the state must be known in full to read a row. */
  boolean hasSwitches() {
    return protocol.conditions.graph.switches.length > 0 || protocol.hasSwitchesInRates();
  }

  /**
   * A comparison whose sides stay equal would hold otherwise at once, if a parameter parted them.
   */
  private void refuseResting(LegEquations present, double time, double[] state) {
    if (time - present.start <= moment || !hasSwitches()) {
      return;
    }
    List<GuardSlopes> all = new ArrayList<>(List.of(ofRates(time, state)));
    // A slide holds a condition on its threshold, whatever the parameters.
    course
        .triggers()
        .filter(watched -> !present.slopes.slides())
        .ifPresent(watched -> all.add(ofEvents(watched, present, time, state)));
    for (GuardSlopes guards : all) {
      int[] resting = guards.resting();
      for (int p = 0; resting.length > 0 && p < initial.length; p++) {
        if (Arrays.stream(guards.slopes(resting, tangent(p, time), present.directions.get(p)))
            .anyMatch(slope -> slope != 0)) {
          throw new SolveException(
              present.start,
              "a condition rests on its threshold, and %s moves it off. So there may be no derivative in it. Try a value nearby"
                  .formatted(parameters.name(p)));
        }
      }
    }
  }

  @Override
  public void fired(int condition, Agenda.Entry entry, double[] state) {
    Graph graph = protocol.conditions.graph;
    List<double[]> causes =
        !instant.isFresh()
            ? List.of()
            : List.copyOf(
                Maps.filterKeys(
                        triggers,
                        s -> graph.readersOf(graph.switches[s]).get(graph.roots[condition]))
                    .values());
    double[] shift = causes.isEmpty() ? instant.shift() : causes.get(0);
    causes.forEach(other -> instant.requireAlike(shift, other));
    events.fired(entry, shift, instant, state);
  }

  @Override
  public void making(List<Agenda.Entry> entries, double[] state) {
    events.make(entries, instant, state);
  }

  @Override
  public void afterChanges(double[] state) {
    double[] fixed = new double[initial.length];
    if (leg != null
        && instant.isFresh()
        && !leg.situation.values.equals(course.situation().values)) {
      instant.change(fixed);
    }
    leg = new LegEquations(instant.time, course.situation(), switching, parameters);
    instant.finish(leg, state);
    if (instant.isAmbiguous()) {
      warnings.putIfAbsent(
          "order",
          "At time %s several conditions turn at once, and a parameter moves them apart. Later derivatives hold only if their order does not matter"
              .formatted(instant.time));
    }
    if (instant.hasEffect()) {
      if (isRow.test(instant.time)) {
        warn(instant.shift(), fixed, "a row is read just as something changes");
      }
      if (lastJump != null && instant.time - lastJump.time <= AT_ONCE * instant.time) {
        warn(instant.shift(), lastJump.shift(), "two changes come at once");
      }
      lastJump = instant;
    }
  }

  private void warn(double[] shift, double[] other, String cause) {
    int p = instant.firstApart(shift, other);
    if (p >= 0) {
      warnings.putIfAbsent(
          cause,
          String.format(
              Locale.ROOT,
              "At time %.4g %s, so the derivative in %s may hold on one side only",
              instant.time,
              cause,
              parameters.name(p)));
    }
  }

  /**
   * The derivatives of a row by parameter and entry, at a time in the last step.
   *
   * @param clock the time that the row reads
   * @param state may lack what the probe does not read, unless there {@linkplain #hasSwitches are
   *     switches}
   */
  double[][] row(Probe probe, double time, double clock, double[] state) {
    LegEquations present = Objects.requireNonNull(leg);
    refuseResting(present, time, state);
    BiFunction<double[], Direction, double[]> reader = present.reader(probe, clock, state);
    boolean isFew = !hasSwitches() && probe.variables.length < state.length / 8;

    double[][] row = new double[initial.length][];
    for (int p = 0; p < row.length; p++) {
      if (stepper != null && isFew) {
        for (int v : probe.variables) {
          motion[v] = stepper.tangent(p, time, v);
        }
      } else if (stepper != null) {
        stepper.tangent(p, time, motion);
      }
      row[p] =
          reader.apply(stepper == null ? instant.tangents[p] : motion, present.directions.get(p));
      for (int i = 0; i < row[p].length; i++) {
        if (!Double.isFinite(row[p][i])) {
          throw new SolveException(
              time,
              "%s has no finite derivative in %s".formatted(probe.name(i), parameters.name(p)));
        }
      }
    }
    return row;
  }
}
