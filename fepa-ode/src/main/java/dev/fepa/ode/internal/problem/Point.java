package dev.fepa.ode.internal.problem;

import java.util.IdentityHashMap;
import java.util.function.Supplier;

/**
 * Where {@link Observable}s are read: a time, a state, and perhaps a direction in which both the
 * state and the numbers move. Fluxes are worked out once for each point, and only if they are read.
 * One thread may use it.
 */
public final class Point {
  private static final Direction STILL = Direction.still(0, 0);

  /** Some kinetics, and how many moves and variations it has caught up with. */
  private static final class Follower {
    final Kinetics kinetics;
    long moves = -1;
    long variations = -1;

    Follower(Fluxes fluxes) {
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
  private double time;
  private double[] state = {};
  private double[] motion = {};
  private Direction direction = STILL;
  private long moves;
  private long variations;

  /** The state must stay as it is until the next call. */
  public Point moveTo(double when, double[] where) {
    time = when;
    state = where;
    moves++;
    variations++;
    return this;
  }

  /** As {@link Kinetics#vary}. */
  public Point vary(double[] stateSlope, Direction numbers) {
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

  private Follower moved(Fluxes fluxes) {
    Follower follower = followers.computeIfAbsent(fluxes, Follower::new);
    if (follower.moves != moves) {
      follower.kinetics.moveTo(time, state);
      follower.moves = moves;
    }
    return follower;
  }
}
