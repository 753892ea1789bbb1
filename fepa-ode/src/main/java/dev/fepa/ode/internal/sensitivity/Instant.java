package dev.fepa.ode.internal.sensitivity;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the derivatives s of a solution across one time τ at which something changes.
 *
 * <p>The <i>shift</i> τ′ is the derivative of that time, by parameter. Where a guard g decides it,
 * τ′ = −δg/ġ. A change acts on the derivative of the state at the moving time, s + f·τ′, with the
 * field f from before. Afterwards the new field takes that back to a fixed time. So a switch that
 * changes only the field adds (f⁻ − f⁺)·τ′.
 */
final class Instant {
  /** Shifts that differ by this share are one, and fields that differ by its square. */
  private static final double SAME = 1e-5;

  final double time;

  /** By parameter. Once a change has been made, they are for the moving time. */
  final double[][] tangents;

  private final ParameterSlopes parameters;

  /** The leg that has ended, or null at the start of the solve. */
  final @Nullable LegEquations leg;

  private final Supplier<double[]> field;

  /** The shift of each switch in the rates that turns by itself. */
  private final Map<Integer, double[]> turns = new LinkedHashMap<>();

  /** That of the changes, or until there is one, of the first switch. */
  private double[] shift;

  private boolean isChanged;
  private boolean hasEffect;
  private boolean isAmbiguous;

  /** Takes over the arrays. */
  Instant(
      double time,
      double[] state,
      double[][] tangents,
      @Nullable LegEquations leg,
      ParameterSlopes parameters) {
    this.time = time;
    this.tangents = tangents;
    this.leg = leg;
    this.parameters = parameters;
    field =
        Suppliers.memoize(
            () -> leg == null ? new double[state.length] : leg.slopes.field(time, state));
    shift = new double[tangents.length];
  }

  /** By each switch that turns: the shift of the time at which its guard meets its border. */
  Map<Integer, double[]> shifts(GuardSlopes guards) {
    int[] switches = guards.turning();
    Map<Integer, double[]> shifts = new LinkedHashMap<>();
    if (switches.length == 0 || leg == null) {
      return shifts;
    }
    double[] paces = guards.slopes(switches, field.get(), parameters.still.withClock(1));
    for (int p = 0; p < tangents.length; p++) {
      double[] moves = guards.slopes(switches, tangents[p], leg.directions.get(p));
      for (int k = 0; k < switches.length; k++) {
        shifts.computeIfAbsent(switches[k], s -> new double[tangents.length])[p] =
            moves[k] == 0 ? 0 : -moves[k] / paces[k];
      }
    }
    return shifts;
  }

  /** Notes the switches in the rates that turn. Says if there are any. */
  boolean turn(GuardSlopes guards) {
    turns.putAll(shifts(guards));
    shift = turns.values().stream().findFirst().orElse(shift);
    return !turns.isEmpty();
  }

  /** The shift of what has happened so far. */
  double[] shift() {
    return shift;
  }

  /** Whether no change has been made yet. */
  boolean isFresh() {
    return !isChanged;
  }

  /**
   * The derivative of the state in a parameter, at a time with that shift. It must not be written.
   */
  double[] motion(int p, double[] own) {
    if (isChanged) {
      return tangents[p];
    }
    double[] motion = tangents[p].clone();
    add(motion, own[p], field, p);
    return motion;
  }

  /** A change with that shift is about to be made. */
  void change(double[] own) {
    if (isChanged) {
      requireAlike(shift, own);
      return;
    }
    Arrays.setAll(tangents, p -> motion(p, own));
    shift = own;
    isChanged = true;
  }

  /** Refuses two things that happen at once, and that a parameter moves apart. */
  void requireAlike(double[] one, double[] other) {
    int p = firstApart(one, other);
    if (p >= 0) {
      throw apart(p);
    }
  }

  SolveException apart(int p) {
    return new SolveException(
        time,
        "two changes come at once, and %s moves them apart. So there may be no derivative in it. Try a value nearby"
            .formatted(parameters.name(p)));
  }

