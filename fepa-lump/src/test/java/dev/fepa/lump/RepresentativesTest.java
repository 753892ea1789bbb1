package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.chain.MarkovChain;
import dev.fepa.io.ClassTable;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A few classes against the solve of all. */
class RepresentativesTest {
  private static final String TENANTS =
      """
      users = 1; z = 1; a = 20; d = 50; boost = 1;
      Think = (think, boost * z).App; App = (app, a).Db; Db = (db, d).Think;
      Apps = (app, 20).Apps; Dbs = (db, 50).Dbs;
      Think[users] <app, db> (Apps[150] || Dbs[100])
      """;
  private static final List<Measure> RATES =
      List.of(Measure.throughput("db"), Measure.throughput("think"));
  private static final SolveOptions SPIKE =
      SolveOptions.until(10).at(4, Parameter.named("boost"), 3).tolerance(1e-7);
  private static final FluidOde FULL = tabled(TENANTS, MIN, columns(500));
  private static final LumpedOde THIRTY = Lumping.ordinary().representatives(30).lump(FULL);

  private static Map<String, double[]> columns(int rows) {
    Random random = new Random(rows);
    return Map.of(
        "users", random.doubles(rows).map(u -> Math.ceil(Math.exp(5 * u))).toArray(),
        "z", random.doubles(rows).map(u -> Math.pow(10, -3 * u)).toArray(),
        "a", random.doubles(rows, 10, 40).toArray(),
        "d", random.doubles(rows, 25, 100).toArray());
  }

  private static FluidOde tabled(String text, Synchronisation rho, Map<String, double[]> columns) {
    return FluidOde.of(ModelFile.parse(text).model(MIN), rho)
        .withClasses("Think", ClassTable.of(columns));
  }

  /** The largest error of any column of the first, as a share of its peak. */
  private static double error(Trajectory actual, Trajectory truth) {
    return actual.columns().stream()
        .mapToDouble(c -> gap(actual.values(c), truth.values(c)) / Doubles.max(truth.values(c)))
        .max()
        .orElseThrow();
  }

  private static double gap(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
  }

  @Test
  void theyFollowAScheduleAndEstimateTheirError() {
    Trajectory truth = FULL.solve(SPIKE, RATES);
    EstimatedTrajectory small = THIRTY.solve(SPIKE, RATES);
    assertThat(small.columns()).isEqualTo(truth.columns());
    assertThat(error(small, truth)).isLessThan(1e-3);
    for (String column : List.of("Think", "App", "Db", "throughput(db)")) {
      assertThat(
              Doubles.max(small.estimatedErrors(column))
                  / gap(small.values(column), truth.values(column)))
          .isBetween(0.5, 2.0);
    }
    assertThat(THIRTY.getDimension())
        .isEqualTo(3 * THIRTY.representatives().size() + 2)
        .isLessThanOrEqualTo(92);
    assertThat(THIRTY.isExact() || THIRTY.hasGuarantee()).isFalse();
  }

  @Test
  void theResultIsAModelThatCanBeSavedAndVaried() {
    Model saved = ModelFile.parse(THIRTY.lumpedModel().toString()).model(MIN);
    Parameter boost = Parameter.named("boost");
    assertThat(FluidOde.of(saved, MIN).with(boost, 1.5).steadyState().value("Db"))
        .isCloseTo(FULL.with(boost, 1.5).steadyState().value("Db"), withinPercentage(1));
    assertThatThrownBy(() -> MarkovChain.of(THIRTY).solve(SolveOptions.until(1)))
        .hasMessageContaining("no Markov chain");
  }

  @Test
  void anyClassCanBeRecoveredOrKept() {
    String chosen = THIRTY.representatives().keySet().iterator().next().replace("Think", "");
    List<String> states = List.of("App[7]", "Db[7]", "App" + chosen, "Db" + chosen);
    Measure response = Measure.responseTime(states);
    FluidSystem recovered = THIRTY.recover(states);
    assertThat(recovered.steadyState().value(response))
        .isCloseTo(FULL.steadyState().value(response), withinPercentage(0.01));
    SolveOptions only = SolveOptions.until(5).only(states);
    Trajectory truth = FULL.solve(only);
    assertThat(error(recovered.solve(only), truth)).isLessThan(1e-3);
    assertThat(
            error(
                Lumping.ordinary().representatives(30).keep(states).lump(FULL).solve(only), truth))
        .isLessThan(1e-3);
    assertThatThrownBy(() -> THIRTY.solve(only))
        .hasMessageContaining("is lumped into the sum named App");
    assertThatThrownBy(() -> THIRTY.steadyState().value(response))
        .hasMessageContaining("of some classes only");
  }

  @Test
  void aTargetTakesAsManyAsItNeeds() {
    Trajectory truth = FULL.solve(SPIKE, RATES);
    int before = 0;
    for (double share : new double[] {0.3, 1e-3}) {
      LumpedOde small =
          Lumping.ordinary().maxEstimate(share, 10, RATES).throughout(SPIKE).lump(FULL);
      assertThat(error(small.solve(SPIKE, RATES), truth)).isLessThan(share);
      assertThat(small.representatives().size()).isBetween(before + 1, 64);
      assertThat(small.missesTarget()).isFalse();
      before = small.representatives().size();
    }
    LumpedOde few =
        Lumping.ordinary()
            .maxEstimate(1e-6, Double.POSITIVE_INFINITY)
            .representatives(2)
            .lump(FULL);
    assertThat(few.missesTarget()).isTrue();
  }

