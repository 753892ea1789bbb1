package dev.fepa.fit.internal.search;

import dev.fepa.fit.FitException;
import dev.fepa.internal.Checks;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks down a cost within a box. Each step goes to the lowest point of the {@link Quadratic}
 * within a radius, which grows while the quadratic predicts well and shrinks when it does not
 * (Nocedal and Wright, "Numerical Optimization", chapter 4).
 */
public final class TrustRegion {
  private static final int MAX_STEPS = 1000;
  private static final double FIRST_RADIUS = 1;
  private static final double LARGEST_RADIUS = 8;

  /** A walk has stalled if this many steps together gain no more than as many negligible ones. */
  private static final int PATIENCE = 10;

  private TrustRegion() {}

  /** What is minimised. */
  @FunctionalInterface
  public interface Cost {
    /**
     * The cost near that point, or near a better one that it finds cheaply.
     *
     * @throws FitException where there is none
     */
    Quadratic near(double[] point);
  }

  /** Where a walk ended, and whether that was for lack of anything more to gain. */
  public record End(Quadratic at, boolean hasConverged) {
    public double cost() {
      return at.cost();
    }

    public double[] point() {
      return at.point().clone();
    }
  }

  /**
   * Walks until no step promises more than a negligible gain. One that leads to no cost is
   * shortened.
   *
   * @throws FitException if the start has no cost
   */
  public static End minimise(Cost cost, Box box, double[] start, double negligible) {
    Quadratic here = cost.near(start);
    double radius = FIRST_RADIUS;
    double earlier = here.cost();
    boolean mayGrow = true;
    int taken = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      Checks.notInterrupted();
      double[] target = DampedStep.target(here, box, radius);
      double promised = here.gainAt(target);
      double length = MathArrays.distance(here.point(), target);
      boolean isHeldBack = mayGrow && radius < LARGEST_RADIUS && length > radius / 2;
      if (!(promised > (isHeldBack ? negligible / 1000 : negligible) + Math.ulp(here.cost()))) {
        return new End(here, true);
      }
      Quadratic there = tried(cost, target);
      double agreement = there == null ? -1 : (here.cost() - there.cost()) / promised;
      mayGrow = agreement > 0.75;
      if (agreement < 0.25) {
        radius = Math.min(radius, length) / (agreement > 0 ? 2 : 4);
      } else if (mayGrow) {
        radius = Math.min(LARGEST_RADIUS, Math.max(radius, 2 * length));
      }
      if (there != null && agreement > 0) {
        here = there;
        if (++taken % PATIENCE == 0) {
          if (earlier - here.cost() < PATIENCE * negligible) {
            return new End(here, true);
          }
          earlier = here.cost();
        }
      }
    }
    return new End(here, false);
  }

  private static @Nullable Quadratic tried(Cost cost, double[] point) {
    try {
      return cost.near(point);
    } catch (FitException none) {
      return null;
    }
  }
}
