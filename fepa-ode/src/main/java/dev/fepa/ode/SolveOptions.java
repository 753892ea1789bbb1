package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Internal;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.problem.Timeline;
import dev.fepa.ode.internal.solve.Stage;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * How far to solve, how accurately, and what to report. Each setter returns a new value.
 *
 * <pre>{@code
 * ode.solve(SolveOptions.until(100).step(0.2).only("Idle", "Busy"));
 * }</pre>
 *
 * <p>Serializing leaves the progress listener behind, and needs any supplier of integrators to be
 * {@link Serializable}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SolveOptions implements Serializable {
  private static final int DEFAULT_INTERVALS = 100;
  private static final int MAX_ROWS = 100_000_000;

  private final double end;
  final double step;
  private final double tolerance;
  private final ImmutableList<String> only;
  private final @Nullable Supplier<? extends ODEIntegrator> integrator;
  private final ProgressListener progress;
  final ImmutableList<Change> changes;
  private final int threads;

  record Change(double time, Parameter parameter, double value) {}

  private SolveOptions(
      double end,
      double step,
      double tolerance,
      ImmutableList<String> only,
      @Nullable Supplier<? extends ODEIntegrator> integrator,
      ProgressListener progress,
      ImmutableList<Change> changes,
      int threads) {
    this.changes = changes;
    this.threads = threads;
    this.end = end;
    this.step = step;
    this.tolerance = tolerance;
    this.only = only;
    this.integrator = integrator;
    this.progress = progress;
  }

  /** From time 0 to the given one: all columns, 101 rows, tolerance 1e-8, the stiff solver. */
  public static SolveOptions until(double end) {
    double checked = Checks.nonNegative(end, "The end time");
    double step =
        BigDecimal.valueOf(checked).divide(BigDecimal.valueOf(DEFAULT_INTERVALS)).doubleValue();
    return new SolveOptions(
        checked,
        Math.max(step, Double.MIN_VALUE),
        1e-8,
        ImmutableList.of(),
        null,
        ProgressListener.NONE,
        ImmutableList.of(),
        Integer.MAX_VALUE);
  }

  /** Reports rows at 0, step, 2·step, ... and at exactly the end. It does not affect accuracy. */
  public SolveOptions step(double step) {
    Checks.positive(step, "The step");
    checkArgument(
        end / step < MAX_ROWS,
        "A step of %s until %s gives more than %s rows. Take a larger step",
        step,
        end,
        MAX_ROWS);
    return new SolveOptions(end, step, tolerance, only, integrator, progress, changes, threads);
  }

  /**
   * The error that the default solver allows itself in each step, as a share of each value. Values
   * below a floor count as that floor: a millionth of an agent, or 1e-10 of the atom if that is
   * less. There is no floor where smaller values could multiply.
   */
  public SolveOptions tolerance(double tolerance) {
    return new SolveOptions(
        end, step, checkedTolerance(tolerance), only, integrator, progress, changes, threads);
  }

  static double checkedTolerance(double tolerance) {
    checkArgument(
        tolerance >= 1e-14 && tolerance <= 0.1,
        "The tolerance must be between 1e-14 and 0.1, but is %s",
        tolerance);
    return tolerance;
  }

  /** The tolerance of the default solver. */
  public double tolerance() {
    return tolerance;
  }

  /** Reports just these columns, in this order. */
  public SolveOptions only(String... columns) {
    return only(List.of(columns));
  }

  /** Reports just these columns, in this order. */
  public SolveOptions only(Collection<String> columns) {
    checkArgument(!columns.isEmpty(), "only(...) needs at least one column");
    return new SolveOptions(
        end,
        step,
        tolerance,
        ImmutableList.copyOf(columns),
        integrator,
        progress,
        changes,
        threads);
  }

  /**
   * The columns given to {@link #only}; empty when all are reported.
   *
   * @hidden
   */
  @Internal
  public List<String> chosenColumns() {
    return only;
  }

  /**
   * Solves with a Hipparchus integrator, at its own tolerance. Integrators are not thread-safe, so
   * each solve asks for a new one.
   */
  public SolveOptions integrator(Supplier<? extends ODEIntegrator> integrator) {
    return new SolveOptions(
        end, step, tolerance, only, Objects.requireNonNull(integrator), progress, changes, threads);
  }

  /**
   * The integrator that takes the place of the default solver, if any.
   *
   * @hidden
   */
  @Internal
  public Optional<Supplier<? extends ODEIntegrator>> integrator() {
    return Optional.ofNullable(integrator);
  }

  /**
   * The same options without any {@link #integrator(Supplier) integrator}.
   *
   * @hidden
   */
  @Internal
  public SolveOptions withDefaultSolver() {
    return new SolveOptions(end, step, tolerance, only, null, progress, changes, threads);
  }

  /**
   * From that time on, the parameter has this value. Populations go on from where they are, and a
   * row at that very time has the new rates in its measures. A {@linkplain Parameter#scale(String)
   * scale} is of the system's own rates, so 1 restores them. Calls may come in any order, and a
   * change after the end has no effect.
   *
   * <p>Only rates can change. A solve refuses a name that an initial population depends on.
   *
   * @throws IllegalArgumentException if the parameter is a population, or has a value at that time
   *     already
   */
  public SolveOptions at(double time, Parameter parameter, double value) {
    Change change = new Change(Checks.nonNegative(time, "The time of a change"), parameter, value);
    checkArgument(
        parameter.kind() != ParameterKind.POPULATION,
        "%s cannot change during a solve: only rates can. Move the agents by a transition",
        parameter.brief());
    checkArgument(Double.isFinite(value), "%s must be finite, but is %s", parameter.brief(), value);
    checkArgument(
        changes.stream().noneMatch(c -> c.time == time && c.parameter.equals(parameter)),
        "%s is given two values at time %s",
        parameter.brief(),
        time);
    return withChanges(ImmutableList.<Change>builder().addAll(changes).add(change).build());
  }

  /**
   * The stages that the changes up to the end make. There are none if there is no such change, and
   * otherwise the first starts at 0 and the last may start at the very end.
   *
   * @hidden
   */
  @Internal
  public List<Stage> schedule() {
    SortedMap<Double, Map<Parameter, Double>> stages = new TreeMap<>();
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (Change change : ImmutableList.sortedCopyOf(Comparator.comparing(Change::time), changes)) {
      if (change.time <= end) {
        values.put(change.parameter, change.value);
        stages.putIfAbsent(0.0, ImmutableMap.of());
        stages.put(change.time, ImmutableMap.copyOf(values));
      }
    }
    return stages.entrySet().stream().map(s -> new Stage(s.getKey(), s.getValue())).toList();
  }

  /**
   * The parameters that have been given values, in each phase up to the end. The first phase starts
   * at 0, and the last may start at the very end.
   *
   * @hidden
   */
  @Internal
  public Timeline<Map<Parameter, Double>> timeline() {
    SortedMap<Double, Map<Parameter, Double>> phases = new TreeMap<>(Map.of(0.0, Map.of()));
    schedule().forEach(stage -> phases.put(stage.start(), stage.values()));
    return Timeline.of(phases);
  }

  /**
   * The same options with no {@linkplain #at change}.
   *
   * @hidden
   */
  @Internal
  public SolveOptions withoutSchedule() {
    return withChanges(ImmutableList.of());
  }

  private SolveOptions withChanges(ImmutableList<Change> all) {
    return new SolveOptions(end, step, tolerance, only, integrator, progress, all, threads);
  }

  /**
   * Solves on at most this many threads. By default a system of more than about 6,000 ODEs takes a
   * second one from the common pool, unless it is solved within a {@link Sweep} or a parallel
   * stream. The results are the same to the last bit.
   */
  public SolveOptions threads(int threads) {
    checkArgument(threads >= 1, "A solve needs at least 1 thread, but was given %s", threads);
    return new SolveOptions(end, step, tolerance, only, integrator, progress, changes, threads);
  }

  /**
   * The most threads to use.
   *
   * @hidden
   */
  @Internal
  public int threads() {
    return threads;
  }

  /** Reports progress to the listener. */
  public SolveOptions progress(ProgressListener listener) {
    return new SolveOptions(
        end, step, tolerance, only, integrator, Objects.requireNonNull(listener), changes, threads);
  }

  /**
   * Who hears of progress.
   *
   * @hidden
   */
  @Internal
  public ProgressListener progress() {
    return progress;
  }

  /** The time of the last row. */
  public double end() {
    return end;
  }

  /** A new array with the time of each row. */
  public double[] times() {
    // Decimal arithmetic puts the fourth row of step 0.1 at 0.3, not at 0.30000000000000004.
    BigDecimal decimalStep = BigDecimal.valueOf(step);
    int intervals = end == 0 ? 0 : (int) Math.max(1, Math.ceil(end / step * (1 - 1e-12)));
    double[] times = new double[intervals + 1];
    for (int i = 1; i < intervals; i++) {
      times[i] = decimalStep.multiply(BigDecimal.valueOf(i)).doubleValue();
    }
    times[intervals] = end;
    return times;
  }

  private Object writeReplace() throws NotSerializableException {
    return OptionsForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
