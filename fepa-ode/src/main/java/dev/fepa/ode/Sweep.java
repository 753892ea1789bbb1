package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.parallel.Workers;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/**
 * Analyses a model or a reaction network at every combination of values of some parameters, in
 * parallel. It is compiled once. A sweep is immutable: each setter returns a new one.
 *
 * <pre>{@code
 * List<Double> served = Sweep.of(model, Synchronisation.MIN)
 *     .vary(Parameter.named("pause"), 1, 2, 5)
 *     .population("Idle", 100, 200, 400)
 *     .run(point -> point.system().steadyState().value(Measure.throughput("request")));
 * }</pre>
 *
 * <p>Each call of {@code vary}, {@code rate} or {@code population} adds an axis. Points and results
 * are in the order of nested loops over the axes, with the last axis innermost.
 *
 * <p>The passive rates of a file are scaled again at each point, as if the file had been read with
 * those values.
 *
 * <p>Serializing leaves the progress listener behind, and needs ρ to be {@link Serializable}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Sweep implements Serializable {
  private static final String TASK = "sweeping";
  private static final int MAX_POINTS = 10_000_000;

  /** As many threads as the machine that runs the sweep has processors. */
  static final int ALL_PROCESSORS = 0;

  record Axis(Parameter parameter, List<Double> values) {}

  final FullSystem swept;
  final List<Axis> axes;
  final int threads;
  private final ProgressListener progress;

  private Sweep(FullSystem swept, List<Axis> axes, int threads, ProgressListener progress) {
    this.swept = swept;
    this.axes = axes;
    this.threads = threads;
    this.progress = progress;
  }

  /** A sweep of a model or a network, with no axis yet, and one thread for each processor. */
  public static Sweep of(FullSystem system) {
    return new Sweep(system, List.of(), ALL_PROCESSORS, ProgressListener.NONE);
  }

  /** A sweep with no axis yet, and one thread for each processor. */
  public static Sweep of(Model model, Synchronisation synchronisation) {
    return of(FluidOde.of(model, synchronisation));
  }

  /** A sweep of a network, with no axis yet, and one thread for each processor. */
  public static Sweep of(ReactionNetwork network) {
    return of(ReactionOde.of(network));
  }

  /**
   * Varies a parameter. Each point is the model or network {@linkplain Model#with(Map) with} the
   * values of all axes.
   *
   * @throws IllegalArgumentException if there is no such parameter, it can never have one of the
   *     values, or another axis sets the same number
   */
  public Sweep vary(Parameter parameter, double... values) {
    checkArgument(
        values.length > 0,
        "The axis %s needs at least one value",
        ParameterSpec.of(parameter).brief());

    Axis axis = new Axis(parameter, Arrays.stream(values).boxed().toList());
    List<Axis> longer = ImmutableList.<Axis>builder().addAll(axes).add(axis).build();
    swept.checkAxis(parameter, values, Lists.transform(longer, Axis::parameter));
    long count = (long) points().size() * values.length;
    checkArgument(
        count <= MAX_POINTS, "The sweep has %s points. The limit is %s", count, MAX_POINTS);
    return new Sweep(swept, longer, threads, progress);
  }

  /** Varies {@link Parameter#rate(String, String)}. */
  public Sweep rate(String action, String state, double... values) {
    return rate(action, List.of(state), values);
  }

  /** Varies the {@link #rate(String, String, double...) rate} in all these states together. */
  public Sweep rate(String action, Collection<String> states, double... values) {
    return vary(Parameter.rate(action, states), values);
  }

  /** Varies the initial population of the state. The other states keep theirs. */
  public Sweep population(String state, double... values) {
    return population(List.of(state), values);
  }

  /** Varies the initial population of all these states together: each gets the value. */
  public Sweep population(Collection<String> states, double... values) {
    return vary(Parameter.population(states), values);
  }

  /** Analyses at most this many points at once. A solve within a sweep takes no second thread. */
  public Sweep threads(int threads) {
    checkArgument(threads >= 1, "A sweep needs at least 1 thread, but was given %s", threads);
    return new Sweep(swept, axes, threads, progress);
  }

  /** Reports progress to the listener, on the thread that calls {@link #run}. */
  public Sweep progress(ProgressListener listener) {
    return new Sweep(swept, axes, threads, Objects.requireNonNull(listener));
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
    return run(0, points().size(), analysis);
  }

  /**
   * {@linkplain #run(Function) Runs} only the points from one index up to, but not including,
   * another. A point does not depend on any other, so the results of adjacent ranges, computed
   * anywhere, can be joined into those of the whole sweep.
   *
   * @throws IndexOutOfBoundsException if that is no range of the {@link #points()}
   */
  public <T> List<T> run(int from, int to, Function<? super Point, ? extends T> analysis) {
    Objects.checkFromToIndex(from, to, points().size());
    List<Point> points = points().subList(from, to);
    int most = threads == ALL_PROCESSORS ? Runtime.getRuntime().availableProcessors() : threads;
    try (Workers workers = new Workers("sweep", Math.max(1, Math.min(most, points.size())))) {
      return Collections.unmodifiableList(
          workers.map(
              points, point -> analyse(point, analysis), share -> progress.progress(TASK, share)));
    }
  }

  private static <T> T analyse(Point point, Function<? super Point, ? extends T> analysis) {
    try {
      return analysis.apply(point);
    } catch (Exception e) {
      throw new CompletionException("The sweep failed at " + point + ": " + e.getMessage(), e);
    }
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

    /** The value of each axis's parameter, in the same order. */
    public Map<Parameter, Double> parameters() {
      ImmutableMap.Builder<Parameter, Double> all = ImmutableMap.builder();
      for (int i = 0; i < values.size(); i++) {
        all.put(sweep.axes.get(i).parameter(), values.get(i));
      }
      return all.buildOrThrow();
    }

    /** The ODEs at this point, which share the structure that the sweep compiled. */
    public FluidSystem system() {
      return sweep.swept.withSameStructure(parameters());
    }

    /**
     * The {@link #system()} of a model.
     *
     * @throws IllegalStateException if the sweep is of a network
     */
    public FluidOde ode() {
      return sweep.swept.odeAt(parameters());
    }

    /**
     * The model at this point, for an analysis that lumps it.
     *
     * @throws IllegalStateException if the sweep is of a network
     */
    public Model model() {
      return sweep.swept.modelAt(parameters());
    }

    /**
     * The network at this point, for an analysis that lumps it.
     *
     * @throws IllegalStateException if the sweep is of a process model
     */
    public ReactionNetwork network() {
      return sweep.swept.networkAt(parameters());
    }

    /** Such as {@code {population(Idle) = 100.0, rate(reply in Busy) = 10.0}}. */
    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      parameters()
          .forEach(
              (parameter, value) -> text.add(ParameterSpec.of(parameter).brief() + " = " + value));
      return text.toString();
    }
  }

  private Object writeReplace() throws NotSerializableException {
    return OptionsForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
