package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.plot.Plot;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final String CYCLE = "r = 1; P = (a, r).Q; Q = (b, 3).P; P[100]";
  private static final String TWINS =
      "A = (a, 1).A1; A1 = (b, 2).A; B = (a, 1).B1; B1 = (b, 2).B; A[10] || B[10]";

  @TempDir Path folder;

  @Test
  void matchesTheClosedFormWithAnOverriddenRate() throws Exception {
    Run run = Run.ok("solve ? --until 2 --set r=2 --tolerance 1e-12 --throughput", model(CYCLE));
    assertThat(run.cells(0)).containsExactly("t", "P", "Q", "throughput(a)", "throughput(b)");
    double[] p = Arrays.stream(run.column("t")).map(t -> 60 + 40 * Math.exp(-5 * t)).toArray();
    assertThat(run.column("P")).hasSize(101).containsExactly(p, within(1e-7));
    assertThat(run.column("throughput(a)"))
        .containsExactly(Arrays.stream(p).map(x -> 2 * x).toArray(), within(1e-6));
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.3, 4", "40, 401", "0.25, 4", "0, 1", "0.1234567890123456, 3"})
  void endsAtExactlyTheEnd(double until, int rows) throws Exception {
    assertThat(Run.ok("solve ? --step 0.1 --until ?", model(CYCLE), until).column("t"))
        .hasSize(rows)
        .startsWith(0)
        .endsWith(until);
  }

  @Test
  void syncChoosesTheRateOfASharedAction() throws Exception {
    Path file = model("P = (a, 1).P; Q = (a, 1).Q; P[3] <a> Q[5]");
    String call = "solve ? --until 0 --only Q --throughput --sync ";
    assertThat(Run.ok(call + "min", file).lines()).containsExactly("t,Q,throughput(a)", "0,5,3");
    assertThat(Run.ok(call + "mass-action", file).lines()).endsWith("0,5,15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "efl|t,A,A1,B,B1|0,10,0,10,0",
        "backward|t,A,A1,B,B1|0,10,0,10,0",
        "ofl|t,A,A1|0,20,0",
        "forward|t,A,A1|0,20,0",
        "ofl --members|t,A,A1,B,B1|0,10,0,10,0",
        "ofl --keep B|t,A,A1,B,B1|0,10,0,10,0",
        "efl --only B1,A|t,B1,A|0,0,10"
      })
  void eachKindHasItsColumns(String kind, String header, String firstRow) throws Exception {
    assertThat(Run.ok("solve ? --lump " + kind, model(TWINS)).lines()).startsWith(header, firstRow);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ofl --members --epsilon 5%", "efl --epsilon 0.05 --delta 40"})
  void theFullSolutionStaysWithinThePrintedErrors(String kind) throws Exception {
    String call = "solve ? --until 5 --only Client12,Idle ";
    // Some errors are tight to the twelfth digit, so the truth cannot be a printed value.
    Model model = ModelFile.read(Run.CLIENTS).model(Synchronisation.MIN);
    Trajectory full =
        FluidOde.of(model, Synchronisation.MIN)
            .solve(SolveOptions.until(5).tolerance(1e-14).only("Client12", "Idle"));
    Run lumped = Run.ok(call + "--bounds --throughput --lump " + kind, Run.CLIENTS);
    assertThat(lumped.cells(0))
        .startsWith("t", "Client12", "err(Client12)", "Idle", "err(Idle)", "throughput(request)");
    assertThat(lumped.err()).contains("lumps 26 ODEs to 4", "guaranteed by");
    for (String state : full.columns()) {
      double[] truth = full.values(state);
      double[] values = lumped.column(state);
      double[] errors = lumped.column("err(" + state + ")");
      for (int row = 0; row < truth.length; row++) {
        assertThat(values[row]).isCloseTo(truth[row], within(errors[row]));
      }
    }
  }

  @Test
  void maxErrorHoldsForEachPrintedColumn() {
    Run run =
        Run.ok("solve ? --until 5 --lump ofl --members --max-error 0.1% --bounds", Run.CLIENTS);
    assertThat(Arrays.stream(run.column("err(Client1)")).max().orElseThrow()).isBetween(0.0, 0.2);
    assertThat(run.err()).contains("lumps 26 ODEs to");
  }

  @Test
  void namesStayTextAndCanBeChosen() throws Exception {
    Path file =
        model(
            "\"=1+1\" = (a, 1).\"x,<y>\"; \"x,<y>\" = (b, 1).Größe; Größe = (c, 1).\"=1+1\"; \"=1+1\"");
    assertThat(Run.ok("solve ?", file).lines()).startsWith("t,'=1+1,\"x,<y>\",Größe");
    assertThat(Run.ok("solve ? --only x,<y> --only Größe", file).lines())
        .startsWith("t,\"x,<y>\",Größe");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String language) {
    String solve = "solve ? --until 0.5 --lump ofl --epsilon 2.5%";
    String lump = "lump ? --epsilon 2.5%";
    String expected = Run.ok(solve, Run.CLIENTS).out() + Run.ok(lump, Run.CLIENTS).out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      assertThat(Run.ok(solve, Run.CLIENTS).out() + Run.ok(lump, Run.CLIENTS).out())
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void plottingReplacesTheFileAndPrintsTheSameRows() throws Exception {
    assumeTrue(Plot.canDraw(), "Java finds no font");
    Path plot = Files.writeString(folder.resolve("plot.svg"), "old");
    Run run = Run.ok("solve ? --throughput --plot ?", model(CYCLE), plot);
    assertThat(run.out()).isEqualTo(Run.ok("solve ? --throughput", model(CYCLE)).out());
    assertThat(plot).content().contains("<desc>population against time: P; Q</desc>");
  }

  @Test
  void aFailedSolvePrintsNothingAndLeavesThePlot() throws Exception {
    Path file = model("P = (a, 1e200).P1; P1 = (b, 1).P; P[1e100] <a> P[1e100]");
    Path plot = Files.writeString(folder.resolve("plot.png"), "old");
    Run run = Run.of("solve ? --sync mass-action --plot ?", file, plot);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(plot).hasContent("old");
  }

  @Test
  void aLooseToleranceDoesNotBreakTheLargestError() throws Exception {
    Path file = Run.model(folder, "A = (a, 1).(b, 2).A; B = (a, 1.0001).(b, 2).B; A[10] || B[10]");
    Run run = Run.ok("solve ? --until 2 --lump ofl --max-error 0.01% --tolerance 0.1", file);
    double[] exact = Run.ok("solve ? --until 2 --lump ofl --epsilon 1", file).column("A");
    assertThat(run.column("A")).containsExactly(exact, within(20 * 1e-4));
  }

  @Test
  void steadyPrintsTheBalance() throws Exception {
    Run run = Run.ok("steady ? --throughput", model(CYCLE));
    assertThat(run.lines())
        .map(line -> line.substring(0, line.indexOf(',')))
        .containsExactly("name", "P", "Q", "throughput(a)", "throughput(b)");
    assertThat(run.column("value")).containsExactly(new double[] {75, 25, 75, 75}, within(1e-6));
    assertThat(Run.ok("steady ? --lump ofl", model(TWINS)).column("value"))
        .containsExactly(new double[] {40 / 3.0, 20 / 3.0}, within(1e-6));
  }

  private Path model(String text) throws Exception {
    return Run.model(folder, text);
  }

  /** Nobody queues, so 300 clients cycle in 5 + 1/10 s, and 20 servers could do 200 a second. */
  @Test
  void aPoolOfOneStateHasALoadInPlaceOfAUtilisation(@TempDir Path own) throws IOException {
    Path file =
        Run.model(
            own, "T = (think, 1/5).A; A = (app, 10).T; App = (app, 10).App; T[300] <app> App[20]");
    Run run = Run.ok("steady ? --measure utilisation(App) --measure load(app,App)", file);

    assertThat(run.err()).contains("utilisation(App) is always 1", "load(app, App)");
    assertThat(run.value("\"load(app,App)\"")).isCloseTo(300 / 5.1 / 200, within(1e-9));
    assertThat(Run.of("steady ? --measure load(think,App)", file).err())
        .contains("none of these states can perform think");
  }
}