  /** The first parameter in which two shifts differ, or −1. */
  int firstApart(double[] one, double[] other) {
    for (int p = 0; p < one.length; p++) {
      double least = Math.min(Math.abs(one[p]), Math.abs(other[p]));
      double allowed = SAME * least + SAME * SAME * time / parameters.reaches[p];
      if (one[p] != other[p] && !(Math.abs(one[p] - other[p]) < allowed)) {
        return p;
      }
    }
    return -1;
  }

  /**
   * Leaves the tangents as they are at a fixed time in the next leg, which starts at this state.
   */
  void finish(LegEquations next, double[] state) {
    Supplier<double[]> after = Suppliers.memoize(() -> next.slopes.field(time, state));
    hasEffect = isChanged;
    if (isChanged) {
      for (int p = 0; p < tangents.length; p++) {
        add(tangents[p], -shift[p], after, p);
      }
    } else if (Arrays.stream(shift).anyMatch(slope -> slope != 0)) {
      hasEffect = jump(field.get(), after.get(), shift);
    } else {
      hasEffect =
          !turns.isEmpty() && leg != null && !Arrays.equals(leg.slopes.modes, next.slopes.modes);
    }
    retimeOthers(next, state, after);
    if (next.slopes.slides()) {
      next.moveTo(time, state);
      IntStream.range(0, tangents.length)
          .forEach(p -> next.slopes.project(tangents[p], next.directions.get(p)));
    }
  }

  /**
   * Switches with shifts of their own are taken to turn last. Those with one shift turn together.
   */
  private void retimeOthers(LegEquations next, double[] state, Supplier<double[]> after) {
    List<Integer> others =
        new ArrayList<>(Maps.filterValues(turns, own -> firstApart(own, shift) >= 0).keySet());
    double[] modes = next.slopes.modes.clone();
    double[] later = others.isEmpty() ? state : after.get();
    while (!others.isEmpty() && leg != null) {
      double[] own = Objects.requireNonNull(turns.get(others.get(0))).clone();
      if (leg.slopes.slides() || next.slopes.slides()) {
        throw apart(firstApart(own, shift));
      }
      List<Integer> alike =
          others.stream()
              .filter(
                  s ->
                      s.equals(others.get(0))
                          || firstApart(Objects.requireNonNull(turns.get(s)), own) < 0)
              .toList();
      alike.forEach(s -> modes[s] = leg.slopes.modes[s]);
      others.removeAll(alike);
      double[] earlier = next.slopes.field(modes, time, state);
      Vectors.add(own, -1, shift);
      isAmbiguous |= jump(earlier, later, own);
      later = earlier;
    }
  }

  /** Adds (f⁻ − f⁺)·τ′. Says whether the fields differ by more than rounding. */
  private boolean jump(double[] before, double[] after, double[] own) {
    double[] gap = before.clone();
    Vectors.add(gap, -1, after);
    for (int p = 0; p < tangents.length; p++) {
      add(tangents[p], own[p], () -> gap, p);
    }
    return IntStream.range(0, gap.length)
        .anyMatch(v -> Math.abs(gap[v]) > SAME * SAME * Math.abs(before[v]));
  }

  private void add(double[] tangent, double factor, Supplier<double[]> vector, int p) {
    if (Double.isFinite(factor)) {
      if (factor != 0) {
        Vectors.add(tangent, factor, vector.get());
      }
    } else if (Arrays.stream(vector.get()).anyMatch(entry -> entry != 0)) {
      throw new SolveException(
          time,
          "a condition only just turns, so its time has no derivative in %s. Try a value nearby"
              .formatted(parameters.name(p)));
    }
  }

  /** Whether the state or the field has jumped. */
  boolean hasEffect() {
    return hasEffect;
  }

  /** Whether switches that turned at once have been put in an order. */
  boolean isAmbiguous() {
    return isAmbiguous;
  }
}
