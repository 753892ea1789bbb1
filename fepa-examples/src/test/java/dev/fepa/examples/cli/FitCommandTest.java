package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.examples.plot.Plot;
import dev.fepa.testing.SbmlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static final String DRUG = "fit models/drug.ode models/blood.csv ";

  @TempDir Path folder;

  @Test
  void theSavedModelHasTheFittedLikelihood() {
    Path saved = folder.resolve("fitted.ode");
    Run fit =
        Run.ok(DRUG + "--free ka=0.1..20log --free ke=0..1 --starts 3 --seed 2 --out ?", saved);
    assertThat(fit.lines())
        .map(line -> line.replaceAll("[-\\d.]+", "#"))
        .containsExactly(
            "name,value,low,high", "ka,#,#,#", "ke,#,#,#", "sd(Blood),#,#,#", "logLikelihood,#,,");
    assertThat(fit.err()).contains("3 of 3 starts found this optimum, and 0 failed");
    Run again = Run.ok("fit ? models/blood.csv --evaluate", saved);
    assertThat(again.cells(1)).startsWith("sd(Blood)").endsWith("", "");
    assertThat(again.column("value")[1]).isCloseTo(fit.column("value")[3], within(1e-6));
  }

  @Test
  void steadyRowsAreDrawnAgainstTheirLoad() throws IOException {
    assumeTrue(Plot.canDraw(), "Java finds no font");
    Path table =
        Files.writeString(
            folder.resolve("loads.csv"),
            "t,shoppers,served\ninf,50,9.8\ninf,100,19.3\ninf,200,39.1\n");
    Path picture = folder.resolve("fit.svg");
    Run run =
        Run.ok(
            "fit models/shop.pepa ? --measure served=throughput(render) --noise served=log-normal --free pause=1..30 --plot ?",
            table,
            picture);
    assertThat(run.column("value")[0]).isCloseTo(5, within(0.05));
    assertThat(picture).content().contains("against shoppers: served in the steady state");
  }

  /** A rests at k/2 before, and tends to 3k/2 after. Nothing observed depends on B. */
  @Test
  void aPetabProblemKeepsItsPreEquilibrationOnALumping() throws IOException {
    Map<String, String> files =
        Map.of(
            "p.yaml",
                "{format_version: 1, parameter_file: p.tsv, problems: [{sbml_files: [m.xml], condition_files: [c.tsv], observable_files: [o.tsv], measurement_files: [d.tsv]}]}",
            "m.xml",
                SbmlText.model(
                    SbmlText.compartment("C", 1),
                    SbmlText.species("A", "initialAmount='0'"),
                    SbmlText.species("B", "initialAmount='1'"),
                    SbmlText.parameter("k", 1),
                    SbmlText.parameter("u", 1),
                    SbmlText.reaction("make", "-> A", "(times k u)"),
                    SbmlText.reaction("lose", "A ->", "(times 2 A)")),
            "p.tsv",
                "parameterId|parameterScale|lowerBound|upperBound|nominalValue|estimate\nk|log10|0.1|10|1|1",
            "c.tsv", "conditionId|u\nlow|1\nhigh|3",
            "o.tsv", "observableId|observableFormula|noiseFormula\na|A|0.1",
            "d.tsv",
                "observableId|preequilibrationConditionId|simulationConditionId|time|measurement\na|low|high|0|2\na|low|high|inf|6");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue().replace('|', '\t'));
    }
    Path problem = folder.resolve("p.yaml");
    Run run = Run.ok("fit ? --lump linear", problem);
    assertThat(run.column("value")[0]).isCloseTo(4, within(1e-4));
    assertThat(run.err()).contains("lumps 2 ODEs to 1");
    assertThat(Run.ok("fit ? --evaluate --set k=4", problem).column("value"))
        .containsExactly(run.column("value"), within(1e-4));
    assertThat(Run.of("fit ? --at 1:u=2", problem).err())
        .contains("has its own data and experiments");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --free ka                         | is not NAME=LOW..HIGH
      --free ka=0..1log                 | --free: A log scale needs a range above 0
      --free ka=0..1 --free ka=0..2     | ka is given twice
      --free kb=0..1                    | no parameter named kb
      --profile                         | Name a parameter to fit
      --evaluate --profile              | --evaluate fits nothing
      --free ka=0..1 --seed 1           | --seed needs --starts
      --evaluate --noise Blood=cauchy   | is not COLUMN=LAW
      --evaluate --lump ofl             | --lump: OFL merges atoms
      --evaluate --out fitted.pepa      | A reaction network is no PEPA model
      """)
  void aWrongCallNamesItsOption(String options, String cause) {
    Run run = Run.of(DRUG + options);
    assertThat(run.err()).contains(cause);
    assertThat(run.code()).isEqualTo(2);
  }
}
