package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.examples.plot.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
