package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.Observation;
import dev.fepa.chain.internal.simulate.Pilot;
import dev.fepa.chain.internal.simulate.RunRange;
import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;

/**
 * Which runs of a simulation to make. Each setter returns a new value.
 *
 * <p>Runs are numbered from 0, and what happens in one depends only on the seed and its number. So
 * the result is the same on any number of threads, and ranges that were computed apart merge into
 * the very numbers that one simulation of them all gives.
 *
 * <pre>{@code
 * Runs runs = Runs.of(1000).seed(7);
 * chain.simulate(options, runs.range(0, 400)).merge(chain.simulate(options, runs.range(400, 1000)));
 * }</pre>
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Runs implements Serializable {
  /** Stands for a choice that is left to the simulation. */
  static final int AUTOMATIC = 0;

  final int from;
  final int to;
  final long seed;
  final int threads;
  final double length;

  private Runs(int from, int to, long seed, int threads, double length) {
    this.from = from;
    this.to = to;
    this.seed = seed;
    this.threads = threads;
    this.length = length;
  }

  /** That many runs, with the seed 0 and one thread for each processor. */
  public static Runs of(int count) {
    checkArgument(count >= 2, "An interval needs at least 2 runs, but %s were asked for", count);
    return new Runs(0, count, 0, AUTOMATIC, AUTOMATIC);
  }

  /** Draws from this seed. */
  public Runs seed(long seed) {
    return new Runs(from, to, seed, threads, length);
  }

  /** Makes at most this many runs at once. With 1, they are made on the calling thread. */
  public Runs threads(int threads) {
    checkArgument(threads >= 1, "A simulation needs at least 1 thread, but was given %s", threads);
    return new Runs(from, to, seed, threads, length);
  }

  /** Only those of these runs whose numbers are from {@code from} up to but without {@code to}. */
  public Runs range(int from, int to) {
    checkArgument(
        this.from <= from && from < to && to <= this.to,
        "The range from %s to %s must hold a run, and lie between %s and %s",
        from,
        to,
        this.from,
        this.to);
    return new Runs(from, to, seed, threads, length);
  }

  /**
   * For a steady state: each run lasts this long, and its first third is a warm-up. By default a
   * few trial runs find a length after which the start seems forgotten. For a start from the steady
   * state, all of it is a warm-up.
   */
  public Runs length(double time) {
    return new Runs(from, to, seed, threads, Checks.positive(time, "The length of a run"));
  }

  /** The runs of a simulation whose end is given by other means. */
  RunRange overTime() {
    checkArgument(
        length == AUTOMATIC, "Only the runs for a steady state take a length. Leave it out here");
    return all();
  }

  RunRange all() {
    int count = threads == AUTOMATIC ? Runtime.getRuntime().availableProcessors() : threads;
    return new RunRange(seed, from, to, count);
  }

  double lengthFor(JumpProcess process, Observation observation, ProgressListener progress) {
    return length == AUTOMATIC ? Pilot.length(process, observation, all(), progress) : length;
  }

  private Object writeReplace() {
    return ChainForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
