package dev.fepa.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.Trials;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits to plain tables, against what is known in closed form. */
class FitTest {
  /** X = a + b·t, so that a fit is a linear regression. */
  private static final FullSystem LINE =
      network("a = 1\n b = 1\n c = 1\n idle = 1", "X = a\n One = 1", "One -> One + X , b*c");

  private static final FullSystem DRUG =
      network(
          "ka = 1\n ke = 0.2",
          "Gut = 10\n Blood = 0\n Out = 0",
          "Gut -> Blood , ka\n Blood -> Out , ke");

  private static final double[] TIMES = {0, 1, 2, 3, 5, 8};
  private static final double[] HEIGHTS = {2.3, 4.6, 8.4, 10.7, 17.5, 25.6};
  private static final Data POINTS = Data.atTimes(TIMES).column("X", HEIGHTS);

  static FullSystem network(String parameters, String species, String reactions) {
    return ReactionOde.of(
        NetworkFile.parse(
                "begin model m\nbegin parameters\n%s\nend parameters\nbegin init\n%s\nend init\nbegin reactions\n%s\nend reactions\nend model\n"
                    .formatted(parameters, species, reactions))
            .network());
  }

  @Test
  void aLineHasTheIntervalsOfRegressionByCurvatureAndByProfile() {
    int n = TIMES.length;
    double meanT = Arrays.stream(TIMES).sum() / n;
    double sxx = Arrays.stream(TIMES).map(t -> (t - meanT) * (t - meanT)).sum();
    double slope =
        IntStream.range(0, n).mapToDouble(i -> (TIMES[i] - meanT) * HEIGHTS[i]).sum() / sxx;
    double start = Arrays.stream(HEIGHTS).sum() / n - slope * meanT;
    double squares =
        IntStream.range(0, n)
            .mapToDouble(i -> Math.pow(HEIGHTS[i] - start - slope * TIMES[i], 2))
            .sum();
    double reach =
        new TDistribution(n - 2).inverseCumulativeProbability(0.975)
            * Math.sqrt(squares / (n - 2) / sxx);
    ChiSquaredDistribution law = new ChiSquaredDistribution(n - 2);

    Fit fit = Fit.of(LINE, POINTS).free("a", 0, 10).free("b", 0, 10);
    for (FitResult result : List.of(fit.run(), fit.profile().run())) {
      assertThat(result.estimates()).extracting(Estimate::name).containsExactly("a", "b", "sd(X)");
      assertThat(result.estimate("a").value()).isCloseTo(start, within(1e-4));
      assertThat(result.estimate("b").low()).isCloseTo(slope - reach, within(reach / 100));
      assertThat(result.estimate("b").high()).isCloseTo(slope + reach, within(reach / 100));
      Estimate noise = result.estimate("sd(X)");
      assertThat(noise.low())
          .isCloseTo(
              Math.sqrt(squares / law.inverseCumulativeProbability(0.975)), withinPercentage(1));
      assertThat(noise.high())
          .isCloseTo(
              Math.sqrt(squares / law.inverseCumulativeProbability(0.025)), withinPercentage(1));
      assertThat(result.logLikelihood())
          .isCloseTo(-n / 2.0 * (1 + Math.log(2 * Math.PI * squares / n)), within(1e-6));
      assertThat(result.system().parameters().get("b")).isEqualTo(result.estimate("b").value());
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Test
  void knownNoiseWeighsTheRowsAndAnEmptyCellIsNoMeasurement() {
    FitResult result =
        Fit.of(LINE, Data.parse("Time;x;SD(X)\n0;2,0;1\n0;5;0,5\n1;;")).free("a", -0.0, 10).run();
    assertThat(result.estimates()).hasSize(1);
    assertThat(result.estimate("a").value()).isCloseTo((2 + 4 * 5) / 5.0, within(1e-4));
    assertThat(result.estimate("a").high()).isCloseTo(4.4 + 1.959964 / Math.sqrt(5), within(1e-4));
  }

  @Test
  void eachLawOfNoiseFindsItsOwnCentre() {
    Data data = Data.atTimes(0, 0, 0, 0, 0).column("X", 1, 2, 4, 8, 512);
    Map.of(
            Noise.NORMAL,
            105.4,
            Noise.LOG_NORMAL,
            8.0,
            Noise.LOG10_NORMAL,
            8.0,
            Noise.LAPLACE,
            4.0,
            Noise.LOG_LAPLACE,
            4.0)
        .forEach(
            (noise, centre) ->
                assertThat(
                        Fit.of(LINE, data.noise("X", noise))
                            .freeLog("a", 0.1, 1000)
                            .run()
                            .estimate("a")
                            .value())
                    .as("%s", noise)
                    .isCloseTo(centre, withinPercentage(0.1)));
  }

  @Test
  void evaluatingMovesNothingButTheNoise() {
    FitResult result =
        Fit.of(LINE, Data.atTimes(1, 2).column("X", 5, -1)).free("b", 3, 4).evaluate();
    assertThat(result.estimate("b").value()).isEqualTo(1);
    assertThat(result.estimate("b").low()).isNaN();
    assertThat(result.estimate("sd(X)").value()).isCloseTo(Math.sqrt(12.5), within(1e-3));
  }

  @Test
  void whatTheDataCannotDetermineIsNamed() {
    Fit fit =
        Fit.of(LINE, POINTS)
            .free("a", 0, 10)
            .freeLog("b", 0.1, 10)
            .freeLog("c", 0.1, 10)
            .free("idle", 0, 2);
    for (FitResult result : List.of(fit.run(), fit.profile().run())) {
      assertThat(result.estimates())
          .extracting(Estimate::isDetermined)
          .containsExactly(true, false, false, false, true);
      assertThat(result.warnings())
          .anyMatch(w -> w.startsWith("The data cannot determine b, c"))
          .anyMatch(
              w ->
                  w.startsWith(
                      "The data cannot determine idle: near the value found, no prediction"));
    }
    Estimate scarce =
        Fit.of(LINE, Data.atTimes(0, 0).column("X", 3, 5)).free("a", 0, 99).run().estimate("sd(X)");
    assertThat(scarce.high()).isCloseTo(Math.sqrt(2 / 0.00098207), withinPercentage(1));
    FitResult exact = Fit.of(LINE, Data.atTimes(1).column("X", 3)).free("b", 0, 10).run();
    assertThat(exact.estimate("b"))
        .extracting(Estimate::low, Estimate::high)
        .containsExactly(0.0, 10.0);
    assertThat(exact.warnings()).anyMatch(w -> w.contains("too few measurements"));
  }

  @Test
  void aSecondOptimumThatFitsAsWellWidensTheInterval() {
    FullSystem squared = network("b = 1", "X = 2\n One = 1", "One -> One + X , b*b");
    FitResult result = Fit.of(squared, POINTS).free("b", -5, 5).starts(6).run();
    assertThat(result.estimate("b").low()).isLessThan(-1.7);
    assertThat(result.estimate("b").high()).isGreaterThan(1.7);
    assertThat(result.estimate("b").isDetermined()).isFalse();
    assertThat(result.warnings())
        .anyMatch(w -> w.startsWith("The data cannot determine b: other starts"));
  }

  @Test
  void aBoundIsReachedExactlyAndNamed() {
    FitResult result = Fit.of(LINE, POINTS).free("a", 0, 10).freeLog("b", 1.5, 2.7).run();
    assertThat(result.estimate("b").value()).isEqualTo(2.7);
    assertThat(result.warnings())
        .anyMatch(w -> w.startsWith("The fit ends on the upper bound of b (2.7)"))
        .anyMatch(w -> w.startsWith("b is given as 1, outside its range"));
  }

  @Test
  void failedStartsAreCountedAndThreadsChangeNothing() {
    // A negative population has no solve.
    Fit fit = Fit.of(LINE, POINTS).free("a", -10, 10).free("b", 0, 10).starts(8).seed(3);
    FitResult alone = fit.threads(1).run();
    assertThat(alone.failedStarts()).isBetween(1, 7).isEqualTo(8 - alone.agreeingStarts());
    assertThat(fit.threads(3).run().estimates()).isEqualTo(alone.estimates());
    assertThatThrownBy(fit.free("a", -2, -1)::run)
        .isInstanceOf(FitException.class)
        .hasMessageStartingWith("Every start failed");
  }

  @Test
  void experimentsWithDosesShareParametersAndNoise() {
    FullSystem truth = DRUG.with(Map.of(Parameter.named("ka"), 2.5, Parameter.named("ke"), 0.4));
    SolveOptions twice = SolveOptions.atTimes(TIMES).at(2.5, "Gut += 7");
    Data dosed =
        Data.atTimes(TIMES).column("Blood", truth.solve(twice).values("Blood")).during(twice);
    Measure share = Measure.formula("Blood / (Blood + Gut)").named("share");
    Data plain =
        Data.atTimes(TIMES)
            .column(
                "share", truth.measure(SolveOptions.atTimes(TIMES), List.of(share)).values("share"))
            .measure(share);
    FitResult result =
        Fit.of(DRUG, dosed, plain)
            .freeLog("ka", 0.1, 10)
            .freeLog(Parameter.named("ke"), 0.01, 1)
            .run();
    assertThat(result.estimate("ka").value()).isCloseTo(2.5, within(1e-5));
    assertThat(result.estimate("ke").value()).isCloseTo(0.4, within(1e-5));
    Series course = result.series().get(0);
    assertThat(course.name()).isEqualTo("Blood (table 1)");
    assertThat(Iterables.getLast(course.fitted()).y())
        .isCloseTo(Iterables.getLast(course.measured()).y(), within(1e-5));
  }

  @Test
  void threeServiceRatesComeOutOfSteadyThroughputs() {
    FullSystem tiers =
        FluidOde.of(
            ModelFile.parse(
                    """
        users = 10; webs = 4; apps = 4; dbs = 4; w = 10; a = 10; d = 10;
        Think = (think, 1).AtWeb; AtWeb = (web, w).AtApp; AtApp = (app, a).AtDb; AtDb = (db, d).Think;
        Web = (web, w).Web; App = (app, a).App; Db = (db, d).Db;
        Think[users] <web, app, db> (Web[webs] || App[apps] || Db[dbs])
        """)
                .model(Synchronisation.MIN),
            Synchronisation.MIN);
    double[][] loads = {
      {5, 4, 4, 4},
      {20, 4, 4, 4},
      {90, 4, 4, 4},
      {90, 1, 9, 9},
      {60, 1, 9, 9},
      {90, 9, 1, 9},
      {60, 9, 1, 9},
      {90, 9, 9, 1},
      {60, 9, 9, 1}
    };
    StringBuilder table = new StringBuilder("t,users,webs,apps,dbs,throughput(db)\n");
    SplittableRandom random = new SplittableRandom(1);
    for (double[] row : loads) {
      double served =
          Doubles.min(
              row[0] / (1 + 1 / 25.0 + 1 / 8.0 + 1 / 14.0), 25 * row[1], 8 * row[2], 14 * row[3]);
      table.append(
          "inf," + Doubles.join(",", row) + "," + (served + 0.05 * random.nextGaussian()) + "\n");
    }
    FitResult result =
        Fit.of(tiers, Data.parse(table.toString()))
            .freeLog("w", 1, 100)
            .freeLog("a", 1, 100)
            .freeLog("d", 1, 100)
            .run();
    Map.of("w", 25.0, "a", 8.0, "d", 14.0)
        .forEach(
            (name, rate) -> {
              Estimate found = result.estimate(name);
              assertThat(
                      new double[] {found.low() / rate, found.value() / rate, found.high() / rate})
                  .containsExactly(new double[] {1, 1, 1}, within(0.02));
            });
  }

  /** The quick run allows for three standard deviations of the count. */
  @Test
  void intervalsHoldTheTruthNineteenTimesInTwenty() {
    double[] times = {0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 10, 12};
    int sets = Trials.count(30, 500);
    Map<String, Double> truth = Map.of("ka", 1.7, "ke", 0.25, "sd(Blood)", 0.2);
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Integer> held = new TreeMap<>();
    for (int set = 0; set < sets; set++) {
      double[] blood =
          Arrays.stream(times)
              .map(
                  t ->
                      17 / 1.45 * (Math.exp(-0.25 * t) - Math.exp(-1.7 * t))
                          + 0.2 * random.nextGaussian())
              .toArray();
      Fit fit =
          Fit.of(DRUG, Data.atTimes(times).column("Blood", blood))
              .freeLog("ka", 0.1, 20)
              .free("ke", 0, 2);
      for (boolean profiles : Trials.THOROUGH ? List.of(false, true) : List.of(false)) {
        for (Estimate each : (profiles ? fit.profile() : fit).run().estimates()) {
          held.merge(
              each.name() + (profiles ? " by profile" : ""),
              Range.closed(each.low(), each.high())
                      .contains(truth.getOrDefault(each.name(), Double.NaN))
                  ? 1
                  : 0,
              Integer::sum);
        }
      }
    }

    assertThat(held.values())
        .allSatisfy(
            count ->
                assertThat((double) count / sets)
                    .isBetween(Trials.THOROUGH ? 0.92 : 0.83, Trials.THOROUGH ? 0.98 : 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t,Blod/1,2                     | 1:3: The column Blod is no column, measure or parameter of the model. Did you mean Blood?
      t,Blood,sd(Blod)/1,2,1         | No measured column is named Blod. Did you mean Blood?
      t,Blood,sd( )/1,2,1            | No measured column is named ""
      t,Blood,blood/1,2,3            | Two columns stand for Blood
      hour,Blood/1,2                 | No column is named 't'
      ,Blood/1,2                     | No column is named 't'
      t (h),Time (min),Blood/1,60,2  | No column is named 't'
      t,ka/1,2                       | The table has no measurement
      t,Blood/-1,2                   | 2:1: A time must be at least 0
      t,Blood/1,inf                  | 2:3: Only a time can be infinite
      t,Blood,sd(Blood)/1,2,0        | 2:5: A standard deviation must be above 0
      t,throughput(none)/1,2         | none
      """)
  void aWrongTableIsRefusedAtItsCell(String table, String cause) {
    assertThatThrownBy(() -> Fit.of(DRUG, Data.parse(table.replace('/', '\n'))))
        .isInstanceOf(ModelFileException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theTimeMayHaveAUnit() {
    String rows = "\n2,1\n3,4\n1,9";
    assertThat(Fit.of(DRUG, Data.parse("Blood,Time (h)" + rows)).evaluate().logLikelihood())
        .isEqualTo(Fit.of(DRUG, Data.parse("Blood,t" + rows)).evaluate().logLikelihood());
  }

  @Test
  void aWrongCallIsRefused() {
    Fit fit = Fit.of(LINE, POINTS.column("c", 1, 1, 1, 2, 2, 2));
    assertThatThrownBy(() -> fit.free("c", 0, 1)).hasMessageContaining("sets c in every row");
    assertThatThrownBy(() -> fit.free("b", 2, 1)).hasMessageContaining("must rise");
    assertThatThrownBy(() -> fit.freeLog("b", 0, 1)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> fit.free("q", 0, 1)).hasMessageContaining("no parameter named q");
    assertThatThrownBy(() -> Fit.of(LINE, POINTS.noise("Y", Noise.LAPLACE)))
        .hasMessageContaining("no measured column Y");
    assertThatThrownBy(
            () ->
                Fit.of(
                    DRUG,
                    Data.steady(1)
                        .column("Out", 1)
                        .during(SolveOptions.until(1).at(1, "Gut += 1"))))
        .hasMessageContaining("steady state after changes");
    assertThatThrownBy(
            Fit.of(DRUG, Data.atTimes(0).column("Blood", 1).noise("Blood", Noise.LOG_NORMAL))
                ::evaluate)
        .hasMessageContaining("Blood at time 0 is predicted as 0.0");
  }
}
