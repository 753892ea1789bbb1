package dev.fepa.fit.internal.likelihood;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.internal.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Solves a study's trials, and turns their outputs into predictions. Any thread may use it. */
public final class Predictor {
  private final Study study;
  private final List<TrialSolver> solvers;
  private final Map<String, Integer> unknownOf = new HashMap<>();
  private final IdentityHashMap<Formula, List<String>> namesOf = new IdentityHashMap<>();

  public Predictor(Study study) {
    this.study = study;
    study.unknowns().forEach(unknown -> unknownOf.put(unknown.name(), unknownOf.size()));
    solvers = study.trials().stream().map(trial -> new TrialSolver(study, trial)).toList();
    study.trials().stream()
        .flatMap(trial -> trial.measurements().stream())
        .flatMap(measurement -> Stream.of(measurement.prediction(), measurement.size()))
        .forEach(formula -> namesOf.put(formula, formula.names()));
  }

  /**
   * Whether an unknown bears on any solve. Otherwise it is noise, or a factor on an output, or the
   * like.
   */
  boolean movesModel(int unknown) {
    return solvers.stream().anyMatch(solver -> Ints.contains(solver.moving, unknown));
  }

  /**
   * Solves each trial where the unknowns have these values.
   *
   * @throws FitException if a solve fails
   */
  public Solved solve(double[] values, double tolerance, boolean withSlopes) {
    Set<String> warnings = new LinkedHashSet<>();
    TrialSolver.Request request =
        new TrialSolver.Request(
            study.valuesAt(values), tolerance, withSlopes, new HashMap<>(), warnings::add);
    return new Solved(
        solvers.stream().map(solver -> solver.solve(request)).toList(),
        withSlopes,
        List.copyOf(warnings));
  }

  /** The outputs of all trials. */
  public final class Solved {
    /** By trial and time. */
    private final List<Map<Double, Outputs>> outputs;

    private final boolean withSlopes;

    /** What the solver had to say. */
    public final List<String> warnings;

    private Solved(List<Map<Double, Outputs>> outputs, boolean withSlopes, List<String> warnings) {
      this.warnings = warnings;
      this.outputs = outputs;
      this.withSlopes = withSlopes;
    }

    /**
     * A prediction for each measurement in turn, with slopes in the coordinates.
     *
     * @param values those that were solved for, but for unknowns that do not move the model
     */
    public List<Prediction> predictions(double[] values) {
      return predictions(values, withSlopes);
    }

    /** The same, in which the outputs are taken as fixed unless their slopes are followed. */
    List<Prediction> predictions(double[] values, boolean followsOutputs) {
      Map<String, Double> named = study.valuesAt(values);
      List<Prediction> all = new ArrayList<>();
      for (int t = 0; t < solvers.size(); t++) {
        for (Measurement each : study.trials().get(t).measurements()) {
          Reader reader =
              new Reader(
                  solvers.get(t),
                  requireNonNull(outputs.get(t).get(each.time())),
                  named,
                  followsOutputs);
          all.add(
              new Prediction(
                  each,
                  each.prediction().value(reader),
                  each.size().value(reader),
                  reader.slopes(each.prediction(), values),
                  reader.slopes(each.size(), values)));
        }
      }
      return all;
    }
  }

  /** The value of each name at one time of one trial. */
  private final class Reader implements ToDoubleFunction<String> {
    private final TrialSolver solver;
    private final Outputs outputs;
    private final Map<String, Double> named;
    private final boolean followsOutputs;

    Reader(TrialSolver solver, Outputs outputs, Map<String, Double> named, boolean followsOutputs) {
      this.solver = solver;
      this.outputs = outputs;
      this.named = named;
      this.followsOutputs = followsOutputs;
    }

    @Override
    public double applyAsDouble(String name) {
      Integer output = solver.outputOf.get(name);
      return output != null ? outputs.values()[output] : requireNonNull(named.get(name));
    }

    /** The chain rule, through each name that the formula mentions. */
    double[] slopes(Formula formula, double[] values) {
      double[] slopes = new double[values.length];
      for (String name : requireNonNull(namesOf.get(formula))) {
        Integer output = followsOutputs ? solver.outputOf.get(name) : null;
        Integer unknown = unknownOf.get(name);
        if (output == null && unknown == null) {
          continue;
        }
        double partial = formula.derivative(this, other -> other.equals(name) ? 1 : 0);
        if (unknown != null) {
          slopes[unknown] += partial;
        }
        for (int d = 0; output != null && d < solver.moving.length; d++) {
          double slope = outputs.slopes()[d][output];
          slopes[solver.moving[d]] += slope == 0 ? 0 : partial * slope;
        }
      }
      Arrays.setAll(slopes, u -> slopes[u] * study.unknowns().get(u).slope(values[u]));
      return slopes;
    }
  }
}
