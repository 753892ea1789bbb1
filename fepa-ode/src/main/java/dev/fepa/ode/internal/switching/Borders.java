package dev.fepa.ode.internal.switching;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Blend.Corner;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.switching.Border.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The borders that a solution slides along, or lies on although it is leaving, and the equations
 * that their sides give. One thread may use it.
 */
final class Borders {
  final List<Border> all = new ArrayList<>();

  /** The switches of the present leg. */
  SwitchWatch watch = new SwitchWatch(Program.EMPTY);

  /** That of the last {@link #equations}, if the solution slides along any border. */
  @Nullable Slide slide;

  /** A change may have moved the state off a border, or the border away from it. */
  Predicate<Border> isLeft(double time, double[] state) {
    Evaluator at = watch.moveTo(time, state);
    return border -> !(Math.abs(at.guard(border.leader) - border.guard) <= border.noise);
  }

  List<Border> sliding() {
    return all.stream().filter(border -> border.side == Side.SLIDING).toList();
  }

  /** The equations for the sides that the borders now have. */
  Dynamics equations(Dynamics dynamics, double time, double[] state) {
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

  /** Gives the switches their modes and their slack, for the sides that the borders now have. */
  void settle(double time, double[] state) {
    BitSet pinned = new BitSet();
    for (Border border : all) {
      border.put(watch.modes, border.side == Side.ABOVE);
      border.members().forEach(pinned::set);
    }
    // A switch that reads a sliding one has no one mode.
    watch.ignored.clear();
    int[] nodes =
        sliding().stream()
            .flatMap(border -> border.members().stream())
            .mapToInt(s -> watch.graph.switches[s])
            .toArray();
    BitSet readers = nodes.length == 0 ? new BitSet() : watch.graph.readersOf(nodes);
    IntStream.range(0, watch.graph.switches.length)
        .filter(s -> readers.get(watch.graph.switches[s]))
        .forEach(watch.ignored::set);
    watch.settle(time, state, pinned::get);
    Evaluator at = watch.moveTo(time, state);
    double[] normal = new double[state.length];
    for (Border border : all) {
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

  /** Whether the slide, if there is one, can go on at a state. */
  boolean slides(double time, double[] state) {
    return slide == null || slide.holdsAt(time, state);
  }

  /**
   * Reads a state on some of the borders as a mix of states just beside them, where each condition
   * has a clear side. That is one corner, and more if the state slides.
   */
  List<Corner> corners(List<Border> near, double time, double[] state) {
    List<Corner> corners = new ArrayList<>();
    double rest = 1;
    if (slide != null) {
      List<Border> sliding = sliding();
      slide.evaluate(time, state, new double[state.length]);
      double[] shares =
          Arrays.stream(slide.shares).map(share -> Doubles.constrainToRange(share, 0, 1)).toArray();
      for (Slide.Corner corner : slide.plan.corners()) {
        Predicate<Border> isAbove =
            border -> border.side == Side.ABOVE || corner.isAbove(sliding.indexOf(border));
        corners.add(new Corner(corner.weight(shares, -1), beside(near, isAbove, time, state)));
        rest -= corner.weight(shares, -1);
      }
    }
    corners.add(new Corner(rest, beside(near, border -> border.side == Side.ABOVE, time, state)));
    return corners;
  }

  /** A state next to this one that is on the given side of each border, by projections in turn. */
  private double[] beside(
      List<Border> near, Predicate<Border> isAbove, double time, double[] state) {
    double[] moved = state.clone();
    double[] normal = new double[state.length];
    boolean isThere = false;
    for (int round = 0; !isThere && round < 100; round++) {
      isThere = true;
      for (Border border : near) {
        Evaluator at = watch.moveTo(time, moved);
        double sign = isAbove.test(border) ? 1 : -1;
        double height = sign * (at.guard(border.leader) - border.level);
        at.guardGradient(border.leader, normal);
        double margin = border.rounding;
        if (height < margin / 2) {
          Vectors.add(moved, sign * (margin - height) / Vectors.dot(normal, normal), normal);
          isThere = false;
        }
      }
    }
    return moved;
  }
}
