package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schedules, sweeps, passages and the Markov chain, on a machine that has closed forms. */
class WhatIfTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeModel() throws IOException {
    file = Run.model(folder, "f = 1; r = 3; Up = (fail, f).Down; Down = (fix, r).Up; Up[20]");
  }

  @Test
  void aRateGoesToZeroAndBack() {
    double[] down = Run.ok("solve ? --until 3 --step 1 --at 1:f=0 --at 2:f=1", file).column("Down");

    double first = 5 * (1 - Math.exp(-4));
    double second = first * Math.exp(-3);
    assertThat(down)
        .containsExactly(
            new double[] {0, first, second, 5 + (second - 5) * Math.exp(-4)}, within(1e-6));
    assertThat(Run.ok("solve ? --times 1 --at 1:population(Up)=3", file).column("Up"))
        .containsExactly(3);
  }

  @Test
  void aPeakLiesWhereTheFailuresStop() {
    Run run = Run.ok("solve ? --until 3 --at 0.377:f=0 --only Down --peak", file);

    assertThat(run.cells(0)).containsExactly("name", "peak", "t");
    assertThat(run.column("t")[0]).isCloseTo(0.377, within(1e-9));
    assertThat(run.column("peak")[0]).isCloseTo(5 * (1 - Math.exp(-4 * 0.377)), within(1e-6));
  }

  @Test
  void sensitivitiesAreThoseOfTheClosedForm() {
    Run steady = Run.ok("steady ? --sensitivity f,r,population(Up)", file);
    assertThat(steady.value("d(Down)/d(f)")).isCloseTo(20 * 3 / 16.0, within(1e-6));
    assertThat(steady.value("d(Down)/d(r)")).isCloseTo(-20 / 16.0, within(1e-6));
    assertThat(steady.value("d(Down)/d(population(Up))")).isCloseTo(0.25, within(1e-6));

    assertThat(Run.ok("solve ? --until 1 --step 1 --sensitivity f", file).column("d(Down)/d(f)")[1])
        .isCloseTo(3.75 * (1 - Math.exp(-4)) + 5 * Math.exp(-4), within(1e-6));
  }

  @Test
  void aPassageRepeatsItsRowsForEachValue() {
    Run medians = Run.ok("passage ? --states Down --vary r=1,4 --percentiles 50", file);
    assertThat(medians.cells(0)).containsExactly("r", "percentile", "t");
    assertThat(medians.column("t"))
        .containsExactly(new double[] {Math.log(2), Math.log(2) / 4}, within(1e-6));

    assertThat(
            Run.ok("passage ? --states Down --vary r=1,4 --until 1 --step 1", file).column("cdf"))
        .containsExactly(new double[] {0, 1 - Math.exp(-1), 0, 1 - Math.exp(-4)}, within(1e-6));
    assertThat(Run.of("passage ? --states Down --vary x=1", file).code()).isEqualTo(2);
  }

  @Test
  void aSweepChangesItsLastParameterFastest() {
    Run run = Run.ok("sweep ? --vary r=1,3 --vary f=0..1/3 --only Down", file);

    assertThat(run.cells(0)).containsExactly("r", "f", "Down");
    assertThat(run.column("f")).containsExactly(0, 0.5, 1, 0, 0.5, 1);
    assertThat(run.column("Down"))
        .containsExactly(new double[] {0, 20 / 3.0, 10, 0, 20 / 7.0, 5}, within(1e-7));
    Run timed = Run.ok("sweep ? --vary f=0.01..1/3log --until 1", file);
    assertThat(timed.column("f")).containsExactly(0.01, 0.1, 1);
    assertThat(timed.column("Down")[2]).isCloseTo(5 * (1 - Math.exp(-4)), within(1e-6));
  }

  @Test
  void aSweepRefusesColumnsThatChangeTheirMeaning() throws IOException {
    Path pair =
        Run.model(
            folder, "r = 1; P = (a, r).Q; Q = (b, 1).P; R = (a, 1).S; S = (b, 1).R; P[2] || R[2]");
    Run run = Run.of("sweep ? --vary r=1,2 --lump ofl --only P", pair);

    assertThat(run.err()).contains("adds up other states");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"fluid, 1e-6", "chain, 1e-6", "simulate, 0.1"})
  void everyMethodFindsTheBinomialDistribution(String method, double tolerance) {
    Run steady = Run.ok("steady ? --sd --method " + method, file);
    assertThat(steady.value("Down")).isCloseTo(5, within(tolerance));
    assertThat(steady.value("sd(Down)")).isCloseTo(Math.sqrt(3.75), within(tolerance));

    Run timed = Run.ok("solve ? --until 2 --step 1 --at 1:f=0 --sd --method " + method, file);
    double p = 0.25 * (1 - Math.exp(-4)) * Math.exp(-3);
    assertThat(timed.column("Down")[2]).isCloseTo(20 * p, within(tolerance));
    assertThat(timed.column("sd(Down)")[2])
        .isCloseTo(Math.sqrt(20 * p * (1 - p)), within(tolerance));
  }

  @Test
  void aSeedGivesTheSameNumbersOnAnyNumberOfThreads() {
    String call = "solve ? --until 1 --method simulate --runs 50 --only Up --seed ";
    Run run = Run.ok(call + "7 --threads 1", file);

    assertThat(run.cells(0)).containsExactly("t", "Up", "ci(Up)");
    assertThat(run.out())
        .isEqualTo(Run.ok(call + "7 --threads 3", file).out())
        .isNotEqualTo(Run.ok(call + "8", file).out());
  }

  @Test
  void aStayInOneStateIsExponential() {
    assertThat(Run.ok("passage ? --states Down --until 1 --step 1", file).column("cdf"))
        .containsExactly(new double[] {0, 1 - Math.exp(-3)}, within(1e-6));
    assertThat(
            Run.ok("passage ? --states Down --percentiles 50 --enter 1 --at 1:r=6", file)
                .column("t")[0])
        .isCloseTo(Math.log(2) / 6, within(1e-6));
    Run simulated = Run.ok("passage ? --states Down --percentiles 95 --method simulate", file);
    assertThat(simulated.column("t")[0])
        .isCloseTo(Math.log(20) / 3, within(2.5 * simulated.column("ci(t)")[0]));
  }

  @Test
  void aFewAgentsThatSynchroniseGetANote() throws IOException {
    Path few =
        Run.model(folder, "P = (a, 1).Q; Q = (b, 1).P; R = (a, 1).S; S = (c, 1).R; P[2] <a> R");

    assertThat(Run.ok("steady ?", few).err()).contains("--method simulate");
    assertThat(Run.ok("steady ? --method chain", few).err()).isEmpty();
  }
}
