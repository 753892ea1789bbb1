package dev.fepa.fit.internal.search;

import dev.fepa.internal.collect.Indices;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The lowest point of a quadratic within a ball and a box. The step s solves (H + λI)s = −g, with λ
 * from Newton's method on 1/‖s‖, as in Moré and Sorensen, "Computing a trust region step" (1983). A
 * coordinate that meets the box stays there, and the others go on.
 */
final class DampedStep {
  /** Added to the diagonal as a share of it, so that a singular curvature has factors. */
  private static final double RIDGE = 1e-12;

  private static final int MAX_ROUNDS = 40;

  /** A step that the ball stops may be longer than its radius by this factor. */
  private static final double SLACK = 1.1;

  private DampedStep() {}

  static double[] target(Quadratic model, Box box, double radius) {
    double[] point = model.point().clone();
    int[] free =
        IntStream.range(0, point.length)
            .filter(i -> box.lets(i, point[i], -model.gradient()[i]) || box.surrounds(i, point[i]))
            .toArray();
    double room = radius;
    while (free.length > 0 && room > 0) {
      double[] slopes = Indices.select(model.gradientAt(point), free);
      RealVector step =
          inBall(
              MatrixUtils.createRealMatrix(model.curvature()).getSubMatrix(free, free),
              new ArrayRealVector(slopes, false),
              room);
      double share = 1;
      int blocked = -1;
      for (int k = 0; k < free.length; k++) {
        double move = step.getEntry(k);
        double way = (move > 0 ? box.high() : box.low())[free[k]] - point[free[k]];
        if (move != 0 && way / move < share) {
          share = way / move;
          blocked = k;
        }
      }
      for (int k = 0; k < free.length; k++) {
        double move = step.getEntry(k) * (k == blocked ? Double.POSITIVE_INFINITY : share);
        point[free[k]] = box.clamp(free[k], point[free[k]] + move);
      }
      if (blocked < 0) {
        break;
      }
      room -= share * step.getNorm();
      int stopped = free[blocked];
      free = IntStream.of(free).filter(i -> i != stopped).toArray();
    }
    return point;
  }

  private static RealVector inBall(RealMatrix curvature, RealVector gradient, double radius) {
    // With this much damping no step leaves the ball.
    double enough = gradient.getNorm() / radius;
    RealVector downhill = gradient.mapMultiply(-1);
    if (!(enough > 0 && Double.isFinite(enough))) {
      return new ArrayRealVector(gradient.getDimension());
    }
    // The least damping is far below any curvature that could matter. From there λ only rises.
    double damping = Math.min(1e-12, 1e-12 * enough);
    for (int round = 0; round < MAX_ROUNDS && damping < enough; round++) {
      DecompositionSolver solver = factors(curvature, damping);
      if (solver == null) {
        damping = Math.max(100 * damping, RIDGE * curvature.getTrace());
        continue;
      }
      RealVector step = solver.solve(downhill);
      double length = step.getNorm();
      if (length <= SLACK * radius) {
        return step;
      }
      RealVector unit = step.mapDivide(length);
      damping += (length / radius - 1) / unit.dotProduct(solver.solve(unit));
    }
    return downhill.mapDivide(enough);
  }

  /** Null if rounding has left the matrix with a negative eigenvalue. */
  private static @Nullable DecompositionSolver factors(RealMatrix curvature, double damping) {
    RealMatrix damped = curvature.copy();
    for (int i = 0; i < damped.getRowDimension(); i++) {
      damped.addToEntry(i, i, RIDGE * damped.getEntry(i, i) + damping);
    }
    try {
      return new CholeskyDecomposition(damped, 0, 0).getSolver();
    } catch (MathIllegalArgumentException notPositive) {
      return null;
    }
  }
}
