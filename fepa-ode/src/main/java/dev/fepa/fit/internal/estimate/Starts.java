package dev.fepa.fit.internal.estimate;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.fit.FitException;
import dev.fepa.fit.internal.likelihood.Likelihood;
import dev.fepa.fit.internal.search.TrustRegion;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.ode.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The walks from all starts, and the best place that they lead to. */
final class Starts {
  private static final String TASK = "fitting";

  /**
   * The length of one walk is not known beforehand. It is reported as half done after this many.
   */
  private static final double USUAL_SOLVES = 20;

  /** Walks whose costs end within this of each other are taken to have found the same optimum. */
  private static final double SAME_OPTIMUM = 0.1;

  /** Well below the rise of 1.92 at the end of an interval. */
  private static final double RIVAL = 1;

  /** So many of the best rough walks are finished, since their order is not yet certain. */
  private static final int FINALISTS = 3;

  /** How far a start is moved off a tie, in coordinates. Each is tried in turn. */
  private static final List<Double> NUDGES = List.of(0.01, 0.1);

  final TrustRegion.End best;

  /** How many walks ended about as low as the best. */
  final int agreeing;

  final int failed;

  /** Where the walks ended that fit so nearly as well that any 95% interval must hold them. */
  final List<double[]> rivals;

  /** A walk has an end, or else a failure. */
  private record Walk(TrustRegion.@Nullable End end, @Nullable FitException failure) {
    static Walk from(
        double[] start, Likelihood likelihood, Likelihood.Accuracy accuracy, Runnable listener) {
      try {
        return new Walk(likelihood.minimise(likelihood.box(), start, accuracy, listener), null);
      } catch (FitException failure) {
        return new Walk(null, failure);
      }
    }
  }

  Starts(Likelihood likelihood, Plan plan, Workers workers) {
    if (plan.starts() == 0) {
      best = fromGiven(likelihood, plan);
      agreeing = 1;
      rivals = List.of();
      failed = 0;
      return;
    }
    List<TrustRegion.End> rough =
        ends(
            workers.map(
                random(likelihood.study, plan),
                start ->
                    Walk.from(likelihood.coordinates(start), likelihood, plan.rough(), () -> {}),
                share -> plan.progress().progress(TASK, share)),
            "Every start failed. The first");
    best =
        ends(
                workers.map(
                    rough.subList(0, Math.min(FINALISTS, rough.size())),
                    end -> Walk.from(end.point(), likelihood, plan.fine(), () -> {})),
                "The best starts fail at the full tolerance. The first")
            .get(0);
    agreeing =
        (int)
            rough.stream().filter(end -> end.cost() <= rough.get(0).cost() + SAME_OPTIMUM).count();
    failed = plan.starts() - rough.size();
    rivals =
        rough.stream()
            .filter(end -> end.cost() <= rough.get(0).cost() + RIVAL)
            .map(TrustRegion.End::point)
            .toList();
  }

  /**
   * Given values are often equal, and so put a minimum of rates on its kink. There the derivatives
   * may not exist, or be 0 on the side that is seen. Then a start nearby is tried too.
   */
  private static TrustRegion.End fromGiven(Likelihood likelihood, Plan plan) {
    AtomicInteger solves = new AtomicInteger();
    Runnable listener =
        () ->
            plan.progress()
                .progress(TASK, 1 - USUAL_SOLVES / (USUAL_SOLVES + solves.incrementAndGet()));
    double[] start = likelihood.coordinates(given(likelihood.study));
    List<Walk> walks =
        new ArrayList<>(List.of(Walk.from(start, likelihood, plan.fine(), listener)));
    TrustRegion.End first = walks.get(0).end;
    if (first != null
        && IntStream.range(0, start.length).allMatch(u -> first.at().curvature()[u][u] > 0)) {
      return first;
    }
    SplittableRandom random = new SplittableRandom(0);
    for (double nudge : NUDGES) {
      double[] moved =
          IntStream.range(0, start.length)
              .mapToDouble(
                  u -> likelihood.box().clamp(u, start[u] + random.nextDouble(-nudge, nudge)))
              .toArray();
      walks.add(Walk.from(moved, likelihood, plan.fine(), listener));
      if (walks.get(walks.size() - 1).end != null) {
        break;
      }
    }
    TrustRegion.End lowest = ends(walks, "The fit cannot start from the given values").get(0);
    return first != null && first.cost() <= lowest.cost() + SAME_OPTIMUM / 100 ? first : lowest;
  }

  /** At least one, and the lowest first. */
  private static List<TrustRegion.End> ends(List<Walk> walks, String ifNone) {
    List<TrustRegion.End> ends =
        walks.stream()
            .flatMap(walk -> Stream.ofNullable(walk.end))
            .sorted(Comparator.comparingDouble(TrustRegion.End::cost))
            .toList();
    if (ends.isEmpty()) {
      FitException first = Objects.requireNonNull(walks.get(0).failure);
      throw new FitException(ifNone + ": " + first.getMessage(), first);
    }
    return ends;
  }

  /** A value of 0 has no logarithm to start from. */
  private static double[] given(Study study) {
    double[] values = study.given();
    Arrays.setAll(
        values,
        u -> {
          Unknown unknown = study.unknowns().get(u);
          return Double.isFinite(unknown.coordinate(unknown.clamp(values[u])))
              ? unknown.clamp(values[u])
              : unknown.middle();
        });
    return values;
  }

  /**
   * They are drawn before any is used, so threads cannot change them, and more starts only add to
   * fewer.
   */
  private static List<double[]> random(Study study, Plan plan) {
    SplittableRandom random = new SplittableRandom(plan.seed());
    return Stream.generate(
            () -> study.unknowns().stream().mapToDouble(unknown -> draw(unknown, random)).toArray())
        .limit(plan.starts())
        .toList();
  }

  private static double draw(Unknown unknown, SplittableRandom random) {
    double value = unknown.clamp(unknown.starts().draw(random));
    checkArgument(
        Double.isFinite(unknown.coordinate(value)),
        "Random starts need a finite range for %s, which on a log scale starts above 0",
        unknown.name());
    return value;
  }
}
