package dev.fepa.ode;

import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Probe;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.estimate.ErrorEstimator;
import dev.fepa.ode.internal.experiment.Settling;
import dev.fepa.ode.internal.measure.BareColumns;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.sensitivity.Perturbation;
import dev.fepa.ode.internal.sensitivity.SteadySensitivity;
import dev.fepa.ode.internal.switching.Switching;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state that a system's solution tends to, read by column or by measure. It is immutable. Get
 * one from {@link FluidSystem#steadyState()}.
 *
 * <p>That of a full system is serialized with its model or network, and needs ρ to be {@link
 * Serializable}. That of a lumped system keeps only the values of its columns: any other question
 * then throws an {@link IllegalStateException}.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class SteadyState implements Serializable {
  /** Null if it was left behind by serializing. */
  final @Nullable Problem problem;

  /** The values that events have given to parameters, and the system under them. */
  final Map<Parameter, Double> given;

  private final @Nullable Problem last;

  final Readout readout;
  final double[] variables;
  private final ProgressListener progress;
  private final Blend blend;

  SteadyState(
      Problem problem,
      Map<Parameter, Double> given,
      double[] variables,
      ProgressListener progress) {
    this.problem = problem;
    this.variables = variables;
    this.progress = progress;
    this.given = given;
    last = given.isEmpty() ? problem : problem.under(given);
    readout = last.readout();
    blend = Switching.atRest(last.dynamics().withClockStopped(Settling.LATE), variables);
  }

  SteadyState(BareColumns readout, double[] values) {
    this.readout = readout;
    problem = null;
    last = null;
    given = Map.of();
    blend = Blend.NONE;
    variables = values;
    progress = ProgressListener.NONE;
  }

  /** The names of the columns, in order: those of {@link FluidSystem#columns()}. */
  public List<String> columns() {
    return readout.columns();
  }

  /**
   * The value of a column. After OFL or forward lumping that is the sum of a block.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double value(String column) {
    return read(List.of(column), List.of())[0];
  }

  /**
   * The value of a measure, in time linear in the original model.
   *
   * @throws IllegalArgumentException if the measure names a state or action that the model lacks,
   *     is not preserved by the lumping, or is the response time of states that nobody passes
   *     through
   */
  public double value(Measure measure) {
    return values(List.of(measure))[0];
  }

  /** A new array with the {@link #value(Measure)} of each, from one pass over the model. */
  public double[] values(List<Measure> measures) {
    return read(List.of(), measures);
  }

  /**
   * About how far a column's {@link #value(String)} is off. See {@link #estimatedErrors}.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double estimatedError(String column) {
    return estimatedErrors(List.of(column), List.of())[0];
  }

  /** About how far a measure's {@link #value(Measure)} is off. See {@link #estimatedErrors}. */
  public double estimatedError(Measure measure) {
    return estimatedErrors(List.of(), List.of(measure))[0];
  }

  /**
   * A new array with the estimated absolute error of each column, then of each measure. It covers
   * both a lumping and the search for the steady state, and is no guarantee. Each call finds a more
   * accurate steady state of the original model, so ask for all that you need at once.
   *
   * @throws IllegalArgumentException if a column or a measure has no value
   * @throws NoSteadyStateException if the original model has none, although its lumping has
   */
  public double[] estimatedErrors(List<String> columns, List<Measure> measures) {
    double[] values = read(columns, measures);
    return ErrorEstimator.inTheLimit(
        values,
        given.isEmpty() ? solved().references() : solved().referencesAtAnyValues(),
        progress,
        columns,
        measures);
  }

  /** The derivative of a column in a parameter. See {@link #derivatives}. */
  public double derivative(String column, Parameter parameter) {
    return derivatives(List.of(column), List.of(), parameter)[0];
  }

  /** The derivative of a measure in a parameter. See {@link #derivatives}. */
  public double derivative(Measure measure, Parameter parameter) {
    return derivatives(List.of(), List.of(measure), parameter)[0];
  }

  /**
   * A new array with the derivative in a parameter of each column, then of each measure. As in
   * {@link FluidSystem#sensitivities}, they are those of the original model or network. Each call
   * follows its sensitivity equations until they stand still, so ask for all columns at once.
   *
   * @throws IllegalArgumentException if there is no such parameter, or a column or measure has no
   *     value
   * @throws SolveException if the derivatives do not settle, as where the steady state jumps
   */
  public double[] derivatives(List<String> columns, List<Measure> measures, Parameter parameter) {
    checkDefined(columns, measures);
    return new SteadySensitivity(solved(), Perturbation.each(List.of(parameter)))
        .inTheLimit(columns, measures)
        .slopes()[0];
  }

  private void checkDefined(List<String> columns, List<Measure> measures) {
    read(columns, measures);
  }

  double[] read(List<String> columns, List<Measure> measures) {
    Probe probe =
        last == null
            ? readout.probe(columns, measures)
            : SystemFormulas.probe(last, given, columns, measures);
    return Settling.read(probe, variables, blend);
  }

  private Problem solved() {
    if (problem == null) {
      throw BareColumns.leftBehind();
    }
    return problem;
  }

  private Object writeReplace() throws NotSerializableException {
    return SolutionForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
