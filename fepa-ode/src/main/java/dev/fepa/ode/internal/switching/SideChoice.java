package dev.fepa.ode.internal.switching;

import com.google.common.collect.Lists;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.sparse.Vectors;
import dev.fepa.ode.internal.switching.Border.Side;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for all the borders that a solution lies on, sides that agree with the field which they
 * give. The solution must leave each border that it does not slide along, and each share must lie
 * in [0, 1]. That is a complementarity problem, which is solved by mending one fault at a time.
 */
final class SideChoice {

  /** For up to this many borders, every choice is tried before giving up. */
  private static final int FEW = 6;

  private record Mend(Border border, Side side) {}

  private final Borders on;
  private final List<Border> borders;
  private final Dynamics dynamics;
  private final double time;
  private final double[] state;
  private final double[] field;
  private final double[] normal;

  /** The dynamics hold no modes. */
  SideChoice(Borders on, Dynamics dynamics, double time, double[] state) {
    this.on = on;
    borders = on.all;
    this.dynamics = dynamics;
    this.time = time;
    this.state = state;
    field = new double[state.length];
    normal = new double[state.length];
  }

  /** Adds a border that has just been reached, on the side that suits it while the others stay. */
  void add(Border border) {
    borders.add(border);
    double below = slopeOn(border, Side.BELOW);
    double above = slopeOn(border, Side.ABOVE);
    // Where both push it away, it stays on the side that it has reached.
    double lean = below < 0 && above > 0 ? 0 : below + above;
    border.side =
        below > 0 && above < 0
            ? Side.SLIDING
            : lean > 0 || (lean == 0 && border.leansAbove) ? Side.ABOVE : Side.BELOW;
    border.isCrossed = Math.signum(below) * Math.signum(above) > 0;
  }

  /** Any other border is left to the literal value of its conditions. */
  void addIfItAttracts(Border border) {
    add(border);
    if (border.side != Side.SLIDING) {
      borders.remove(border);
    }
  }

  private double slopeOn(Border border, Side side) {
    border.side = side;
    on.equations(dynamics, time, state).field().evaluate(time, state, field);
    return slope(border);
  }

  /** How fast a guard moves under the field last evaluated, or 0 if that is only rounding. */
  private double slope(Border border) {
    double pace = on.watch.moveTo(time, state).guardGradient(border.leader, normal);
    double slope = pace + Vectors.dot(normal, field);
    return Math.abs(slope) <= 1e-13 * (Math.abs(pace) + SwitchWatch.noise(normal, field))
        ? 0
        : slope;
  }

  /**
   * Changes sides until they agree.
   *
   * @throws SolveException if no choice does
   */
  void settle() {
    if (!mendInTurn()) {
      tryEveryChoice();
    }
  }

  private List<Side> sides() {
    return borders.stream().map(border -> border.side).toList();
  }

  private void choose(List<Side> sides) {
    IntStream.range(0, sides.size()).forEach(b -> borders.get(b).side = sides.get(b));
  }

  private boolean mendInTurn() {
    Set<List<Side>> tried = new HashSet<>();
    while (tried.add(sides()) && tried.size() < 16 * (borders.size() + 1)) {
      Mend mend = fault();
      if (mend == null) {
        return true;
      }
      mend.border.side = mend.side;
      mend.border.isCrossed = false;
    }
    return false;
  }

  private void tryEveryChoice() {
    if (borders.size() <= FEW) {
      for (List<Side> sides :
          Lists.cartesianProduct(Collections.nCopies(borders.size(), List.of(Side.values())))) {
        choose(sides);
        if (fault() == null) {
          return;
        }
      }
    }
    throw new SolveException(
        time,
        "it has reached %s switches at once, and no mix of their sides keeps it on all of them. Let a rate fade smoothly in place of one condition"
            .formatted(borders.size()));
  }

  private @Nullable Mend fault() {
    Dynamics own = on.equations(dynamics, time, state);
    Slide slide = on.slide;
    if (slide == null) {
      own.field().evaluate(time, state, field);
    } else {
      List<Border> sliding = on.sliding();
      boolean isHeld = slide.evaluate(time, state, field) && attracts(slide.steering);
      int worst =
          IntStream.range(0, sliding.size())
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      b ->
                          isHeld
                              ? slide.excess(b)
                              : Math.signum(slide.steering[b][b]) + 0.5 * b / sliding.size()))
              .orElseThrow();
      if (!isHeld) {
        double slope = slide.drifts[worst] + Arrays.stream(slide.steering[worst]).sum() / 2;
        return new Mend(sliding.get(worst), slope > 0 ? Side.ABOVE : Side.BELOW);
      }
      if (slide.excess(worst) > Slide.EXCESS) {
        return new Mend(sliding.get(worst), slide.shares[worst] > 1 ? Side.ABOVE : Side.BELOW);
      }
    }
    return borders.stream()
        .filter(
            border ->
                border.side != Side.SLIDING
                    && slope(border) * (border.side == Side.ABOVE ? 1 : -1) < 0)
        .map(border -> new Mend(border, Side.SLIDING))
        .findFirst()
        .orElse(null);
  }

  /**
   * A slide can be stable only if the determinant of minus its steering is positive. A border need
   * not steer its own guard: it may do so through another's share.
   */
  private static boolean attracts(double[][] steering) {
    LUDecomposition lu =
        new LUDecomposition(
            new Array2DRowRealMatrix(steering).scalarMultiply(-1), Double.MIN_NORMAL);

    // The determinant itself may overflow or underflow, but keeps its sign.
    return lu.getSolver().isNonSingular() && Math.copySign(1, lu.getDeterminant()) > 0;
  }
}
