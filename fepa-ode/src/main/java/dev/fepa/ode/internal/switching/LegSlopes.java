package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.Point;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the smooth field of one leg. One thread may use it.
 *
 * <p>In a slide the shares α move too. A guard's derivative δg stays 0, so its change with the time
 * is 0 as well: N·(δf + D·δα) + (δg)˙ = 0, where δf is for fixed shares, D is the derivative of the
 * field in them, and the last term is for a fixed motion. That term is 0 for a flat border that
 * stands still, and is otherwise found by a central difference.
 */
public final class LegSlopes {
  /** The step of that difference, as a share of the time in which a guard's terms change. */
  private static final double STEP = 2e-6;

  /** By switch. In a slide, those below all its borders. */
  public final double[] modes;

  private final Dynamics dynamics;
  private final boolean followsClock;
  private final Kinetics below;
  private final @Nullable Sliding sliding;

  /** The dynamics hold no modes, and the kinetics are theirs. */
  LegSlopes(
      Dynamics dynamics, Supplier<Kinetics> kinetics, double[] modes, Slide.@Nullable Plan plan) {
    this.dynamics = dynamics;
    this.modes = modes.clone();
    followsClock = dynamics.laws().followsClock();
    below = held(kinetics, this.modes);
    sliding = plan == null ? null : new Sliding(plan, kinetics);
  }

  private static Kinetics held(Supplier<Kinetics> kinetics, double[] modes) {
    Kinetics own = kinetics.get();
    own.hold(modes);
    return own;
  }

  public boolean slides() {
    return sliding != null;
  }

  /** A new array with the field itself. */
  public double[] field(double time, double[] state) {
    if (sliding == null) {
      return field(modes, time, state);
    }
    sliding.moveTo(time, state);
    return sliding.field.clone();
  }

  /** A new array with the field that other modes would give. */
  public double[] field(double[] others, double time, double[] state) {
    double[] field = new double[state.length];
    dynamics.holding(others).field().evaluate(time, state, field);
    return field;
  }

  /** The state must stay as it is until the next call. */
  public void moveTo(double time, double[] state) {
    below.moveTo(followsClock ? time : 0, state);
    if (sliding != null) {
      sliding.moveTo(time, state);
    }
  }

  /** Writes the slope of the field, as the state and the numbers move like this. */
  public void fieldSlope(double[] motion, Direction direction, double[] slope) {
    below.vary(motion, direction);
    below.fieldSlope(slope);
    if (sliding != null) {
      sliding.mix(motion, direction, slope);
    }
  }

  /** Varies a point that lies here, and has the corners of {@link Switching#corners}. */
  public Point vary(Point point, double[] motion, Direction direction) {
    if (sliding == null) {
      return point.vary(motion, direction);
    }
    moveTo(point.time(), point.state());
    fieldSlope(motion, direction, new double[motion.length]);
    return point.vary(motion, direction, sliding.weightSlopes());
  }

  /** Takes out of a motion what would leave the borders, since a slide undoes that at once. */
  public void project(double[] motion, Direction direction) {
    if (sliding != null) {
      sliding.project(motion, direction);
    }
  }

  private final class Sliding {
    final double[] field = new double[dynamics.dimension()];
    private final Slide slide;
    private final List<Kinetics> corners;
    private final Evaluator earlier;
    private final Evaluator later;
    private final double[] base = new double[field.length];
    private final double[] side = new double[field.length];

    /** By border: the columns of D, and δα as last mixed. */
    private final double[][] responses;

    private double[] shareSlopes = {};
    private UnaryOperator<double[]> steering = UnaryOperator.identity();
    private double step;

    Sliding(Slide.Plan plan, Supplier<Kinetics> kinetics) {
      slide = new Slide(plan, plan.below().field());
      corners = plan.corners().stream().map(corner -> held(kinetics, corner.modes())).toList();
      earlier = plan.guards().evaluator();
      later = plan.guards().evaluator();
      responses = new double[slide.shares.length][];
    }

    void moveTo(double time, double[] state) {
      slide.evaluate(time, state, field);
      corners.forEach(corner -> corner.moveTo(followsClock ? time : 0, state));
      Arrays.setAll(responses, slide::direction);

      steering = Slide.closing(slide.steering);
      double span = time > 0 ? time : 1;
      for (double[] normal : slide.normals) {
        double own = SwitchWatch.noise(normal, state) / SwitchWatch.noise(normal, field);
        span = own > 0 ? Math.min(span, own) : span;
      }
      step = STEP * span;
      for (int sign : new int[] {-1, 1}) {
        double[] near = state.clone();
        Vectors.add(near, sign * step, field);
        (sign < 0 ? earlier : later).moveTo(time + sign * step, near);
      }
    }

    /** Turns the slope of the field below all borders into that of the mix. */
    void mix(double[] motion, Direction direction, double[] slope) {
      System.arraycopy(slope, 0, base, 0, base.length);
      for (int c = 0; c < corners.size(); c++) {
        corners.get(c).vary(motion, direction);
        corners.get(c).fieldSlope(side);
        Vectors.add(side, -1, base);
        Vectors.add(
            slope, slide.plan.corners().get(c).weight(slide.shares, -1), side, 0, side.length);
      }
      double[] bends = guardSlopes(later, motion, direction);
      Vectors.add(bends, -1, guardSlopes(earlier, motion, direction));
      IntToDoubleFunction gap = b -> Vectors.dot(slide.normals[b], slope) + bends[b] / (2 * step);
      shareSlopes = close(gap, slope);
      for (int b = 0; b < responses.length; b++) {
        slide.cancel(b, gap.applyAsDouble(b), responses[b], slope);
      }
    }

    private double[] guardSlopes(Evaluator guards, double[] motion, Direction direction) {
      guards.vary(direction.clock(), motion, direction.named());
      return slide.plan.leaders().stream().mapToDouble(guards::guardSlope).toArray();
    }

    /** Adds the multiples of the responses that close each border's gap, and returns them. */
    private double[] close(IntToDoubleFunction gap, double[] vector) {
      double[] multiples =
          steering.apply(
              IntStream.range(0, responses.length)
                  .mapToDouble(b -> -gap.applyAsDouble(b))
                  .toArray());
      for (int b = 0; b < responses.length; b++) {
        Vectors.add(vector, multiples[b], responses[b], 0, field.length);
      }
      return multiples;
    }

    void project(double[] motion, Direction direction) {
      IntToDoubleFunction gap =
          b ->
              (guardSlopes(earlier, motion, direction)[b]
                      + guardSlopes(later, motion, direction)[b])
                  / 2;
      close(gap, motion);
      for (int b = 0; b < responses.length; b++) {
        slide.cancel(b, gap.applyAsDouble(b), responses[b], motion);
      }
    }

    /** The last corner is the one below all borders, which has the rest of the weight. */
    double[] weightSlopes() {
      double[] slopes = new double[corners.size() + 1];
      for (int c = 0; c < corners.size(); c++) {
        for (int b = 0; b < shareSlopes.length; b++) {
          slopes[c] += slide.plan.corners().get(c).weight(slide.shares, b) * shareSlopes[b];
        }
        slopes[corners.size()] -= slopes[c];
      }
      return slopes;
    }
  }
}
