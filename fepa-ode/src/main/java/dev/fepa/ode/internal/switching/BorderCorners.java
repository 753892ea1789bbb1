package dev.fepa.ode.internal.switching;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.problem.Blend.Corner;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.switching.Border.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a state on some borders as a mix of states just beside them, where each condition has a
 * clear side.
 *
 * @param near the borders that the state is on
 */
record BorderCorners(SwitchWatch watch, List<Border> near) {
  /** One corner, and more if the state slides along some of the borders. */
  List<Corner> at(double time, double[] state, @Nullable Slide slide, List<Border> sliding) {
    List<Corner> corners = new ArrayList<>();
    double rest = 1;
    if (slide != null) {
      slide.evaluate(time, state, new double[state.length]);
      double[] shares =
          Arrays.stream(slide.shares).map(share -> Doubles.constrainToRange(share, 0, 1)).toArray();
      for (Slide.Corner corner : slide.plan.corners()) {
        Predicate<Border> isAbove =
            border -> border.side == Side.ABOVE || corner.isAbove(sliding.indexOf(border));
        corners.add(new Corner(corner.weight(shares, -1), beside(isAbove, time, state)));
        rest -= corner.weight(shares, -1);
      }
    }
    corners.add(new Corner(rest, beside(border -> border.side == Side.ABOVE, time, state)));
    return corners;
  }

  /** A state next to this one that is on the given side of each border, by projections in turn. */
  private double[] beside(Predicate<Border> isAbove, double time, double[] state) {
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
