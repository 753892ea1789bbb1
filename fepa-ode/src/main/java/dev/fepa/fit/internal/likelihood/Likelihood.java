package dev.fepa.fit.internal.likelihood;

import dev.fepa.fit.FitException;
import dev.fepa.fit.internal.search.Box;
import dev.fepa.fit.internal.search.Quadratic;
import dev.fepa.fit.internal.search.TrustRegion;
import dev.fepa.fit.internal.study.Bell;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Prior;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Trial;
import dev.fepa.fit.internal.study.Unknown;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The cost of a study's data: minus the logarithm of their likelihood, and of any priors. Its
 * curvature is the Fisher information, which needs first derivatives only. With known normal noise
 * that is the matrix of Gauss and Newton. Any thread may use it.
 */
public final class Likelihood {
  public final Study study;
  private final List<Unknown> unknowns;
  public final Predictor predictor;
  private final BitSet movesModel = new BitSet();

  public Likelihood(Study study) {
    this.study = study;
    unknowns = study.unknowns();
    predictor = new Predictor(study);
    IntStream.range(0, unknowns.size()).filter(predictor::movesModel).forEach(movesModel::set);
  }

  /**
   * How closely to work: the tolerance of each solve, and the gain in cost that is not worth a
   * step.
   */
  public record Accuracy(double tolerance, double negligible) {}

  /** The ranges of the unknowns' coordinates. */
  public Box box() {
    return new Box(
        coordinates(unknowns.stream().mapToDouble(Unknown::low).toArray()),
        coordinates(unknowns.stream().mapToDouble(Unknown::high).toArray()));
  }

  public double[] coordinates(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(u -> unknowns.get(u).coordinate(values[u]))
        .toArray();
  }

  public double[] values(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(u -> unknowns.get(u).value(point[u]))
        .toArray();
  }

  /**
   * Walks down from a point. After each solve, the unknowns that do not move the model are set to
   * their best values, which takes no further solve. So noise of the wrong size cannot lead the
   * search astray (Loos, Krause and Hasenauer, "Hierarchical optimization for the efficient
   * parametrization of ODE models", 2018).
   *
   * @throws FitException if the start has no likelihood
   */
  public TrustRegion.End minimise(Box box, double[] start, Accuracy accuracy) {
    return minimise(box, start, accuracy, () -> {});
  }

  /** The same, with a listener that hears of each solve. */
  public TrustRegion.End minimise(Box box, double[] start, Accuracy accuracy, Runnable listener) {
    return TrustRegion.minimise(
        point -> {
          listener.run();
          Predictor.Solved solved = predictor.solve(values(point), accuracy.tolerance, true);
          double[] best =
              movesModel.cardinality() == point.length
                  ? point
                  : settle(
                      solved, box.holding(movesModel::get, point), point, this::values, accuracy);
          return quadratic(best, solved.predictions(values(best)), true);
        },
        box,
        start,
        accuracy.negligible);
  }

  private double[] settle(
      Predictor.Solved solved,
      Box box,
      double[] start,
      UnaryOperator<double[]> values,
      Accuracy accuracy) {
    return TrustRegion.minimise(
            point -> quadratic(point, solved.predictions(values.apply(point), false), true),
            box,
            start,
            accuracy.negligible / 10)
        .point();
  }

  /** These values, with the best size in place of each NaN, which must be that of some noise. */
  public double[] withBestNoise(double[] given, Accuracy accuracy) {
    if (Arrays.stream(given).noneMatch(Double::isNaN)) {
      return given;
    }
    IntPredicate isGiven = u -> !Double.isNaN(given[u]);
    UnaryOperator<double[]> values =
        point ->
            IntStream.range(0, given.length)
                .mapToDouble(u -> isGiven.test(u) ? given[u] : unknowns.get(u).value(point[u]))
                .toArray();
    double[] start = coordinates(unknowns.stream().mapToDouble(Unknown::middle).toArray());
    Predictor.Solved solved = predictor.solve(values.apply(start), accuracy.tolerance, false);
    return values.apply(settle(solved, box().holding(isGiven, start), start, values, accuracy));
  }

  /** The cost of the data alone. */
  public double cost(List<Prediction> predictions) {
    double cost = predictions.stream().mapToDouble(Prediction::cost).sum();
    if (Double.isFinite(cost)) {
      return cost;
    }
    Iterator<Prediction> each = predictions.iterator();
    for (Trial trial : study.trials()) {
      for (Measurement measurement : trial.measurements()) {
        Optional<String> fault = each.next().fault();
        if (fault.isPresent()) {
          throw new FitException(measurement + trial.suffix() + " " + fault.get(), null);
        }
      }
    }
    throw new FitException(
        "The data are too far from their predictions to have a likelihood", null);
  }

  public double costOfPriors(double[] values) {
    double cost = 0;
    for (int u = 0; u < values.length; u++) {
      Prior.Peaked prior = unknowns.get(u).prior();
      cost += prior == null ? 0 : prior.cost(values[u]);
    }
    return cost;
  }

  /**
   * The cost near the point that gave these predictions.
   *
   * @param isForSearch whether the curvature has the {@linkplain Bell#weight weights} of the bells
   */
  public Quadratic quadratic(double[] point, List<Prediction> predictions, boolean isForSearch) {
    double[] values = values(point);
    double cost = cost(predictions) + costOfPriors(values);
    double[] gradient = new double[point.length];
    double[][] curvature = new double[point.length][point.length];
    for (Prediction each : predictions) {
      Bell bell = each.bell();
      double z = each.deviation();
      add(
          each.slopes(),
          each.precision(),
          bell.slope(z),
          isForSearch ? bell.weight(z) : 1,
          gradient,
          curvature);
      add(
          each.sizeSlopes(),
          1 / each.size(),
          1 - z * bell.slope(z),
          bell.sizeInformation(),
          gradient,
          curvature);
    }
    for (int u = 0; u < point.length; u++) {
      Prior.Peaked prior = unknowns.get(u).prior();
      if (prior != null) {
        double slope = unknowns.get(u).slope(values[u]);
        double precision = slope * prior.scale().slope(values[u]) / prior.size();
        gradient[u] += slope * prior.slope(values[u]);
        curvature[u][u] +=
            precision
                * precision
                * (isForSearch ? prior.bell().weight(prior.deviation(values[u])) : 1);
      }
      if (!Double.isFinite(cost + gradient[u] + curvature[u][u])) {
        throw new FitException(
            "The likelihood has no finite derivative in " + unknowns.get(u).name(), null);
      }
    }
    return new Quadratic(point, cost, gradient, curvature);
  }

  /** Adds a term that has this slope and weight in a quantity with the gradient factor·slopes. */
  private static void add(
      double[] slopes,
      double factor,
      double slope,
      double weight,
      double[] gradient,
      double[][] curvature) {
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] == 0) {
        continue;
      }
      double along = factor * slopes[i];
      gradient[i] += slope * along;
      for (int j = 0; j <= i; j++) {
        curvature[i][j] += weight * along * (factor * slopes[j]);
        curvature[j][i] = curvature[i][j];
      }
    }
  }
}
