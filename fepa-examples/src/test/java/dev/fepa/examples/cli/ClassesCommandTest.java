package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of classes and their representatives, on the command line. */
class ClassesCommandTest {
  private static final String TENANTS = "models/tenants.pepa --classes Think=models/tenants.csv ";
  private static final String OVER_TIME =
      "solve " + TENANTS + "--until 4 --step 1 --at 2:scale(think)=3 ";
  private static final String MEASURES = "--throughput --measure each=throughput(db)/dbs ";
  private static final Run FULL = Run.ok(OVER_TIME + MEASURES);

  @Test
  void representativesHaveTheColumnsOfTheFullSolve() {
    for (String lumping : List.of("--lump ofl --representatives 20", "--max-estimate 1%")) {
      Run small = Run.ok(OVER_TIME + MEASURES + lumping);
      assertThat(small.column("each"))
          .containsExactly(FULL.column("each"), within(0.01 * Doubles.max(FULL.column("each"))));
      assertThat(small.cells(0)).isEqualTo(FULL.cells(0)).startsWith("t", "Think", "Web");
      assertThat(small.column("Db"))
          .containsExactly(FULL.column("Db"), within(0.01 * Doubles.max(FULL.column("Db"))));
      assertThat(small.err()).contains("representatives. --estimate prints");
    }
  }

  @Test
  void otherLumpingsKeepTheSumsAndBoundThem(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "z\n0.1\n0.11\n0.12\n");
    String call = "solve models/tenants.pepa --classes ? --until 0.01 --step 0.01 ";
    Run run = Run.ok(call + "--lump ofl --epsilon 20% --bounds", "Think=" + table);
    double truth = Run.ok(call, "Think=" + table).column("Web")[1];
    assertThat(run.column("Web")[1])
        .isNotEqualTo(truth)
        .isCloseTo(truth, within(run.column("err(Web)")[1]));
  }

  @Test
  void aGuaranteeThatCostsTooMuchIsGivenUp() {
    Run run = Run.ok(OVER_TIME + "--lump ofl --max-error 1%");
    assertThat(run.err()).contains("The target is missed", "Try --max-estimate");
    assertThat(run.column("Db")).containsExactly(FULL.column("Db"), within(1e-4));
  }

  @Test
  void oneClassCanBeGivenADose() {
    Run run =
        Run.ok(
            "solve "
                + TENANTS
                + "--until 1e-9 --step 1e-9 --only Db --at 1e-9:population(Db[3])+=50");
    assertThat(run.column("Db")[1]).isCloseTo(50, within(1e-5));
  }

  @Test
  void oneClassHasItsOwnResponseTime() {
    String call =
        "steady " + TENANTS + "--only Think[7] --measure r=responseTime(Web[7],App[7],Db[7]) ";
    assertThat(Run.ok(call + "--lump ofl --representatives 20 --members").value("r"))
        .isCloseTo(Run.ok(call).value("r"), withinPercentage(0.1));
  }

  @Test
  void eachPointOfASweepHasItsOwnRepresentatives() {
    String call = "sweep " + TENANTS + "--vary apps=5,50 --only App --set rate(db,Db[3])=1 ";
    double[] full = Run.ok(call).column("App");
    assertThat(Run.ok(call + "--max-estimate 1%").column("App")[1])
        .isCloseTo(full[1], withinPercentage(1));
  }

  @Test
  void theyCanBeSaved(@TempDir Path folder) {
    Path saved = folder.resolve("small.pepa");
    assertThat(Run.ok("lump " + TENANTS + "--representatives 5 --json --out ?", saved).out())
        .contains("\"representatives\": {\"Think[", "\"exact\": false");
    assertThat(Run.ok("check ?", saved).out()).contains("8 atoms");
    Run.ok("lump " + TENANTS + "--representatives 5 --out ?", folder.resolve("small.xml"));
    assertThat(folder.resolve("small.xml")).content().contains("Think[");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --representatives 5 | --representatives needs --lump ofl
          --lump efl --max-estimate 1% | --max-estimate needs --lump ofl
          --max-estimate 0.01 | takes a percentage
          --lump ofl --representatives 0 | at least 1
          --max-estimate 1% --epsilon 5% | takes no --epsilon
          --max-estimate 1% --bounds | Use --estimate
          --max-estimate 1% --method simulate | no Markov chain
          --set z=2 | Each class has its own z
          --at 1:z=2 | Each class has its own z
          --classes Web=models/tenants.csv | has a table of classes already
          --classes tenants.csv | is not STATE=FILE.csv
          """)
  void aWrongCallIsRefused(String options, String reason) {
    Run run = Run.of("solve " + TENANTS + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }
}
