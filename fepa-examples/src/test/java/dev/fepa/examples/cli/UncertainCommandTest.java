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

class UncertainCommandTest {
  private static final String SIR = "solve models/sir.ode --until 20 --step 10 --only I ";

  @Test
  void theBandHoldsTheExtremesAndLittleMore() {
    String ranges = "--uncertain beta=10% --uncertain population(I)=5..20";
    Run band = Run.ok(SIR + ranges);
    Run found = Run.ok(SIR + ranges + " --estimate");
    assertThat(band.cells(0)).containsExactly("t", "I", "low(I)", "high(I)");
    assertThat(found.cells(0)).containsExactly("t", "I", "lowest(I)", "highest(I)");
    assertThat(band.err()).contains("The band is guaranteed");
    for (int row = 0; row < 3; row++) {
      double lowest = found.column("lowest(I)")[row];
      double highest = found.column("highest(I)")[row];
      double slack = 0.1 * (highest - lowest);
      assertThat(band.column("low(I)")[row]).isBetween(lowest - slack, lowest);
      assertThat(band.column("high(I)")[row]).isBetween(highest, highest + slack);
    }
  }

  @Test
  void aColumnOutsideItsBandIsExplained() {
    String range = "--uncertain beta=0.9..1";
    assertThat(Run.ok(SIR + range).err()).contains("The column I leaves its band", "--set");
    assertThat(Run.ok(SIR + range + " --set beta=1").err()).doesNotContain("leaves its band");
  }

  @Test
  void theWorstPeakIsLeftToASweep() {
    Run run = Run.of("solve models/sir.ode --peak --uncertain beta=10%");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("sweep --until T --peak --vary");
  }

  @Test
  void tooLittleWorkLeavesABandAndAWarning() {
    Run run = Run.ok(SIR + "--uncertain beta=90% --effort 1e-6");
    assertThat(run.err()).contains("The work ran out", "--effort");
    assertThat(run.cells(3).subList(2, 4)).containsExactly("0", "1000");
  }

  @Test
  void aSteadyStateHasExtremes(@TempDir Path folder) throws IOException {
    Path model = Run.model(folder, "r = 1; P = (a, r).Q; Q = (b, 1).P; P[12]");
    Run run = Run.ok("steady ? --uncertain r=0.5..3 --estimate", model);
    assertThat(run.value("lowest(P)")).isCloseTo(3, within(1e-6));
    assertThat(run.value("highest(P)")).isCloseTo(8, within(1e-6));
  }

  @Test
  void aLumpedNetworkHasGuaranteedErrors() {
    Run run = Run.ok("solve models/receptor.ode --lump smallest --bounds --until 1 --step 1");
    assertThat(run.column("err(" + run.cells(0).get(1) + ")")[1])
        .isBetween(Double.MIN_VALUE, 1e-4 * run.column(run.cells(0).get(1))[1]);
  }

  @Test
  void theBandIsDrawn(@TempDir Path folder) throws IOException {
    assumeTrue(Plot.canDraw());
    Path plot = folder.resolve("band.svg");
    Run.ok(SIR + "--uncertain gamma=5% --plot ?", plot);
    assertThat(Files.readString(plot)).contains("with guaranteed bands");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --uncertain beta | is not NAME=LOW..HIGH or NAME=P%
          --uncertain beta=3 | is not NAME=LOW..HIGH or NAME=P%
          --uncertain beta=2..1 | must be finite and rise
          --uncertain bet=1% | no parameter named bet
          --uncertain beta=1% --uncertain beta=2% | is given two ranges
          --uncertain population(I)=200% | population(I)
          --uncertain beta=1% --method simulate | needs --method fluid
          --uncertain beta=1% --at 5:I+=1 | none is proved for a dose, or for a change by a formula. Use --estimate
          --uncertain beta=1% --when I>20:gamma=1 | a condition triggers. Use --estimate
          --uncertain beta=1% --from-steady | a start from the steady state. Use --estimate
          --uncertain beta=1% --measure x=floor(I) | a formula can jump, as it applies floor
          --effort 2 | --effort needs --uncertain
          """)
  void refusals(String options, String reason) {
    Run run = Run.of(SIR + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).isEmpty();
  }
}
