package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.measure.BareColumns;
import dev.fepa.ode.internal.measure.SampledRows;
import dev.fepa.ode.internal.problem.ModelProblem;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.ReactionProblem;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The stable form of this package's results. Reading one solves nothing. */
final class SolutionForm extends SerialForm {
  private static final long serialVersionUID = 1L;

  private SolutionForm(String kind, Consumer<FormWriter> contents) {
    super(kind, contents);
  }

  @Override
  protected Object read(String kind, FormReader in) {
    return switch (kind) {
      case "trajectory" -> new Trajectory(readRows(in));
      case "estimated trajectory" -> {
        SampledRows values = readRows(in);
        double[][] estimates = readTable(in, values.times.length, values.columns.size());
        yield new EstimatedTrajectory(new SampledRows(values, () -> estimates));
      }
      case "sensitivity trajectory" -> readSensitivities(in);
      case "model steady state" ->
          readState(
              in, FluidOde.of(in.part(Model.class), in.part(Synchronisation.class)), Map.of());
      case "network steady state" ->
          readState(in, ReactionOde.of(in.part(ReactionNetwork.class)), Map.of());
      case "network steady state after events" -> {
        List<Parameter> targets = in.list(() -> in.part(Parameter.class));
        double[] values = in.numbers(targets.size());
        Map<Parameter, Double> given = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(i -> given.put(targets.get(i), values[i]));
        yield readState(in, ReactionOde.of(in.part(ReactionNetwork.class)), given);
      }
      case "lumped steady state" -> {
        List<String> columns = in.texts();
        yield new SteadyState(new BareColumns(columns), in.numbers(columns.size()));
      }
      default -> throw unknown(kind);
    };
  }

  static SolutionForm of(Trajectory trajectory) {
    return new SolutionForm("trajectory", out -> writeRows(out, trajectory));
  }

  static SolutionForm of(EstimatedTrajectory trajectory) {
    return new SolutionForm(
        "estimated trajectory",
        out -> writeTable(writeRows(out, trajectory), trajectory.estimates.get()));
  }

  static SolutionForm of(SensitivityTrajectory trajectory) {
    return new SolutionForm(
        "sensitivity trajectory",
        out -> {
          writeRows(out, trajectory).list(trajectory.parameters(), out::part);
          trajectory.derivatives.forEach(row -> writeTable(out, row));
        });
  }

  private static SensitivityTrajectory readSensitivities(FormReader in) {
    SampledRows values = readRows(in);
    List<Parameter> parameters = in.list(() -> in.part(Parameter.class));
    int width = values.columns.size();
    return new SensitivityTrajectory(
        values,
        parameters,
        in.repeat(values.times.length, () -> readTable(in, parameters.size(), width)));
  }

  private static FormWriter writeRows(FormWriter out, Trajectory trajectory) {
    out.texts(trajectory.columns()).numbers(trajectory.times()).texts(trajectory.warnings());
    trajectory.columns().forEach(column -> out.texts(trajectory.statesOf(column)));
    writeTable(out, trajectory.samples.rows);
    return out;
  }

  private static SampledRows readRows(FormReader in) {
    List<String> columns = in.texts();
    double[] times = in.times();
    List<String> warnings = in.texts();
    List<List<String>> states = in.repeat(columns.size(), in::texts);
    return new SampledRows(
        columns,
        states::get,
        times,
        listener -> {
          Arrays.stream(times).forEach(time -> listener.row(time, in.numbers(columns.size())));
          warnings.forEach(listener::warning);
        });
  }

  private static void writeTable(FormWriter out, double[][] rows) {
    Arrays.stream(rows).forEach(out::numbers);
  }

  private static double[][] readTable(FormReader in, int rows, int width) {
    return in.repeat(rows, () -> in.numbers(width)).toArray(double[][]::new);
  }

  /** A full system goes along as its model or network. The variables of a lumped one are ours. */
  static SolutionForm of(SteadyState state) throws NotSerializableException {
    if (state.problem instanceof ModelProblem ode) {
      Serializable rho = travelling(ode.synchronisation(), "The synchronisation");
      return new SolutionForm(
          "model steady state", out -> out.part(ode.model()).part(rho).numbers(state.variables));
    }
    if (state.problem instanceof ReactionProblem ode && !state.given.isEmpty()) {
      return new SolutionForm(
          "network steady state after events",
          out ->
              out.list(List.copyOf(state.given.keySet()), out::part)
                  .numbers(Doubles.toArray(state.given.values()))
                  .part(ode.network().network())
                  .numbers(state.variables));
    }
    if (state.problem instanceof ReactionProblem ode) {
      return new SolutionForm(
          "network steady state",
          out -> out.part(ode.network().network()).numbers(state.variables));
    }
    List<String> columns = state.columns();
    double[] values = state.read(columns, List.of());
    return new SolutionForm("lumped steady state", out -> out.texts(columns).numbers(values));
  }

  private static SteadyState readState(
      FormReader in, FluidSystem system, Map<Parameter, Double> given) {
    double[] variables = in.numbers(system.getDimension());
    checkArgument(Arrays.stream(variables).allMatch(Double::isFinite), "Its state is not finite");
    return new SteadyState(Problem.of(system), given, variables, ProgressListener.NONE);
  }
}
