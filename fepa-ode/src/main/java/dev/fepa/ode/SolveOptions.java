package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Internal;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * How far to solve, how accurately, and what to report. Each setter returns a new value.
 *
 * <pre>{@code
 * ode.solve(SolveOptions.until(100).step(0.2).only("Idle", "Busy"));
 * }</pre>
 */
public final class SolveOptions {
  private static final int DEFAULT_INTERVALS = 100;
  private static final int MAX_ROWS = 100_000_000;

  private final double end;
  private final double step;
  private final double tolerance;
  private final ImmutableList<String> only;
  private final @Nullable Supplier<? extends ODEIntegrator> integrator;
  private final ProgressListener progress;

  private SolveOptions(
      double end,
      double step,
      double tolerance,
      ImmutableList<String> only,
      @Nullable Supplier<? extends ODEIntegrator> integrator,
      ProgressListener progress) {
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
        ProgressListener.NONE);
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
    return new SolveOptions(end, step, tolerance, only, integrator, progress);
  }

  /**
   * The error that the default solver allows itself in each step, as a share of each value. Values
   * below a floor count as that floor: a millionth of an agent, or 1e-10 of the atom if that is
   * less. There is no floor where smaller values could multiply.
   */
  public SolveOptions tolerance(double tolerance) {
    return new SolveOptions(end, step, checkedTolerance(tolerance), only, integrator, progress);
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
        end, step, tolerance, ImmutableList.copyOf(columns), integrator, progress);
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
        end, step, tolerance, only, Objects.requireNonNull(integrator), progress);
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
    return new SolveOptions(end, step, tolerance, only, null, progress);
  }

  /** Reports progress to the listener. */
  public SolveOptions progress(ProgressListener listener) {
    return new SolveOptions(
        end, step, tolerance, only, integrator, Objects.requireNonNull(listener));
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
}
