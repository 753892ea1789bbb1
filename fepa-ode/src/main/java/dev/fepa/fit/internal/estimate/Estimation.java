package dev.fepa.fit.internal.estimate;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.fepa.fit.Estimate;
import dev.fepa.fit.FitException;
import dev.fepa.fit.internal.likelihood.Likelihood;
import dev.fepa.fit.internal.likelihood.Prediction;
import dev.fepa.fit.internal.likelihood.Predictor;
import dev.fepa.fit.internal.search.TrustRegion;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.model.Spelling;
import dev.fepa.ode.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a study: the best values, their intervals, and what a user should be told of both. */
public final class Estimation {
  /** A profile that finds a cost this much below the best has found a better optimum. */
  private static final double BETTER = 0.01;

  private static final int MAX_RESTARTS = 3;

  /**
   * A lumped prediction may be off by this share of its noise, plus so many tolerances of its
   * value.
   */
  private static final double LUMPING_SHARE = 0.01;

  private static final double LUMPING_TOLERANCES = 1e4;

  private final Study study;
  private final List<Unknown> unknowns;
  private final Plan plan;
  private final Likelihood likelihood;
  private final List<String> warnings;

  /** The search runs on the second study, which is the first or a lumping of it. */
  public Estimation(Study study, Study solved, Plan plan) {
    this.study = study;
    this.plan = plan;
    unknowns = study.unknowns();
    likelihood = new Likelihood(solved);
    warnings = new ArrayList<>(study.warnings());
  }

  /** Fits nothing but any noise that has no given size. */
  public Outcome evaluate() {
    double[] given = study.given();
    List<String> noises = study.noiseNames();
    for (int u = 0; u < given.length; u++) {
      String name = unknowns.get(u).name();
      checkArgument(
          !Double.isNaN(given[u]) || noises.contains(name),
          "%s has no value to evaluate the likelihood at. Give it a nominal one",
          name);
    }
    double[] values = likelihood.withBestNoise(given, plan.fine());
    return outcome(
        IntStream.range(0, values.length)
            .mapToObj(
                u -> new Estimate(unknowns.get(u).name(), values[u], Double.NaN, Double.NaN, false))
            .toList(),
        0,
        0);
  }

  public Outcome fit() {
    checkArgument(!unknowns.isEmpty(), "No parameter is free, so there is nothing to fit");
    double[] given = study.given();
    for (int u = 0; plan.starts() == 0 && u < given.length; u++) {
      if (given[u] < unknowns.get(u).low() || given[u] > unknowns.get(u).high()) {
        warnings.add(
            "%s is given as %s, outside its range, so the fit starts within that"
                .formatted(unknowns.get(u).name(), Spelling.number(given[u])));
      }
    }
    try (Workers workers = Workers.forSearch(plan.threads())) {
      Starts starts = new Starts(likelihood, plan, workers);
      if (plan.starts() > 1 && starts.agreeing == 1) {
        warnings.add(
            "Only one start found this optimum, so a better one may have been missed. Try more starts");
      }
      return outcome(
          estimates(starts.best, starts.rivals, workers, MAX_RESTARTS),
          starts.agreeing,
          starts.failed);
    }
  }

  private List<Estimate> estimates(
      TrustRegion.End best, List<double[]> rivals, Workers workers, int restarts) {
    double[] point = best.point();
    double[] values = likelihood.values(point);
    Curvature curvature =
        new Curvature(
            likelihood,
            point,
            likelihood.predictor.solve(values, plan.tolerance(), true).predictions(values));
    List<Reach> reaches = IntStream.range(0, point.length).mapToObj(curvature::reach).toList();
    // The lower and the upper end of each unknown in turn.
    List<Integer> sides = IntStream.range(0, 2 * point.length).boxed().toList();
    List<Double> ends =
        Lists.transform(
            sides,
            s ->
                point[s / 2]
                    + (s % 2 == 0 ? -reaches.get(s / 2).below() : reaches.get(s / 2).above()));
    if (plan.profiles() && curvature.starved().isEmpty()) {
      List<Profile> profiles =
          workers.map(
              sides,
              s ->
                  new Profile(
                      likelihood,
                      plan.forProfiles(),
                      best,
                      s / 2,
                      s % 2 == 0 ? -1 : 1,
                      reaches.get(s / 2)),
              share -> plan.progress().progress("profiling", share));
      TrustRegion.End lowest =
          profiles.stream()
              .map(profile -> profile.lowest)
              .min(Comparator.comparingDouble(TrustRegion.End::cost))
              .orElseThrow();
      if (lowest.cost() < best.cost() - BETTER) {
        if (restarts > 0) {
          return estimates(
              likelihood.minimise(likelihood.box(), lowest.point(), plan.fine()),
              List.of(),
              workers,
              restarts - 1);
        }
        warnings.add(
            "The profiles keep finding better values, so these are not the best. Try more starts");
      }
      ends = Lists.transform(profiles, profile -> profile.end);
    }
    if (!best.hasConverged()) {
      warnings.add(
          "The search was still gaining when it ran out of steps, so these values are not the best. Fit again from them");
    }
    Findings findings = new Findings(curvature, rivals);
    List<Estimate> estimates = new ArrayList<>();
    for (int u = 0; u < point.length; u++) {
      estimates.add(
          findings.estimate(u, unknowns.get(u), values[u], ends.get(2 * u), ends.get(2 * u + 1)));
    }
    warnings.addAll(findings.sentences());
    return estimates;
  }

  private Outcome outcome(List<Estimate> estimates, int agreeing, int failed) {
    double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
    Predictor.Solved solved = likelihood.predictor.solve(values, plan.tolerance(), false);
    warnings.addAll(solved.warnings);
    List<Prediction> predictions = solved.predictions(values);
    if (!likelihood.study.system().equals(study.system())) {
      checkLumping(predictions, values);
    }
    Study fitted = study;
    for (Estimate estimate : estimates) {
      fitted = fitted.with(estimate.name(), estimate.value());
    }
    return new Outcome(
        fitted,
        List.copyOf(estimates),
        -likelihood.cost(predictions),
        0.0 - likelihood.costOfPriors(values),
        agreeing,
        failed,
        plan.tolerance(),
        List.copyOf(warnings));
  }

  /**
   * A lumping that was found at other values may fail at these, as where a rate is a minimum of
   * two.
   */
  private void checkLumping(List<Prediction> lumped, double[] values) {
    List<Prediction> full =
        new Predictor(study).solve(values, plan.tolerance(), false).predictions(values);
    for (int i = 0; i < full.size(); i++) {
      Prediction right = full.get(i);
      double allowed =
          LUMPING_SHARE / right.precision()
              + LUMPING_TOLERANCES * plan.tolerance() * Math.abs(right.value());
      if (!(Math.abs(lumped.get(i).value() - right.value()) <= allowed)) {
        throw new FitException(
            "The lumping does not hold at the values found: it gives %s as %s, and the full system as %s. Fit without it"
                .formatted(right.measurement(), lumped.get(i).value(), right.value()),
            null);
      }
    }
  }
}
