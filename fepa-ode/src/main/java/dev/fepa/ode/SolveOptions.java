package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.EventText;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.problem.Experiment;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * How far to solve, how accurately, what to do to the system meanwhile, and what to report. Each
 * setter returns a new value.
 *
 * <pre>{@code
 * ode.solve(SolveOptions.until(100).step(0.2).only("Idle", "Busy"));
 * ode.solve(SolveOptions.atTimes(1, 2, 8).fromSteadyState().at(0, "Drug += 10"));
 * ode.solve(SolveOptions.until(365).when("I > 1000 after 7", "beta = beta/2"));
 * }</pre>
 *
 * <p>Serializing leaves the progress listener behind, and needs any supplier of integrators to be
 * {@link Serializable}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SolveOptions extends Facade<Experiment> implements Serializable {
  private static final int DEFAULT_INTERVALS = 100;
  private static final int MAX_ROWS = 100_000_000;

  /** It is never changed once the options have it. */
  final Settings settings;

  static final class Settings {
    double end;
    double step;

    /** Empty while the rows follow the step. */
    List<Double> times = List.of();

    double tolerance = 1e-8;
    List<String> only = List.of();
    @Nullable Supplier<? extends ODEIntegrator> integrator;
    ProgressListener progress = ProgressListener.NONE;
    int threads = Integer.MAX_VALUE;
    List<Experiment.Timed> changes = List.of();
    List<Event> events = List.of();
    boolean startsSteady;

    Settings copy() {
      Settings copy = new Settings();
      copy.end = end;
      copy.step = step;
      copy.times = times;
      copy.tolerance = tolerance;
      copy.only = only;
      copy.integrator = integrator;
      copy.progress = progress;
      copy.threads = threads;
      copy.changes = changes;
      copy.events = events;
      copy.startsSteady = startsSteady;
      return copy;
    }
  }

  private SolveOptions(Settings settings) {
    this.settings = settings;
  }

  private SolveOptions with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new SolveOptions(changed);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected Experiment inside() {
    return new Experiment(settings.changes, settings.events, settings.startsSteady, settings.end);
  }

  /** From time 0 to the given one: all columns, 101 rows, tolerance 1e-8, the stiff solver. */
  public static SolveOptions until(double end) {
    Settings settings = new Settings();
    settings.end = Checks.nonNegative(end, "The end time");
    double step =
        BigDecimal.valueOf(settings.end)
            .divide(BigDecimal.valueOf(DEFAULT_INTERVALS))
            .doubleValue();
    settings.step = Math.max(step, Double.MIN_VALUE);
    return new SolveOptions(settings);
  }

  /**
   * From time 0 to the last of these, with a row at just these times, in rising order and each
   * once. All else is as for {@link #until}.
   */
  public static SolveOptions atTimes(double... times) {
    checkArgument(times.length > 0, "Rows at given times need at least one time");
    return until(Doubles.max(times)).withTimes(times);
  }

  /** These options with rows and an end as for {@link #atTimes}. All else stays. */
  public SolveOptions rowsAt(double... times) {
    checkArgument(times.length > 0, "Rows at given times need at least one time");
    return with(s -> s.end = Doubles.max(times)).withTimes(times);
  }

  SolveOptions withTimes(double[] times) {
    return with(
        s ->
            s.times =
                Arrays.stream(times)
                    .map(time -> Checks.nonNegative(time, "The time of a row") + 0.0)
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList());
  }

  /** Reports rows at 0, step, 2·step, ... and at exactly the end. It does not affect accuracy. */
  public SolveOptions step(double step) {
    Checks.positive(step, "The step");
    checkArgument(
        end() / step < MAX_ROWS,
        "A step of %s until %s gives more than %s rows. Take a larger step",
        step,
        end(),
        MAX_ROWS);
    return with(
        s -> {
          s.step = step;
          s.times = List.of();
        });
  }

  /**
   * The error that the default solver allows itself in each step, as a share of each value. Values
   * below a floor count as that floor: a millionth of an agent, or 1e-10 of the atom if that is
   * less. There is no floor where smaller values could multiply.
   */
  public SolveOptions tolerance(double tolerance) {
    return with(s -> s.tolerance = checkedTolerance(tolerance));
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
    return settings.tolerance;
  }

  /** Reports just these columns, in this order. */
  public SolveOptions only(String... columns) {
    return only(List.of(columns));
  }

  /** Reports just these columns, in this order. */
  public SolveOptions only(Collection<String> columns) {
    checkArgument(!columns.isEmpty(), "only(...) needs at least one column");
    return with(s -> s.only = ImmutableList.copyOf(columns));
  }

  /** The columns given to {@link #only}; empty when all are reported. */
  public List<String> chosenColumns() {
    return settings.only;
  }

  /**
   * Solves with a Hipparchus integrator, at its own tolerance. Integrators are not thread-safe, so
   * each solve asks for a new one. A solve then refuses any condition on the state.
   */
  public SolveOptions integrator(Supplier<? extends ODEIntegrator> integrator) {
    return with(s -> s.integrator = Objects.requireNonNull(integrator));
  }

  /** The integrator that takes the place of the default solver, if any. */
  public Optional<Supplier<? extends ODEIntegrator>> integrator() {
    return Optional.ofNullable(settings.integrator);
  }

  /** The same options without any {@link #integrator(Supplier) integrator}. */
  public SolveOptions withDefaultSolver() {
    return with(s -> s.integrator = null);
  }

  /**
   * From that time on, the parameter has this value; or if it is a population, that is set then.
   * Other populations go on from where they are, and a row at that very time comes after the
   * change. A {@linkplain Parameter#scale(String) scale} is of the system's own rates, so 1
   * restores them. Calls may come in any order, and a change after the end has no effect.
   *
   * <p>A solve refuses a name that an initial population depends on.
   *
   * @throws IllegalArgumentException if the parameter has a value at that time already
   */
  public SolveOptions at(double time, Parameter parameter, double value) {
    checkArgument(
        Double.isFinite(value),
        "%s must be finite, but is %s",
        ParameterSpec.of(parameter).brief(),
        value);
    return at(time, new Event.Change(parameter, Formula.of(value), false));
  }

  /**
   * Makes a change at that time, such as {@code "Drug += 10"} or {@code "beta = beta/2"}. Its
   * target is a state, a species, or what {@link Parameter#parse} reads. Its formula may read the
   * time, parameters, columns and measures, and sees their values from just before. Several
   * increments at one time add up.
   *
   * @throws IllegalArgumentException if the text is malformed, or gives the target a second value
   *     at that time
   */
  public SolveOptions at(double time, String change) {
    return at(time, EventText.change(change));
  }

  /** As {@link #at(double, String)}. */
  public SolveOptions at(double time, Change change) {
    return at(time, change.inside());
  }

  SolveOptions at(double time, Event.Change change) {
    Experiment.Timed timed =
        new Experiment.Timed(Checks.nonNegative(time, "The time of a change") + 0.0, change);
    checkArgument(
        change.adds()
            || settings.changes.stream()
                .noneMatch(
                    c ->
                        c.time() == time
                            && !c.change().adds()
                            && c.change().target().equals(change.target())),
        "%s is given two values at time %s",
        ParameterSpec.of(change.target()).brief(),
        time);
    return with(
        s ->
            s.changes =
                ImmutableList.<Experiment.Timed>builder().addAll(s.changes).add(timed).build());
  }

  /**
   * Makes {@linkplain #at(double, String) changes} each time that a condition turns true. One that
   * is true at the start must first be false. With {@code "I > 100 after 7"} they come that much
   * later, even if the condition has turned false by then, and their formulas see the values of
   * that time.
   *
   * @throws IllegalArgumentException if a text is malformed
   */
  public SolveOptions when(String condition, String change, String... more) {
    return when(EventText.parse(condition, Lists.asList(change, more)));
  }

  /** As {@link #when(String, String, String...)}. */
  public SolveOptions when(String condition, List<Change> changes) {
    checkArgument(!changes.isEmpty(), "A condition needs at least one change");
    Event bare = EventText.parse(condition, List.of());
    return when(
        Event.when(bare.condition(), bare.delay(), Lists.transform(changes, Change::inside)));
  }

  SolveOptions when(Event event) {
    return with(s -> s.events = ImmutableList.<Event>builder().addAll(s.events).add(event).build());
  }

  /**
   * Starts from the steady state that the system reaches with the clock held at 0, and with no
   * changes or events. Changes at time 0 come after that.
   */
  public SolveOptions fromSteadyState() {
    return with(s -> s.startsSteady = true);
  }

  /**
   * Solves on at most this many threads. By default a system of more than about 6,000 ODEs takes a
   * second one from the common pool, unless it is solved within a {@link Sweep} or a parallel
   * stream. The results are the same to the last bit.
   */
  public SolveOptions threads(int threads) {
    checkArgument(threads >= 1, "A solve needs at least 1 thread, but was given %s", threads);
    return with(s -> s.threads = threads);
  }

  /** The most threads to use. */
  public int threads() {
    return settings.threads;
  }

  /** Reports progress to the listener. */
  public SolveOptions progress(ProgressListener listener) {
    return with(s -> s.progress = Objects.requireNonNull(listener));
  }

  /** Who hears of progress. */
  public ProgressListener progress() {
    return settings.progress;
  }

  /** The time of the last row. */
  public double end() {
    return settings.end;
  }

  /** A new array with the time of each row. */
  public double[] times() {
    if (!settings.times.isEmpty()) {
      return Doubles.toArray(settings.times);
    }
    double end = settings.end;
    // Decimal arithmetic puts the fourth row of step 0.1 at 0.3, not at 0.30000000000000004.
    BigDecimal decimalStep = BigDecimal.valueOf(settings.step);
    int intervals = end == 0 ? 0 : (int) Math.max(1, Math.ceil(end / settings.step * (1 - 1e-12)));
    double[] times = new double[intervals + 1];
    for (int i = 1; i < intervals; i++) {
      times[i] = decimalStep.multiply(BigDecimal.valueOf(i)).doubleValue();
    }
    times[intervals] = end;
    return times;
  }

  /** Such as "until 100, 101 rows, tolerance 1e-8, 2 changes". */
  @Override
  public String toString() {
    int changes = settings.changes.size() + settings.events.size();
    return "until %s, %s rows, tolerance %s%s%s"
        .formatted(
            Spelling.number(end()),
            times().length,
            Spelling.number(tolerance()),
            settings.startsSteady ? ", from the steady state" : "",
            changes == 0 ? "" : changes == 1 ? ", 1 change" : ", " + changes + " changes");
  }

  private Object writeReplace() throws NotSerializableException {
    return OptionsForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
