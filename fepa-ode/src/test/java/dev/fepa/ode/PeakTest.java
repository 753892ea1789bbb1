package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Parameter;
import dev.fepa.io.ModelFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeakTest {
  private static final FluidOde CHAIN =
      FluidOde.of(ModelFile.parse("A = (a, 1).B; B = (b, 2).C; C = Stop; A[100]").model(MIN), MIN);
  private static final List<Measure> FLOW = List.of(Measure.throughput("b"));

  private static void assertPeak(Peak peak, String column, double time, double value) {
    assertThat(peak.column()).isEqualTo(column);
    assertThat(peak.time()).isCloseTo(time, within(1e-5));
    assertThat(peak.value()).isCloseTo(value, within(1e-6 * value));
  }

  @Test
  void peaksLieAtTheStartBetweenRowsOrAtTheEnd() {
    List<Peak> peaks = CHAIN.peaks(SolveOptions.until(5).step(5), FLOW);
    assertPeak(peaks.get(0), "A", 0, 100);
    assertPeak(peaks.get(1), "B", Math.log(2), 25);
    assertPeak(peaks.get(2), "C", 5, 100 * Math.pow(1 - Math.exp(-5), 2));
    assertPeak(peaks.get(3), "throughput(b)", Math.log(2), 50);
    assertPeak(CHAIN.peaks(SolveOptions.until(0), FLOW).get(0), "A", 0, 100);
  }

  @Test
  void aMeasureCanPeakOnEitherSideOfAChange() {
    double b = 100 * (Math.exp(-0.5) - Math.exp(-1));
    Parameter scale = Parameter.scale("b");
    assertPeak(
        CHAIN.peaks(SolveOptions.until(5).at(0.5, scale, 0), FLOW).get(3),
        "throughput(b)",
        0.5,
        2 * b);
    for (double end : new double[] {0.5, 5}) {
      assertPeak(
          CHAIN.peaks(SolveOptions.until(end).at(0.5, scale, 9), FLOW).get(3),
          "throughput(b)",
          0.5,
          18 * b);
    }
  }

  @Test
  void anEpidemicPeaksWhereItsInvariantSays() {
    ReactionOde sir =
        ReactionOde.of(
            Fepa.network(
                n ->
                    n.species("S", 990)
                        .species("I", 10)
                        .reaction("S + I -> 2 I", 0.0005)
                        .reaction("I -> 0", 0.2)));
    Peak peak = sir.peaks(SolveOptions.until(1000).only("I"), List.of()).get(0);
    assertThat(peak.value()).isCloseTo(600 - 400 * Math.log(990.0 / 400), within(1e-4));
    assertThat(sir.solve(peak.time()).last("S")).isCloseTo(400, within(1e-3));
  }
}
