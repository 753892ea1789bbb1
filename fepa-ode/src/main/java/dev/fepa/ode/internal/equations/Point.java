package dev.fepa.ode.internal.equations;

import dev.fepa.internal.program.Graph;
import dev.fepa.ode.SolveException;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where {@link Observable}s are read: a time, a state, and perhaps a direction in which both the
 * state and the numbers move. Fluxes are worked out once for each point, and only if they are read.
 * One thread may use it.
 */
public final class Point {
  private static final Direction STILL = Direction.still(0, 0);

  /** Some kinetics, and how many moves and variations it has caught up with. */
  private static final class Follower {
    final Fluxes fluxes;
    final Kinetics kinetics;
    long moves = -1;
    long variations = -1;

    Follower(Fluxes fluxes) {
      this.fluxes = fluxes;
      kinetics = fluxes.kinetics().get();
    }
  }

  /**
   * The fluxes of some system.
   *
   * @param dimension how many of the first variables they may depend on
   */
  public record Fluxes(int dimension, Supplier<Kinetics> kinetics) {}

  private final IdentityHashMap<Fluxes, Follower> followers = new IdentityHashMap<>(2);
  private List<Blend.Corner> corners = List.of();
  private @Nullable Follower latest;
  private @Nullable Point atCorner;
  private double time;
  private double[] state = {};
  private double[] motion = {};
  private Direction direction = STILL;
  private double[] weightSlopes = {};
  private long moves;
  private long variations;

  /** The state must stay as it is until the next call. */
  public Point moveTo(double when, double[] where) {
    return moveTo(when, where, List.of());
  }

  /** The same for a state that slides, with its corners. */
  public Point moveTo(double when, double[] where, List<Blend.Corner> around) {
    corners = around;
    time = when;
    state = where;
    moves++;
    variations++;
    return this;
  }

  /** As {@link Kinetics#vary}. */
  public Point vary(double[] stateSlope, Direction numbers) {
    return vary(stateSlope, numbers, new double[corners.size()]);
  }

  /** The same for a state that slides, with the slope of each corner's weight. */
  public Point vary(double[] stateSlope, Direction numbers, double[] ofWeights) {
    weightSlopes = ofWeights;
    motion = stateSlope;
    direction = numbers;
    variations++;
    return this;
  }

  public double time() {
    return time;
  }

  public double[] state() {
    return state;
  }

  public double[] motion() {
    return motion;
  }

  public Direction direction() {
    return direction;
  }

  /**
   * Refuses a formula that combines conditions along which the state slides. A blend tells how long
   * each holds, but not how long two hold at once, unless a rate needs that too. And a lumping may
   * have made one border of theirs.
   *
   * @param modes by switch of the formula's graph, at a corner
   */
  public void checkAddsUp(Graph graph, Function<Point, IntToDoubleFunction> modes, String what) {
    List<IntToDoubleFunction> sides =
        corners.stream()
            .map(corner -> modes.apply(new Point().moveTo(time, corner.state())))
            .toList();
    BitSet sliding = new BitSet();
    IntStream.range(0, graph.switches.length)
        .filter(
            s ->
                sides.stream()
                    .anyMatch(side -> side.applyAsDouble(s) != sides.get(0).applyAsDouble(s)))
        .forEach(sliding::set);
    if (!graph.addsUp(sliding)) {
      throw new SolveException(
          time,
          what + " combines conditions along which the solution slides. Measure each on its own");
    }
  }

  public boolean slides() {
    return !corners.isEmpty();
  }

  /** What depends on the side of a switch: its value here, or its blend if the state slides. */
  public double blend(ToDoubleFunction<Point> value) {
    if (corners.isEmpty()) {
      return value.applyAsDouble(this);
    }
    return sumOverCorners((side, c) -> corners.get(c).weight() * value.applyAsDouble(side));
  }

  private double sumOverCorners(ToDoubleBiFunction<Point, Integer> term) {
    // The term may blend other things at this point meanwhile.
    Point side = Objects.requireNonNullElseGet(atCorner, Point::new);
    atCorner = null;
    double sum = 0;
    for (int c = 0; c < corners.size(); c++) {
      sum += term.applyAsDouble(side.moveTo(time, corners.get(c).state()), c);
    }
    atCorner = side;
    return sum;
  }

  /** The slope of a {@link #blend}, from the value and the slope on one side. */
  public double blendSlope(ToDoubleFunction<Point> value, ToDoubleFunction<Point> slope) {
    if (corners.isEmpty()) {
      return slope.applyAsDouble(this);
    }
    return sumOverCorners(
        (side, c) ->
            corners.get(c).weight() * slope.applyAsDouble(side.vary(motion, direction))
                + weightSlopes[c] * value.applyAsDouble(side));
  }

  /** These fluxes, moved to this point. */
  Kinetics here(Fluxes fluxes) {
    return moved(fluxes).kinetics;
  }

  /** These fluxes, moved to this point and varied as it is. */
  Kinetics varied(Fluxes fluxes) {
    Follower follower = moved(fluxes);
    if (follower.variations != variations) {
      follower.kinetics.vary(motion, direction);
      follower.variations = variations;
    }
    return follower.kinetics;
  }

  @SuppressWarnings("ReferenceEquality") // Fluxes are known by their identity.
  private Follower moved(Fluxes fluxes) {
    Follower follower =
        latest != null && latest.fluxes == fluxes
            ? latest
            : followers.computeIfAbsent(fluxes, Follower::new);
    latest = follower;
    if (follower.moves != moves) {
      follower.kinetics.moveTo(time, state);
      follower.moves = moves;
    }
    return follower;
  }
}
