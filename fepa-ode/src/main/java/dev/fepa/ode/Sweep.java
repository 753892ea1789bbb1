package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/**
 * Analyses a model at every combination of some rates and populations, in parallel. The model is
 * compiled once. A sweep is immutable: each setter returns a new one.
 *
 * <pre>{@code
 * List<Double> served = Sweep.of(model, Synchronisation.MIN)
 *     .population("Idle", 100, 200, 400)
 *     .rate("reply", "Busy", 10, 15)
 *     .run(point -> point.ode().steadyState().value(Measure.throughput("request")));
 * }</pre>
 *
 * <p>Each call of {@code rate} or {@code population} adds an axis. Points and results are in the
 * order of nested loops over the axes, with the last axis innermost.
 *
 * <p>The passive rates of a file are scaled again at each point, as if the file had been read with
 * those values.
 */
public final class Sweep {
  private static final String TASK = "sweeping";
  private static final int MAX_POINTS = 10_000_000;

  private final Model model;
  private final FluidOde ode;
  private final PassiveScale scale;
  private final List<Axis> axes;
  private final int threads;
  private final ProgressListener progress;

  private Sweep(
      Model model,
      FluidOde ode,
      PassiveScale scale,
      List<Axis> axes,
      int threads,
      ProgressListener progress) {
    this.model = model;
    this.ode = ode;
    this.scale = scale;
    this.axes = axes;
    this.threads = threads;
    this.progress = progress;
  }

  /** A sweep with no axis yet, and one thread for each processor. */
  public static Sweep of(Model model, Synchronisation synchronisation) {
    return new Sweep(
        model,
        FluidOde.of(model, synchronisation),
        new PassiveScale(model.flat()),
        List.of(),
        Runtime.getRuntime().availableProcessors(),
        ProgressListener.NONE);
  }

  /**
   * Varies the rate at which the state performs the action. If it has several transitions with that
   * action, each value is their total, and they keep their proportions.
   *
   * @param values positive and finite
   */
  public Sweep rate(String action, String state, double... values) {
    return rate(action, List.of(state), values);
  }

  /** Varies the {@link #rate(String, String, double...) rate} in all these states together. */
  public Sweep rate(String action, Collection<String> states, double... values) {
    return with(Axis.rate(model.flat(), scale, action, states, values));
  }

  /** Varies the initial population of the state. The other states keep theirs. */
  public Sweep population(String state, double... values) {
    return population(List.of(state), values);
  }

  /** Varies the initial population of all these states together: each gets the value. */
  public Sweep population(Collection<String> states, double... values) {
    return with(Axis.population(model.flat(), states, values));
  }

  /** Analyses at most this many points at once. */
  public Sweep threads(int threads) {
    checkArgument(threads >= 1, "A sweep needs at least 1 thread, but was given %s", threads);
    return new Sweep(model, ode, scale, axes, threads, progress);
  }

  /** Reports progress to the listener, on the thread that calls {@link #run}. */
  public Sweep progress(ProgressListener listener) {
    return new Sweep(model, ode, scale, axes, threads, Objects.requireNonNull(listener));
  }

  /** Every combination of values, in the order of the results. */
  public List<Point> points() {
    return Lists.transform(
        Lists.cartesianProduct(axes.stream().map(Axis::values).toList()),
        values -> new Point(this, values));
  }

  /**
   * Applies the analysis to each of the {@link #points()}, and returns the results in that order.
   * No analysis is still running when this returns or throws.
   *
   * @param analysis is called from several threads at once
   * @throws CompletionException if an analysis throws. It names the first such point in order, and
   *     has that failure as its cause
   * @throws CancellationException if this thread is interrupted
   */
  public <T> List<T> run(Function<? super Point, ? extends T> analysis) {
    List<Point> points = points();
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, points.size()));
    try {
      List<Future<T>> pending = new ArrayList<>();
      for (Point point : points) {
        Checks.notInterrupted();
        pending.add(pool.submit(() -> analysis.apply(point)));
      }
      List<T> results = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        results.add(await(pending.get(i), points.get(i)));
        progress.progress(TASK, (i + 1.0) / points.size());
      }
      return Collections.unmodifiableList(results);
    } finally {
      pool.shutdownNow();
      Uninterruptibles.awaitTerminationUninterruptibly(pool);
    }
  }

  private static <T> T await(Future<T> result, Point point) {
    Checks.notInterrupted();
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The sweep stopped because the thread was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new CompletionException(
          "The sweep failed at " + point + ": " + e.getMessage(), e.getCause());
    }
  }

  private Sweep with(Axis axis) {
    long count = axis.values().size();
    for (Axis other : axes) {
      checkArgument(!axis.overlaps(other), "Two axes set the same number: %s and %s", other, axis);
      count *= other.values().size();
    }
    checkArgument(
        count <= MAX_POINTS, "The sweep has %s points. The limit is %s", count, MAX_POINTS);
    List<Axis> longer = ImmutableList.<Axis>builder().addAll(axes).add(axis).build();
    return new Sweep(model, ode, scale, longer, threads, progress);
  }

  /** One combination of a sweep's values. */
  public static final class Point {
    private final Sweep sweep;
    private final List<Double> values;

    private Point(Sweep sweep, List<Double> values) {
      this.sweep = sweep;
      this.values = values;
    }

    /** The value on each axis, in the order in which the axes were added. */
    public List<Double> values() {
      return values;
    }

    /** The ODEs at this point, which share the structure that the sweep compiled. */
    public FluidOde ode() {
      return sweep.ode.withRates(rates()).withInitialPopulations(populations());
    }

    /** The model at this point, for an analysis that lumps it. */
    public Model model() {
      return sweep.model.withRates(rates()).withInitialPopulations(populations());
    }

    private double[] rates() {
      double[] rates = set(Axis.Kind.RATE, sweep.model.rates());
      sweep.scale.follow(rates, populations());
      return rates;
    }

    private double[] populations() {
      return set(Axis.Kind.POPULATION, sweep.model.initialPopulations());
    }

    private double[] set(Axis.Kind kind, double[] numbers) {
      for (int i = 0; i < values.size(); i++) {
        sweep.axes.get(i).set(kind, numbers, values.get(i));
      }
      return numbers;
    }

    /** Such as {@code {population(Idle) = 100.0, rate(reply in Busy) = 10.0}}. */
    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      for (int i = 0; i < values.size(); i++) {
        text.add(sweep.axes.get(i) + " = " + values.get(i));
      }
      return text.toString();
    }
  }
}
