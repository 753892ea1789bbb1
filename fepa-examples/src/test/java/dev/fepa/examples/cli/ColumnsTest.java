package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is printed: patterns, measures, sums and their names. */
class ColumnsTest {
  private static final String NEAR = "? --lump ofl --epsilon 5% ";

  @TempDir Path folder;

  @Test
  void aPatternChoosesStatesUnlessOneHasThatName() throws IOException {
    assertThat(Run.ok("solve ? --only Idle,Think1*", Run.CLIENTS).cells(0))
        .containsExactly("t", "Idle", "Think1", "Think10", "Think11", "Think12");
    Path stars = Run.model(folder, "\"P*\" = (a, 1).P1; P1 = (b, 1).\"P*\"; \"P*\"");
    assertThat(Run.ok("solve ? --only P*", stars).cells(0)).containsExactly("t", "P*");
    assertThat(Run.of("steady ? --only Q*", stars).err()).contains("no state that matches Q*");
  }

  @Test
  void aMeasureGoesByItsLabelOrAsItWasTyped() {
    Run run =
        Run.ok(
            "steady ? --only Busy --measure all=population(Client*,Think*) --measure utilisation(Busy)",
            Run.CLIENTS);

    assertThat(run.lines()).hasSize(4).contains("all,2400");
    assertThat(run.cells(3).get(0)).isEqualTo("utilisation(Busy)");
    assertThat(run.value("utilisation(Busy)")).isCloseTo(run.value("Busy") / 1000, within(1e-12));
  }

  @Test
  void noTwoColumnsShareAName() throws IOException {
    Path file =
        Run.model(
            folder,
            "t = (a, 1).P; P = (a, 1).\"err(P)\"; \"err(P)\" = (a, 1).\"throughput(a)\"; \"throughput(a)\" = (a, 1).t; t[4]");

    assertThat(Run.ok("solve ? --throughput --lump efl --bounds", file).cells(0))
        .containsExactly(
            "t",
            "population(t)",
            "err(population(t))",
            "P",
            "err(P)",
            "population(err(P))",
            "err(population(err(P)))",
            "population(throughput(a))",
            "err(population(throughput(a)))",
            "throughput(a)");
    assertThat(Run.ok("steady ?", file).lines()).contains("t,1", "err(P),1");
    assertThat(Run.of("solve ? --measure t=population(P) --only P", file).err())
        .contains("Two columns would be named t");
  }

  @ParameterizedTest
  @CsvSource({
    "solve ? --until 1 --step 1 --estimate --sd --sensitivity k",
    "solve ? --until 1 --step 1 --lump ofl --bounds",
    "solve ? --until 1 --step 1 --uncertain k=10% --estimate",
    "solve ? --until 1 --step 1 --method chain",
    "solve ? --until 1 --step 1 --method simulate --runs 10",
    "sweep ? --until 1 --vary k=1..2/2",
    "steady ? --sd --only Q",
    "steady ? --method chain --only Q",
    "steady ? --method simulate --runs 4 --run-length 10"
  })
  void aMeasureWithAStatesNameHasItsOwnValues(String call) throws IOException {
    Path file = Run.model(folder, "k = 2; P = (a, k).Q; Q = (b, 1).P; P[5]");
    String apart = Run.ok(call + " --measure X=throughput(a)", file).out();
    String alike = Run.ok(call + " --measure P=throughput(a)", file).out();

    assertThat(alike.replace("population(P)", "P")).isEqualTo(apart.replace("X", "P"));
  }

  @Test
  void aSumIsSaidToBeOne() {
    Run run = Run.ok("solve " + NEAR + "--only Client*", Run.CLIENTS);

    assertThat(run.cells(0)).containsExactly("t", "Client1");
    assertThat(run.err()).contains("Client1 is the sum of 12 states");
    assertThat(Run.ok("solve " + NEAR + "--members --only Client1", Run.CLIENTS).err())
        .doesNotContain("sum");
  }

  @ParameterizedTest
  @CsvSource({"--order 0, Client*", "--order 1, Client*", "--members, Client1"})
  void guaranteesHoldAndEstimatesComeClose(String option, String states) {
    String measures =
        " --until 5 --only Busy --measure x=throughput(request) --measure y=population("
            + states
            + ")";
    Run truth = Run.ok("solve ? --tolerance 1e-12" + measures, Run.CLIENTS);
    Run lumped = Run.ok("solve " + NEAR + option + " --bounds --estimate" + measures, Run.CLIENTS);

    assertThat(lumped.cells(0))
        .startsWith("t", "Busy", "err(Busy)", "est(Busy)", "x", "err(x)", "est(x)");
    for (String column : List.of("Busy", "x", "y")) {
      double[] errors =
          IntStream.range(0, 101)
              .mapToDouble(i -> Math.abs(truth.column(column)[i] - lumped.column(column)[i]))
              .toArray();
      double[] bounds = lumped.column("err(" + column + ")");
      IntStream.range(0, 101)
          .forEach(i -> assertThat(errors[i]).isLessThanOrEqualTo(bounds[i] + 1e-8));
      assertThat(Doubles.max(lumped.column("est(" + column + ")")))
          .isCloseTo(Doubles.max(errors), within(0.25 * Doubles.max(errors)));
    }
  }

  @Test
  void aRateOfZeroKeepsItsThroughput() throws IOException {
    Path file = Run.model(folder, "f = 0.1; Up = (fail, f).Down; Down = (fix, 1).Up; Up[2]");

    assertThat(Run.ok("steady ? --set f=0 --throughput", file).lines())
        .contains("throughput(fail),0");
    assertThat(Run.ok("steady ? --set scale(fail)=10", file).value("Down"))
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      steady ? --lump ofl --bounds           | Use --estimate
      steady ? --at 1:servers=2              | --at applies only to solve, sweep, passage
      solve ? --species                      | needs a reaction network
      solve ? --order 1                      | --order needs --lump ofl
      solve ? --measure mean(Busy)           | is not throughput(ACTION
      solve ? --measure population(Nobody)   | no state named Nobody
      solve ? --at 1:servers                 | is not T:NAME=VALUE
      solve ? --at 1:nothing=2               | nothing
      solve ? --runs 10                      | --runs needs --method simulate
      solve ? --method chain --estimate      | need --method fluid
      sweep ? --vary servers=1..2            | is not LOW..HIGH/COUNT
      sweep ? --vary nothing=1,2             | nothing
      passage ? --states Busy --method chain | Use simulate
      convert ? out.txt                      | must end in
      convert ? out.ode                      | needs --sync mass-action
      """)
  void aWrongCallIsRefusedWithItsReason(String call, String reason) {
    Run run = Run.of(call, Run.CLIENTS);

    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).isEmpty();
  }
}