  @Test
  void aRareClassThatIsStuckIsNotMissed() {
    Map<String, double[]> columns = new HashMap<>(columns(10_000));
    double[] d = columns.getOrDefault("d", new double[0]);
    d[4321] = 1e-6;
    columns.getOrDefault("users", d)[4321] = 1;
    columns.getOrDefault("z", d)[4321] = 1;
    FluidOde full =
        tabled(
            "users = 1; z = 1; d = 1; Think = (think, z).Db; Db = (db, d).Think; Think[users]",
            MIN,
            columns);
    double[] z = columns.getOrDefault("z", d);
    double[] users = columns.getOrDefault("users", d);
    double truth =
        IntStream.range(0, d.length)
            .mapToDouble(i -> users[i] * z[i] / (z[i] + d[i]) * -Math.expm1(-100 * (z[i] + d[i])))
            .sum();
    LumpedOde small = Lumping.ordinary().representatives(40).lump(full);
    assertThat(small.representatives()).containsKey("Think[4322]");
    assertThat(small.solve(100).last("Db")).isCloseTo(truth, withinPercentage(0.01));
  }

  @Test
  void theyServeSeveralShapesAndAnySynchronisation() {
    String text =
        """
        users = 1; z = 1; a = 20; d = 50;
        Think = (think, z).App; App = (app, a / 50).Think + (leave, z).Gone; Gone = (back, 0.3).Think;
        Idle = (app, d / 100).Busy; Busy = (rest, a).Idle + (fail, z).Down; Down = (mend, 1).Idle;
        Think[users] <app> Idle[users / 100]
        """;
    Synchronisation harmonic = (x, y) -> x + y == 0 ? 0 : x * y / (x + y);
    for (Synchronisation rho : List.of(MASS_ACTION, harmonic)) {
      FluidOde full =
          tabled(text, rho, columns(200)).withClasses("Idle", ClassTable.of(columns(150)));
      LumpedOde small = Lumping.ordinary().representatives(30).lump(full);
      assertThat(small.getDimension()).isLessThanOrEqualTo(180);
      assertThat(error(small.solve(10), full.solve(10))).isLessThan(1e-3);
    }
  }

  @Test
  void theyServeAnOpenServiceWithSharedLaws() {
    String text =
        """
        users = 1; z = 1; a = 20; d = 50;
        Think = (come, users * z * (1 + 0.5 * sin(time())) / (1 + population(Db) / 100 )).App;
        App = (app, a).Db; Db = (db, d).Think + (quit, 0.1).Think;
        Dbs = (db, 50).Dbs;
        $Think[1] <db> Dbs[6]
        """;
    FluidOde full = tabled(text, MIN, columns(300));
    LumpedOde small = Lumping.ordinary().maxEstimate(1e-3, 10, RATES.subList(0, 1)).lump(full);
    assertThat(small.representatives().size()).isBetween(2, 32);
    assertThat(error(small.solve(10), full.solve(10))).isLessThan(1e-3);
    SolveOptions only = SolveOptions.until(10).only("App[7]", "Db[9]");
    assertThat(error(small.recover(List.of("App[7]", "Db[9]")).solve(only), full.solve(only)))
        .isLessThan(2e-3);
    FluidOde own = tabled(text.replace("/ 100", "/ a"), MIN, columns(300));
    assertThatThrownBy(() -> Lumping.ordinary().representatives(9).lump(own))
        .hasMessageContaining("the law for the rate of come in Think has a column inside it");
  }

  @Test
  void theyServeClassesThatAreWrittenOut() {
    LumpedOde small = Lumping.ordinary().representatives(30).lump(FluidOde.of(FULL.model(), MIN));
    assertThat(small.columns()).containsExactly("Think[1]", "App[1]", "Db[1]", "Apps", "Dbs");
    assertThat(small.partition().bijection("Think[9]")).containsEntry("Db[1]", "Db[9]");
    double[] truth = FULL.solve(SPIKE).values("Db");
    assertThat(gap(small.solve(SPIKE).values("Db[1]"), truth))
        .isLessThan(1e-3 * Doubles.max(truth));
    assertThat(small.lumpedModel().parameters()).containsKey("boost");
  }

  @Test
  void withRoomForAllTheyAreExact() {
    FluidOde full = tabled(TENANTS, MIN, columns(5));
    LumpedOde all = Lumping.ordinary().representatives(5).lump(full);
    assertThat(all.isExact()).isTrue();
    assertThat(all.lumpedModel().atoms()).isEqualTo(full.model().atoms());
  }

  @Test
  void theSettingsAreSerialized() throws IOException, ClassNotFoundException {
    Lumping lumping = Lumping.ordinary().representatives(7).maxEstimate(0.01, 5, RATES);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(lumping);
    }
    Lumping copy =
        (Lumping) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy)
        .hasToString("OFL lumping, at most 7 representatives, estimated within 0.01 until 5.0");
    assertThat(copy.settings.estimate).isEqualTo(lumping.settings.estimate);
  }

  @Test
  void whatNeedsAGuaranteeIsRefused() {
    Lumping lumping = Lumping.ordinary().representatives(3);
    assertThatThrownBy(() -> lumping.lump(FULL.model(), MIN))
        .hasMessageContaining("lump(FluidOde.of(");
    assertThatThrownBy(() -> lumping.epsilon(0.1).lump(FULL))
        .hasMessageContaining("take no epsilon");
    assertThatThrownBy(() -> Lumping.exact().representatives(3)).hasMessageContaining("OFL only");
    assertThatThrownBy(THIRTY::members).hasMessageContaining("recover(...)");
  }
}
