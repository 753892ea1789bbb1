package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How accurate a lumping has to be, for {@link Lumping#maxError}. */
@SuppressWarnings("serial") // Only its stable form is written.
public final class ErrorTarget implements Serializable {
  /** The states that a target is about, besides any measures. */
  private enum Scope {
    NONE,
    COLUMNS,
    MEMBERS
  }

  private final double share;
  private final double until;
  private final Scope scope;
  private final List<Measure> measures;
  private final boolean isForOneSolve;

  private ErrorTarget(
      double share, double until, Scope scope, List<Measure> measures, boolean isForOneSolve) {
    this.isForOneSolve = isForOneSolve;
    this.share = Checks.positive(share, "The largest error");
    this.until = Checks.nonNegative(until, "The end time");
    this.scope = scope;
    this.measures = measures;
  }

  /** Each column stays within that share of its population, such as 0.01, until the given time. */
  public static ErrorTarget columns(double share, double until) {
    return new ErrorTarget(share, until, Scope.COLUMNS, List.of(), false);
  }

  /** Each state of each recovered class stays within that share of the class's population. */
  public static ErrorTarget members(double share, double until) {
    return new ErrorTarget(share, until, Scope.MEMBERS, List.of(), false);
  }

  /**
   * Each of these measures stays within that share of its scale. That is the population of its
   * atoms for a population, 1 for a utilisation, and for a throughput its peak until that time.
   *
   * @throws IllegalArgumentException if there is none, or one is a response time
   */
  public static ErrorTarget measures(double share, double until, List<Measure> measures) {
    checkArgument(!measures.isEmpty(), "A target on measures needs at least one");
    return new ErrorTarget(share, until, Scope.NONE, List.of(), false).and(measures);
  }

  /**
   * This target, for these {@link #measures(double, double, List) measures} as well.
   *
   * @throws IllegalArgumentException if one is a response time
   */
  public ErrorTarget and(List<Measure> more) {
    for (Measure measure : more) {
      checkArgument(
          MeasureSpec.of(measure).kind() != MeasureKind.RESPONSE_TIME,
          "The error of %s is estimated, not guaranteed, so it can have no target. Set one on the"
              + " population and the throughput of its states",
          MeasureSpec.of(measure).brief());
    }
    return new ErrorTarget(
        share,
        until,
        scope,
        Stream.concat(measures.stream(), more.stream()).toList(),
        isForOneSolve);
  }

  /**
   * This target, for a lumping that is meant to save the time of one solve. The search {@linkplain
   * LumpedSystem#gaveUp() gives up} rather than cost much more than the full solve would.
   */
  public ErrorTarget forOneSolve() {
    return new ErrorTarget(share, until, scope, measures, true);
  }

  /** Whether the search is limited, as {@link #forOneSolve()} says. */
  public boolean isForOneSolve() {
    return isForOneSolve;
  }

  /** The measures that the target is about. */
  public List<Measure> measures() {
    return measures;
  }

  /** The largest error, as a share of the population. */
  public double share() {
    return share;
  }

  /** The time until which the target holds. */
  public double until() {
    return until;
  }

  /** Whether the target is about recovered classes, not about the lumped system's columns. */
  public boolean isForMembers() {
    return scope == Scope.MEMBERS;
  }

  /** Whether the target is about the measures alone, and not about columns or classes too. */
  public boolean isForMeasuresOnly() {
    return scope == Scope.NONE;
  }

  /** Such as "columns within 0.01 until 100.0". */
  @Override
  public String toString() {
    Stream<String> states =
        isForMeasuresOnly() ? Stream.empty() : Stream.of(isForMembers() ? "members" : "columns");
    String subjects =
        Stream.concat(states, measures.stream().map(MeasureSpec::of).map(MeasureSpec::brief))
            .collect(Collectors.joining(", "));
    return subjects + " within " + share + " until " + until;
  }

  private Object writeReplace() {
    return LumpForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
